// Prints a pom.xml with a new version for one dependency. To see that one line differs:
//   npm run --silent example:pom -- org.example:labels 2.0.0 | diff examples/pom/pom.xml -
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { edit } from 'oxbind';
import { Project } from './pom.js';

const [name = 'org.example:labels', version = '2.0.0', file = join(__dirname, 'pom.xml')] =
  process.argv.slice(2);

const document = edit(readFileSync(file), Project);
const dependency = document.value.dependencies.find(
  ({ groupId, artifactId }) => `${groupId}:${artifactId}` === name,
);

if (dependency) {
  dependency.version = version;
  process.stdout.write(document.toBytes());
} else {
  console.error(`${file} has no dependency ${name}`);
  process.exitCode = 1;
}
