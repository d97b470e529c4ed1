import { SPACE } from './ascii.js';
import type { RawName } from './name-table.js';
import { decodeUtf8, encodeUtf8 } from './utf8.js';

/** A declared entity. */
export interface Entity {
  /** `&name;` or `%name;`, for messages. */
  readonly reference: string;
  /** Its replacement text, or `undefined` if it is external. */
  readonly text: Uint8Array | undefined;
  /** Set if it is declared with NDATA. */
  readonly isUnparsed?: boolean;
}

/** What a DTD says about the attributes of one element. */
export interface AttributeRules {
  /** For each declared attribute, whether its type has its spaces collapsed: all but CDATA do. */
  readonly isTokenized: Map<string, boolean>;
  readonly defaults: { readonly name: RawName; readonly value: string }[];
}

/** The part of an internal DTD subset that changes how a document reads. */
export class Dtd {
  readonly entities = new Map<string, Entity>();
  /** By the element's name as it is spelled. */
  readonly attributeRules = new Map<string, AttributeRules>();
  isStandalone = false;
  /** Whether some declarations are in an external subset or entity, which is never loaded. */
  hasUnreadParts = false;
  hasParameterReferences = false;
}

/** Normalises the value of an attribute whose type is not CDATA. Only U+0020 counts as a space here. */
export function collapseSpaces(value: string): string {
  if (!value.includes(' ')) return value;
  const bytes = encodeUtf8(value);
  let length = 0;
  for (const byte of bytes) {
    if (byte !== SPACE || (length > 0 && bytes[length - 1] !== SPACE)) bytes[length++] = byte;
  }
  return decodeUtf8(bytes, 0, bytes[length - 1] === SPACE ? length - 1 : length);
}
