import { execSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { Project, repository } from '../support/project.js';

const folder = join(repository, 'examples/rest');
const read = (name) => fs.readFileSync(join(folder, name), 'utf8');
const sources = fs.readdirSync(folder).filter((name) => name.endsWith('ts'));
const session = [...read('README.md').matchAll(/^(curl .*)\n# (.*?)…?$/gm)];
const hasCurl = !spawnSync('curl', ['--version']).error;

let project;
let errors;

beforeAll(() => {
  project = new Project(Object.fromEntries(sources.map((name) => [name, read(name)])));
  errors = project.compile(sources, { experimentalDecorators: true, emitDecoratorMetadata: true });
});
afterAll(() => project.remove());

test('the services compile', () => expect(errors).toEqual([]));

(hasCurl ? test : test.skip).each(['hono.js', 'express.js', 'fastify.js', 'nest.mjs'])(
  '%s answers curl as the README says',
  async (name) => {
    const env = { ...process.env, PORT: '0' };
    const child = spawn(process.execPath, [project.path(name)], {
      env,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    try {
      const [line] = await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]);
      const [address] = /127\.0\.0\.1:\d+/.exec(String(line));
      expect(session).toHaveLength(5);
      for (const [, command, expected] of session) {
        const output = execSync(`${command.replace('127.0.0.1:3000', address)} --noproxy '*'`, {
          encoding: 'utf8',
        });
        expect(output.slice(0, expected.length)).toBe(expected);
      }
    } finally {
      child.kill();
    }
  },
);
