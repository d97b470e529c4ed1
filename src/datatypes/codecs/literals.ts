import { listOf, quote } from '../../errors/wording.js';
import { NO_PREFIXES, type Codec } from './codec.js';

/** An enumeration of strings is a union of literals in TypeScript, so it holds even without validation. */
export function withLiterals(codec: Codec, enumeration: readonly (string | number)[], base: Codec): Codec {
  let literals: Map<unknown, unknown> | undefined;
  // Equal values share the schema's string, which saves memory.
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

export function enumerationForm(enumeration: readonly (string | number)[]): string {
  const values = listOf(
    enumeration.map((value) => (typeof value === 'string' ? quote(value) : String(value))),
  );
  return enumeration.length > 1 ? `one of ${values}` : values;
}
