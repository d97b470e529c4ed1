// Loads each HTTP adapter on loopback, and fails on a 5xx, a wrong answer, memory that grows, or a download that
// keeps other requests waiting.
// Usage: npm run build && node scripts/http-load.mjs [REQUESTS]
import { Agent, request } from 'node:http';
import { json, text } from 'node:stream/consumers';
import { finished } from 'node:stream/promises';
import servers from '../test/adapters/http/servers.cjs';

const REQUESTS = Number(process.argv[2] ?? 10_000);
const CONNECTIONS = 32;
/** Memory is sampled after each. The first two warm the server up. */
const ROUNDS = 5;
const MOST_GROWTH = 1e6;
/** In milliseconds. */
const LONGEST_WAIT = 50;

const FORMATS = [
  {
    type: 'application/xml',
    order: (id, quantity) => `<order id="${id}"><name>#${id}#</name><quantity>${quantity}</quantity></order>`,
  },
  {
    type: 'application/json',
    order: (id, quantity) => `{"order":{"id":${id},"name":"#${id}#","quantity":${quantity}}}`,
  },
];

/** Each good answer is known in full. A problem that quotes the body must quote this request's. */
function exchangeOf(id) {
  const [sent, accepted] = [FORMATS[id % 2], FORMATS[(id >> 1) % 2]];
  const headers = { 'content-type': sent.type, accept: accepted.type };
  const good = {
    path: `/orders/${id}`,
    headers,
    body: sent.order(id, 1),
    status: 201,
    holds: accepted.order(id, 1),
  };
  if (Math.floor(id / 4) % 10 !== 0) {
    return id % 3 === 0 ? { ...good, path: `${good.path}?fields=id,name,quantity` } : good;
  }
  const faults = [
    { body: good.body.slice(0, -3), status: 400, holds: 'MALFORMED' },
    { body: sent.order(id, -id - 1), status: 422, holds: String(-id - 1) },
    { path: '/small', body: good.body.padEnd(5000), status: 413, holds: 'bodyLimit' },
    { headers: { ...headers, 'content-type': `text/x-${id}` }, status: 415, holds: `text/x-${id}` },
  ];
  return { ...good, ...faults[Math.floor(id / 40) % faults.length] };
}

function send(url, options, body) {
  return new Promise((resolve, reject) => request(url, options, resolve).on('error', reject).end(body));
}

async function load(origin) {
  const agent = new Agent({ keepAlive: true, maxSockets: CONNECTIONS });
  const counts = { requests: 0, refused: 0, '5xx': 0, wrong: 0 };
  const work = async (end) => {
    while (counts.requests < end) {
      const { path, headers, body, status, holds } = exchangeOf(counts.requests++);
      const response = await send(origin + path, { method: 'POST', headers, agent }, body);
      const answer = await text(response);
      if (response.statusCode >= 500) counts['5xx']++;
      else if (response.statusCode !== status || !answer.includes(holds)) counts.wrong++;
      else if (status >= 400) counts.refused++;
    }
  };
  const report = async () => json(await send(`${origin}/report`, { agent }));
  const memory = [];
  for (let round = 1; round <= ROUNDS; round++) {
    await Promise.all(Array.from({ length: CONNECTIONS }, () => work((REQUESTS * round) / ROUNDS)));
    // What waits for a finaliser, as each Request of the fetch API does, is freed only by a second collection.
    await report();
    memory.push((await report()).memory);
  }
  agent.destroy();
  return { counts, memory };
}

/** The longest that a small request takes while a long list is downloaded as fast as it is written. */
async function longestWait(origin) {
  const agent = new Agent({ keepAlive: true });
  const ask = async () => text(await send(`${origin}/order`, { agent }));
  // The first stream of a process also pays for compiling the code that writes it.
  await text(await send(`${origin}/stream`, { agent }));
  await ask();
  let isDownloading = true;
  const download = send(`${origin}/download`, { agent })
    .then((response) => finished(response.resume()))
    .finally(() => (isDownloading = false));
  let longest = 0;
  while (isDownloading) {
    const start = performance.now();
    await ask();
    longest = Math.max(longest, performance.now() - start);
  }
  await download;
  agent.destroy();
  return longest;
}

for (const name of servers.installed) {
  const server = await servers.start(name);
  const measure = async () => ({ ...(await load(server.origin)), wait: await longestWait(server.origin) });
  const { counts, memory, wait } = await measure().finally(server.stop);
  const passes =
    counts['5xx'] === 0 &&
    counts.wrong === 0 &&
    memory.at(-1) - memory[1] < MOST_GROWTH &&
    wait < LONGEST_WAIT;
  const megabytes = memory.map((bytes) => (bytes / 1e6).toFixed(1)).join(' ');
  console.log(
    passes ? 'ok  ' : 'FAIL',
    name.padEnd(18),
    JSON.stringify(counts),
    `MB: ${megabytes}`,
    `wait: ${wait.toFixed(0)} ms`,
  );
  if (!passes) process.exitCode = 1;
}
