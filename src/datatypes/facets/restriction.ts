// A base type's codec and some facets go in, and the codec of the restricted type comes out. rules.ts refuses facets
// that are wrong, and checks.ts makes a check of each. value-space.ts compares values as XSD does, and lexical-forms.ts
// finds a text that a pattern takes.

import { OWN_PREFIXES, type Check, type Codec } from '../codecs/codec.js';
import { withLiterals } from '../codecs/literals.js';
import { hasNames } from '../codecs/union.js';
import { Pattern } from '../patterns/pattern.js';
import type { Facets } from '../simple-type.js';
import { collapse, NORMALIZERS, type WhiteSpace } from '../white-space.js';
import { facetChecks, patternsOf, tryFacetValue } from './checks.js';
import { lexicalFormsOf } from './lexical-forms.js';
import { keyOf } from './value-space.js';

/** Adds facets to `base`. Bounds are read with `primitive`, since `base` may exclude the very value of a bound. */
export function restrictCodec(base: Codec, facets: Facets, primitive: Codec): Codec {
  const { whiteSpace, enumeration } = facets;
  const sources = patternsOf(facets);
  const pattern = sources.length > 0 ? new Pattern(sources) : undefined;
  let codec = base;
  if (whiteSpace !== undefined && whiteSpace !== base.whiteSpace) codec = withWhiteSpace(codec, whiteSpace);
  if (enumeration !== undefined && base.jsType === 'string') codec = withLiterals(codec, enumeration, base);
  if (pattern !== undefined && base.jsType !== 'string') codec = withPattern(codec, pattern);
  const checks = facetChecks(codec, facets, { base, primitive, pattern });
  if (enumeration !== undefined && base.jsType !== 'string') codec = withEnumeratedForms(codec, enumeration);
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

/** Makes a codec write each value in a lexical form that matches `pattern`, if the value has one. */
function withPattern(base: Codec, pattern: Pattern): Codec {
  const baseForms = lexicalFormsOf(base);
  if (baseForms === undefined) return base;
  const lexicalForms = function* (text: string, value: unknown): Iterable<string> {
    for (const form of baseForms(text, value, pattern)) if (pattern.matches(form)) yield form;
  };
  return {
    ...base,
    lexicalForms,
    writeJson: base.writeJson ?? base.write,
    write(value, qualifier) {
      const usual = base.write(value, qualifier);
      if (usual === undefined || pattern.matches(usual)) return usual;
      const [form = usual] = lexicalForms(usual, value);
      return form;
    },
  };
}

/** Makes a codec write each enumerated value as the schema does, since some receivers compare texts and not values. */
function withEnumeratedForms(base: Codec, enumeration: readonly (string | number)[]): Codec {
  const forms = new Map<string, string>();
  let differs = base.jsType !== 'number' && base.jsType !== 'bigint';
  for (const given of enumeration) {
    const value = typeof given === 'string' ? tryFacetValue(base, given) : undefined;
    if (value === undefined || typeof value === 'string' || hasNames(value)) continue;
    const [key, text] = [keyOf(base, value), collapse(String(given))];
    if (base.check?.(value, text) !== undefined || forms.has(key)) continue;
    forms.set(key, text);
    differs ||= text !== base.write(value, OWN_PREFIXES);
  }
  // Leaving the codec alone keeps the short cuts that generated code takes for plain numbers.
  if (!differs || forms.size === 0) return base;
  const listed = new Set(enumeration);
  const baseForms = lexicalFormsOf(base);
  return {
    ...base,
    lexicalForms: (text, value, guide) => baseForms?.(text, value, guide) ?? [],
    writeJson: base.writeJson ?? base.write,
    write(value, qualifier) {
      const usual = base.write(value, qualifier);
      return usual === undefined || listed.has(usual) ? usual : (forms.get(keyOf(base, value)) ?? usual);
    },
  };
}
