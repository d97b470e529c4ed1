import { OxbindError, QName, XmlNode, type Limits, type Place } from 'oxbind';

const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
const DEFAULT_DEPTH = 512;

export interface NodeBuilderOptions {
  /** Namespace by prefix, as if declared around the root; `''` is the default namespace. */
  readonly namespaces?: Readonly<Record<string, string>>;
  readonly limits?: Partial<Limits>;
  /** Told of a prefix that nothing declares, which then stands for no namespace. Without it, that is an error. */
  readonly onUndeclared?: (message: string, place: Place) => void;
}

/** Builds nodes from another parser's events, whose names still have their prefixes. */
export class NodeBuilder {
  #root: XmlNode | undefined;
  readonly #open: XmlNode[] = [];
  readonly #outer: ReadonlyMap<string, string>;

  constructor(private readonly options: NodeBuilderOptions = {}) {
    this.#outer = new Map(Object.entries(options.namespaces ?? {}));
  }

  get depth(): number {
    return this.#open.length;
  }

  start(
    tag: string,
    attributes: readonly (readonly [name: string, value: string])[],
    place: Place = {},
  ): void {
    const parent = this.#open.at(-1);
    const maxDepth = this.options.limits?.maxDepth ?? DEFAULT_DEPTH;
    if (!parent && this.#root) refuse(`Found a second root element <${tag}>`, place);
    if (this.depth >= maxDepth) {
      const message = `Elements nest too deeply: the limit maxDepth is ${maxDepth}`;
      throw new OxbindError({ code: 'LIMIT_EXCEEDED', message, ...place });
    }
    const declared = attributes
      .filter(([name]) => isDeclaration(name))
      .map(([name, uri]) => [name.slice(6), uri] as const);
    const inherited = parent?.namespaces ?? this.#outer;
    const namespaces = declared.length > 0 ? new Map([...inherited, ...declared]) : inherited;
    const node = new XmlNode(this.#resolve(tag, namespaces, namespaces.get('') ?? '', place), {
      attributes: attributes
        .filter(([name]) => !isDeclaration(name))
        .map(([name, value]) => ({ name: this.#resolve(name, namespaces, '', place), value })),
      namespaces,
      line: place.line,
      column: place.column,
    });
    parent?.children.push(node);
    this.#root ??= node;
    this.#open.push(node);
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

  #resolve(name: string, namespaces: ReadonlyMap<string, string>, unprefixed: string, place: Place): QName {
    const colon = name.indexOf(':');
    if (colon < 0) return new QName(unprefixed, name);
    const prefix = name.slice(0, colon);
    const namespace = prefix === 'xml' ? XML_NAMESPACE : namespaces.get(prefix);
    if (namespace !== undefined) return new QName(namespace, name.slice(colon + 1), prefix);
    (this.options.onUndeclared ?? refuse)(`The prefix of "${name}" is not declared`, place);
    // Kept apart from the same local name without a prefix, which a mapping may well have.
    return new QName('', name.replaceAll(':', '_'));
  }
}

function isDeclaration(name: string): boolean {
  return name === 'xmlns' || name.startsWith('xmlns:');
}

function refuse(message: string, place: Place): never {
  throw new OxbindError({ code: 'MALFORMED_XML', message, ...place });
}
