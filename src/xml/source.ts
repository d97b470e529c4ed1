import { OxbindError, placed, type ErrorCode } from '../errors/oxbind-error.js';
import { isTextOrBytes, type TextOrBytes } from './encoding.js';
import { XmlNode } from './node.js';

// What the readers of schemas and of mapping files have in common.

/** A document as text, as bytes, or as its parsed root element. */
export type XmlContent = TextOrBytes | XmlNode;

export const SOURCE_FORMS = 'text, bytes, an XmlNode or { location, content }';

export function isXmlContent(value: unknown): value is XmlContent {
  return isTextOrBytes(value) || value instanceof XmlNode;
}

/** The root of a document. Errors name its `file`, and bad XML gets the code `malformed`. */
export function rootOf(
  content: XmlContent,
  file: string | undefined,
  malformed: ErrorCode,
  parse: (input: TextOrBytes) => XmlNode,
): XmlNode {
  if (content instanceof XmlNode) return content;
  try {
    return parse(content);
  } catch (error) {
    if (!(error instanceof OxbindError)) throw error;
    const { problems, code } = placed(error, { file });
    throw new OxbindError(problems, { code: code === 'MALFORMED_XML' ? malformed : code });
  }
}
