// The SOAP client and server against node-soap's, on a small and a large message. Each runs in a process of its own,
// and is judged by the processor time of that process, in short turns with its rival.
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { duration, figure, size, table } from './support/markdown.mjs';
import { envelopeOf } from './support/soap-messages.mjs';
import { median } from './support/timing.mjs';

const LIBRARIES = ['oxbind', 'node-soap'];
const MESSAGES = [
  { orders: 4, connections: 16, callsInTurn: 480, warmTurns: 10 },
  { orders: 1860, connections: 3, callsInTurn: 3, warmTurns: 2 },
];
const TURNS = 5;

const rows = [['', 'Message', 'oxbind', 'node-soap', 'Ratio']];
for (const message of MESSAGES) {
  const body = Buffer.from(envelopeOf('submit', message.orders));
  const addRow = (title, [ours, theirs], show) => {
    console.error(`${title}, ${size(body.length)}`);
    rows.push([title, size(body.length), show(ours), show(theirs), `${figure(theirs / ours)}×`]);
  };
  addRow("A call's own processor time", await timeClients(message), duration);
  const canned = await startPeer('canned', 'server', message.orders);
  addRow('The same, with the HTTP client', await timeClients(message, canned.ready), duration);
  canned.stop();
  addRow("The server's requests a second", await timeServers(message, body), (time) => figure(1000 / time));
}
console.log(table(rows));

async function startPeer(...args) {
  const child = fork(new URL('support/soap-peer.mjs', import.meta.url), args.map(String));
  const next = async () => (await once(child, 'message'))[0];
  child.once('exit', (code) => assert.ok(!code, `${args[0]} failed`));
  return {
    ready: await next(),
    timeAfter: (calls) => (child.send(calls), next()),
    stop: () => child.disconnect(),
  };
}

async function timeClients(message, ...endpoint) {
  const peers = await Promise.all(
    LIBRARIES.map((name) => startPeer(name, 'client', message.orders, ...endpoint)),
  );
  return timeInTurns(peers, message, (peer) => peer.timeAfter(message.callsInTurn));
}

async function timeServers(message, body) {
  const peers = await Promise.all(LIBRARIES.map((name) => startPeer(name, 'server', message.orders)));
  const agent = new Agent({ keepAlive: true });
  for (const { ready } of peers) {
    const answer = await text(await post(ready, body, agent));
    assert.equal(answer.split('Zürich').length - 1, message.orders, 'A server answered with other values');
  }
  return timeInTurns(peers, message, async (peer) => {
    const postInSeries = async () => {
      for (let done = 0; done < message.callsInTurn / message.connections; done++) {
        await once((await post(peer.ready, body, agent)).resume(), 'end');
      }
    };
    await Promise.all(Array.from({ length: message.connections }, postInSeries));
    return peer.timeAfter(0);
  });
}

async function post(url, body, agent) {
  const headers = { 'content-type': 'text/xml; charset=utf-8', soapaction: '"urn:example:orders:submit"' };
  const [response] = await once(request(url, { method: 'POST', headers, agent }).end(body), 'response');
  assert.equal(response.statusCode, 200);
  return response;
}

/** The median processor time of a call for each peer. `turn` gives all the time that the peer has used when it ends. */
async function timeInTurns(peers, { callsInTurn, warmTurns }, turn) {
  const samples = peers.map(() => []);
  for (let round = 0; round < warmTurns + TURNS; round++) {
    for (const [index, peer] of peers.entries()) {
      const before = await peer.timeAfter(0);
      samples[index].push(((await turn(peer)) - before) / callsInTurn);
    }
  }
  for (const peer of peers) peer.stop();
  return samples.map((times) => median(times.slice(warmTurns)));
}
