// Starts the service on each framework, from the built package, in a process of its own on loopback.
const { fork } = require('node:child_process');
const { join } = require('node:path');

const SERVERS = {
  Hono: ['hono.ts'],
  'Express 4': ['express.ts', 'express-4'],
  'Express 5': ['express.ts', 'express'],
  Fastify: ['fastify.ts'],
  'Nest on Express': ['nest.ts', 'express'],
  'Nest on Fastify': ['nest.ts', 'fastify'],
};

function start(name) {
  const [file, ...args] = SERVERS[name];
  const child = fork(join(__dirname, file), args, {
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

module.exports = { names: Object.keys(SERVERS), start };
