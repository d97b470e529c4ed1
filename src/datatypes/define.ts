import { fail, OxbindError } from '../errors/oxbind-error.js';
import { describeValue, listOf, quote } from '../errors/wording.js';
import { isNCName } from '../xml/names.js';
import { QName } from '../xml/qname.js';
import { requireBuiltIn, type BuiltInName, type BuiltInValues } from './built-in.js';
import type { Codec } from './codecs/codec.js';
import { unionCodec } from './codecs/union.js';
import { Datatype } from './datatype.js';
import { constructed, listType, numberCodecOf } from './derived.js';
import { restrictCodec } from './facets/restriction.js';
import { checkedFacets } from './facets/rules.js';
import type { Facets, SimpleType } from './simple-type.js';

type Source = BuiltInName | SimpleType;

interface Named {
  /** The type's name in a schema; without one it is anonymous. */
  readonly name?: string;
  readonly namespace?: string;
}

export interface RestrictionDefinition extends Named, Facets {
  readonly base: Source;
  /** Holds an integer or decimal type in a `number`. A value that would be rounded is an error. */
  readonly as?: 'number';
}

export interface ListDefinition extends Named {
  readonly list: Source;
}

export interface UnionDefinition extends Named {
  readonly union: readonly Source[];
}

/** What `simpleType` takes: a restriction, a list or a union. */
export type SimpleTypeDefinition = RestrictionDefinition | ListDefinition | UnionDefinition;

/** The TypeScript type of the values of a simple type, or of a built-in type's name. */
export type SimpleValueOf<Type> = Type extends BuiltInName
  ? BuiltInValues[Type]
  : Type extends SimpleType<infer Value>
    ? Value
    : never;

type DefinedValue<Definition> = Definition extends { readonly list: infer Item }
  ? SimpleValueOf<Item>[]
  : Definition extends { readonly union: readonly (infer Member)[] }
    ? SimpleValueOf<Member>
    : Definition extends { readonly as: 'number' }
      ? number
      : Definition extends { readonly base: infer Base }
        ? Enumerated<SimpleValueOf<Base>, Definition>
        : never;

type Enumerated<Value, Definition> = [Value, Definition] extends [
  string,
  { readonly enumeration: readonly (infer Literal extends string | number)[] },
]
  ? `${Literal}`
  : Value;

/** Makes a misspelt facet a compile error, which inference alone would let through. */
type KnownKeys<Definition> = Record<
  Exclude<keyof Definition, keyof RestrictionDefinition | keyof ListDefinition | keyof UnionDefinition>,
  never
>;

/**
 * Defines an XSD simple type, for use wherever a built-in type's name is taken.
 *
 * @example
 * const Currency = simpleType({ name: 'Currency', base: 'string', pattern: '[A-Z]{3}' });
 * @throws INVALID_MAPPING if a facet is wrong or does not apply.
 */
export function simpleType<const Definition extends SimpleTypeDefinition>(
  definition: Definition & KnownKeys<Definition>,
): SimpleType<DefinedValue<Definition>>;
export function simpleType(definition: SimpleTypeDefinition): SimpleType {
  if (typeof definition !== 'object' || definition === null) {
    refuse(`simpleType takes an object, not ${describeValue(definition)}`);
  }
  const { name, namespace = '', ...rest } = definition;
  if (name !== undefined && !(typeof name === 'string' && isNCName(name) && typeof namespace === 'string')) {
    refuse(
      `A simple type needs an XML name with no colon and a string as its namespace, but has ${describeValue(name)}`,
    );
  }
  try {
    return define(name === undefined ? undefined : new QName(namespace, name), rest);
  } catch (error) {
    if (!(error instanceof OxbindError)) throw error;
    return refuse(name === undefined ? error.message : `Simple type ${quote(name)}: ${error.message}`);
  }
}

function define(name: QName | undefined, definition: SimpleTypeDefinition): Datatype {
  if ('base' in definition) return restriction(name, definition);
  const keys = Object.entries(definition).flatMap(([key, value]) => (value === undefined ? [] : [key]));
  if (keys.length === 1 && 'list' in definition) return listType(resolve(definition.list), name);
  if (keys.length === 1 && 'union' in definition) return union(name, definition.union);
  return refuse(
    `Expected a base with facets, a list alone or a union alone, but found ${listOf(keys, 'and')}`,
  );
}

function restriction(
  name: QName | undefined,
  { base: source, as, ...given }: RestrictionDefinition,
): Datatype {
  const base = resolve(source);
  if (as !== undefined && (as !== 'number' || base.codec.digitsOf === undefined)) {
    refuse(`"as" can only be "number", and only on an integer or decimal type`);
  }
  const { builtIn, itemType, memberTypes } = base;
  const primitive = requireBuiltIn(builtIn).codec;
  const facets = checkedFacets(given, base, primitive);
  const restrict = (codec: Codec): Codec => restrictCodec(codec, facets, primitive);
  return new Datatype(
    { name, base, facets, builtIn, itemType, memberTypes, as: as ?? base.as, restrict },
    restrict(as ? numberCodecOf(base) : base.codec),
  );
}

function union(name: QName | undefined, sources: readonly Source[]): Datatype {
  if (!Array.isArray(sources) || sources.length === 0) refuse('A union needs an array of one or more types');
  const memberTypes = sources.map(resolve);
  return new Datatype(
    { ...constructed(name), memberTypes },
    unionCodec(memberTypes.map(({ codec }) => codec)),
  );
}

function resolve(source: Source): Datatype {
  if (typeof source === 'string') return requireBuiltIn(source);
  if (source instanceof Datatype) return source;
  return refuse(
    `Expected a built-in type's name or the result of simpleType, but found ${describeValue(source)}`,
  );
}

function refuse(message: string): never {
  return fail('INVALID_MAPPING', message);
}
