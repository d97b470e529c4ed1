// Reading and writing every family of real documents, against JSON, fast-xml-parser and JAXB. Prints Markdown.
//   --family REGEX, --task REGEX   measure only these
//   --budget MS                    sample each task for this long (default 150)
//   --no-java                      leave out MOXy and the JAXB RI
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { FAMILIES, requireCorpus } from './support/corpus.mjs';
import { measureJavaFamilies } from './support/java.mjs';
import { figure, size, table } from './support/markdown.mjs';
import { geometricMean } from './support/timing.mjs';

const MEASURE = fileURLToPath(new URL('support/measure-family.mjs', import.meta.url));

/** Each column divides the time of its first task by that of its second. */
const AGAINST_JAVASCRIPT = {
  'Read, time against `JSON.parse`': ['read', 'parse'],
  'Write, time against `JSON.stringify`': ['write', 'stringify'],
  'Read with validation, time against without': ['validate', 'read'],
  'Read, speed against fast-xml-parser': ['fastXmlParser', 'read'],
  'The same with no code generation': ['fastXmlParser', 'general'],
};
const AGAINST_JAVA = {
  'Read, speed against MOXy': ['MOXy read', 'read'],
  'Write, speed against MOXy': ['MOXy write', 'write'],
  'Read, speed against JAXB RI': ['JAXB RI read', 'read'],
  'Write, speed against JAXB RI': ['JAXB RI write', 'write'],
};

const { values: options } = parseArgs({
  options: {
    family: { type: 'string', default: '' },
    task: { type: 'string', default: '' },
    budget: { type: 'string', default: '150' },
    'no-java': { type: 'boolean' },
    write: { type: 'boolean' },
  },
});

requireCorpus();
const families = FAMILIES.filter((name) => name.match(options.family)).map(measure);
const records = 'records'.match(options.family) ? measure('records') : undefined;
if (!options['no-java']) {
  const java = measureJavaFamilies(
    families.map(({ name }) => name),
    options.budget,
  );
  for (const { name, times } of families) Object.assign(times, java[name]);
}

console.log([AGAINST_JAVASCRIPT, AGAINST_JAVA].map(ratioTable).filter(Boolean).join('\n\n'));
if (records && families.length === FAMILIES.length) console.log(`\n<!-- bench:headline -->\n\n${headline()}`);

function measure(name) {
  console.error(`Measuring ${name}`);
  const stdio = ['ignore', 'pipe', 'inherit'];
  const printed = execFileSync(process.execPath, [MEASURE, name, options.budget, options.task], { stdio });
  return { name, ...JSON.parse(printed) };
}

/** The geometric mean of a ratio over those of the families that have it. */
function ratioOver(measured, [dividend, divisor]) {
  const ratios = measured.map(({ times }) => times[dividend] / times[divisor]).filter(Boolean);
  return ratios.length > 0 ? `${figure(geometricMean(ratios))}x` : '';
}

function ratioTable(columns) {
  const row = (label, measured) => [
    label,
    ...Object.values(columns).map((tasks) => ratioOver(measured, tasks)),
  ];
  const rows = [
    ...families.map((family) => row(`${family.name}, ${size(family.bytes)}`, [family])),
    row('**Geometric mean**', families),
    ...(records ? [row(`Generated records, ${size(records.bytes)}`, [records])] : []),
  ].filter(([, ...cells]) => cells.some(Boolean));
  return rows.length > 0 && table([['Family', ...Object.keys(columns)], ...rows]);
}

function headline() {
  const rows = Object.entries(AGAINST_JAVASCRIPT)
    .slice(0, -1)
    .map(([label, tasks]) => [label, ratioOver(families, tasks), ratioOver([records], tasks)]);
  return table([
    ['XML', `Real documents, mean of ${families.length} schema families`, 'Generated records'],
    ...rows,
  ]);
}
