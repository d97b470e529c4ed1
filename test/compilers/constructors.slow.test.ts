import { transformSync as swc } from '@swc/core';
import { transformSync as esbuild } from 'esbuild';
import fs from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { Project } from '../support/project.js';

const source = fs.readFileSync(join(__dirname, 'fixtures/constructors.ts'), 'utf8');
const project = new Project();
afterAll(() => project.remove());

const byTsc = (options) => () =>
  ts.transpileModule(source, { compilerOptions: { target: 'es2022', module: 'esnext', ...options } })
    .outputText;
const byEsbuild =
  (compilerOptions, options = {}) =>
  () =>
    esbuild(source, {
      loader: 'ts',
      target: 'es2022',
      format: 'esm',
      tsconfigRaw: { compilerOptions },
      ...options,
    }).code;
const bySwc =
  (transform, options = {}) =>
  () =>
    swc(source, {
      jsc: { target: 'es2022', parser: { syntax: 'typescript', decorators: true }, transform, ...options },
    }).code;
const LEGACY = { experimentalDecorators: true, emitDecoratorMetadata: true };

test.each([
  ['tsc', byTsc({})],
  ['tsc with legacy decorators', byTsc(LEGACY)],
  ['tsc for ES2017', byTsc({ ...LEGACY, target: 'es2017' })],
  ['tsc for ES2017, with defined fields', byTsc({ target: 'es2017', useDefineForClassFields: true })],
  ['esbuild', byEsbuild({})],
  ['esbuild, minified', byEsbuild({}, { minify: true })],
  ['esbuild for ES2020, minified', byEsbuild(LEGACY, { minify: true, target: 'es2020' })],
  ['swc', bySwc({ decoratorVersion: '2022-03' })],
  ['swc for ES2020', bySwc({ legacyDecorator: true, decoratorMetadata: true }, { target: 'es2020' })],
])('constructors from %s are given their values', (_, build) => {
  project.write({ 'built.mjs': build() });
  expect(JSON.parse(project.node(['built.mjs']))).toEqual(['#1', 7, 'May', 3, false, 'A', 2, 'A', false]);
});
