import { describeValue, quote } from '../errors/wording.js';
import { describeCodePoint, indexOfForbiddenChar } from './chars.js';
import { escapeValue } from './escape.js';
import { declarationFault, type PrefixChooser } from './prefix-chooser.js';
import { expandedName, type QName } from './qname.js';
import { attributeMarkup, elementMarkup, nameFault, prefixed, NameMarkup } from './name-markup.js';

const MOST_COMPARED_IN_PAIRS = 12;

interface PendingAttribute {
  readonly markup: NameMarkup;
  value: string;
  /** Set if the value is just these names, so that it can be written again if their prefixes change. */
  readonly names: QName[] | undefined;
}

/**
 * Gathers one start tag at a time. Prefixes are chosen only when the tag is complete, because a declaration or a
 * QName value that comes late may need a prefix that a name would have taken.
 */
export class TagWriter {
  /** The end tag that matches the start tag last finished. */
  endTag = '';
  #element!: NameMarkup;
  #isRoot = false;
  #checkpoint = 0;
  #attributes: PendingAttribute[] | undefined = undefined;
  #offered: Set<string> | undefined = undefined;
  #attributeKeys: Set<string> | undefined = undefined;
  /** The names that were qualified since the last attribute. */
  #qualified: { name: QName; prefix: string }[] | undefined = undefined;

  constructor(
    private readonly prefixes: PrefixChooser,
    private readonly refuse: (message: string) => never,
  ) {}

  start(name: QName, isRoot: boolean): void {
    this.#element = elementMarkup.get(name) ?? this.#addMarkup(name, elementMarkup);
    this.#isRoot = isRoot;
    this.#checkpoint = this.prefixes.bindings.checkpoint;
    this.#attributes = this.#offered = this.#attributeKeys = this.#qualified = undefined;
    this.prefixes.startTag();
  }

  declare(prefix: string, namespace: string): void {
    const fault = declarationFault(prefix, namespace);
    if (fault !== undefined) this.refuse(fault);
    // An element in no namespace cannot be written under a default one.
    if (prefix === '' && namespace !== '' && this.#element.name.namespace === '') return;
    if (this.#offered?.delete(prefix)) this.prefixes.unpin(prefix);
    if (!this.prefixes.claim(prefix, namespace)) {
      const what = prefix === '' ? 'The default namespace' : `The prefix ${prefix}`;
      this.refuse(`${what} cannot be set to ${quote(namespace)}, since this element needs it for another`);
    }
    this.prefixes.pin(prefix);
  }

  offer(prefix: string, namespace: string): void {
    if (!this.prefixes.takesOffer(prefix, namespace, this.#isRoot)) return;
    this.declare(prefix, namespace);
    (this.#offered ??= new Set()).add(prefix);
  }

  qualify(name: QName): string {
    const fault = nameFault(name);
    if (fault !== undefined) this.refuse(fault);
    // The element chooses first, so that a value in its namespace can share its prefix.
    this.#prefixElement();
    const prefix = this.#valuePrefix(name);
    (this.#qualified ??= []).push({ name, prefix });
    return prefixed(prefix, name.localName);
  }

  attribute(name: QName, value: string): void {
    const markup = attributeMarkup.get(name) ?? this.#addMarkup(name, attributeMarkup);
    const attributes = (this.#attributes ??= []);
    if (this.#hasAttribute(name, attributes)) this.refuse(`The attribute ${name.toString()} is given twice`);
    const escaped = typeof value === 'string' ? escapeValue(value) : undefined;
    if (escaped === undefined) this.refuse(textFault(value, `The attribute ${name.localName}`));
    attributes.push({ markup, value: escaped, names: this.#qualified && this.#takeQualified(value) });
  }

  /** The tag, up to but not including its `>` or `/>`. */
  finish(): string {
    const attributes = this.#attributes;
    const element = this.#element;
    const { bindings } = this.prefixes;
    if (attributes !== undefined) this.#requalifyValues(attributes);
    if (element.version !== bindings.version) this.#prefixElement();
    this.endTag = element.endTag;
    const { tagStart } = element;
    const rest = attributes === undefined ? '' : this.#attributesText(attributes);
    return tagStart + (bindings.checkpoint === this.#checkpoint ? rest : this.#declarationsText() + rest);
  }

  #addMarkup(name: QName, cache: WeakMap<QName, NameMarkup>): NameMarkup {
    const fault = nameFault(name, cache === attributeMarkup);
    if (fault !== undefined) this.refuse(fault);
    const markup = new NameMarkup(name);
    cache.set(name, markup);
    return markup;
  }

  #hasAttribute({ namespace, localName }: QName, attributes: PendingAttribute[]): boolean {
    if (attributes.length < MOST_COMPARED_IN_PAIRS) {
      for (const { markup } of attributes) {
        if (markup.name.localName === localName && markup.name.namespace === namespace) return true;
      }
      return false;
    }
    const keys = (this.#attributeKeys ??= new Set(attributes.map(({ markup }) => markup.name.toString())));
    return keys.size === keys.add(expandedName(namespace, localName)).size;
  }

  /** Gives the names just qualified if the value consists of them. Otherwise their prefixes stay pinned. */
  #takeQualified(value: string): QName[] | undefined {
    const qualified = this.#qualified ?? [];
    this.#qualified = undefined;
    if (value !== qualified.map(({ name, prefix }) => prefixed(prefix, name.localName)).join(' ')) {
      return undefined;
    }
    // A name in no namespace can take no other prefix, so its pin stays.
    for (const { name, prefix } of qualified) if (name.namespace !== '') this.prefixes.unpin(prefix);
    return qualified.map(({ name }) => name);
  }

  #valuePrefix(name: QName): string {
    const prefix = this.prefixes.forValue(name);
    if (prefix === undefined) {
      const found = `The name ${quote(name.localName)} is in no namespace`;
      this.refuse(`${found}, but this element needs a default one; give that namespace a prefix`);
    }
    this.prefixes.pin(prefix);
    return prefix;
  }

  #requalifyValues(attributes: PendingAttribute[]): void {
    for (const attribute of attributes) {
      if (attribute.names === undefined) continue;
      attribute.value = attribute.names
        .map((name) => prefixed(this.#valuePrefix(name), name.localName))
        .join(' ');
    }
  }

  #prefixElement(): void {
    const { prefixes } = this;
    const element = this.#element;
    element.use(prefixes.forElement(element.name, this.#isRoot), prefixes.bindings.version);
  }

  #attributesText(attributes: PendingAttribute[]): string {
    const { prefixes } = this;
    const { bindings } = prefixes;
    let text = '';
    for (const { markup, value } of attributes) {
      if (markup.version !== bindings.version) {
        markup.use(prefixes.forAttribute(markup.name), bindings.version);
      }
      text += markup.attributeStart + value + '"';
    }
    return text;
  }

  #declarationsText(): string {
    let text = '';
    for (const [prefix, namespace] of this.prefixes.bindings.since(this.#checkpoint)) {
      const value = escapeValue(namespace) ?? this.refuse(textFault(namespace, 'A namespace'));
      text += ` xmlns${prefix === '' ? '' : ':'}${prefix}="${value}"`;
    }
    return text;
  }
}

/** Why a value that failed to be escaped cannot be written. */
export function textFault(text: unknown, what: string): string {
  if (typeof text !== 'string') return `${what} is ${describeValue(text)}; expected a string`;
  const found = describeCodePoint(text.charCodeAt(indexOfForbiddenChar(text)));
  return `${what} has the character ${found}, which XML does not allow, in ${quote(text)}; remove it, or use base64`;
}
