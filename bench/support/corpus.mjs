// Real schemas with other people's documents. They are kept beside the checkout, since they have their own licences.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const CORPUS = fileURLToPath(new URL('../../../shared/corpus/', import.meta.url));

export const FAMILIES = existsSync(CORPUS)
  ? readdirSync(CORPUS).filter((name) => existsSync(`${CORPUS}${name}/family.json`))
  : [];

/** The paths of a family's `schemas` and `documents`. */
export function familyOf(name) {
  const { schemas, documents } = JSON.parse(readFileSync(`${CORPUS}${name}/family.json`, 'utf8'));
  const pathOf = (file) => `${CORPUS}${name}/${file}`;
  return { schemas: schemas.map(pathOf), documents: documents.map(pathOf) };
}

/** Ends a part of the benchmark that has nothing to measure without the corpus. */
export function requireCorpus() {
  if (FAMILIES.length > 0) return;
  console.error(`It needs the corpus of real documents in ${CORPUS}`);
  process.exit(2);
}
