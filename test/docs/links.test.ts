import fs from 'node:fs';
import { join, posix } from 'node:path';
import { repository } from '../support/project.js';
import { pages } from './pages.js';

const packed = ['README.md', ...JSON.parse(fs.readFileSync(join(repository, 'package.json'), 'utf8')).files];
const withoutBlocks = (text) => text.replace(/^```[\s\S]*?^```$/gm, '');

/** The anchors that GitHub gives to the headings of a page. */
function anchorsOf(text) {
  return [...withoutBlocks(text).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function brokenLinks(page, text) {
  const prose = withoutBlocks(text).replace(/`[^`\n]*`/g, '');
  const links = [...prose.matchAll(/\]\((?!https?:)([^)]+)\)/g)].map(([, link]) => link);
  return links.filter((link) => {
    const [target, anchor] = link.split('#');
    const file = target ? posix.join(posix.dirname(page), target) : page;
    const isPacked = packed.some((entry) => `${file}/`.startsWith(`${entry}/`));
    if (!isPacked || !fs.existsSync(join(repository, file))) return true;
    return (
      anchor !== undefined && !anchorsOf(fs.readFileSync(join(repository, file), 'utf8')).includes(anchor)
    );
  });
}

test.each(pages)('the links of $page lead somewhere, in the installed package too', ({ page, text }) => {
  expect(brokenLinks(page, text)).toEqual([]);
});

test('a missing page, a missing heading and a file that is not packed are all found', () => {
  const wrong = ['nowhere.md', 'errors.md#nowhere', '#nowhere', '../tsconfig.json'];
  const text = [...wrong, 'errors.md#codes', '#codes'].map((link) => `[a](${link})`).join(' ');
  expect(brokenLinks('docs/errors.md', text)).toEqual(wrong);
});
