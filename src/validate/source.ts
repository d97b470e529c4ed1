import type { ParseContext } from '../datatypes/simple-type.js';
import type { ErrorCode, Place } from '../errors/oxbind-error.js';
import type { XmlCursor } from '../xml/cursor.js';
import type { Name, QName } from '../xml/qname.js';

/** The start tag or the text that the validator is being told of. An XmlCursor is one. */
export type Events = Pick<
  XmlCursor,
  | 'localName'
  | 'namespace'
  | 'attributeCount'
  | 'attributeLocalName'
  | 'attributeNamespace'
  | 'attributeValue'
  | 'text'
  | 'isBlank'
> & {
  /** Stands for the current element in a later call of `locate`. */
  position(): unknown;
  /** On text: the position of its first character that is not white space, if the source can tell. */
  textPosition?(): unknown;
  /** For a type that @XmlClassExtractor decides: a way to see the content, or else the answer. */
  lookAhead?: XmlCursor['lookAhead'];
  readonly impliedType?: QName | undefined;
};

/** A document, as the validator sees it. */
export interface Source {
  readonly events: Events;
  readonly context: ParseContext;
  /** Whether the order of children means nothing. */
  readonly isUnordered: boolean;
  /** Whether a binder reads it too, and so resolves the references between objects. */
  readonly isBeingRead: boolean;
  locate(position: unknown, attribute?: Name): Place;
  /** Whether the document may have declared an unparsed entity of this name. */
  hasEntity(name: string): boolean;
}

/** A problem without its place. */
export interface Fault {
  readonly code: ErrorCode;
  readonly message: string;
  readonly found: string;
  readonly expected: string;
}

/** Takes a fault of the element at a position, or of one of its attributes. */
export type Report = (fault: Fault, position: unknown, attribute?: Name) => void;

/** The place of an attribute in XML, which has the line and column of its element. */
export function withAttribute(place: Place, attribute: Name | undefined): Place {
  return attribute ? { ...place, path: `${place.path}/@${attribute.localName}` } : place;
}
