import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createDynamicContext, parseXml } from 'oxbind';
import { CONSTRUCTS } from './constructs.js';
import { refusalOf, schema } from './support.js';

const PREFIXES = [
  'xmlns:xs="http://www.w3.org/2001/XMLSchema"',
  'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"',
  'xmlns:x="urn:x"',
].join(' ');
const withPrefixes = (document) => document.replace(/^<[\w:]+/, `$& ${PREFIXES}`);

const hasXmllint = spawnSync('xmllint', ['--version']).status === 0;
const folder = mkdtempSync(join(tmpdir(), 'oxbind-xsd-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Without prefixes, or the order of attributes. */
function infoset(node) {
  if (typeof node === 'string') return node;
  const resolved = (text) =>
    text.replace(/^(\w+):(?=\w+$)/, (all, prefix) => node.resolvePrefix(prefix) ?? all);
  const attributes = Object.fromEntries(
    node.attributes.map(({ name, value }) => [String(name), resolved(value)]),
  );
  const children = node.children.map((child) =>
    typeof child === 'string' ? resolved(child) : infoset(child),
  );
  return { name: String(node.name), attributes, children };
}

describe.each(Object.entries(CONSTRUCTS))('%s', (_, { body, valid, invalid = [] }) => {
  const xsd = schema(body, 'xmlns:x="urn:x"');
  let context;
  beforeAll(() => void (context = createDynamicContext({ xsd })));
  const read = (document, validate = true) =>
    context.createUnmarshaller({ validate }).unmarshal(withPrefixes(document));

  test.each(valid)('%s comes back', (document) => {
    for (const validate of [false, true]) {
      const written = context.createMarshaller({ validate }).marshal(read(document, validate));
      expect(infoset(parseXml(written))).toEqual(infoset(parseXml(withPrefixes(document))));
    }
  });

  for (const document of invalid) {
    test(`${document} is refused`, () => {
      expect(refusalOf(() => read(document)).line).toBe(1);
    });
  }

  (hasXmllint ? test : test.skip)('xmllint agrees', () => {
    const files = [...valid, ...invalid].map((document, index) => {
      writeFileSync(join(folder, `${index}.xml`), withPrefixes(document));
      return `${index}.xml`;
    });
    writeFileSync(join(folder, 'schema.xsd'), xsd);
    const { stderr } = spawnSync('xmllint', ['--nonet', '--noout', '--schema', 'schema.xsd', ...files], {
      cwd: folder,
      encoding: 'utf8',
    });
    expect(
      [...valid, ...invalid].filter((_, index) => stderr.split('\n').includes(`${index}.xml validates`)),
    ).toEqual(valid);
  });
});
