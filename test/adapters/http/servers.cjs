// Starts the service on each framework, from the built package, in a process of its own on loopback.
const { fork } = require('node:child_process');
const { existsSync } = require('node:fs');
const { join } = require('node:path');

const SERVERS = {
  Hono: ['hono.ts'],
  'Express 4': ['express.ts', 'express-4'],
  'Express 5': ['express.ts', 'express'],
  Fastify: ['fastify.ts'],
  'Nest on Express': ['nest.ts', 'express'],
  'Nest on Fastify': ['nest.ts', 'fastify'],
  'Nest 11 on Express': ['nest.ts', 'express', '11'],
  'Nest 11 on Fastify': ['nest.ts', 'fastify', '11'],
};

function start(name, folder = '.') {
  const [file, ...args] = SERVERS[name];
  const child = fork(join(__dirname, folder, file), args, {
    execArgv: ['--import', 'tsx', '--expose-gc'],
    env: { ...process.env, TSX_TSCONFIG_PATH: join(__dirname, 'tsconfig.json') },
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
  let output = '';
  child.stderr.on('data', (text) => (output += text));
  return new Promise((resolve, reject) => {
    child.once('message', (port) =>
      resolve({ origin: `http://127.0.0.1:${port}`, stop: () => void child.kill() }),
    );
    child.once('close', () => reject(new Error(`${name} did not start:\n${output}`)));
  });
}

const names = Object.keys(SERVERS);
const hasNest11 = existsSync(join(__dirname, '../nest-11/node_modules'));

module.exports = {
  names,
  installed: names.filter((name) => hasNest11 || !name.startsWith('Nest 11')),
  start,
};
