import { transformSync as swc } from '@swc/core';
import { transformSync as esbuild } from 'esbuild';
import fs from 'node:fs';
import { join } from 'node:path';
import { Project } from '../support/project.js';

const fixture = (name) => fs.readFileSync(join(__dirname, 'fixtures', name), 'utf8');
const LEGACY = { experimentalDecorators: true, emitDecoratorMetadata: true };

let project;
beforeAll(() => (project = new Project()));
afterAll(() => project.remove());

const byTsc = (name, options) => (source) => {
  project.write({ [name]: source });
  expect(project.compile([name], options)).toEqual([]);
  return project.node([name.replace(/ts$/, 'js')]);
};
const run = (code) => {
  project.write({ 'built.mjs': code });
  return project.node(['built.mjs']);
};
const byEsbuild = (compilerOptions) => (source) =>
  run(esbuild(source, { loader: 'ts', target: 'es2022', tsconfigRaw: { compilerOptions } }).code);
const bySwc = (transform) => (source) =>
  run(
    swc(source, { jsc: { target: 'es2022', parser: { syntax: 'typescript', decorators: true }, transform } })
      .code,
  );

const JSON_TEXT =
  '{"order":{"id":9007199254740993,"buyer":{"name":"A"},"note":"N","rank":null,"lines":{"line":[{"sku":"a","price":1.50},{"type":"gift","sku":"b","wrapped":true}]},"best":"b","card":4,"count":2}}';
const outputs = new Set();

test.each([
  ['tsc, standard decorators, as an ES module', byTsc('standard.mts', {})],
  ['tsc, legacy decorators, as CommonJS', byTsc('legacy.cts', { ...LEGACY, useDefineForClassFields: false })],
  ['esbuild, standard decorators', byEsbuild({})],
  ['esbuild, legacy decorators', byEsbuild({ experimentalDecorators: true })],
  ['swc, standard decorators', bySwc({ decoratorVersion: '2022-03' })],
  ['swc, legacy decorators', bySwc({ legacyDecorator: true, decoratorMetadata: true })],
])('a program built by %s gives the same documents', (_, build) => {
  const output = build(fixture('program.ts'));
  expect(output.split('\n')[0]).toBe(JSON_TEXT);
  expect(outputs.add(output).size).toBe(1);
});

const untyped = `import { createContext, marshal, unmarshal, XmlElement, XmlRootElement } from 'oxbind';
  class Part { @XmlElement() when?: Date }
  @XmlRootElement() class Thing { @XmlElement() size?: number; @XmlElement() part?: Part }
  try {
    createContext([Thing]);
    const xml = '<thing><size>01</size><part><when>2024-01-01T00:00:00Z</when></part></thing>';
    const thing = unmarshal(xml, Thing);
    console.log(thing.part?.when instanceof Date, marshal(thing.size === 1 ? thing : null, { fragment: true }).length);
  } catch (error) { console.log((error as Error).message); }`;

test('with no `type`, legacy decorators use design:type, or say what is missing', () => {
  expect(byTsc('design.cts', LEGACY)(untyped)).toMatch(/^true \d+/);
  expect(byEsbuild({ experimentalDecorators: true })(untyped)).toContain(
    'Thing.size: its type is not known at run time; give the decorator a `type`',
  );
});

test('with no `type`, a standard decorator compiles only on a string', () => {
  project.write({ 'untyped.mts': untyped });
  const errors = project.compile(['untyped.mts'], { noEmit: true });
  expect(errors.map(({ line }) => line)).toEqual([2, 3, 3]);
  expect(errors[0].message).toContain('give this decorator a `type` that fits the field');
});

test.each([{}, LEGACY])('the types refuse what does not fit, under %j', (options) => {
  project.write({ 'types.mts': fixture('types.ts') });
  expect(
    project.compile(['types.mts'], { ...options, noEmit: true, exactOptionalPropertyTypes: true }),
  ).toEqual([]);
});

test('import and require give one copy, and plain calls decorate plain JavaScript', () => {
  const output = run(`import { createRequire } from 'node:module';
    import { annotate, OxbindError, XmlAttribute, XmlRootElement } from 'oxbind';
    const required = createRequire(import.meta.url)('oxbind');
    class Point { x = 1; y = 2 }
    annotate(Point, { class: XmlRootElement(), properties: { x: XmlAttribute() } });
    console.log(required.OxbindError === OxbindError, required.marshal(new Point(), { fragment: true }));`);
  expect(output).toBe('true <point x="1"><y>2</y></point>\n');
});

test("it loads inside a user's CommonJS Jest run", () => {
  project.write({
    'jest/package.json': '{ "jest": { "transform": {} } }',
    'jest/user.test.js': `const { annotate, unmarshal, XmlRootElement } = require('oxbind');
      class Note { at = new Date(0); data = new Uint8Array(); tags = new Set() }
      annotate(Note, { class: XmlRootElement() });
      test('reads', () => {
        const note = unmarshal(Buffer.from('<note><at>2024-01-01T00:00:00Z</at><data>AQ==</data><tags>a</tags></note>'), Note);
        expect(note).toEqual({ at: new Date('2024-01-01'), data: Uint8Array.of(1), tags: new Set(['a']) });
      });`,
  });
  const report = project.node([project.path('node_modules/jest/bin/jest.js'), '--json', '-i'], 'jest');
  expect(JSON.parse(report)).toMatchObject({ numPassedTests: 1, numFailedTests: 0 });
});
