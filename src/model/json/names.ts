import { BUILT_IN_NAMES } from '../../datatypes/built-in.js';
import { XSD_NAMESPACE, XSI_NAMESPACE } from '../../xml/namespaces.js';
import { QName } from '../../xml/qname.js';
import type { Model } from '../model.js';
import { withSubtypes, type TypeModel } from '../types.js';
import type { JsonOptions } from './options.js';

// Where two things would have one key, an element keeps it before an attribute, an attribute before the text, and
// the text before the name of the type. These are the keys of those that give way. No XML name looks like them.
export const SECOND_ATTRIBUTE_PREFIX = '@';
export const SECOND_TEXT_KEY = '#text';
export const SECOND_TYPE_KEY = 'xsi:type';

/** How XML names become JSON keys under one set of options, before any clash is settled. */
export class JsonKeys {
  readonly attributePrefix: string;
  /** The key of an element's text, or of its mixed content. */
  readonly text: string;
  /** The key that names a subtype. */
  readonly type: string;
  readonly #prefixes: ReadonlyMap<string, string>;
  readonly #separator: string;

  constructor({ namespacePrefixes = {}, typeAttributeName, ...options }: JsonOptions) {
    this.#prefixes = new Map(Object.entries(namespacePrefixes));
    this.#separator = options.namespaceSeparator ?? '.';
    this.attributePrefix = options.attributePrefix ?? '';
    this.text = options.valueWrapper ?? 'value';
    const typeNamespace = typeAttributeName === undefined ? XSI_NAMESPACE : '';
    this.type = this.attribute(new QName(typeNamespace, typeAttributeName ?? 'type'));
  }

  element({ namespace, localName }: QName): string {
    const prefix = this.#prefixes.get(namespace);
    return prefix ? prefix + this.#separator + localName : localName;
  }

  attribute(name: QName): string {
    return this.attributePrefix + this.element(name);
  }

  /** The key of the text of a simple value that has an attribute beside it. */
  textBeside(attributeKey: string | undefined): string {
    return attributeKey === this.text ? SECOND_TEXT_KEY : this.text;
  }

  /** A key that keeps the namespace of a name that the mapping does not know. */
  exact(name: QName): string {
    return name.namespace === '' || this.#prefixes.get(name.namespace) ? this.element(name) : braced(name);
  }

  /** The reverse of `element`, `exact` and `braced`. A key with no prefix and no braces is in `namespace`. */
  parse(key: string, namespace = ''): QName {
    if (key.startsWith('{') && key.includes('}')) return QName.parse(key);
    for (const [uri, prefix] of this.#prefixes) {
      const start = prefix + this.#separator;
      if (prefix && key.startsWith(start)) return new QName(uri, key.slice(start.length));
    }
    return new QName(namespace, key);
  }

  /** The name of an attribute by its key, if the key has the prefix of attributes. */
  parseAttribute(key: string): QName | undefined {
    const prefix = key.startsWith(`${SECOND_ATTRIBUTE_PREFIX}{`)
      ? SECOND_ATTRIBUTE_PREFIX
      : this.attributePrefix;
    return key.startsWith(prefix) ? this.parse(key.slice(prefix.length)) : undefined;
  }
}

/** `{uri}local`, with the braces even for no namespace. */
export function braced({ namespace, localName }: QName): string {
  return `{${namespace}}${localName}`;
}

/** The JSON names of a set of XML names: short where that tells them apart, and `{uri}local` where not. */
export class NameTable {
  /** A short key that several names share maps to `undefined`. */
  readonly #byKey = new Map<string, QName | undefined>();

  constructor(
    named: Iterable<QName | undefined>,
    private readonly keys: JsonKeys,
  ) {
    for (const name of named) {
      if (!name) continue;
      const key = keys.element(name);
      const isShared = this.#byKey.has(key) && !this.#byKey.get(key)?.equals(name);
      this.#byKey.set(key, isShared ? undefined : name);
    }
  }

  keyOf(name: QName): string {
    const key = this.keys.element(name);
    if (!this.#byKey.has(key)) return this.keys.exact(name);
    return this.#byKey.get(key)?.equals(name) ? key : braced(name);
  }

  nameOf(key: string): QName {
    return this.#byKey.get(key) ?? this.keys.parse(key);
  }
}

/** What the shapes share: the JSON names of one model's elements and types. */
export class ModelNames {
  readonly keys: JsonKeys;
  readonly #typeNames = new Map<TypeModel | undefined, NameTable>();
  #elementNames: NameTable | undefined;

  constructor(
    readonly model: Model,
    protected readonly options: JsonOptions,
  ) {
    this.keys = new JsonKeys(options);
  }

  /** The names of the global elements, for root keys and wildcards. */
  get elementNames(): NameTable {
    return (this.#elementNames ??= new NameTable(
      [...this.model.elements.values()].map(({ name }) => name),
      this.keys,
    ));
  }

  /** The names of the types that may stand where `declared` is expected, or with none in an untyped place. */
  typeNames(declared?: TypeModel): NameTable {
    let table = this.#typeNames.get(declared);
    if (table) return table;
    const { simpleTypes, typesByXmlName } = this.model;
    const simple = [...BUILT_IN_NAMES].map((name) => ({ name: new QName(XSD_NAMESPACE, name) }));
    const names = [
      ...(declared ? [] : [...simple, ...simpleTypes.values()]).map(({ name }) => name),
      ...(declared ? withSubtypes(declared) : [...typesByXmlName.values()]).map(({ xmlName }) => xmlName),
    ];
    this.#typeNames.set(declared, (table = new NameTable(names, this.keys)));
    return table;
  }
}
