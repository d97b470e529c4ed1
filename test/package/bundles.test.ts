import { readFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { Project } from '../support/project.js';

const project = new Project();
afterAll(() => project.remove());

/** What a program prints once it is bundled. The bundle for a browser needs nothing that Node lacks. */
function bundled(source, options = {}) {
  project.write({ 'main.ts': source });
  buildSync({
    entryPoints: [project.path('main.ts')],
    outfile: project.path('bundle.mjs'),
    bundle: true,
    format: 'esm',
    platform: 'browser',
    target: 'es2022',
    ...options,
  });
  return project.node(['bundle.mjs']).trim();
}

const validating = (entry, call = 'marshal(new Note(), { validate: true })') => `
  import { contextOf, marshal, XmlElement, XmlRootElement } from '${entry}';
  @XmlRootElement() class Note { @XmlElement({ required: true }) text?: string; }
  try { ${call}; } catch (error) { console.log(error.code, error.message); }`;

test("a browser bundle's marshal says where to get validation", () => {
  expect(bundled(validating('oxbind'))).toBe(
    "INVALID_OPTION To validate in a browser bundle, import marshal from 'oxbind/full'",
  );
});

test.each([
  ['oxbind/full', validating('oxbind/full'), {}],
  [
    'a context',
    validating('oxbind', 'contextOf(Note).createMarshaller({ validate: true }).marshal(new Note())'),
    {},
  ],
  ['a bundle for Node', validating('oxbind'), { platform: 'node' }],
  ['a bundle for Workers', validating('oxbind'), { conditions: ['module', 'workerd', 'worker'] }],
  ['a bundle for an edge runtime', validating('oxbind'), { conditions: ['module', 'edge-light'] }],
])('%s validates', (_, source, options) => {
  expect(bundled(source, options)).toMatch(/^VALIDATION_FAILED .*text/);
});

test.each([
  [
    'XmlFacets',
    "@XmlFacets({ pattern: '[0-9]{3}' }) @XmlElement({ type: 'int' }) code = 7",
    '<code>007</code>',
  ],
  ['XmlEnum', "@XmlEnum(['a'], { a: 'A' }) @XmlElement() code = 'a'", '<code>A</code>'],
  ['XmlList', "@XmlList() @XmlElement({ type: ['int'] }) code = [1, 2]", '<code>1 2</code>'],
  ['XmlChoice', "@XmlChoice({ a: {}, b: {} }) code = { b: 'x' }", '<b>x</b>'],
  ['XmlMixed', "@XmlMixed() code = ['x']", 'x'],
  [
    'XmlVariableNode',
    "@XmlVariableNode({ type: { key: 'string', value: 'int' } }) code = new Map([['a', 1]])",
    '<a>1</a>',
  ],
])('%s works in a browser bundle', (name, field, content) => {
  const source = `import { marshal, XmlElement, XmlRootElement, ${name} } from 'oxbind';
    @XmlRootElement() class Note { ${field}; }
    console.log(marshal(new Note(), { fragment: true }));`;
  expect(bundled(source)).toBe(`<note>${content}</note>`);
});

test('XmlRegistry works in a browser bundle', () => {
  const source = `import { marshal, NamedValue, XmlAnyElement, XmlRegistry, XmlRootElement, XmlSeeAlso } from 'oxbind';
    @XmlRegistry({ elements: [{ name: 'count', type: 'int' }] }) class Globals {}
    @XmlRootElement() @XmlSeeAlso([Globals]) class Note { @XmlAnyElement() any = new NamedValue('count', 2); }
    console.log(marshal(new Note(), { fragment: true }));`;
  expect(bundled(source)).toBe('<note><count>2</count></note>');
});

test("a context has the rules for a helper's annotations, with none of their decorators in the bundle", () => {
  const source = `import { AnnotationHelper, createContext, NamedValue } from 'oxbind';
    class Note { code = 7; pick = { b: 'x' }; }
    const annotations = {
      code: [{ kind: 'XmlElement', type: 'int' }, { kind: 'XmlFacets', pattern: '[0-9]{3}' }],
      pick: [{ kind: 'XmlChoice', value: { a: {}, b: {} } }],
    };
    class Helper extends AnnotationHelper {
      getAnnotations({ property }) { return annotations[property] ?? []; }
    }
    const marshaller = createContext([Note], { annotationHelper: new Helper() }).createMarshaller({ fragment: true });
    console.log(marshaller.marshal(new NamedValue('note', new Note())));`;
  expect(bundled(source)).toBe('<note><code>007</code><b>x</b></note>');
});

test('a browser bundle checks a mapping as every other does', () => {
  const source = `import { marshal, XmlRootElement, XmlType } from 'oxbind';
    @XmlRootElement() @XmlType({ content: 'txet' }) class Note { text = 'a'; }
    try { marshal(new Note()); } catch (error) { console.log(error.message); }`;
  expect(bundled(source)).toMatch(/the content model names "txet"/);
});

test.each([
  ['its own reflect-metadata', "import 'reflect-metadata';", 'oxbind'],
  ['oxbind/full', '', 'oxbind/full'],
])('a browser bundle reads design:type with %s', (_, polyfill, entry) => {
  const source = `import { marshal, XmlElement, XmlRootElement } from '${entry}';
    ${polyfill}
    class Note {}
    Reflect.metadata('design:type', Number)(Note.prototype, 'count');
    XmlElement()(Note.prototype, 'count');
    XmlRootElement()(Note);
    console.log(marshal(Object.assign(new Note(), { count: 2 }), { format: 'json' }));`;
  expect(bundled(source)).toBe('{"note":{"count":2}}');
});

test('an adapter bundles from a linked package, and shares its core', () => {
  const source = `import { XmlRootElement } from 'oxbind';
    import { writeBody } from 'oxbind/fetch';
    @XmlRootElement() class Note { text = 'a'; }
    console.log(writeBody(new Note(), { fragment: true }).body);`;
  expect(bundled(source)).toBe('<note><text>a</text></note>');
});

test('only oxbind/soap brings the code for SOAP into a bundle, and it needs nothing of Node', () => {
  const holdsSoap = (entry, platform) => {
    bundled(`import * as all from '${entry}'; console.log(Object.keys(all));`, { platform });
    return readFileSync(project.path('bundle.mjs'), 'utf8').includes('schemas.xmlsoap.org/soap/envelope');
  };
  expect(holdsSoap('oxbind/soap', 'browser')).toBe(true);
  for (const entry of ['oxbind', 'oxbind/express']) expect(holdsSoap(entry, 'node')).toBe(false);
});

test('annotations from before reflect-metadata was loaded still count', () => {
  const source = `import { marshal, XmlAttribute, XmlRootElement } from 'oxbind';
    class Note { id = 'a'; }
    XmlAttribute({ type: 'string' })(Note.prototype, 'id');
    await import('reflect-metadata');
    XmlRootElement()(Note);
    console.log(marshal(new Note(), { fragment: true }));`;
  expect(bundled(source)).toBe('<note id="a"/>');
});
