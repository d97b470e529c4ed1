import { withinStack } from '../errors/stack-guard.js';
import { toSource, type TextOrBytes } from './encoding.js';
import { declaredEncoding } from './prolog.js';

/**
 * The text of a document, by the rules that `unmarshal` follows: a byte order mark, else `charset`, else the XML
 * declaration, else UTF-8. Bytes that are not valid there become U+FFFD.
 */
export function decodeXml(input: TextOrBytes, charset?: string): string {
  const { bytes } = toSource(input, charset, (head) => declaredEncoding(head, true));
  return withinStack(() => new TextDecoder().decode(bytes));
}
