import { advised, type Advice } from '../../errors/advice.js';
import type { Place, Problem } from '../../errors/oxbind-error.js';
import { listOf, quote, suggest } from '../../errors/wording.js';
import { XSI_NAMESPACE } from '../../xml/namespaces.js';
import type { XmlNode, XmlNodeAttribute } from '../../xml/node.js';
import { type MappingSource, parseSource } from '../mapping-source.js';
import { isDefault, isInVocabulary, whyUnsupported } from './vocabulary.js';

const BOOLEANS = { true: true, false: false, 1: true, 0: false };

/**
 * An element of a mapping file. It remembers what it has been asked for, so that `reportUnread` can refuse
 * all the rest: nothing in a file is ignored merely because no reader knows it.
 */
export class MappingElement {
  /** The local name, or `{uri}local` for an element outside the root's namespace. */
  readonly name: string;
  readonly namespace: string;
  readonly origin: Place;
  readonly #node: XmlNode;
  readonly #problems: Problem[];
  readonly #children: MappingElement[];
  readonly #askedAttributes: string[] = [];
  readonly #askedChildren: string[] = [];
  #askedText = false;
  #dismissed = false;

  constructor(node: XmlNode, file: string | undefined, problems: Problem[], namespace = node.name.namespace) {
    const { localName } = node.name;
    this.name = node.name.namespace === namespace ? localName : `{${node.name.namespace}}${localName}`;
    this.namespace = node.name.namespace;
    this.origin = { file, line: node.line, column: node.column };
    this.#node = node;
    this.#problems = problems;
    this.#children = node.elements().map((child) => new MappingElement(child, file, problems, namespace));
  }

  /** `undefined` if the attribute is absent, or spells out Java's "no value". */
  string(name: string): string | undefined {
    this.#askedAttributes.push(name);
    const value = this.#node.attribute(name);
    return value === undefined || isDefault(value) ? undefined : value;
  }

  /** A name or a path, around which white space means nothing. */
  token(name: string): string | undefined {
    return this.string(name)?.trim() || undefined;
  }

  /** Reports an absent attribute, and gives `''` for it so that reading can go on. */
  required(name: string): string {
    return this.token(name) ?? this.report(`<${this.name}> needs the attribute ${name}`) ?? '';
  }

  flag(name: string, fallback = false): boolean {
    return this.statedFlag(name) ?? fallback;
  }

  statedFlag(name: string): boolean | undefined {
    return this.oneOf(name, BOOLEANS);
  }

  oneOf<Value>(name: string, values: Readonly<Record<string, Value>>): Value | undefined {
    const text = this.string(name)?.trim();
    if (text === undefined) return undefined;
    if (Object.hasOwn(values, text)) return values[text];
    return this.report(`${name} must be ${listOf(Object.keys(values).sort().reverse())}, not ${quote(text)}`);
  }

  text(): string {
    this.#askedText = true;
    return this.#node.children.filter((child) => typeof child === 'string').join('');
  }

  child(...names: string[]): MappingElement | undefined {
    const [first, ...repeats] = this.children(...names);
    for (const repeat of repeats) repeat.refuse(`<${this.name}> may have only one <${repeat.name}>`);
    return first;
  }

  /** In document order. */
  children(...names: string[]): MappingElement[] {
    this.#askedChildren.push(...names);
    return this.#children.filter((child) => names.includes(child.name));
  }

  /** The items of a container, such as each `<java-type>` in `<java-types>`. */
  items(container: string, ...names: string[]): MappingElement[] {
    return this.child(container)?.children(...names) ?? [];
  }

  /** Accepts attributes that make no difference to any document. */
  allow(...names: string[]): void {
    this.#askedAttributes.push(...names);
  }

  /** Accepts this element with whatever it holds. */
  dismiss(): void {
    this.#dismissed = true;
  }

  report(message: string, advice?: Advice): undefined {
    this.#problems.push({ ...advised('INVALID_MAPPING', message, advice), ...this.origin });
    return undefined;
  }

  /** Reports the element as a whole, and nothing more within it. */
  refuse(message: string): undefined {
    this.dismiss();
    return this.report(message);
  }

  /** Reports everything, at any depth, that no reader has asked for. */
  reportUnread(): void {
    if (this.#dismissed) return;
    for (const attribute of this.#node.attributes) this.#checkAttribute(attribute);
    const text = this.#askedText ? '' : this.text().trim();
    if (text !== '') this.report(`<${this.name}> cannot hold the text ${quote(text)}`);
    for (const child of this.#children) {
      if (this.#askedChildren.includes(child.name)) child.reportUnread();
      else child.report(this.#complaint(`element <${child.name}>`, child.name, this.#askedChildren));
    }
  }

  #checkAttribute({ name, value }: XmlNodeAttribute): void {
    const key = name.toString();
    if (this.#askedAttributes.includes(key) || name.namespace === XSI_NAMESPACE) return;
    if (isInVocabulary(key) && (value === 'false' || isDefault(value))) return;
    this.report(this.#complaint(`attribute ${key}`, key, this.#askedAttributes));
  }

  #complaint(what: string, name: string, known: readonly string[]): string {
    const advice = whyUnsupported(name);
    if (advice) return `The ${what} is not supported: ${advice}`;
    if (isInVocabulary(name)) return `The ${what} is not supported in this <${this.name}>`;
    return `Unknown ${what} in <${this.name}>. ${suggest(name, new Set(known))}`;
  }
}

/** The root element of a mapping file. What its readers find wrong is added to `problems`. */
export function openSource(source: MappingSource, problems: Problem[]): MappingElement {
  const { file, root } = parseSource(source);
  return new MappingElement(root, file, problems);
}
