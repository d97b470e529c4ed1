import { XSI_NAMESPACE } from '../../xml/namespaces.js';
import { QName } from '../../xml/qname.js';
import type { JsonOptions } from './options.js';

/** A name as JSON gives it. With no prefix and no braces, it does not say its namespace. */
export interface LooseName {
  readonly namespace: string | undefined;
  readonly localName: string;
}

/** How names become JSON keys under one set of options. */
export class JsonKeys {
  /** Equal for options that give equal keys. */
  readonly signature: string;
  readonly attributePrefix: string;
  /** The key of an element's text, or of its mixed content. */
  readonly text: string;
  /** The key that names a subtype. */
  readonly type: string;
  readonly wrapperAsArrayName: boolean;
  readonly #prefixes: ReadonlyMap<string, string>;
  readonly #separator: string;

  constructor(options: JsonOptions) {
    const prefixes = Object.entries(options.namespacePrefixes ?? {});
    this.#prefixes = new Map(prefixes);
    this.#separator = options.namespaceSeparator ?? '.';
    this.attributePrefix = options.attributePrefix ?? '';
    this.text = options.valueWrapper ?? 'value';
    this.wrapperAsArrayName = options.wrapperAsArrayName ?? false;
    const typeName = options.typeAttributeName;
    this.type = this.attribute(
      typeName === undefined ? new QName(XSI_NAMESPACE, 'type') : new QName('', typeName),
    );
    const parts = [
      prefixes,
      this.#separator,
      this.attributePrefix,
      this.text,
      this.type,
      this.wrapperAsArrayName,
    ];
    this.signature = JSON.stringify(parts);
  }

  element({ namespace, localName }: QName): string {
    const prefix = this.#prefixes.get(namespace);
    return prefix ? prefix + this.#separator + localName : localName;
  }

  attribute(name: QName): string {
    return this.attributePrefix + this.element(name);
  }

  /** A key that keeps the namespace of a name that the mapping does not know. */
  exact(name: QName): string {
    return name.namespace === '' || this.#prefixes.get(name.namespace) ? this.element(name) : braced(name);
  }

  /** The reverse of `element`, `exact` and `braced`. */
  parse(key: string): LooseName {
    if (key.startsWith('{') && key.includes('}')) return QName.parse(key);
    for (const [namespace, prefix] of this.#prefixes) {
      const start = prefix + this.#separator;
      if (prefix && key.startsWith(start)) return { namespace, localName: key.slice(start.length) };
    }
    return { namespace: undefined, localName: key };
  }

  /** The name of an attribute by its key, if the key has the prefix of attributes. */
  parseAttribute(key: string): QName | undefined {
    if (!key.startsWith(this.attributePrefix)) return undefined;
    const { namespace = '', localName } = this.parse(key.slice(this.attributePrefix.length));
    return new QName(namespace, localName);
  }
}

/** `{uri}local`, with the braces even for no namespace: a key that no mapped name can have. */
export function braced({ namespace, localName }: QName): string {
  return `{${namespace}}${localName}`;
}
