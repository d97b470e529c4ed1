import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of src/, lowest first. A folder may import only from those before it. */
const layers = [
  'errors',
  'xml',
  'json',
  'datatypes',
  'particles',
  'annotations',
  'xsd',
  'wsdl',
  'model',
  'settings',
  'compiler',
  'validate',
  'unmarshal',
  'marshal',
  'edit',
  'generate',
  'infer',
  'context',
  'objects',
  'node',
  'cli',
];

const noNode = { regex: '^node:', message: 'Only src/node, src/cli and adapters may use Node modules.' };

const noBuilder = {
  regex: '/model/build/',
  message: 'Read the finished model; only src/context builds one.',
};

const layerRules = layers.map((layer, index) => {
  // The command line is the top layer, and may use an adapter as any program may.
  if (layer === 'cli') return {};
  const above = [...layers.slice(index + 1), 'adapters'].join('|');
  const upward = { regex: `^(\\.\\./)+(${above})/`, message: `src/${layer} imports only lower layers.` };
  const patterns = layer === 'node' ? [upward] : [upward, noNode];
  if (layer !== 'context') patterns.push(noBuilder);
  return { files: [`src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
});

const publicSurfaceOnly = {
  regex: '/(src/(?!errors/|internal|settings/options|xml/namespaces)|decorators/)',
  message:
    "Adapters import from 'oxbind', and share with the core only its errors, option rules, namespaces and src/internal.ts.",
};

export default typescript.config(
  { ignores: ['**/dist/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { curly: ['error', 'multi-line'] } },
  {
    files: ['src/**', 'decorators/**', 'adapters/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['**/*.js', '**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    // Jest does not check types, so an expected error here could never fail. Such checks go through typeErrorsOf.
    files: ['test/**/*.test.ts'],
    rules: { '@typescript-eslint/ban-ts-comment': ['error', { 'ts-expect-error': true }] },
  },
  layerRules,
  { files: ['decorators/**'], rules: { 'no-restricted-imports': ['error', { patterns: [noNode] }] } },
  {
    files: ['adapters/**'],
    // SOAP binds a message in place inside its envelope, which takes the core's own tokenizer and writer.
    ignores: ['adapters/soap.ts', 'adapters/soap/**'],
    rules: { 'no-restricted-imports': ['error', { patterns: [publicSurfaceOnly] }] },
  },
);
