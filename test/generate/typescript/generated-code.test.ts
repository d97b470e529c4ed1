import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateTypeScript } from 'oxbind';
import { Project } from '../../support/project.js';
import { FIRST_RELEASE, OWN_CODE, PROGRAMS, SECOND_RELEASE } from './programs.js';

const STRICT = {
  strict: true,
  exactOptionalPropertyTypes: true,
  noImplicitOverride: true,
  noUnusedLocals: true,
  verbatimModuleSyntax: true,
  declaration: true,
  skipLibCheck: true,
  module: 'nodenext',
  target: 'es2022',
  rootDir: 'src',
  types: ['node'],
};
const MODES = { standard: {}, legacy: { experimentalDecorators: true, emitDecoratorMetadata: true } };
const IMPORTS = `import assert from 'node:assert/strict';
  import * as ox from 'oxbind';
  import * as g from './index.js';
  void ox;`;

const project = new Project({ 'src/own.ts': OWN_CODE });
afterAll(() => project.remove());

beforeAll(() => {
  cpSync(FIRST_RELEASE, project.path('src/first-release'), { recursive: true });
  cpSync(SECOND_RELEASE, project.path('src/second-release'), { recursive: true });
  for (const [folder, { code, after, ...options }] of Object.entries(PROGRAMS)) {
    const episodes = [after ?? []].flat().map((earlier) => ({
      content: readFileSync(project.path(`src/${earlier}/episode.json`), 'utf8'),
      from: `../${earlier}/index.js`,
    }));
    for (const { fileName, text } of generateTypeScript({ ...options, episodes })) {
      project.write({ [`src/${folder}/${fileName}`]: text });
    }
    project.write({ [`src/${folder}/main.ts`]: IMPORTS + code });
  }
});

const run = (script) => project.node(['--input-type=module', '--eval', script]);

describe.each(['typescript-5', 'typescript', 'typescript-7'])('built by %s', (compiler) => {
  test.each(Object.keys(MODES))('with %s decorators, the programs compile and run', (mode) => {
    const outDir = `${compiler}-${mode}`;
    const config = { compilerOptions: { ...STRICT, ...MODES[mode], outDir }, include: ['src'] };
    project.write({ 'tsconfig.json': JSON.stringify(config) });
    expect(project.node([`node_modules/${compiler}/bin/tsc`])).toBe('');
    const imports = Object.keys(PROGRAMS).map((folder) => `await import('./${outDir}/${folder}/main.js');`);
    expect(run(`${imports.join('')} console.log('done')`)).toBe('done\n');
  });
});

describe.each(Object.keys(MODES))('with %s decorators', (mode) => {
  const outDir = `typescript-7-${mode}`;

  test('any module of a cycle can be the first to load', () => {
    const modules = ['crossing', 'mutual'].flatMap((folder) =>
      readdirSync(project.path(`${outDir}/${folder}`)).flatMap((name) =>
        name.endsWith('.js') ? [[folder, name]] : [],
      ),
    );
    // A copy of the folder for each, so that none finds another loaded.
    const imports = modules.map(([folder, name], index) => {
      cpSync(project.path(`${outDir}/${folder}`), project.path(`${outDir}/${index}`), { recursive: true });
      return `await import('./${outDir}/${index}/${name}');`;
    });
    expect(modules.length).toBeGreaterThan(8);
    expect(run(imports.join(''))).toBe('');
  });

  test('the model is that of a dynamic context', () => {
    const folders = ['plain', 'choices', 'derivations', 'crossing', 'mutual', 'annotated', 'annotatedCycle'];
    const pairs = run(`
      import { createDynamicContext } from 'oxbind';
      import { createRequire } from 'node:module';
      const { modelFacts } = createRequire(import.meta.url)(${JSON.stringify(join(__dirname, 'model-facts.cjs'))});
      const pairs = [];
      for (const [folder, xsd] of ${JSON.stringify(folders.map((folder) => [folder, PROGRAMS[folder].xsd]))}) {
        const { context } = await import('./${outDir}/' + folder + '/index.js');
        pairs.push([context, createDynamicContext({ xsd })].map(modelFacts));
      }
      console.log(JSON.stringify(pairs));`);
    for (const [generated, dynamic] of JSON.parse(pairs)) {
      expect(generated.classes).toBeGreaterThan(2);
      expect(generated).toEqual(dynamic);
    }
  });
});
