import { OxbindError } from 'oxbind';
import { toDefinitions } from '../../src/xsd/to-definitions.js';
import { outlineOf, PASSES } from '../../src/xsd/passes/index.js';
import { readSchemas } from '../../src/xsd/read-schemas.js';

/** A schema document whose body begins on line 2. */
export const schema = (body, attributes = '') =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>\n${body}</xs:schema>`;

export const inNamespace = (namespace, body, attributes = '') =>
  schema(body, `targetNamespace="${namespace}" xmlns="${namespace}" ${attributes}`);

export const element = (name, attributes = '') =>
  `<xs:element name="${name}" ${attributes.includes('type=') ? '' : 'type="xs:string"'} ${attributes}/>`;

const group =
  (kind) =>
  (items, attributes = '') =>
    `<xs:${kind} ${attributes}>${items.join('')}</xs:${kind}>`;
export const [sequence, choice, all] = ['sequence', 'choice', 'all'].map(group);

export const type = (name, body, attributes = '') =>
  `<xs:complexType name="${name}" ${attributes}>${body}</xs:complexType>`;

const derived =
  (way) =>
  (name, base, body, attributes = '') =>
    type(
      name,
      `<xs:complexContent><xs:${way} base="${base}">${body}</xs:${way}></xs:complexContent>`,
      attributes,
    );
export const [extension, restriction] = ['extension', 'restriction'].map(derived);

export const simple = (name, base, facets = '', attributes = '') =>
  `<xs:simpleType name="${name}" ${attributes}><xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType>`;

export const OPTIONAL = 'minOccurs="0"';
export const MANY = 'maxOccurs="unbounded"';
export const ANY_NUMBER = `${OPTIONAL} ${MANY}`;

/** Reads the first file, with the others to include or import. */
export function readFiles(files: Record<string, string>, options = {}) {
  const [location] = Object.keys(files);
  const resolver = (request) => files[request.location];
  return readSchemas([{ location, content: files[location] }], { resolver, ...options });
}

/** The outline as it stands after `pass`. */
export function outlineAfter(pass, ...sources) {
  return outlineOf(readSchemas(sources), {}, PASSES.slice(0, PASSES.indexOf(pass) + 1));
}

export const classesAfter = (pass, body) => [...outlineAfter(pass, schema(body)).classes.values()];

/** By class name, without the package. */
export function definitions(...sources) {
  const classes = toDefinitions(readSchemas(sources));
  return Object.fromEntries(classes.map((each) => [each.name.split('.').pop(), each]));
}

export function refusalOf(action): OxbindError {
  try {
    action();
  } catch (error) {
    if (error instanceof OxbindError) return error;
    throw error;
  }
  throw new Error('Expected a refusal');
}
