import { OxbindError } from 'oxbind';
import { END, END_OF_DOCUMENT, START, type XmlCursor } from '../../src/xml/cursor.js';
import { expandedName } from '../../src/xml/qname.js';

/** The OxbindError that an action throws. */
export function refusal(action: () => unknown): OxbindError {
  try {
    action();
  } catch (error) {
    if (error instanceof OxbindError) return error;
    throw error;
  }
  throw new Error('Expected a refusal');
}

/** Each token as a string: `<name a=1>`, its text, or `</>`. */
export function tokensOf(cursor: XmlCursor) {
  const tokens = [];
  for (let token; (token = cursor.next()) !== END_OF_DOCUMENT;) {
    tokens.push(token === START ? startOf(cursor) : token === END ? '</>' : cursor.text());
  }
  return tokens;
}

export function positionsOf(cursor: XmlCursor) {
  const positions = [];
  while (cursor.next() !== END_OF_DOCUMENT) positions.push(cursor.position());
  return positions;
}

function startOf(cursor: XmlCursor) {
  const attributes = Array.from({ length: cursor.attributeCount }, (_, i) => {
    return ` ${expandedName(cursor.attributeNamespace(i), cursor.attributeLocalName(i))}=${cursor.attributeValue(i)}`;
  });
  return `<${expandedName(cursor.namespace, cursor.localName)}${attributes.join('')}>`;
}
