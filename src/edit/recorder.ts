import { fail } from '../errors/oxbind-error.js';
import type { OutputElement } from '../marshal/elements.js';
import { objectTypeOf } from '../marshal/presence.js';
import { WriteSession } from '../marshal/session.js';
import { XmlEmitter } from '../marshal/xml-emitter.js';
import { XSI_NIL } from '../model/instances/values.js';
import type { Layout, Match } from '../model/layout.js';
import type { Settings } from '../settings/settings.js';
import { indexOfForbiddenChar } from '../xml/chars.js';
import { nameFault } from '../xml/name-markup.js';
import { XmlNode } from '../xml/node.js';
import { expandedName, QName, type Name } from '../xml/qname.js';
import { EMPTY_SCOPE } from '../xml/scope.js';
import type { XmlSink } from '../xml/sink.js';
import { textFault } from '../xml/tag-writer.js';
import { checkNode, declareScope, failNodeCycle } from '../xml/write-node.js';
import type { Snapshot } from './snapshot.js';
import type { SourceElement } from './source.js';

const STORE_LENGTH = 4096;

/** What a child is to its parent: the part of the mapping that reads it, or else its expanded name. */
export type ChildKey = Match | string;

/** An element as the marshaller would write it. */
export interface Written {
  readonly name: QName;
  /** `undefined` for a grouping element. */
  readonly element: OutputElement | undefined;
  /** `undefined` for an object or an `XmlNode`, which is recorded only if it has changed. */
  readonly content: Content | undefined;
  key: ChildKey;
  /** For an old element with no `content`: the state in which its object was read. */
  snapshot: Snapshot | undefined;
  /** For an old element: where it stands in the source, once `Origins` has looked. */
  source: SourceElement | undefined;
  /** For an old grouping element: its further occurrences, whose content the reader has merged with that of `source`. */
  repeats?: readonly SourceElement[];
}

export interface WrittenAttribute {
  readonly name: QName;
  readonly value: string;
}

/** What stands in an element. In its texts, a qualified name is held as `nameText` gives it. */
export class Content {
  attributes: WrittenAttribute[] = [];
  declarations: [prefix: string, namespace: string][] = [];
  children: (Written | string)[] = [];
  /** Set for an object or a grouping element. */
  layout: Layout | undefined = undefined;
  isCdata = false;

  get isNil(): boolean {
    return this.attribute(XSI_NIL) === 'true';
  }

  get text(): string {
    return this.children.filter((child) => typeof child === 'string').join('');
  }

  attribute(name: QName): string | undefined {
    return this.attributes.find((attribute) => attribute.name.equals(name))?.value;
  }

  elements(): Written[] {
    return this.values().filter((child) => typeof child !== 'string');
  }

  /** The children, without the nil elements that only hold the place of an unset position. */
  values(): readonly (Written | string)[] {
    return this.layout?.counts ? this.children.filter((child) => !isPlaceholder(child)) : this.children;
  }
}

/** A prefix depends on where a text ends up, so until then a name stands between characters that XML forbids. */
export function nameText({ prefix, namespace, localName }: QName): string {
  return `\uffff${prefix}:${localName}:${encodeURIComponent(namespace)}\uffff`;
}

export function withPrefixes(text: string, qualify: (name: QName) => string): string {
  return text.replace(
    /\uffff([^:]*):([^:]*):([^\uffff]*)\uffff/g,
    (_, prefix: string, local: string, uri: string) =>
      qualify(new QName(decodeURIComponent(uri), local, prefix)),
  );
}

/** Gives the keys of the children of one element, which must be asked for in order. It follows the reader's rule. */
export class Keys {
  readonly #counts: Map<string, number> | undefined;

  constructor(private readonly layout: Layout | undefined) {
    this.#counts = layout?.counts ? new Map() : undefined;
  }

  next({ namespace, localName }: Name, attribute: (name: QName) => string | undefined): ChildKey {
    const name = this.#counts && expandedName(namespace, localName);
    const count = name ? (this.#counts.get(name) ?? 0) + 1 : 0;
    if (name) this.#counts.set(name, count);
    for (const match of this.layout?.byName.get(localName) ?? []) {
      const { name, ordinal = count, predicate } = match.step;
      const isPicked = ordinal === count && (!predicate || attribute(predicate.name) === predicate.value);
      if (name.namespace === namespace && isPicked) return match;
    }
    return expandedName(namespace, localName);
  }
}

class ShallowEmitter extends XmlEmitter {
  declare readonly sink: Recorder;

  override generalElement(element: OutputElement): void {
    this.sink.child(element);
  }
}

/** Notes what the marshaller would write for one element, down to but not into the objects and nodes that it holds. */
export class Recorder implements XmlSink {
  /** The names of the open elements inside the one that is recorded, for the path of an error. */
  readonly path: string[] = [];
  /** Where snapshots read the values of an object, so that comparing them makes no garbage. */
  readonly scratch: unknown[] = [];
  readonly #emitter: XmlEmitter;
  #content = new Content();
  #outer: Content[] = [];
  #hasNames = false;
  #values: unknown[] = [];

