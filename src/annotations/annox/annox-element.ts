import type { Problem } from '../../errors/oxbind-error.js';
import { quote, suggest } from '../../errors/wording.js';
import { XSI_NAMESPACE } from '../../xml/namespaces.js';
import type { XmlNode } from '../../xml/node.js';
import type { Annotation } from '../annotation.js';

export const ANNOX_NAMESPACE = 'http://annox.dev.java.net';

/** Annox's first namespace, and the one that it has had since jaxb-tools 4. */
export const ANNOX_NAMESPACES = [ANNOX_NAMESPACE, 'urn:jaxb.jvnet.org:annox'];

/**
 * An element of an `.ann.xml` file. Annox lets an annotation's field be an attribute, a child of that name, a child
 * with `annox:field`, or for `value` the annotation's own content. This class hides the difference, and remembers
 * what was asked for, so that `reportUnread` can refuse the rest.
 */
export class AnnoxElement {
  /** The annotation's simple name, or the local name of an element such as `<field>`. */
  readonly name: string;
  /** The annotation's Java package; `undefined` if the element is no annotation. */
  readonly packageName: string | undefined;
  readonly origin: NonNullable<Annotation['origin']>;
  readonly #asked = new Set<string>();
  readonly #askedNested = new Set<string>();
  readonly #taken = new Set<XmlNode>();
  #textTaken = false;

  constructor(
    private readonly node: XmlNode,
    file: string | undefined,
    private readonly problems: Problem[],
  ) {
    const [, packageName, name] = /^(.+)[.$]([^.$]+)$/.exec(classNameOf(node)) ?? [];
    this.name = name ?? node.name.localName;
    this.packageName = packageName;
    this.origin = { file, line: node.line, column: node.column };
  }

  /** Whether it is one of the elements that give a file its structure. */
  is(name: 'package' | 'class' | 'field' | 'method' | 'constructor' | 'parameter'): boolean {
    const { namespace } = this.node.name;
    return this.name === name && this.packageName === undefined && ANNOX_NAMESPACES.includes(namespace);
  }

  attribute(name: string): string | undefined {
    this.#asked.add(name);
    return this.node.attribute(name);
  }

  /** Every child element, for the caller to read or refuse. */
  children(): AnnoxElement[] {
    return this.#take(this.node.elements());
  }

  /** A field of one value. */
  text(field: string): string | undefined {
    const texts = this.texts(field);
    if (texts.length > 1) this.report(`${this.name} gives ${field} more than once`);
    return texts[0];
  }

  /** Each value of a field, with an attribute as one value. */
  texts(field: string): string[] {
    return this.#values(field, (text) => [text]);
  }

  /** A field that is an array: the words of an attribute, then one item for each child. */
  list(field: string): string[] | undefined {
    const items = this.#values(field, (text) => text.split(/\s+/).filter(Boolean));
    return items.length > 0 || this.attribute(field) !== undefined ? items : undefined;
  }

  /** The annotations in a field, each of which must have one of these names. */
  nested(field: string, ...names: string[]): AnnoxElement[] {
    this.#askedNested.add(field);
    const containers = this.#containers(field);
    const direct = field === 'value' && containers.length === 0;
    for (const container of containers) this.#refuseText(container);
    const nodes = direct
      ? this.node.elements().filter(looksLikeAnnotation)
      : containers.flatMap((each) => each.elements());
    return this.#take(nodes).filter(
      (each) =>
        names.includes(each.name) ||
        each.report(`${field} of ${this.name} holds ${names[0]}, not ${each.name}`),
    );
  }

  /** How many problems the file has so far. */
  get problemCount(): number {
    return this.problems.length;
  }

  report(message: string): undefined {
    this.problems.push({ code: 'INVALID_MAPPING', message, ...this.origin });
    return undefined;
  }

  /** Reports the attributes, children and text that nothing has asked for. */
  reportUnread(): void {
    const known = new Set([...this.#asked, ...this.#askedNested]);
    const unknown = (name: string): string =>
      known.has(name)
        ? `${name} of ${this.name} cannot be given in this form`
        : `${this.name} has no option ${quote(name)}. ${suggest(name, known)}`;
    for (const { name } of this.node.attributes) {
      const isOwn = ANNOX_NAMESPACES.includes(name.namespace) && name.localName === 'class';
      if (!isOwn && name.namespace !== XSI_NAMESPACE && !this.#asked.has(name.toString())) {
        this.report(unknown(name.toString()));
      }
    }
    for (const child of this.node.elements()) {
      if (!this.#taken.has(child)) this.#wrap(child).report(unknown(fieldOf(child)));
    }
    if (!this.#textTaken) this.#refuseText(this.node);
  }

  #values(field: string, split: (text: string) => string[]): string[] {
    const attribute = this.attribute(field);
    const containers = this.#containers(field);
    for (const container of containers) {
      if (container.elements().length > 0) {
        this.#wrap(container).report(`${field} of ${this.name} holds text, not elements`);
      }
    }
    if (attribute !== undefined || containers.length > 0 || field !== 'value') {
      return [...(attribute === undefined ? [] : split(attribute)), ...containers.map(({ text }) => text)];
    }
    this.#textTaken = true;
    const text = ownText(this.node);
    return text === '' ? [] : split(text);
  }

  #containers(field: string): XmlNode[] {
    const containers = this.node.elements().filter((child) => fieldOf(child) === field);
    for (const container of containers) this.#taken.add(container);
    return containers;
  }

  #take(nodes: readonly XmlNode[]): AnnoxElement[] {
    for (const node of nodes) this.#taken.add(node);
    return nodes.map((node) => this.#wrap(node));
  }

  #wrap(node: XmlNode): AnnoxElement {
    return new AnnoxElement(node, this.origin.file, this.problems);
  }

  #refuseText(node: XmlNode): void {
    const text = ownText(node);
    if (text !== '') this.#wrap(node).report(`${fieldOf(node)} cannot hold the text ${quote(text)}`);
  }
}

/** The Java class of an annotation: by `annox:class`, or else by the package that its namespace ends in. */
function classNameOf(node: XmlNode): string {
  const { namespace, localName } = node.name;
  const annox = ANNOX_NAMESPACES.find((each) =>
    [`${each}/`, `${each}:`].some((lead) => namespace.startsWith(lead)),
  );
  const byNamespace = annox ? `${namespace.slice(annox.length + 1)}.${localName}` : '';
  return annoxAttribute(node, 'class')?.trim() ?? byNamespace;
}

function annoxAttribute(node: XmlNode, name: 'class' | 'field'): string | undefined {
  return ANNOX_NAMESPACES.map((namespace) => node.attribute(name, namespace)).find(
    (value) => value !== undefined,
  );
}

function fieldOf(node: XmlNode): string {
  return annoxAttribute(node, 'field') ?? node.name.localName;
}

function looksLikeAnnotation(node: XmlNode): boolean {
  return annoxAttribute(node, 'class') !== undefined || /^[A-Z]/.test(fieldOf(node));
}

function ownText({ children }: XmlNode): string {
  return children
    .filter((child) => typeof child === 'string')
    .join('')
    .trim();
}
