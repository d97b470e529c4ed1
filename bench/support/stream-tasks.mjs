// Runs one measurement for bench/stream.mjs, and prints its figures as JSON.
import { createReadStream, createWriteStream, statSync } from 'node:fs';
import { createContext } from 'oxbind';
import {
  makeOrders,
  makeReadings,
  NAMESPACE,
  ORDER_COUNT,
  Orders,
  READING_COUNT,
  Readings,
} from '../records.mjs';

/** So much is read or written to warm up, and then again to be timed. */
const TIMED_BYTES = 80e6;
const path = '/orders/order';
const context = createContext([Orders, Readings]);
const orders = (scale, options) => makeOrders(scale * ORDER_COUNT, options);

const WORKLOADS = {
  Orders: { make: orders },
  Indented: { make: orders, options: { indent: true } },
  Prefixed: { make: orders, options: { namespacePrefixes: { [NAMESPACE]: 'ord' } } },
  'Non-ASCII': { make: (scale) => orders(scale, { accents: true }) },
  Attributes: { make: (scale) => makeReadings(scale * READING_COUNT) },
};

/** Counts the records that pass, so that what is read can be checked against what was written. */
class Tally {
  records = 0;
  checksum = 0;
  #start = processorTime();

  add(order) {
    this.records++;
    this.checksum =
      (this.checksum * 31 + order.id + order.lines.at(-1).quantity + order.customer.name.length) % 2 ** 31;
    return order;
  }

  finish(file) {
    const time = processorTime() - this.#start;
    return { ...this, time, bytes: statSync(file).size, resident: process.resourceUsage().maxRSS * 1024 };
  }
}

const [task, ...args] = process.argv.slice(2);
console.log(JSON.stringify(await { write, read, inMemory }[task](...args)));

async function write(file, count) {
  const samples = makeOrders().orders;
  const tally = new Tally();
  function* records() {
    while (tally.records < Number(count)) yield tally.add(samples[tally.records % samples.length]);
  }
  await context.createMarshaller().stream(records(), { path }).pipeTo(createWriteStream(file));
  return tally.finish(file);
}

async function read(file) {
  const tally = new Tally();
  // There is one from nearly every chunk, so they would hold the whole document if they held their chunks.
  const kept = [];
  for await (const order of context.createUnmarshaller().stream(createReadStream(file), { path })) {
    if (tally.records % 80 === 0) kept.push(order.customer.email);
    tally.add(order);
  }
  return { ...tally.finish(file), kept: kept.length };
}

function inMemory(name, scale) {
  const { make, options } = WORKLOADS[name];
  const [marshaller, unmarshaller] = [context.createMarshaller(options), context.createUnmarshaller()];
  const { bytes, write, records } = timeWriting(marshaller, make(Number(scale)));
  const read = meanTime(() => unmarshaller.unmarshal(bytes), bytes.length);
  const objects = heldBy(() => unmarshaller.unmarshal(bytes));
  const kept = heldBy(() =>
    recordsOf(unmarshaller.unmarshal(bytes.toString()))
      .slice(0, 100)
      .map((record) => record.station ?? record.customer.email),
  );
  return { bytes: bytes.length, records, read, write, objects, kept };
}

function timeWriting(marshaller, data) {
  const toBytes = () => Buffer.from(marshaller.marshal(data));
  const bytes = toBytes();
  return { bytes, write: meanTime(toBytes, bytes.length), records: recordsOf(data).length };
}

/** A mean and not a median, since a small document meets a full garbage collection only now and then. */
function meanTime(run, size) {
  const calls = Math.ceil(TIMED_BYTES / size);
  for (let call = 0; call < calls; call++) run();
  const start = processorTime();
  for (let call = 0; call < calls; call++) run();
  return (processorTime() - start) / calls;
}

/** In milliseconds, over all threads. Unlike the clock, it leaves out waiting for the disk or for other programs. */
function processorTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

function recordsOf(root) {
  return root.orders ?? root.readings;
}

/** The bytes that stay in use for as long as the result of `make` does. */
function heldBy(make) {
  const before = bytesInUse();
  const results = [make()];
  const held = bytesInUse() - before;
  results.pop();
  return held;
}

function bytesInUse() {
  // Array buffers are freed one collection after the objects that own them.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}
