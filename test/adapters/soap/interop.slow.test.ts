// Our client calls servers of JAX-WS and PHP, and clients of JAX-WS, PHP and zeep call our server. Every server does
// the same, so every client must print the same. Debian has the peers, and .ci/run installs them.
import { execFile, spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { Decimal, XmlDateTime } from 'oxbind';
import { serveSoap } from 'oxbind/express';
import { loadWsdl } from 'oxbind/node';
import { createClient, createService } from 'oxbind/soap';
import { LAB_WSDL, labHandlers, listen, rejection } from './support.js';

const TRANSCRIPT = [
  'é<é< for t1',
  'Refused 42',
  'rang',
  'ff0a0d00',
  '9223372036854775807: 1.10 2',
  '4',
  'Refused 7',
];
const transcripts = (count: number) => Array(count).fill(TRANSCRIPT).flat();

const JAX_WS = '/usr/share/java/jaxws-rt.jar';
const JAVA = [
  '-cp',
  `${JAX_WS}:.`,
  '-Dfile.encoding=UTF-8',
  '-Dcom.sun.xml.ws.monitoring.endpoint=false',
  '-XX:TieredStopAtLevel=1',
];
const PYTHON = '/usr/bin/python3';
const runs = (command: string, ...args: string[]) => spawnSync(command, args).status === 0;
const describeIf = (isInstalled: boolean) => (isInstalled ? describe : describe.skip);

const folder = mkdtempSync(join(tmpdir(), 'oxbind-'));
const children: ChildProcess[] = [];
let bindings, ours;
/** For each request that our server got: its media type, and whether it had WS-Addressing. */
const seen = new Set<string>();

beforeAll(async () => {
  for (const source of [dirname(LAB_WSDL), join(__dirname, 'peers')]) {
    cpSync(source, folder, { recursive: true });
  }
  ({ bindings } = await loadWsdl(LAB_WSDL));
  const security = { passwordOf: (username) => (username === 'ada' ? 'pä<ss' : undefined) };
  const noting = (handle) => (input, call) => {
    seen.add(
      call.httpHeader('content-type').split(';')[0].toLowerCase() + (call.messageId ? ' addressed' : ''),
    );
    return handle(input, call);
  };
  const handlers = Object.fromEntries(
    Object.entries(labHandlers()).map(([name, handle]) => [name, noting(handle)]),
  );
  const listeners = new Map();
  for (const name of ['Lab', 'Lab12', 'Calculator', 'Calculator12']) {
    const serve = (options) =>
      serveSoap(createService(bindings[`${name}Binding`], handlers, { validate: true, ...options }));
    listeners.set(`/plain/${name}/`, serve({})).set(`/secured/${name}/`, serve({ security, mtom: true }));
  }
  ours = await listen((request, response) => listeners.get(request.url.split('?')[0])(request, response));
});

beforeEach(() => seen.clear());

afterAll(async () => {
  for (const child of children) child.kill();
  await ours?.close();
  rmSync(folder, { recursive: true });
});

async function run(command: string, ...args: string[]) {
  const env = { ...process.env, PYTHONUTF8: '1', no_proxy: '127.0.0.1' };
  return (await promisify(execFile)(command, args, { cwd: folder, env })).stdout.trim().split('\n');
}

/** Starts a server, and gives the origin that it prints. */
function start(command: string, ...args: string[]) {
  const child = spawn(command, args, { cwd: folder });
  children.push(child);
  let output = '';
  return new Promise<string>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (text) => {
        const origin = /http:\/\/127\.0\.0\.1:[1-9]\d+(?=[)\n])/.exec((output += text));
        if (origin) resolve(origin[0]);
      });
    }
    child.once('close', () => reject(new Error(`${command} did not start:\n${output}`)));
  });
}

