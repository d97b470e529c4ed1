import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseXml } from 'oxbind';
import { isMeant } from './differences.js';
import { mutateText } from './mutate.js';
import { Random } from './random.js';
import { DTD_SAMPLES, XML_SAMPLES } from './syntaxes.js';
import { isRefusal, outcomeOf } from './trial.js';

/** The mutated documents that `parseXml` and xmllint do not both accept or both refuse. */
export function disagreements(seed: number, count: number) {
  const documents = Array.from({ length: count }, (_, round) =>
    Buffer.from(mutateText([...XML_SAMPLES, ...DTD_SAMPLES], new Random(seed, round))),
  );
  return complaintsOfXmllint(documents).flatMap((complaints, index) => {
    const [document, ours] = [String(documents[index]), complaintOfOxbind(documents[index])];
    const theirs = complaints.find((complaint) => !isMeant('xmllint', complaint, document));
    const agrees = ours ? complaints.length > 0 || isMeant('oxbind', ours, document) : !theirs;
    return agrees ? [] : [{ document, ours, theirs }];
  });
}

export function complaintOfOxbind(document: Buffer) {
  const outcome = outcomeOf(() => parseXml(document));
  return isRefusal(outcome) ? outcome.message : undefined;
}

/** The errors in each document. One inside an entity names no file, so an empty file ends each document's report. */
export function complaintsOfXmllint(documents: Buffer[]) {
  const cwd = mkdtempSync(join(tmpdir(), 'oxbind-fuzz-'));
  try {
    documents.forEach((bytes, index) => writeFileSync(join(cwd, `${index}.xml`), bytes));
    writeFileSync(join(cwd, 'end.xml'), '');
    const names = documents.flatMap((_, index) => [`${index}.xml`, 'end.xml']);
    const options = { cwd, encoding: 'utf8', maxBuffer: Infinity } as const;
    const { stderr, error } = spawnSync('xmllint', ['--nonet', '--noout', ...names], options);
    if (error) throw error;
    const reports = stderr.split(/^end\.xml:1: parser error : Document is empty/m);
    return documents.map((_, index) => reports[index].split(/(?:parser|namespace) error : /).slice(1));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
