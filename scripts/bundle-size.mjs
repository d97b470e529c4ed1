// Bundles some typical programs for the browser from the build in dist/, and checks what each holds and weighs.
// With --breakdown, it also prints where the bytes come from.
import { posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

const DECORATORS = 'XmlRootElement, XmlElement, XmlAttribute';
const XSD_READER = ['src/xsd/documents/', 'src/xsd/resolve/', 'src/xsd/passes/', 'src/xsd/emit/'];
const GENERATORS = ['src/generate/'];
const STREAMING = ['src/marshal/stream/', 'src/unmarshal/stream/', 'src/xml/stream/'];
const READING = ['src/unmarshal/', 'src/validate/json/', 'src/xml/tokenizer', 'src/json/parse-json'];
const EXTRAS = ['src/xsd/', ...GENERATORS, ...STREAMING, 'src/objects/'];

const LEAN = [...EXTRAS, ...READING, 'src/validate/', 'src/marshal/compiled/', 'reflect-metadata'];

/** A whole program, so that the compiler's helpers for decorators count too. */
const MARSHALLING = `
import { marshal, Nullable, XmlAttribute, XmlElement, XmlElementWrapper } from 'oxbind';
import { XmlNamedObjectGraph, XmlPath, XmlRootElement } from 'oxbind';

@XmlRootElement({ name: 'customer', namespace: 'urn:shop' })
@XmlNamedObjectGraph({ name: 'summary', attributeNodes: ['name'] })
class Customer {
  @XmlAttribute({ type: 'int' }) id = 1;
  @XmlPath('personal-info/name/text()') name = 'Sample';
  @Nullable() @XmlElement({ type: 'decimal' }) balance = null;
  @XmlElementWrapper({ name: 'phones' }) @XmlElement({ name: 'phone', type: ['string'] }) phones = [];
}

console.log(marshal(new Customer()), marshal(new Customer(), { format: 'json', objectGraph: 'summary' }));`;

/** Sizes are in kB, gzipped. A budget lies a little above today's size, so that growth is a decision. */
const PROGRAMS = [
  { name: 'decorators', imports: `{ ${DECORATORS} }`, budget: 2, without: [...EXTRAS, 'src/model/'] },
  { name: 'parseXml', imports: '{ parseXml }', budget: 25, without: [...EXTRAS, 'src/model/'] },
  { name: 'marshal', source: MARSHALLING, budget: 92, without: LEAN },
  {
    name: '  from oxbind/full',
    source: MARSHALLING.replaceAll("'oxbind'", "'oxbind/full'"),
    budget: 130,
    without: [...EXTRAS, ...READING],
  },
  {
    name: 'unmarshal',
    imports: `{ unmarshal, ${DECORATORS} }`,
    budget: 148,
    without: [...EXTRAS, 'src/marshal/'],
  },
  {
    name: 'marshal, unmarshal',
    imports: `{ marshal, unmarshal, ${DECORATORS} }`,
    budget: 165,
    without: EXTRAS,
  },
  {
    name: 'createContext',
    imports: `{ createContext, ${DECORATORS} }`,
    budget: 227,
    without: [...XSD_READER, 'src/generate/typescript/'],
  },
  { name: 'everything', source: "export * from 'oxbind/full';", budget: 345, without: [] },
];

const bundles = await Promise.all(PROGRAMS.map(bundle));
const everything = bundles.at(-1);
for (const result of bundles) print(result);
for (const fault of bundles.flatMap(faultsOf)) {
  console.error(fault);
  process.exitCode = 1;
}

/** For the platform `browser`, esbuild refuses to import a Node module. */
async function bundle(program) {
  const { outputFiles, metafile } = await build({
    stdin: {
      contents: program.source ?? `export ${program.imports} from 'oxbind';`,
      loader: 'ts',
      resolveDir: '.',
    },
    absWorkingDir: fileURLToPath(new URL('..', import.meta.url)),
    // Resolves 'oxbind' as a user's bundler does, and not by the paths of our tsconfig.json.
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    target: 'es2022',
    write: false,
    metafile: true,
  });
  const modules = Object.entries(Object.values(metafile.outputs)[0].inputs)
    .map(([file, { bytesInOutput }]) => ({
      file: file.replace(/.*(dist\/esm|node_modules)\//, ''),
      bytes: bytesInOutput,
    }))
    .filter(({ bytes }) => bytes > 0);
  return { ...program, modules, size: gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000 };
}

function faultsOf({ name, modules, size, budget, without }) {
  const under =
    (prefix) =>
    ({ file }) =>
      file.startsWith(prefix);
  const unwanted = without.flatMap((prefix) => modules.filter(under(prefix)));
  const stale = without.filter((prefix) => !everything.modules.some(under(prefix)));
  return [
    ...(size > budget ? [`${name}: ${size.toFixed(1)} kB is over the budget of ${budget} kB`] : []),
    ...unwanted.map(({ file }) => `${name}: ${file} must be left out`),
    ...stale.map((prefix) => `${name}: there is no module ${prefix} to leave out; has it moved?`),
  ];
}

function print({ name, modules, size, budget }) {
  console.log(`${name.padEnd(20)}${size.toFixed(1).padStart(6)} kB gzipped (budget ${budget})`);
  if (process.argv.includes('--breakdown')) printBreakdown(modules);
}

function printBreakdown(modules) {
  const folders = new Map();
  for (const { file, bytes } of modules) {
    const folder = posix.dirname(file);
    folders.set(folder, (folders.get(folder) ?? 0) + bytes);
  }
  for (const [folder, bytes] of [...folders].sort(([, a], [, b]) => b - a)) {
    console.log(`${(bytes / 1000).toFixed(1).padStart(26)} kB minified  ${folder}`);
  }
}
