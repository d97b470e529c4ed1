import type { TypedValue } from '../datatypes/typed-value.js';
import { isNil, type NamedValue } from '../model/instances/hidden-state.js';
import { isObject, type Kind } from '../model/instances/value-kinds.js';
import { rootMappingFor, withAnyOf, type ObjectOptions } from './options.js';
import { contentFields, convert, entriesOf, idOf } from './compare/content.js';
import { Trail, type Locator } from './locator.js';
import { countsAsSet } from './shape/field.js';
import { statedName } from './shape/names.js';
import type { ClassShape } from './shape/class-shape.js';
import type { ValueMapping } from './shape/value-mapping.js';

/** Overrides `toString` for chosen values. */
export interface ToStringStrategy {
  /** The text for a value, or `undefined` for the usual one. */
  print?(value: unknown, locator: Locator): string | undefined;
}

/** The options of `toString`. */
export interface ToStringOptions extends ObjectOptions {
  readonly strategy?: ToStringStrategy;
}

/** Text, or a value that is still to be printed. */
type Part = string | Pending;

interface Pending {
  readonly value: unknown;
  readonly mapping: ValueMapping;
  readonly trail: Trail;
  /** The key of a Map has the locator of its value, so a strategy is not asked about it. */
  readonly isKey?: boolean;
}

const MOST_BYTES = 32;

/** One line for people to read, with the properties that are set: `Order { id: 1, lines: [Line { sku: "a" }] }`. */
export function toString(value: unknown, options?: ToStringOptions): string {
  const mapping = rootMappingFor(options, { strategy: withAnyOf('print') });
  const printed = new Map<object, Trail>();
  const stack: Part[] = [{ value, mapping, trail: new Trail() }];
  const ask = ({ value, trail, isKey }: Pending): string | undefined =>
    isKey ? undefined : options?.strategy?.print?.(value, trail);
  let text = '';
  for (let part; (part = stack.pop()) !== undefined;) {
    const chosen = typeof part === 'string' ? part : ask(part);
    if (chosen !== undefined) text += chosen;
    else for (const inner of partsOf(part as Pending, printed).reverse()) stack.push(inner);
  }
  return text;
}

function partsOf({ value, mapping, trail }: Pending, printed: Map<object, Trail>): Part[] {
  if (!isObject(value)) return [printPrimitive(value)];
  const kind = mapping.kindOf(value);
  const id = mapping.isLink ? idOf(value, mapping) : undefined;
  if (id !== undefined) return [`${(kind as ClassShape).name}#${String(id)}`];
  const leaf = typeof kind === 'string' ? printLeaf(value, kind) : undefined;
  if (leaf !== undefined) return [leaf];
  const first = printed.get(value);
  if (first) return [`(same as ${first.path || 'the root'})`];
  const converted = convert(value, mapping);
  // An adapter may pass its value on as it is, which is then no second occurrence.
  if (converted?.value !== value) printed.set(value, trail);
  if (converted) return [{ ...converted, mapping: mapping.converted, trail }];
  return typeof kind === 'string'
    ? builtInParts(value, kind, mapping, trail)
    : mappedParts(value, kind, mapping, trail);
}

function mappedParts(object: object, shape: ClassShape, mapping: ValueMapping, trail: Trail): Part[] {
  const members = contentFields(shape, mapping, ['toString'], object).flatMap((field): Part[][] => {
    const value = field.get(object);
    return countsAsSet(field, value)
      ? [[`${field.name}: `, { value, mapping: field.mapping, trail: trail.to(field.name) }]]
      : [];
  });
  const name = statedName(object);
  const heading = `${name ? `<${name.toString()}> ` : ''}${shape.name}${isNil(object) ? ' (nil)' : ''}`;
  return [`${heading} `, ...braced(members)];
}

function builtInParts(value: object, kind: Kind, mapping: ValueMapping, trail: Trail): Part[] {
  const { items } = mapping;
  const item = (each: unknown, key: unknown): Part => ({ value: each, mapping: items, trail: trail.at(key) });
  const inner = (): Part => ({ value: (value as NamedValue).value, mapping, trail: trail.to('value') });
  const entry = ([key, each]: [unknown, unknown]): Part[] => [
    { value: key, mapping: mapping.mapKeys, trail: trail.at(key), isKey: true },
    ' => ',
    item(each, key),
  ];
  switch (kind) {
    case 'array':
      return ['[', ...separated(Array.from(value as unknown[], (each, index) => [item(each, index)])), ']'];
    case 'set':
      return ['Set ', ...braced([...(value as Set<unknown>)].map((each, index) => [item(each, index)]))];
    case 'map':
      return ['Map ', ...braced([...(value as Map<unknown, unknown>)].map(entry))];
    case 'named':
      return [`<${(value as NamedValue).name.toString()}> `, inner()];
    case 'typed':
      return [`${(value as TypedValue).type.localName}(`, inner(), ')'];
    case 'record':
      return braced(
        entriesOf(value, mapping).map(([key, each]) => [
          `${key}: `,
          { value: each, mapping: mapping.ofKey(key), trail: trail.to(key) },
        ]),
      );
    default:
      return [String(value)];
  }
}

function braced(members: readonly Part[][]): Part[] {
  return members.length === 0 ? ['{}'] : ['{ ', ...separated(members), ' }'];
}

function separated(members: readonly Part[][]): Part[] {
  return members.flatMap((member, index) => (index === 0 ? member : [', ', ...member]));
}

function printLeaf(value: object, kind: Kind): string | undefined {
  if (kind === 'date') return (value as Date).toJSON() ?? 'Invalid Date';
  if (kind === 'bytes') return printBytes(value as Uint8Array);
  if (kind === 'node') return String(value).replaceAll('\n', '&#10;');
  return kind === 'constant' ? String(value) : undefined;
}

function printBytes(bytes: Uint8Array): string {
  const shown = bytes.subarray(0, MOST_BYTES);
  const hex = Array.from(shown, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return bytes.length > MOST_BYTES ? `bytes(${hex}… ${bytes.length} in all)` : `bytes(${hex})`;
}

function printPrimitive(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  return typeof value === 'function' ? '(function)' : String(value);
}
