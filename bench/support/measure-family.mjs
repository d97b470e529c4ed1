// Times one family of documents, in a process of its own: measure-family.mjs FAMILY BUDGET [TASK-REGEX]
// Prints { bytes, times: { TASK: milliseconds for all the documents } }. The family "records" is the generated one.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { XMLParser } from 'fast-xml-parser';
import { createContext, marshal } from 'oxbind';
import { loadContext } from 'oxbind/node';
import { makeOrders, Orders } from '../records.mjs';
import { familyOf } from './corpus.mjs';
import { interleavedTimes } from './timing.mjs';

/** A real schema has a hundred types in use, and the JIT compiler meets each only a few times a document. */
const WARM_UP_FACTOR = 8;
const NEEDS_NO_WARM_UP = ['parse', 'stringify'];

const [family, budget, chosen = ''] = process.argv.slice(2);
const { context, documents } = await load();
const reader = (options) => context.createUnmarshaller(options);
const [plain, validating, general] = [{}, { validate: true }, { codeGeneration: false }].map(reader);
const writer = context.createMarshaller();
const generalWriter = context.createMarshaller({ codeGeneration: false });
const parser = new XMLParser({ ignoreAttributes: false });

const values = documents.map((bytes) => plain.unmarshal(bytes));
const trees = documents.map((bytes) => parser.parse(bytes.toString()));
const jsons = trees.map((tree) => Buffer.from(JSON.stringify(tree)));

const each = (inputs, run) => () => inputs.forEach(run);
const tasks = {
  parse: each(jsons, (bytes) => JSON.parse(bytes.toString())),
  stringify: each(trees, (tree) => JSON.stringify(tree)),
  read: each(documents, (bytes) => plain.unmarshal(bytes)),
  write: each(values, (value) => writer.marshal(value)),
  validate: each(documents, (bytes) => validating.unmarshal(bytes)),
  general: each(documents, (bytes) => general.unmarshal(bytes)),
  fastXmlParser: each(documents, (bytes) => parser.parse(bytes.toString())),
};
const measured = Object.fromEntries(Object.entries(tasks).filter(([name]) => name.match(chosen)));
const times = interleavedTimes(measured, Number(budget), (name) =>
  NEEDS_NO_WARM_UP.includes(name) ? 0 : WARM_UP_FACTOR * budget,
);

// By now the generated code is in use, and it must give what the general engine gives.
for (const bytes of documents) {
  const expected = generalWriter.marshal(general.unmarshal(bytes));
  for (const compiled of [plain, validating]) {
    assert.equal(writer.marshal(compiled.unmarshal(bytes)), expected);
  }
}
console.log(JSON.stringify({ bytes: Buffer.concat(documents).length, times }));

async function load() {
  if (family === 'records') {
    return { context: createContext([Orders]), documents: [Buffer.from(marshal(makeOrders()))] };
  }
  const { schemas, documents } = familyOf(family);
  return {
    context: await loadContext({ xsd: schemas }),
    documents: documents.map((path) => readFileSync(path)),
  };
}
