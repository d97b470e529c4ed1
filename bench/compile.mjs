// What generated code costs the TypeScript compiler: processor time and memory for a strict build of UBL and NeTEx.
//
//   node bench/compile.mjs
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { generateFiles } from 'oxbind/node';
import { size, table } from './support/markdown.mjs';

const PROJECT = fileURLToPath(new URL('..', import.meta.url));
const TSC = createRequire(import.meta.url).resolve('typescript/lib/tsc.js');
const UBL = { xsd: join(PROJECT, '../shared/corpus/ubl-invoice/schemas/maindoc/UBL-Invoice-2.1.xsd') };
const NETEX = {
  xsd: join(PROJECT, '../shared/large/netex/schemas/NeTEx_publication.xsd'),
  catalog: join(PROJECT, '../shared/large/netex/catalog.xml'),
};
const CASES = [
  ['UBL', UBL],
  ['UBL, unchecked', UBL, '--noCheck'],
  ['UBL, `--no-decorators`', { ...UBL, decorators: false }],
  ['UBL, `--roots Invoice`', { ...UBL, roots: ['Invoice'] }],
  ['UBL, `--roots Address`', { ...UBL, roots: ['Address'] }],
  ['NeTEx', NETEX],
  ['NeTEx, `--no-decorators`', { ...NETEX, decorators: false }],
];
const COMPILER_OPTIONS = {
  strict: true,
  target: 'es2022',
  module: 'nodenext',
  skipLibCheck: true,
  types: [],
  rootDir: 'src',
  outDir: 'out',
};
/** Runs in the compiler's process, since Node does not report the processor time of a child. */
const REPORT_TIME = `data:text/javascript,process.on('exit', () => {
  const { user, system } = process.cpuUsage();
  console.log('Processor: ' + (user + system));
});`;

if (!fs.existsSync(UBL.xsd) || !fs.existsSync(NETEX.xsd)) {
  console.error('It needs the UBL and NeTEx schemas beside the checkout.');
  process.exit(2);
}

const rows = [];
for (const [label, options, ...flags] of CASES) {
  console.error(label);
  rows.push([label, ...(await measure(options, flags))]);
}
console.log(table([['Schema', 'Classes', 'Source', 'Processor time', 'Memory'], ...rows]));

async function measure(options, flags) {
  const folder = fs.mkdtempSync(join(tmpdir(), 'oxbind-compile-'));
  try {
    fs.mkdirSync(join(folder, 'node_modules'));
    fs.symlinkSync(PROJECT, join(folder, 'node_modules/oxbind'));
    fs.writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    fs.writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions: COMPILER_OPTIONS }));
    const { written } = await generateFiles({ ...options, out: join(folder, 'src') });
    const source = written.map((name) => fs.readFileSync(join(folder, 'src', name), 'utf8')).join('');
    const args = [
      '--max-old-space-size=2048',
      '--import',
      REPORT_TIME,
      TSC,
      '--extendedDiagnostics',
      ...flags,
    ];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
    if (status !== 0) throw new Error(`The compiler failed:\n${stdout}${stderr}`);
    const reported = (name) => Number(new RegExp(`${name}: +(\\d+)`).exec(stdout)[1]);
    return [
      String(source.match(/^export (abstract )?class /gm).length),
      size(source.length),
      `${(reported('Processor') / 1e6).toFixed(1)} s`,
      `${Math.round(reported('Memory used') / 1000)} MB`,
    ];
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
