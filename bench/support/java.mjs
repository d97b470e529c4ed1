import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { familyOf } from './corpus.mjs';
import { leavesOfXml } from './leaves.mjs';
import { DATA_WORKLOADS, loadWorkload } from './workloads.mjs';

export const FACTORIES = {
  MOXy: 'org.eclipse.persistence.jaxb.JAXBContextFactory',
  'JAXB RI': 'com.sun.xml.bind.v2.ContextFactory',
};

const [PEER, FAMILY_PEER] = ['Peer', 'FamilyPeer'].map((name) =>
  fileURLToPath(new URL(`../java/${name}.java`, import.meta.url)),
);
const XJC_JAR = '/usr/share/java/jaxb-xjc.jar';
/** Where Debian's libeclipselink-java and libjaxb-java put them. */
const JARS = ['eclipselink', 'jaxb-api', 'jaxb-core', 'jaxb-runtime', 'javax.activation'].map(
  (name) => `/usr/share/java/${name}.jar`,
);
const OPTIONAL_JARS = ['javax.json-api', 'javax.mail', 'geronimo-validation-1.1-spec'].map(
  (name) => `/usr/share/java/${name}.jar`,
);

/** The times of a JAXB implementation, as measure.mjs gives them; `undefined` where it is not installed. */
export function measureJava(factory, budget, names) {
  return withJava([PEER], (folder, classPath) => measureIn(folder, classPath, factory, budget, names));
}

/** By family, the times of each implementation that takes it, as `{ 'MOXy read': milliseconds, ... }`. */
export function measureJavaFamilies(names, budget) {
  console.error('Measuring MOXy and the JAXB RI');
  const files = names.map(familyOf).flatMap(({ schemas, documents }) => [...schemas, ...documents, '--']);
  const measure = (folder, classPath) => {
    const args = ['FamilyPeer', folder, budget, Object.values(FACTORIES).join(), ...files];
    const access = '-Djavax.xml.accessExternalSchema=file';
    return execFileSync('java', [...classPath, access, ...args], { encoding: 'utf8' }).split('\n');
  };
  const lines = (existsSync(XJC_JAR) && withJava([PEER, FAMILY_PEER], measure)) || [];
  if (lines.length === 0) console.error('  skipped: it needs a JDK, libeclipselink-java and libjaxb-java');
  const timesOf = (peer) => {
    const [read, write] = (lines.shift() ?? '').split(' ').map(Number);
    return [
      [`${peer} read`, read],
      [`${peer} write`, write],
    ];
  };
  return Object.fromEntries(
    names.map((name) => [name, Object.fromEntries(Object.keys(FACTORIES).flatMap(timesOf))]),
  );
}

/** Compiles some sources into a temporary folder, and calls `measure` with that and the class path. */
function withJava(sources, measure) {
  if (!JARS.every(existsSync) || spawnSync('javac', ['-version']).status !== 0) return undefined;
  const folder = mkdtempSync(join(tmpdir(), 'oxbind-bench-'));
  try {
    const classPath = ['-cp', [folder, ...JARS, ...OPTIONAL_JARS, XJC_JAR].join(delimiter)];
    execFileSync('javac', ['-proc:none', ...classPath, '-d', folder, ...sources]);
    return measure(folder, classPath);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function measureIn(folder, classPath, factory, budget, names) {
  const files = names.map((name) => join(folder, name));
  names.forEach((name, index) => writeFileSync(files[index], loadWorkload(name).xml));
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
