import { Pattern } from '../patterns/pattern.js';
import { enumerationForm, facetChecks, patternsOf } from '../facet-checks.js';
import type { Facets } from '../simple-type.js';
import { NORMALIZERS, type WhiteSpace } from '../white-space.js';
import { NO_PREFIXES, type Check, type Codec } from './codec.js';

/** `base` with more facets. `primitive` reads their bounds, which `base` itself may exclude. */
export function restrictCodec(base: Codec, facets: Facets, primitive: Codec): Codec {
  const { whiteSpace, enumeration } = facets;
  const sources = patternsOf(facets);
  const pattern = sources.length > 0 ? new Pattern(sources) : undefined;
  let codec = base;
  if (whiteSpace !== undefined && whiteSpace !== base.whiteSpace) codec = withWhiteSpace(codec, whiteSpace);
  if (enumeration !== undefined && base.holder === 'string') codec = withLiterals(codec, enumeration, base);
  if (pattern !== undefined && base.holder !== 'string') codec = withSpelling(codec, pattern);
  const checks = facetChecks(codec, facets, { base, primitive, pattern });
  if (checks.length === 0) return codec;
  return { ...codec, check: (base.check ? [...checks, base.check] : checks).reduce(inTurn) };
}

function inTurn(first: Check, second: Check): Check {
  return (value, text) => first(value, text) ?? second(value, text);
}

function withWhiteSpace(base: Codec, whiteSpace: WhiteSpace): Codec {
  const normalize = NORMALIZERS[whiteSpace];
  const { read, check } = base;
  return {
    ...base,
    whiteSpace,
    normalize,
    read: (text, context) => read(normalize(text), context),
    check: check && ((value, text) => check(value, normalize(text))),
  };
}

/** An enumeration of strings is a union of literals in TypeScript, so it holds even without validation. */
function withLiterals(codec: Codec, enumeration: readonly (string | number)[], base: Codec): Codec {
  let literals: Map<unknown, unknown> | undefined;
  // Giving the schema's string, not the document's, lets equal values share it.
  const literalOf = (value: unknown): unknown => (literals ??= readLiterals(base, enumeration)).get(value);
  const accepts = (value: unknown): value is string =>
    typeof value === 'string' && literalOf(codec.read(value, NO_PREFIXES)) !== undefined;
  return {
    ...codec,
    read: (text, context) => literalOf(codec.read(text, context)),
    write: (value) => (accepts(value) ? value : undefined),
    accepts,
    form: () => enumerationForm(enumeration),
    explainText: undefined,
    explainValue: undefined,
  };
}

function readLiterals(base: Codec, enumeration: readonly (string | number)[]): Map<unknown, unknown> {
  const values = enumeration.map((literal) => base.read(String(literal), NO_PREFIXES));
  return new Map(values.map((value) => [value, value]));
}

/** Writes a value so that it matches `pattern`, if some spelling does. */
function withSpelling(base: Codec, pattern: Pattern): Codec {
  const { spellings: baseSpellings } = base;
  if (baseSpellings === undefined) return base;
  const spellings = function* (text: string, value: unknown): Iterable<string> {
    for (const spelling of baseSpellings(text, value, pattern)) if (pattern.matches(spelling)) yield spelling;
  };
  return {
    ...base,
    spellings,
    writeJson: base.writeJson ?? base.write,
    write(value, qualifier) {
      const usual = base.write(value, qualifier);
      if (usual === undefined || pattern.matches(usual)) return usual;
      const [spelling = usual] = spellings(usual, value);
      return spelling;
    },
  };
}
