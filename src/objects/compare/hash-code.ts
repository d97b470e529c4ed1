import type { TypedValue } from '../../datatypes/typed-value.js';
import { isObject, type Kind } from '../../model/instances/value-kinds.js';
import type { XmlNode } from '../../xml/node.js';
import { rootMappingFor, withAnyOf, type ObjectOptions } from '../options.js';
import { Trail, type Locator } from '../locator.js';
import type { ClassShape } from '../shape/class-shape.js';
import type { ValueMapping } from '../shape/value-mapping.js';
import { contentFields, contentOf, convert, entriesOf, idOf, joinTexts, bare } from './content.js';

/** Overrides `hashCode` for chosen values. */
export interface HashCodeStrategy {
  /** The hash of a value, or `undefined` for the usual one. */
  hashCode?(value: unknown, locator: Locator): number | undefined;
}

/** The options of `hashCode`. */
export interface HashCodeOptions extends ObjectOptions {
  readonly strategy?: HashCodeStrategy;
}

/** Equal graphs may close their cycles at different places, so only a fixed depth gives them one hash. */
const DEPTH = 48;

/** A 32-bit integer that is the same for values that are `equals`, on every run and every machine. */
export function hashCode(value: unknown, options?: HashCodeOptions): number {
  const mapping = rootMappingFor(options, { strategy: withAnyOf('hashCode') });
  return new Hasher(options?.strategy).hash(value, mapping, options?.strategy && new Trail());
}

export class Hasher {
  /** The hashes so far, for each depth, so that shared objects and cycles are not unfolded again and again. */
  readonly #known: Map<object, { readonly mapping: ValueMapping; readonly hash: number }>[] = [];

  constructor(private readonly strategy: HashCodeStrategy | undefined) {}

  hash(given: unknown, mapping: ValueMapping, trail: Trail | undefined, depth = 0): number {
    const chosen = trail && this.strategy?.hashCode?.(given, trail);
    if (chosen !== undefined) return chosen | 0;
    const value = bare(given);
    if (!isObject(value)) return hashPrimitive(value);
    if (depth === DEPTH) return 0;
    const known = (this.#known[depth] ??= new Map());
    const earlier = known.get(value);
    if (earlier?.mapping === mapping) return earlier.hash;
    const hash = this.#object(value, mapping, trail, depth + 1);
    known.set(value, { mapping, hash });
    return hash;
  }

  #object(value: object, mapping: ValueMapping, trail: Trail | undefined, depth: number): number {
    const converted = convert(value, mapping);
    if (converted) return this.hash(converted.value, mapping.converted, undefined, depth);
    const kind = mapping.kindOf(value);
    if (typeof kind === 'string') return this.#builtIn(value, kind, mapping, trail, depth);
    return mapping.isLink
      ? this.hash(idOf(value, mapping), mapping, undefined, depth)
      : this.#mapped(value, kind, mapping, trail, depth);
  }

  #mapped(
    value: object,
    shape: ClassShape,
    mapping: ValueMapping,
    trail: Trail | undefined,
    depth: number,
  ): number {
    let hash = hashText(shape.name);
    // What equality passes over must not reach the hash.
    for (const field of contentFields(shape, mapping, ['hashCode', 'equals'], value)) {
      const own = this.hash(contentOf(field, value), field.mapping, trail?.to(field.name), depth);
      if (own !== 0) hash = (hash + mix(hashText(field.name), own)) | 0;
    }
    return hash;
  }

  #builtIn(
    value: object,
    kind: Kind,
    mapping: ValueMapping,
    trail: Trail | undefined,
    depth: number,
  ): number {
    const item = (each: unknown, key: unknown): number =>
      this.hash(each, mapping.items, trail?.at(key), depth);
    const items = value as unknown[];
    switch (kind) {
      case 'array':
        return Array.from(mapping.isMixedList ? joinTexts(items) : items, item).reduce(mix, 1);
      case 'set':
        return sum([...items].map((each, index) => mix(2, item(each, index))));
      case 'map':
        return sum(
          [...(value as Map<unknown, unknown>)].map(([key, each]) =>
            mix(this.hash(key, mapping.mapKeys, undefined, depth), item(each, key)),
          ),
        );
      case 'record':
        return sum(
          entriesOf(value, mapping).map(([key, each]) =>
            mix(hashText(key), this.hash(each, mapping.ofKey(key), trail?.to(key), depth)),
          ),
        );
      case 'node':
        return joinTexts((value as XmlNode).children)
          .map(item)
          .reduce(mix, hashTag(value as XmlNode));
      case 'typed':
        return this.hash((value as TypedValue).value, mapping, undefined, depth);
      case 'bytes':
        return (value as Uint8Array).reduce((hash, byte) => mix(hash, Number(byte)), 3);
      case 'date':
        return hashPrimitive((value as Date).getTime());
      case 'constant':
        return hashText(String(value));
      default:
        return 4;
    }
  }
}

function hashTag({ name, attributes }: XmlNode): number {
  const hashes = attributes.map((each) => mix(hashText(each.name.toString()), hashText(each.value)));
  return mix(hashText(name.toString()), sum(hashes));
}

function hashPrimitive(value: unknown): number {
  if (value === undefined) return 0;
  return typeof value === 'function' ? 5 : hashText(String(value));
}

function hashText(text: string): number {
  let hash = 6;
  for (let index = 0; index < text.length; index++) hash = mix(hash, text.charCodeAt(index));
  return hash;
}

/** Depends on the order, and spreads each bit, so that swapped values do not cancel out in a sum. */
function mix(hash: number, next: number): number {
  const product = Math.imul(Math.imul(hash, 0x01000193) ^ next, 0x2c1b3c6d);
  return product ^ (product >>> 15);
}

function sum(hashes: readonly number[]): number {
  return hashes.reduce((total, hash) => (total + hash) | 0, 7);
}
