import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { leavesOfXml } from './leaves.mjs';
import { DATA_WORKLOADS, loadWorkload } from './workloads.mjs';

const SOURCE = fileURLToPath(new URL('../java/Peer.java', import.meta.url));
/** Where Debian's libeclipselink-java and libjaxb-java put them. */
const JARS = ['eclipselink', 'jaxb-api', 'jaxb-core', 'jaxb-runtime', 'javax.activation'].map(
  (name) => `/usr/share/java/${name}.jar`,
);
const OPTIONAL_JARS = ['javax.json-api', 'javax.mail', 'geronimo-validation-1.1-spec'].map(
  (name) => `/usr/share/java/${name}.jar`,
);

/** The times of a JAXB implementation, as measure.mjs gives them; `undefined` where it is not installed. */
export function measureJava(factory, budget, names) {
  if (!JARS.every(existsSync) || spawnSync('javac', ['-version']).status !== 0) return undefined;
  const folder = mkdtempSync(join(tmpdir(), 'oxbind-bench-'));
  try {
    return measureIn(folder, factory, budget, names);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function measureIn(folder, factory, budget, names) {
  const classPath = ['-cp', [folder, ...JARS, ...OPTIONAL_JARS].join(delimiter)];
  const files = names.map((name) => join(folder, name));
  names.forEach((name, index) => writeFileSync(files[index], loadWorkload(name).xml));
  execFileSync('javac', ['-proc:none', ...classPath, '-d', folder, SOURCE]);
  const output = execFileSync('java', [...classPath, 'Peer', factory, String(2 * budget), ...files]);
  const lines = output.toString().trim().split('\n');
  const times = { read: {}, write: {} };
  names.forEach((name, index) => {
    const [given, written] = [files[index], `${files[index]}.out`].map((file) =>
      leavesOfXml(readFileSync(file)),
    );
    assert.deepEqual(written, given, `${factory} on ${name} wrote other values`);
    const [read, write] = lines[index].split(' ').map(Number);
    times.read[name] = read;
    if (DATA_WORKLOADS.includes(name)) times.write[name] = write;
  });
  return times;
}
