import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Ajv from 'ajv';
import Ajv2020 from 'ajv/dist/2020';

const hasXmllint = !spawnSync('xmllint', ['--version']).error;

/** `describe`, for tests that need xmllint. */
export const describeWithXmllint = hasXmllint ? describe : describe.skip;

/** What xmllint has against each document under the context's own schemas: `''` for a valid one. */
export function complaintsOf(context, documents: string[]) {
  const folder = mkdtempSync(join(tmpdir(), 'oxbind-'));
  try {
    const schemas = context.generateXsd();
    for (const { fileName, text } of schemas) writeFileSync(join(folder, fileName), text);
    const names = documents.map((_, index) => `${index}.xml`);
    names.forEach((name, index) => writeFileSync(join(folder, name), documents[index]));
    const args = ['--nonet', '--noout', '--schema', schemas[0].fileName, ...names];
    const { stderr } = spawnSync('xmllint', args, { cwd: folder, encoding: 'utf8' });
    if (stderr.includes('failed to compile')) throw new Error(stderr);
    const lines = stderr.split('\n');
    return names.map((name) =>
      lines.includes(`${name} validates`)
        ? ''
        : (lines.find((line) => line.startsWith(`${name}:`)) ?? stderr),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function expectXsdVerdicts(context, { accepts, rejects }) {
  const documents = [...accepts, ...rejects];
  const declared = documents.map((xml) =>
    xml.replace(/^<[^\s/>]+/, '$& xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'),
  );
  const complaints = complaintsOf(context, declared);
  expect(complaints.slice(0, accepts.length).filter(Boolean)).toEqual([]);
  expect(documents.filter((_, index) => !complaints[index].includes('validity error'))).toEqual(accepts);
}

/** Compiles a schema, which ajv first checks against its dialect. An unknown keyword is an error. */
export function validatorOf(schema) {
  const options = { strictTypes: false, strictTuples: false, ownProperties: true, keywords: ['components'] };
  return (schema.$schema?.includes('draft-07') ? new Ajv(options) : new Ajv2020(options)).compile(schema);
}

export function expectJsonVerdicts(schema, { accepts, rejects }) {
  const validate = validatorOf(schema);
  expect([...accepts, ...rejects].filter((json) => validate(json))).toEqual(accepts);
}
