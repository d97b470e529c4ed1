// npm run fuzz -- [TARGET]... [--seconds N] [--seed N] [--round N]
// The time is shared among the targets. With --round, it runs only that round, and prints its input in full.
import { inspect, parseArgs } from 'node:util';
import { Random } from './random.js';
import { TARGETS } from './targets.js';
import { disagreements } from './xmllint.js';

const KNOWN = [...Object.keys(TARGETS), 'xmllint'];
const XMLLINT_BATCH = 1000;

const { values, positionals } = parseArgs({
  options: {
    seconds: { type: 'string', default: '60' },
    seed: { type: 'string' },
    round: { type: 'string' },
  },
  allowPositionals: true,
});
const names = positionals.length > 0 ? positionals : KNOWN;
const [seconds, seed] = [Number(values.seconds), Number(values.seed ?? Date.now() % 1e6)];

/** One example of each kind of find is enough. */
const kinds = new Set<string>();

function report(heading: string, message: string, details: unknown) {
  process.exitCode = 1;
  const kind = message.split('\n')[0].replace(/"(\\.|[^"])*"|<[^>]*>|\d+|\(at .*/g, '');
  if (kinds.size === kinds.add(kind).size) return;
  console.log(
    `\n${heading}\n${message}\n${inspect(details, { maxStringLength: values.round ? null : 300 })}\n`,
  );
}

async function runRound(name: string, round: number) {
  const { input, check } = TARGETS[name](new Random(seed, round));
  try {
    return await check();
  } catch (error) {
    const stack = String((error as Error).stack).split('\n');
    report(`npm run fuzz -- ${name} --seed ${seed} --round ${round}`, stack.slice(0, 5).join('\n'), input);
    return false;
  }
}

async function fuzz(name: string, until: number) {
  let [rounds, accepted] = [0, 0];
  while (Date.now() < until) if (await runRound(name, rounds++)) accepted++;
  return `${rounds} inputs, ${accepted} accepted`;
}

function compareWithXmllint(until: number) {
  let batches = 0;
  for (; Date.now() < until; batches++) {
    for (const { document, ours, theirs } of disagreements(seed + batches, XMLLINT_BATCH)) {
      report(`Only ${ours ? 'oxbind' : 'xmllint'} refuses:`, (ours ?? theirs)!, document);
    }
  }
  return `${batches * XMLLINT_BATCH} inputs`;
}

async function main() {
  if (names.some((name) => !KNOWN.includes(name)) || !(seconds > 0) || !Number.isInteger(seed)) {
    console.error(`Give numbers for --seconds and --seed, and any of these targets: ${KNOWN.join(', ')}`);
    process.exit(2);
  }
  if (values.round) return void (await runRound(names[0], Number(values.round)));
  console.log(`Seed ${seed}`);
  for (const name of names) {
    const until = Date.now() + (seconds * 1000) / names.length;
    console.log(`${name}: ${name === 'xmllint' ? compareWithXmllint(until) : await fuzz(name, until)}`);
  }
}

void main();
