import { quote } from '../errors/wording.js';
import { prefixed } from '../xml/name-markup.js';
import type { QName } from '../xml/qname.js';
import { resolveIn } from '../xml/scope.js';
import { splitTag, type RawAttribute } from './raw-tag.js';
import type { SourceElement } from './source.js';
import { markupOf, patchText, type TextStyle } from './text-patch.js';
import { decode } from './text-pieces.js';

/** A start tag of the source, taken apart so that attributes can change while all else keeps its bytes. */
export class StartTag {
  /** The name with its prefix. */
  name: string;
  /** The white space before `>` or `/>`. */
  readonly #space: string;
  readonly #attributes = new Set<RawAttribute>();
  /** The same by local name, since a tag may have thousands. */
  readonly #byLocalName = new Map<string, RawAttribute[]>();
  #last: RawAttribute | undefined = undefined;
  /** The attributes that the DTD adds where the tag lacks them. */
  readonly #defaults: readonly { readonly name: { readonly text: string }; readonly value: string }[];

  constructor(private readonly element: SourceElement) {
    element.checkEditable();
    const { name, attributes, space } = splitTag(element.tagText);
    this.name = name;
    this.#space = space;
    for (const attribute of attributes) this.#append(attribute);
    this.#defaults = element.source.dtd.attributeRules.get(this.name)?.defaults ?? [];
  }

  get attributeNames(): string[] {
    return [...this.#attributes].map(({ name }) => name);
  }

  valueOf(name: QName): string | undefined {
    const attribute = this.#find(name);
    return attribute ? decode(attribute.value, this.element.source.dtd, true) : this.#defaultOf(name);
  }

  /** `prefix` is asked for only if the tag does not have the attribute yet. */
  set(name: QName, value: string, style: TextStyle, prefix: () => string): void {
    const { element } = this;
    const attribute = this.#find(name);
    if (!attribute) return this.add(prefixed(prefix(), name.localName), value, style);
    [attribute.value] = patchText([attribute.value], value, {
      ...style,
      element,
      quoteMark: attribute.quoteMark,
    });
  }

  /** Adds an attribute or a declaration after the others, in the manner of the last of them. */
  add(name: string, value: string, style: TextStyle): void {
    const { space = ' ', quoteMark = '"' } = this.#last ?? {};
    const escaped = markupOf(value, { ...style, quoteMark });
    this.#append({
      space: /[\r\n]/.test(space) ? space : ' ',
      name,
      equals: '=',
      quoteMark,
      value: escaped,
    });
  }

  remove(name: QName): void {
    if (this.#defaultOf(name) !== undefined) {
      this.element.refuse(
        `the DTD gives the attribute ${quote(name.localName)} a default, so it cannot be unset`,
      );
    }
    const attribute = this.#find(name);
    if (attribute) this.#attributes.delete(attribute);
  }

  text(isSelfClosing: boolean): string {
    const attributes = [...this.#attributes].map(
      ({ space, name, equals, quoteMark, value }) => space + name + equals + quoteMark + value + quoteMark,
    );
    // `<a />` opens as `<a>`.
    const space = this.element.isSelfClosing && !isSelfClosing && this.#space === ' ' ? '' : this.#space;
    return `<${this.name}${attributes.join('')}${space}${isSelfClosing ? '/>' : '>'}`;
  }

  #find(wanted: QName): RawAttribute | undefined {
    const namesakes = this.#byLocalName.get(wanted.localName);
    return namesakes?.find((each) => this.#attributes.has(each) && this.#names(each.name, wanted));
  }

  #append(attribute: RawAttribute): void {
    const localName = attribute.name.slice(attribute.name.indexOf(':') + 1);
    if (!this.#byLocalName.get(localName)?.push(attribute)) this.#byLocalName.set(localName, [attribute]);
    this.#attributes.add((this.#last = attribute));
  }

  #defaultOf(wanted: QName): string | undefined {
    return this.#defaults.find(({ name }) => this.#names(name.text, wanted))?.value;
  }

  #names(text: string, { namespace, localName }: QName): boolean {
    if (namespace === '') return text === localName;
    const prefix = text.endsWith(`:${localName}`) ? text.slice(0, -localName.length - 1) : undefined;
    return prefix !== undefined && resolveIn(this.element.scope, prefix) === namespace;
  }
}
