// One measurement for edit.mjs, in a process of its own: measure-edit.mjs WHAT DOCUMENTS BUDGET
// DOCUMENTS is a family, or a number of generated records. WHAT is "time", which prints the milliseconds of both
// tasks, or the name of one task, which prints how far one run of it raises the peak of resident memory.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createContext } from 'oxbind';
import { loadContext } from 'oxbind/node';
import { makeOrders, Orders } from '../records.mjs';
import { familyOf } from './corpus.mjs';
import { interleavedTimes } from './timing.mjs';

/** The code that patches runs once for each document, so the JIT compiler meets it late. */
const WARM_UP_FACTOR = 8;

const [what, chosen, budget] = process.argv.slice(2);

if (what === 'generate') {
  const marshaller = createContext([Orders]).createMarshaller({ indent: true });
  process.stdout.write(marshaller.marshalToBytes(makeOrders(Number(chosen))));
} else console.log(JSON.stringify(await measure()));

async function measure() {
  const { context, documents, changeOf } = await load();
  const [reader, writer] = [context.createUnmarshaller(), context.createMarshaller()];
  const changes = documents.map((bytes) => changeOf(() => context.edit(bytes)));
  const tasks = {
    edit: () =>
      documents.map((bytes, at) => {
        const document = context.edit(bytes);
        changes[at](document.value);
        return document.toBytes();
      }),
    rewrite: () =>
      documents.map((bytes, at) => {
        const value = reader.unmarshal(bytes);
        changes[at](value);
        return writer.marshalToBytes(value);
      }),
  };
  if (what !== 'time') {
    const before = process.memoryUsage.rss();
    tasks[what]();
    return { memory: process.resourceUsage().maxRSS * 1024 - before };
  }
  const times = interleavedTimes(tasks, Number(budget), () => WARM_UP_FACTOR * budget);
  const rewritten = tasks.rewrite();
  for (const [at, bytes] of tasks.edit().entries()) {
    assert.notEqual(Buffer.compare(bytes, documents[at]), 0);
    assert.equal(Buffer.compare(writer.marshalToBytes(reader.unmarshal(bytes)), rewritten[at]), 0);
  }
  return { bytes: Buffer.concat(documents).length, ...times };
}

async function load() {
  if (Number(chosen) > 0) {
    // Another process makes the document, so that making it does not count as this one's peak.
    const args = [process.argv[1], 'generate', chosen];
    const bytes = execFileSync(process.execPath, args, { maxBuffer: Infinity });
    const change = ({ orders }) => (orders.at(-1).customer.name += 'x');
    return { context: createContext([Orders]), documents: [bytes], changeOf: () => change };
  }
  const { schemas, documents } = familyOf(chosen);
  const context = await loadContext({ xsd: schemas });
  return { context, documents: documents.map((path) => readFileSync(path)), changeOf: changeOfLastText };
}

/** A change to the last text of a document that may have a letter more, so that the edit must find the very end. */
function changeOfLastText(open) {
  for (const path of [...textPaths(open().value, [], new Set())].reverse()) {
    const change = (root) => (path.slice(0, -1).reduce((value, key) => value[key], root)[path.at(-1)] += 'x');
    const document = open();
    change(document.value);
    try {
      document.toBytes();
      return change;
    } catch {
      // An enumeration, for one, does not take it.
    }
  }
  throw new Error('The document has no text to change');
}

function* textPaths(value, path, seen) {
  if (typeof value === 'string') yield path;
  if (typeof value !== 'object' || value === null || seen.has(value)) return;
  // A value such as a Decimal or a QName is immutable.
  if ('equals' in value) return;
  seen.add(value);
  for (const [key, part] of Object.entries(value)) yield* textPaths(part, [...path, key], seen);
}
