import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { marshal, parseXml, unmarshal } from 'oxbind';
import { Gpx } from '../../examples/gpx/gpx.js';
import { hasShared, hasXmllint, repository, shared } from '../support/project.js';

test('the README command reads the sample, changes it, and prints both formats', () => {
  const output = execFileSync('npm', ['run', '--silent', 'example'], { cwd: repository, encoding: 'utf8' });
  const [xml, json] = output.split(/\n+(?=\{\n)/);
  expect(xml).toContain('<wpt lat="47.500000" lon="8.250000">');
  expect(xml).toContain('92</hr:rate>');
  expect(JSON.parse(json).gpx.wpt[0].name).toBe('Start of Morning walk');
  expect(json).toContain('"ele": 410.50');
});

const corpus = join(shared, 'corpus/gpx');
const documents = hasShared ? fs.readdirSync(join(corpus, 'docs')) : ['none'];

const namesIn = (node) => [node.name.toString(), ...node.elements().flatMap(namesIn)];

(hasShared && hasXmllint ? test : test.skip).each(documents)('%s is written back whole and valid', (name) => {
  const bytes = fs.readFileSync(join(corpus, 'docs', name));
  const gpx = unmarshal(bytes, Gpx, { onUnknown: 'error' });
  const written = marshal(gpx, { indent: true });
  const schema = join(corpus, 'schemas/topografix/gpx11.xsd');
  execFileSync('xmllint', ['--nonet', '--noout', '--schema', schema, '-'], { input: written, stdio: 'pipe' });
  expect(namesIn(parseXml(written))).toEqual(namesIn(parseXml(bytes)));
  expect(unmarshal(written, Gpx)).toEqual(gpx);
});
