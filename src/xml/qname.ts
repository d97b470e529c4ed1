import { fail } from '../errors/oxbind-error.js';
import { printWithClassName } from '../errors/printable.js';
import { quote } from '../errors/wording.js';

const MOST_RECENT_TEXTS = 2048;
const LONGEST_RECENT_TEXT = 256;

/** By local name. A new string would have to be joined and hashed before each use as a key, which takes far longer. */
const recentTexts = /* @__PURE__ */ new Map<string, { readonly namespace: string; readonly text: string }>();

/** What tells one name from another. A QName is one, and so is a cursor on a start tag. */
export interface Name {
  readonly namespace: string;
  readonly localName: string;
}

/** A name in a namespace. The prefix is only the one to prefer on writing, and plays no part in equality. */
export class QName {
  static {
    printWithClassName(this);
  }

  constructor(
    /** The namespace URI, or `''` for none. */
    readonly namespace: string,
    readonly localName: string,
    readonly prefix: string = '',
  ) {
    // class-transformer copies an object by making it with no arguments, and assigning its fields.
    if (localName !== undefined) Object.freeze(this);
  }

  /** Reads `{uri}local`, or a bare `local` for no namespace. */
  static parse(text: string): QName {
    if (!text.startsWith('{')) return new QName('', text);
    const end = text.lastIndexOf('}');
    if (end < 0) fail('INVALID_VALUE', `${quote(text)} is not a qualified name; expected {uri}local`);
    return new QName(text.slice(1, end), text.slice(end + 1));
  }

  /** Whether the namespace and the local name are the same. */
  equals(other: QName): boolean {
    return this.localName === other.localName && this.namespace === other.namespace;
  }

  /** `{uri}local`, or a bare `local` for no namespace. */
  toString(): string {
    return expandedName(this.namespace, this.localName);
  }

  toJSON(): string {
    return this.toString();
  }
}

/** The text form of a name, which also serves as its key in maps. */
export function expandedName(namespace: string, localName: string): string {
  if (namespace === '') return localName;
  const recent = recentTexts.get(localName);
  if (recent !== undefined && recent.namespace === namespace) return recent.text;
  const text = `{${namespace}}${localName}`;
  if (recentTexts.size >= MOST_RECENT_TEXTS) recentTexts.clear();
  if (text.length <= LONGEST_RECENT_TEXT) recentTexts.set(localName, { namespace, text });
  return text;
}

export function isSameName(name: Name, other: Name | undefined): boolean {
  return name.localName === other?.localName && name.namespace === other.namespace;
}
