import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseXml, type QName, type XmlNode } from 'oxbind';

const SUITE = join(__dirname, '../../../shared/xmlconf');
const NAMED: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

const escape = (text: string) =>
  text.replace(/[&<>"\t\n\r]/g, (char) => NAMED[char] ?? `&#${char.charCodeAt(0)};`);
const spell = ({ prefix, localName }: QName) => (prefix ? `${prefix}:${localName}` : localName);

function canonical(node: XmlNode | string): string {
  if (typeof node === 'string') return escape(node);
  const attributes = node.attributes
    .toSorted((a, b) => (spell(a.name) < spell(b.name) ? -1 : 1))
    .map(({ name, value }) => ` ${spell(name)}="${escape(value)}"`);
  return `<${spell(node.name)}${attributes.join('')}>${node.children.map(canonical).join('')}</${spell(node.name)}>`;
}

(existsSync(SUITE) ? test : test.skip)('values agree with the canonical outputs of the W3C suite', () => {
  const manifest: { id: string; file: string; canonical?: string }[] = JSON.parse(
    readFileSync(join(SUITE, 'manifest.json'), 'utf8'),
  );
  const cases = manifest.filter((entry) => entry.canonical);
  expect(cases.length).toBeGreaterThan(100);
  for (const entry of cases) {
    // A tree holds neither processing instructions nor notations.
    const expected = readFileSync(join(SUITE, entry.canonical!), 'utf8').replace(
      /<\?.*?\?>|<!DOCTYPE.*?\]>\r?\n/gs,
      '',
    );
    expect([entry.id, canonical(parseXml(readFileSync(join(SUITE, entry.file))))]).toEqual([
      entry.id,
      expected,
    ]);
  }
});
