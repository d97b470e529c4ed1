// Keeps the error of each of several bad documents, and prints the names of those whose bytes are still held.
import { setImmediate } from 'node:timers/promises';
import { annotate, parseXml, unmarshal, XmlElement, XmlRootElement, XmlTypeAdapter } from 'oxbind';

class Note {}
const refusing = { valueType: 'string', marshal: String, unmarshal: JSON.parse };
annotate(Note, {
  class: XmlRootElement(),
  properties: { size: XmlElement({ type: 'int' }), data: [XmlElement(), XmlTypeAdapter(refusing)] },
});

const FAILURES = {
  syntax: ['<note><', (bytes) => parseXml(bytes)],
  value: ['<note><size>x</size></note>', (bytes) => unmarshal(bytes, Note)],
  adapter: ['<note><data>x</data></note>', (bytes) => unmarshal(bytes, Note)],
  validation: ['<note><more/></note>', (bytes) => unmarshal(bytes, Note, { validate: true })],
  json: ['{"note":{"size":"x"}}', (bytes) => unmarshal(bytes, Note, { format: 'json' })],
};

const SIZE = 2_000_000;

function errorOf(text, read) {
  try {
    read(new TextEncoder().encode(text.padEnd(SIZE)));
  } catch (error) {
    return error;
  }
  throw new Error(`${text} was read`);
}

async function memoryInUse() {
  // The second collection waits for the buffers that the first one freed.
  for (let round = 0; round < 2; round++) await setImmediate(globalThis.gc());
  const { arrayBuffers, heapUsed } = process.memoryUsage();
  return arrayBuffers + heapUsed;
}

const [errors, held] = [[], []];
for (const [name, [text, read]] of Object.entries(FAILURES)) {
  const before = await memoryInUse();
  for (let count = 0; count < 5; count++) errors.push(errorOf(text, read));
  if ((await memoryInUse()) - before > 3 * SIZE) held.push(name);
}
console.log(JSON.stringify({ errors: errors.length, held }));
