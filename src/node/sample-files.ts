import { DEFAULT_LIMITS, type Limits } from '../errors/limits.js';
import { fail, OxbindError } from '../errors/oxbind-error.js';
import { inferXsd } from '../infer/infer-xsd.js';
import { XmlTokenizer } from '../xml/tokenizer.js';
import type { LocatedSchema } from '../xsd/source.js';
import type { FileContent } from './files.js';

/** The roots of a schema, of WSDL 1.1 and of WSDL 2.0. In a wrong namespace they are broken schemas, and not samples. */
const SCHEMA_ROOTS = ['schema', 'definitions', 'description'];

/** The files as they are if they are schemas or WSDLs. If they are sample documents, the schemas that those imply. */
export function schemasFor(
  files: readonly FileContent[],
  limits: Partial<Limits> | undefined,
): readonly LocatedSchema[] {
  const samples = files.filter(isSample);
  if (samples.length === 0) return files;
  const schema = files.find((file) => !samples.includes(file));
  if (schema) {
    fail(
      'INVALID_OPTION',
      `"${samples[0].location}" is a sample document and "${schema.location}" is a schema; give only one kind`,
    );
  }
  return inferXsd(samples, { limits }).map(({ fileName, text }) => ({ location: fileName, content: text }));
}

function isSample({ location, content }: FileContent): boolean {
  if (/\.(xsd|wsdl)$/i.test(location)) return false;
  try {
    const cursor = new XmlTokenizer(content, { limits: DEFAULT_LIMITS, forgiving: true });
    cursor.next();
    return !SCHEMA_ROOTS.includes(cursor.localName) || !/XMLSchema|wsdl|^$/.test(cursor.namespace);
  } catch (error) {
    // Reading it in earnest reports the fault with its place.
    if (error instanceof OxbindError) return /\.xml$/i.test(location);
    throw error;
  }
}