/** The calls that the peers' clients make, by our client. */
async function callAll(base: string, version: string, options = {}) {
  const [lab, calculator] = [`Lab${version}`, `Calculator${version}`].map((name) =>
    createClient(bindings[`${name}Binding`], { endpoint: `${base}/${name}/`, validate: true, ...options }),
  );
  const faultOf = async (call) => {
    const { message, faultName, detail } = await rejection(call);
    return faultName === 'refusedFault' ? `${message} ${detail.code}` : message;
  };
  const events = async () => {
    await lab.notify({ event: 'rang' });
    // A server may answer a one-way call before it has handled it.
    for (let tries = 0; tries < 100; tries++, await setTimeout(50)) {
      const { said } = await lab.echo({ text: 'events' });
      if (said) return said;
    }
  };
  const { body, headers } = await lab.echo.withHeaders(
    { text: 'é<', times: 2 },
    { headers: { trace: { id: 't1' } } },
  );
  const taken = XmlDateTime.parse('2026-01-02T03:04:05+05:30');
  return [
    `${body.said} ${headers.served}`,
    await faultOf(lab.echo({ text: '' })),
    await events(),
    Buffer.from((await lab.reverse({ data: Uint8Array.of(0, 13, 10, 255) })).reversed).toString('hex'),
    await lab.assess({
      serial: 2n ** 63n - 1n,
      taken,
      reading: ['1.10', '2'].map((text) => Decimal.parse(text)),
    }),
    `${(await calculator.divide({ dividend: 9, divisor: 2 })).quotient}`,
    await faultOf(calculator.divide({ dividend: 9, divisor: 0 })),
  ];
}

describeIf(existsSync(JAX_WS) && runs('javac', '-version') && runs('wsimport', '-version'))('JAX-WS', () => {
  let origin;
  beforeAll(async () => {
    await run(
      'wsimport',
      '-quiet',
      '-extension',
      '-Xnocompile',
      '-XadditionalHeaders',
      '-encoding',
      'UTF-8',
      '-p',
      'lab',
      'lab.wsdl',
    );
    const generated = readdirSync(join(folder, 'lab')).map((name) => `lab/${name}`);
    await run(
      'javac',
      '-encoding',
      'UTF-8',
      '-cp',
      JAX_WS,
      'LabServer.java',
      'Calculator.java',
      'LabClient.java',
      ...generated,
    );
    origin = await start('java', ...JAVA, 'LabServer');
  });

  test.each(['', '12'])('its server answers our client: Lab%s', async (version) => {
    expect(await callAll(`${origin}/plain`, version)).toEqual(TRANSCRIPT);
  });

  test.each(['', '12'])(
    'its server answers with MTOM and addressing, which it demands: Lab%s',
    async (version) => {
      const responses: string[] = [];
      const onResponse = ({ body }) => responses.push(Buffer.from(body).toString());
      expect(
        await callAll(`${origin}/featured`, version, { mtom: true, addressing: true, onResponse }),
      ).toEqual(TRANSCRIPT);
      expect(responses.join()).toMatch(/RelatesTo.*xop:Include/s);
      expect((await rejection(callAll(`${origin}/featured`, version))).subcodes[0].localName).toBe(
        'MessageAddressingHeaderRequired',
      );
    },
  );

  test('its client calls our server, plainly and with MTOM and addressing', async () => {
    expect(await run('java', ...JAVA, 'LabClient', ours.origin)).toEqual(transcripts(4));
    // Its one-way calls have no message ID.
    expect(seen).toEqual(
      new Set(['text/xml', 'application/soap+xml', 'multipart/related', 'multipart/related addressed']),
    );
  });
});

describeIf(runs('php', '--ri', 'soap'))('PHP', () => {
  let origin;
  beforeAll(async () => (origin = await start('php', '-S', '127.0.0.1:0', 'server.php')));

  test.each(['', '12'])('its server answers our client: Lab%s', async (version) => {
    expect(await callAll(origin, version)).toEqual(TRANSCRIPT);
  });

  test('its client calls our server', async () => {
    expect(await run('php', 'client.php', ours.origin)).toEqual(transcripts(2));
    expect(seen).toEqual(new Set(['text/xml', 'application/soap+xml']));
  });
});

describeIf(runs(PYTHON, '-c', 'import zeep'))('zeep', () => {
  test('calls our server, plainly and with each kind of token, addressing and MTOM responses', async () => {
    expect(await run(PYTHON, 'client.py', ours.origin)).toEqual([...transcripts(6), 'FailedAuthentication']);
    expect([...seen].sort()).toEqual([
      'application/soap+xml',
      'application/soap+xml addressed',
      'text/xml',
      'text/xml addressed',
    ]);
  });
});
