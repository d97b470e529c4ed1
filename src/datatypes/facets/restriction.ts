import type { Check, Codec } from '../codecs/codec.js';
import { withLiterals } from '../codecs/literals.js';
import { Pattern } from '../patterns/pattern.js';
import type { Facets } from '../simple-type.js';
import { NORMALIZERS, type WhiteSpace } from '../white-space.js';
import { facetChecks, patternsOf } from './checks.js';
import { lexicalFormsOf } from './lexical-forms.js';

/** Adds facets to `base`. Bounds are read with `primitive`, since `base` may exclude the very value of a bound. */
export function restrictCodec(base: Codec, facets: Facets, primitive: Codec): Codec {
  const { whiteSpace, enumeration } = facets;
  const sources = patternsOf(facets);
  const pattern = sources.length > 0 ? new Pattern(sources) : undefined;
  let codec = base;
  if (whiteSpace !== undefined && whiteSpace !== base.whiteSpace) codec = withWhiteSpace(codec, whiteSpace);
  if (enumeration !== undefined && base.holder === 'string') codec = withLiterals(codec, enumeration, base);
  if (pattern !== undefined && base.holder !== 'string') codec = withPattern(codec, pattern);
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
