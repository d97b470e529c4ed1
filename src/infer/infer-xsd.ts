// Sample documents go in, and XML Schemas that accept them all come out. The elements of the samples (samples.ts) are
// sorted into declarations and complex types (grouping.ts). Each of those is then described by what its elements have in
// common: the order of their children (content-model.ts), and the narrowest type that keeps their text as it is
// (simple-types.ts). declarations.ts writes that as XSD.

import { resolveLimits, type Limits } from '../errors/limits.js';
import { BOOLEAN, checkOptions, OBJECT, STRING } from '../errors/option-rules.js';
import { fail } from '../errors/oxbind-error.js';
import { Documents, type GeneratedXsd } from '../generate/xsd/documents.js';
import type { SchemaSource } from '../xsd/source.js';
import { declareAll } from './declarations.js';
import { groupElements } from './grouping.js';
import { prefixesOf, readSample } from './samples.js';

/** Options of {@link inferXsd}. */
export interface InferOptions {
  /** Children whose order differs between samples each get a property, and are then written in one fixed order. */
  readonly anyOrder?: boolean;
  /** The encoding of samples that are bytes. A byte order mark overrides it; it overrides the XML declaration. */
  readonly charset?: string;
  /** For reading the samples. */
  readonly limits?: Partial<Limits>;
}

/**
 * Makes XML Schemas from sample documents, one for each namespace. The first imports the others. A sample is text,
 * bytes, an `XmlNode`, or `{ location, content }` if errors are to name it.
 */
export function inferXsd(
  samples: SchemaSource | readonly SchemaSource[],
  options: InferOptions = {},
): GeneratedXsd[] {
  checkOptions(options, { anyOrder: BOOLEAN, charset: STRING, limits: OBJECT });
  const reading = { limits: resolveLimits(options.limits), charset: options.charset };
  const elements = [samples].flat().flatMap((sample) => readSample(sample, reading));
  if (elements.length === 0) fail('INVALID_OPTION', 'There is no sample to infer a schema from');
  const documents = new Documents(prefixesOf(elements));
  declareAll(groupElements(elements), documents, options.anyOrder ?? false);
  return documents.write();
}
