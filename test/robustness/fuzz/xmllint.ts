import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseXml } from 'oxbind';
import { mutateText } from './mutate.js';
import { Random } from './random.js';
import { DTD_SAMPLES, XML_SAMPLES } from './syntaxes.js';
import { isRefusal, outcomeOf } from './trial.js';

/**
 * xmllint knows more spellings of encodings and checks that namespaces and system identifiers are URIs, which the specification leaves
 * open. It also allows a colon in the name of a notation, which the specification forbids. It refuses an undeclared
 * entity in a DTD with parameter entities, which the specification calls well-formed.
 */
const KNOWN_DIFFERENCE =
  /not one that this platform decodes|is not a valid URI|^Invalid URI|Fragment not allowed|name of a notation, and a colon|^PEReference: %.* not found/;

/** The mutated documents that `parseXml` and xmllint do not both accept or both refuse. */
export function disagreements(seed: number, count: number) {
  const documents = Array.from({ length: count }, (_, round) =>
    Buffer.from(mutateText([...XML_SAMPLES, ...DTD_SAMPLES], new Random(seed, round))),
  );
  const complaints = complaintsOfXmllint(documents);
  return documents.flatMap((bytes, index) => {
    const outcome = outcomeOf(() => parseXml(bytes));
    const [ours, theirs] = [isRefusal(outcome) ? outcome.message : undefined, complaints.get(index)];
    const isUndeclared =
      !ours && /^Entity '.*' not defined/.test(theirs ?? '') && /%\w+;/.test(String(bytes));
    const agrees = !ours === !theirs || isUndeclared || KNOWN_DIFFERENCE.test(ours ?? theirs!);
    return agrees ? [] : [{ document: String(bytes), ours, theirs }];
  });
}

function complaintsOfXmllint(documents: Buffer[]) {
  const cwd = mkdtempSync(join(tmpdir(), 'oxbind-fuzz-'));
  try {
    documents.forEach((bytes, index) => writeFileSync(join(cwd, `${index}.xml`), bytes));
    const names = documents.map((_, index) => `${index}.xml`);
    const options = { cwd, encoding: 'utf8', maxBuffer: Infinity } as const;
    const { stderr, error } = spawnSync('xmllint', ['--nonet', '--noout', ...names], options);
    if (error) throw error;
    const found = stderr.matchAll(/^(\d+)\.xml:\d+: (?:parser|namespace) error : (.*)/gm);
    const worstLast = [...found].sort((a, b) => +KNOWN_DIFFERENCE.test(b[2]) - +KNOWN_DIFFERENCE.test(a[2]));
    return new Map(worstLast.map(([, index, message]) => [Number(index), message]));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