  constructor(readonly session: WriteSession) {
    this.#emitter = new ShallowEmitter(session, this);
  }

  /** A recorder that calls neither `beforeMarshal` nor `afterMarshal`. */
  static silent(settings: Settings): Recorder {
    return new Recorder(WriteSession.silent(settings));
  }

  /** The array to which a snapshot appends its values. Many share one, which spares the garbage collector. */
  valueStore(): unknown[] {
    return this.#values.length < STORE_LENGTH ? this.#values : (this.#values = []);
  }

  contentOf(element: OutputElement): Content {
    const content = this.#begin();
    if (isNode(element)) this.#nodeContent(element);
    else this.#emitter.content(element);
    return finish(content, objectTypeOf(this.session, element)?.layout);
  }

  /** The same for an object inside another. An inverse reference to that container is not written. */
  contentIn(container: object | undefined, element: OutputElement): Content {
    const { passing } = this.session;
    const depth = passing.length;
    if (container) passing.push(container);
    try {
      return this.contentOf(element);
    } finally {
      passing.length = depth;
    }
  }

  /** The content of a parent that holds only this element. */
  around(element: OutputElement): Content {
    const content = this.#begin();
    this.child(element);
    return finish(content, undefined);
  }

  child(element: OutputElement): void {
    const { name, value } = element;
    this.session.property = element.property;
    if (isNode(element) || (value !== null && objectTypeOf(this.session, element))) {
      return this.#add(name, element, undefined);
    }
    this.startElement(name, element);
    this.#emitter.content(element);
    this.endElement();
  }

  startElement(name: QName, element?: OutputElement): void {
    const content = new Content();
    this.#add(name, element, content);
    this.path.push(name.localName);
    this.#outer.push(this.#content);
    this.#content = content;
  }

  endElement(): void {
    this.path.pop();
    this.#content = this.#outer.pop() ?? this.#content;
  }

  declare(prefix: string, namespace: string): void {
    this.#content.declarations.push([prefix, namespace]);
  }

  qualify(name: QName): string {
    const fault = nameFault(name);
    if (fault !== undefined) fail('INVALID_VALUE', fault);
    this.#hasNames = true;
    return nameText(name);
  }

  attribute(name: QName, value: string): void {
    this.#content.attributes.push({ name, value: this.#checked(value, 'An attribute') });
  }

  text(text: string): void {
    if (text !== '') this.#content.children.push(this.#checked(text, 'The text'));
  }

  cdata(text: string): void {
    this.#content.isCdata = true;
    this.text(text);
  }

  offer(): void {}
  preserveSpace(): void {}

  #nodeContent(element: OutputElement): void {
    const [node, { predicate }] = [element.value as XmlNode, element];
    checkNode(node);
    if (this.session.isDeep() && this.session.passing.includes(node)) failNodeCycle(node);
    if (predicate) this.attribute(predicate.name, predicate.value);
    declareScope(this, node, EMPTY_SCOPE);
    for (const { name, value } of node.attributes) this.attribute(name, value);
    const inner = { ...element, predicate: undefined, property: undefined, term: undefined };
    for (const child of node.children) {
      if (typeof child === 'string') this.text(child);
      else this.#add(child.name, { ...inner, name: child.name, value: child }, undefined);
    }
  }

  #begin(): Content {
    this.path.length = this.#outer.length = 0;
    return (this.#content = new Content());
  }

  #add(name: QName, element: OutputElement | undefined, content: Content | undefined): void {
    this.#content.children.push({ name, element, content, key: '', snapshot: undefined, source: undefined });
  }

  #checked(text: string, what: string): string {
    if (!this.#hasNames && indexOfForbiddenChar(text) >= 0) fail('INVALID_VALUE', textFault(text, what));
    this.#hasNames = false;
    return text;
  }
}

function isNode({ type, value }: OutputElement): boolean {
  return type.kind === 'any' && value instanceof XmlNode;
}

/** Gives each child its key, and each grouping element its layout. */
function finish(content: Content, layout: Layout | undefined): Content {
  content.layout = layout;
  const keys = new Keys(layout);
  for (const child of content.children) {
    if (typeof child === 'string') continue;
    const { element, content: inner } = child;
    const key = keys.next(child.name, (name) =>
      element?.predicate?.name.equals(name) ? element.predicate.value : inner?.attribute(name),
    );
    child.key = key;
    if (inner) {
      finish(
        inner,
        !element && typeof key !== 'string' && key.kind === 'group' ? key.group.layout : undefined,
      );
    }
  }
  return content;
}

function isPlaceholder(child: Written | string): boolean {
  if (typeof child === 'string' || child.element || !child.content?.isNil) return false;
  return typeof child.key === 'string' || child.key.kind !== 'group' || child.key.group.wraps.length === 0;
}
