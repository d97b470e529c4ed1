import { QName, XmlNode, type Limits, type Place, type XmlNodeAttribute } from 'oxbind';
import { failLimit, resolveLimits } from '../../src/errors/limits.js';
import { fail } from '../../src/errors/oxbind-error.js';
import { XML_NAMESPACE, XMLNS_NAMESPACE } from '../../src/xml/namespaces.js';

/** An element that declares a prefix copies those in scope. Past this many, the copies count as expansion. */
const MOST_COPIED_FREELY = 64;
const COPIED_PREFIX_COST = 8;
/** In a name whose characters are legal: no colon, and no start that only the middle of a name may have. */
const PLAIN_NAME = /^[^\u0300-\u036f\d.\xb7\u203f\u2040:-][^:]*$/;

type Attribute = readonly [name: string, value: string];
type Scope = ReadonlyMap<string, string>;

interface NodeBuilderOptions {
  /** Namespace by prefix, as if declared around the root; `''` is the default namespace. */
  readonly namespaces?: Readonly<Record<string, string>>;
  readonly limits?: Partial<Limits>;
  /** Told of each breach of Namespaces in XML, which is then repaired. Without it, that is an error. */
  readonly onFault?: (message: string, place: Place) => void;
}

/** Builds nodes from another parser's events, whose names still have their prefixes. */
export class NodeBuilder {
  readonly limits: Limits;
  #root: XmlNode | undefined;
  readonly #open: XmlNode[] = [];
  readonly #outer: Scope;
  #expansion = 0;

  constructor(private readonly options: NodeBuilderOptions = {}) {
    this.limits = resolveLimits(options.limits);
    this.#outer = new Map(Object.entries(options.namespaces ?? {}));
  }

  start(tag: string, attributes: readonly Attribute[], place: Place = {}): void {
    const parent = this.#open.at(-1);
    if (!parent && this.#root) refuse(`Found a second root element <${tag}>`, place);
    this.#checkLimit('maxDepth', this.#open.length + 1, 'Elements nest too deeply', place);
    this.checkAttributeCount(attributes.length, place);
    const namespaces = this.#scope(parent?.namespaces ?? this.#outer, attributes, place);
    const node = new XmlNode(this.#resolve(tag, namespaces, namespaces.get('') ?? '', place), {
      attributes: this.#attributes(attributes, namespaces, place),
      namespaces,
      line: place.line,
      column: place.column,
    });
    parent?.children.push(node);
    this.#root ??= node;
    this.#open.push(node);
  }

  checkAttributeCount(count: number, place: Place): void {
    this.#checkLimit('maxAttributes', count, 'An element has too many attributes', place);
  }

  text(text: string): void {
    const children = this.#open.at(-1)?.children;
    if (!children || text === '') return;
    if (typeof children.at(-1) === 'string') children[children.length - 1] += text;
    else children.push(text);
  }

  end(): void {
    this.#open.pop();
  }

  finish(place: Place = {}): XmlNode {
    const unclosed = this.#open.at(-1);
    if (unclosed) refuse(`The document ends inside <${unclosed.name.localName}>; it may be cut off`, place);
    return this.#root ?? refuse('The document has no root element', place);
  }

  #scope(inherited: Scope, attributes: readonly Attribute[], place: Place): Scope {
    const declared: Attribute[] = [];
    for (const [name, uri] of attributes.filter(([name]) => isDeclaration(name))) {
      this.#checkLimit('maxNameLength', uri.length, 'The URI of a namespace is too long', place);
      if (!mayDeclare(name, uri)) this.#fault(`The declaration ${name} is not allowed`, place);
      else if (inherited.get(prefixDeclaredBy(name)) !== uri) declared.push([prefixDeclaredBy(name), uri]);
    }
    if (declared.length === 0) return inherited;
    if (inherited.size > MOST_COPIED_FREELY) this.#expansion += inherited.size * COPIED_PREFIX_COST;
    this.#checkLimit(
      'maxEntityExpansion',
      this.#expansion,
      'Too many prefixes are in scope too often',
      place,
    );
    return new Map([...inherited, ...declared]);
  }

  #attributes(attributes: readonly Attribute[], namespaces: Scope, place: Place): XmlNodeAttribute[] {
    const byName = new Map<string, XmlNodeAttribute>();
    for (const [tag, value] of attributes.filter(([name]) => !isDeclaration(name))) {
      const name = this.#resolve(tag, namespaces, '', place);
      if (byName.has(name.toString())) this.#fault(`The attribute "${tag}" is given twice`, place);
      else byName.set(name.toString(), { name, value });
    }
    return [...byName.values()];
  }

  #resolve(name: string, namespaces: Scope, unprefixed: string, place: Place): QName {
    this.#checkLimit('maxNameLength', name.length, 'A name is too long', place);
    const colon = name.indexOf(':');
    if (colon < 0) return new QName(unprefixed, name);
    const [prefix, localName] = [name.slice(0, colon), name.slice(colon + 1)];
    const namespace = prefix === 'xml' ? XML_NAMESPACE : namespaces.get(prefix);
    if (prefix === '' || !PLAIN_NAME.test(localName)) {
      this.#fault(`The name "${name}" has a stray colon`, place);
    } else if (namespace === undefined) this.#fault(`The prefix of "${name}" is not declared`, place);
    else return new QName(namespace, localName, prefix);
    // Kept apart from the same local name without a prefix, which a mapping may well have.
    return new QName('', name.replaceAll(':', '_'));
  }

  #checkLimit(name: keyof Limits, amount: number, what: string, place: Place): void {
    if (amount > this.limits[name]) failLimit(this.limits, name, what, place);
  }

  #fault(message: string, place: Place): void {
    (this.options.onFault ?? refuse)(message, place);
  }
}

function mayDeclare(name: string, uri: string): boolean {
  if (uri === XMLNS_NAMESPACE || (name === 'xmlns:xml') !== (uri === XML_NAMESPACE)) return false;
  return (
    name === 'xmlns' || (uri !== '' && name !== 'xmlns:xmlns' && PLAIN_NAME.test(prefixDeclaredBy(name)))
  );
}

function prefixDeclaredBy(name: string): string {
  return name.slice('xmlns:'.length);
}

function isDeclaration(name: string): boolean {
  return name === 'xmlns' || name.startsWith('xmlns:');
}

function refuse(message: string, place: Place): never {
  return fail('MALFORMED_XML', message, place);
}
