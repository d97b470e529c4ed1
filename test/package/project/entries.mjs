import assert from 'node:assert/strict';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

for (const entry of process.argv.slice(2)) {
  const imported = await import(entry);
  const required = Object.entries(require(entry));
  assert.notEqual(required.length, 0, `${entry} exports nothing`);
  for (const [name, value] of required) assert.equal(imported[name], value, `${name} of ${entry}`);
}
