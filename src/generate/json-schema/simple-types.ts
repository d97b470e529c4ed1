import { integerRange } from '../../datatypes/built-in.js';
import { SAFE_DIGITS } from '../../datatypes/codecs/decimals.js';
import type { Datatype } from '../../datatypes/datatype.js';
import { patternsOf, tryFacetValue } from '../../datatypes/facets/checks.js';
import type { Facets, SimpleType } from '../../datatypes/simple-type.js';
import { Decimal } from '../../datatypes/values/decimal.js';
import { EXPANDED_NAMES } from '../../model/instances/values.js';
import { jsTypeOf } from '../../model/json/plain-values.js';
import { XSD_NAMESPACE } from '../../xml/namespaces.js';
import { QName } from '../../xml/qname.js';
import type { Definitions } from './definitions.js';
import { lexicalFormOf } from './lexical-forms.js';
import { escapeRegExp, toEcmaScript } from './patterns.js';
import { allOf, anyOf, arrayOf, defined, type JsonSchema } from './schema.js';

type Scalar = string | number | boolean;

const SPECIAL_DOUBLES = { INF: Infinity, '-INF': -Infinity, NaN: NaN };

const BOUNDS = [
  ['minInclusive', 'minimum', Math.max],
  ['minExclusive', 'exclusiveMinimum', Math.max],
  ['maxInclusive', 'maximum', Math.min],
  ['maxExclusive', 'exclusiveMaximum', Math.min],
] as const;

/** How simple values look: as in MOXy, the same with big numbers as strings, or as plain data. */
type Style = 'moxy' | 'quoted' | 'plain';

/** Describes simple values, with a definition for each named type. */
export class SimpleSchemas {
  constructor(
    private readonly definitions: Definitions,
    private readonly style: Style,
  ) {}

  of(type: SimpleType, fixed: string | undefined): JsonSchema {
    const only = fixed === undefined || !hasOneForm(type, this.style) ? undefined : scalarOf(type, fixed);
    if (only !== undefined) return { const: only };
    const { name } = type;
    const schema = simpleSchema(type, this.style);
    if (!name || name.namespace === XSD_NAMESPACE) return schema;
    // Types of one name differ in JSON if their values are held in different ways.
    return this.definitions.refer([name.toString(), JSON.stringify(schema)], name.localName, () => schema);
  }
}

/** The JSON values of a simple type, with the facets that JSON Schema can state. */
function simpleSchema(type: SimpleType, style: Style): JsonSchema {
  const values = hasOneForm(type, style) && enumerationOf(type);
  if (values) return defined({ type: commonType(values), enum: values });
  if (type.memberTypes) return unionSchema(type, type.memberTypes, style);
  if (type.itemType) {
    return style === 'plain'
      ? arrayOf(simpleSchema(type.itemType, style), ...lengthsOf(type))
      : listSchema(type, type.itemType);
  }
  if (jsTypeOf(type) === 'boolean') return { type: 'boolean' };
  if (!isNumeric(type)) return stringSchema(type);
  if (style !== 'moxy' && jsTypeOf(type) !== 'number') {
    return { type: 'string', pattern: `^${lexicalFormOf(type.builtIn)}$` };
  }
  return numberSchema(type, style);
}

/** Whether `scalarOf` gives a value as this style has it. It knows nothing of quoted numbers, or of lists as arrays. */
function hasOneForm(type: SimpleType, style: Style): boolean {
  if (style === 'moxy') return true;
  if (type.memberTypes) return type.memberTypes.every((member) => hasOneForm(member, style));
  return type.itemType ? style !== 'plain' : !isNumeric(type) || jsTypeOf(type) === 'number';
}

/** The one JSON value of a text from the mapping, unless equal values are spelled in several ways. */
function scalarOf(type: SimpleType, text: string | number): Scalar | undefined {
  const value = tryFacetValue((type as Datatype).codec, text);
  if (value === undefined) return undefined;
  const printed = type.printJson(value, EXPANDED_NAMES);
  const kind = type.jsonKindOf(value);
  if (kind === 'boolean') return value as boolean;
  if (kind === 'number') return typeof value === 'number' ? value : exactNumber(printed);
  const isTwin = lineageOf(type).some((level) => (level as Datatype).original);
  return (typeof value === 'string' && !isTwin) || value instanceof QName ? printed : undefined;
}

function enumerationOf(type: SimpleType): Scalar[] | undefined {
  const level = lineageOf(type).find(({ facets }) => facets.enumeration);
  // The level that has the enumeration may hold its values in another way than the type does.
  const reader = level && jsTypeOf(level) === jsTypeOf(type) ? level : type;
  const values = level?.facets.enumeration!.map((text) => scalarOf(reader, text));
  return values?.every((value) => value !== undefined) ? [...new Set(values)] : undefined;
}

function commonType(values: readonly Scalar[]): string | undefined {
  if (values.every(Number.isInteger)) return 'integer';
  return values.every((value) => typeof value === typeof values[0]) ? typeof values[0] : undefined;
}

function numberSchema(type: SimpleType, style: Style): JsonSchema {
  const isDouble = type.builtIn === 'double' || type.builtIn === 'float';
  const whole = integerRange(type.builtIn) ?? nearest(type, 'fractionDigits') === 0;
  const finite = defined({ type: whole ? 'integer' : 'number', ...boundsOf(type) });
  const specials = Object.entries(
    isDouble ? { ...SPECIAL_DOUBLES, ...(style === 'plain' && { '-0': -0 }) } : {},
  ).filter(([text, value]) => !type.check(value, text));
  return specials.length > 0
    ? anyOf([finite, { type: 'string', enum: specials.map(([text]) => text) }])
    : finite;
}

