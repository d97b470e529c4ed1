// npm run bench -- [PART]... [--write]
// A part is a script in this folder that prints Markdown, with its progress on stderr. With --write, what it
// prints replaces the text between <!-- bench:PART --> and <!-- /bench --> in docs/performance.md. What a part
// prints after <!-- bench:headline --> goes to that section of README.md. A part exits with
// status 2 if something that it needs is not installed.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { format, resolveConfig } from 'prettier';

const PARTS = [
  'real',
  'forms',
  'binding',
  'first-calls',
  'stream',
  'schema-load',
  'compile',
  'copy',
  'soap',
  'plain',
  'edit',
];
const PAGE = fileURLToPath(new URL('../docs/performance.md', import.meta.url));
const README = fileURLToPath(new URL('../README.md', import.meta.url));

const { values, positionals } = parseArgs({
  options: { write: { type: 'boolean' } },
  allowPositionals: true,
});
const unknown = positionals.find((part) => !PARTS.includes(part));
if (unknown) {
  console.error(`There is no part "${unknown}"; the parts are ${PARTS.join(', ')}`);
  process.exit(2);
}

await publish('machine', machine());
for (const part of positionals.length > 0 ? positionals : PARTS) {
  const [markdown, headline] = run(part)?.split('<!-- bench:headline -->') ?? [];
  if (markdown === undefined) console.error(`Skipped ${part}`);
  else await publish(part, markdown);
  if (headline) await publish('headline', headline, README);
}

function machine() {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  const system = `${process.platform} ${process.arch}`;
  return `Measured with Node ${process.versions.node} on ${system}: ${cpus().length} cores (${cpus()[0].model.trim()}), ${memory}.`;
}

function run(part) {
  const script = fileURLToPath(new URL(`${part}.mjs`, import.meta.url));
  const stdio = ['ignore', 'pipe', 'inherit'];
  const flags = values.write ? ['--write'] : [];
  const { status, stdout } = spawnSync(process.execPath, [script, ...flags], { stdio, encoding: 'utf8' });
  if (status !== 0 && status !== 2) throw new Error(`${script} failed`);
  return status === 0 ? stdout : undefined;
}

async function publish(part, markdown, file = PAGE) {
  const style = { ...(await resolveConfig(file)), parser: 'markdown' };
  console.log(await format(markdown, style));
  if (!values.write) return;
  const section = new RegExp(`(<!-- bench:${part} -->).*?(<!-- /bench -->)`, 's');
  const page = readFileSync(file, 'utf8');
  if (!section.test(page)) throw new Error(`${file} has no <!-- bench:${part} --> section`);
  const updated = page.replace(section, (_, start, end) => `${start}\n\n${markdown.trim()}\n\n${end}`);
  writeFileSync(file, await format(updated, style));
}
