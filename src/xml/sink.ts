import type { QName } from './qname.js';

/** Chooses the prefix of a qualified name that is about to be written as a value. */
export interface NameQualifier {
  /** Gives `prefix:local` or `local`, and declares on the current start tag whatever that takes. */
  qualify(name: QName): string;
}

/**
 * Receives a document, one piece at a time, and looks after prefixes. A start tag stays open to `attribute`,
 * `declare` and `qualify` until its element gets content or ends.
 */
export interface XmlSink extends NameQualifier {
  startElement(name: QName): void;
  /** Binds exactly this prefix (`''` for the default namespace), unless it is bound so already. */
  declare(prefix: string, namespace: string): void;
  /**
   * Binds a prefix ahead of its use, unless the prefix is taken or an enclosing element has declared the namespace.
   * A later `declare` on the same tag may still take the prefix.
   */
  offer(prefix: string, namespace: string): void;
  attribute(name: QName, value: string): void;
  /** Tells a sink that validates which type the element has, where no attribute says so. */
  implyType?(name: QName): void;
  text(text: string): void;
  cdata(text: string): void;
  /** If a sink has this, it gets the content of each base64Binary element as bytes in place of text, as MTOM needs. */
  binary?(bytes: Uint8Array): void;
  /** Turns indentation off inside the current element, where white space is content. */
  preserveSpace(): void;
  endElement(): void;
}
