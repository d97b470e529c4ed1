import { collapseSpaces, type Dtd } from '../xml/dtd.js';
import { extendScope, type Scope } from '../xml/scope.js';
import { decode } from './text-pieces.js';

const ATTRIBUTE = /([ \t\r\n]+)([^ \t\r\n=]+)([ \t\r\n]*=[ \t\r\n]*)(?:"([^"]*)"|'([^']*)')/y;

export interface RawAttribute {
  /** The white space before it. */
  readonly space: string;
  readonly name: string;
  readonly equals: string;
  readonly quoteMark: string;
  value: string;
}

/** The parts of a start tag as they are spelled. */
export interface RawTag {
  /** The name with its prefix. */
  readonly name: string;
  readonly attributes: RawAttribute[];
  /** The white space before `>` or `/>`. */
  readonly space: string;
}

/** `text` is what stands between a tag's `<` and its `>` or `/>`. */
export function nameInTag(text: string): string {
  const end = text.search(/[ \t\r\n]/);
  return end < 0 ? text : text.slice(0, end);
}

export function splitTag(text: string): RawTag {
  const name = nameInTag(text);
  const attributes: RawAttribute[] = [];
  let end = (ATTRIBUTE.lastIndex = name.length);
  for (let match; (match = ATTRIBUTE.exec(text)); end = ATTRIBUTE.lastIndex) {
    const [, space, name, equals, double, single] = match;
    attributes.push({
      space,
      name,
      equals,
      quoteMark: text[ATTRIBUTE.lastIndex - 1],
      value: double ?? single,
    });
  }
  return { name, attributes, space: text.slice(end) };
}

/** The namespaces in scope inside a tag. A DTD can declare them too, as defaults of attributes. */
export function scopeInside(text: string, outer: Scope, dtd: Dtd): Scope {
  if (dtd.attributeRules.size === 0 && !text.includes('xmlns')) return outer;
  const tag = splitTag(text);
  const rules = dtd.attributeRules.get(tag.name);
  const declared = new Map<string, string>();
  for (const { name, value } of rules?.defaults ?? []) {
    if (isDeclaration(name.text)) declared.set(name.text.slice('xmlns:'.length), value);
  }
  for (const { name, value } of tag.attributes) {
    if (!isDeclaration(name)) continue;
    const namespace = decode(value, dtd, true);
    declared.set(
      name.slice('xmlns:'.length),
      rules?.isTokenized.get(name) ? collapseSpaces(namespace) : namespace,
    );
  }
  return declared.size === 0 ? outer : extendScope(outer, declared);
}

export function isDeclaration(attributeName: string): boolean {
  return attributeName === 'xmlns' || attributeName.startsWith('xmlns:');
}