/** A bound that a double would round is left out. */
function boundsOf(type: SimpleType): JsonSchema {
  const [least, most] = integerRange(type.builtIn) ?? [];
  const digits = nearest(type, 'totalDigits') ?? Infinity;
  const largest = digits <= SAFE_DIGITS ? 10 ** digits - 1 : Infinity;
  const stated: Facets[] = [
    { minInclusive: String(least), maxInclusive: String(most) },
    { minInclusive: -largest, maxInclusive: largest },
    ...lineageOf(type).map(({ facets }) => facets),
  ];
  const bounds: JsonSchema = {};
  for (const [facet, keyword, tightest] of BOUNDS) {
    const values = stated.flatMap((facets) => exactNumber(facets[facet]) ?? []);
    if (values.length > 0) bounds[keyword] = tightest(...values);
  }
  return bounds;
}

function exactNumber(text: string | number | undefined): number | undefined {
  const number = Number(text);
  if (!Number.isFinite(number)) return undefined;
  const decimal = typeof text === 'string' ? Decimal.tryParse(text) : undefined;
  return !decimal || decimal.compare(Decimal.from(number)) === 0 ? number : undefined;
}

function stringSchema(type: SimpleType): JsonSchema {
  if (jsTypeOf(type) === 'QName') return { type: 'string' };
  const form = lexicalFormOf(type.builtIn);
  const [least, most] = lengthsOf(type).map((length) => charactersFor(type, length));
  return defined({
    type: 'string',
    contentEncoding: { base64Binary: 'base64', hexBinary: 'base16' }[type.builtIn],
    minLength: least > 0 ? least : undefined,
    maxLength: most < Infinity ? most : undefined,
    ...matching([...(form ? [`^${form}$`] : []), ...facetPatterns(type)]),
  });
}

/** The lengths of binary types count bytes. */
function charactersFor({ builtIn }: SimpleType, length: number): number {
  if (builtIn === 'base64Binary') return Math.ceil(length / 3) * 4;
  return builtIn === 'hexBinary' ? length * 2 : length;
}

/** A list is one string, with a space between its items. */
function listSchema(type: SimpleType, itemType: SimpleType): JsonSchema {
  const literals =
    jsTypeOf(itemType) === 'string' ? (enumerationOf(itemType) as string[] | undefined) : undefined;
  const form = itemType.builtIn === 'hexBinary' ? undefined : lexicalFormOf(itemType.builtIn);
  const item = literals ? `(?:${literals.map(escapeRegExp).join('|')})` : (form ?? '[^ ]+');
  const [least, most] = lengthsOf(type);
  const counted = least > 1 || most < Infinity;
  const further = counted ? `{${Math.max(least - 1, 0)},${most < Infinity ? most - 1 : ''}}` : '*';
  const items = most === 0 ? '' : `${item}(?: ${item})${further}`;
  return {
    type: 'string',
    ...matching([least > 0 ? `^${items}$` : `^(?:${items})?$`, ...facetPatterns(type)]),
  };
}

function unionSchema(type: SimpleType, members: readonly SimpleType[], style: Style): JsonSchema {
  const alternatives = members.flatMap((member, index) => {
    // To be read back by the right member, a number or a boolean may need a text that JSON has no literal for.
    const respelled = style === 'plain' || index > 0 || hasPatterns(type) || hasPatterns(member);
    const literal = isNumeric(member) || jsTypeOf(member) === 'boolean' || member.memberTypes;
    const form = lexicalFormOf(member.builtIn);
    const text = defined({ type: 'string', pattern: form && `^${form}$` });
    return respelled && literal ? [simpleSchema(member, style), text] : [simpleSchema(member, style)];
  });
  return anyOf(alternatives);
}

function matching(patterns: readonly string[]): JsonSchema {
  return allOf(patterns.map((pattern) => ({ pattern })));
}

/** The patterns of a list of names are about prefixes, which JSON does not have. */
function facetPatterns(type: SimpleType): string[] {
  if (type.itemType && ['QName', 'several'].includes(jsTypeOf(type.itemType))) return [];
  return lineageOf(type).flatMap(({ facets }) => {
    const sources = patternsOf(facets);
    return sources.length > 0 ? (toEcmaScript(sources) ?? []) : [];
  });
}

function hasPatterns(type: SimpleType): boolean {
  return lineageOf(type).some(({ facets }) => patternsOf(facets).length > 0);
}

function lengthsOf(type: SimpleType): [least: number, most: number] {
  const length = nearest(type, 'length');
  return [length ?? nearest(type, 'minLength') ?? 0, length ?? nearest(type, 'maxLength') ?? Infinity];
}

/** A facet can only be narrowed, so the nearest is the tightest. */
function nearest<Facet extends keyof Facets>(type: SimpleType, facet: Facet): Facets[Facet] | undefined {
  return lineageOf(type).find(({ facets }) => facets[facet] !== undefined)?.facets[facet];
}

function lineageOf(type: SimpleType | undefined): SimpleType[] {
  return type ? [type, ...lineageOf(type.base)] : [];
}

function isNumeric(type: SimpleType): boolean {
  return ['number', 'bigint', 'Decimal'].includes(jsTypeOf(type));
}
