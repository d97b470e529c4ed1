import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { hasXmllint } from '../support/project.js';
import { contextFor, meaningOf, rewritten } from './support.js';

/** Checks that the schema inferred from the samples accepts them, under xmllint too, and gives them back. */
export function expectRoundTrip(folder, samples) {
  const { schemas, context } = contextFor(samples);
  const outputs = samples.map((sample) => rewritten(context, sample));
  expect(outputs.map(meaningOf)).toEqual(samples.map(meaningOf));
  if (!hasXmllint) return;
  const cwd = fs.mkdtempSync(folder);
  for (const { fileName, text } of schemas) fs.writeFileSync(join(cwd, fileName), text);
  const files = [...samples, ...outputs].map(
    (content, index) => (fs.writeFileSync(join(cwd, `${index}.xml`), content), `${index}.xml`),
  );
  const { stderr, status } = spawnSync(
    'xmllint',
    ['--nonet', '--noout', '--schema', schemas[0].fileName, ...files],
    { cwd, encoding: 'utf8' },
  );
  expect(status === 0 ? '' : stderr).toBe('');
}
