import { complainOfText, NO_PREFIXES, type Codec } from './codec.js';

/** Holds the values of `inner` as their text, which must be of its form. */
export function checkedTextCodec(inner: Codec): Codec<string> {
  const { check } = inner;
  const valueOf = (text: string): unknown => inner.read(text, NO_PREFIXES);
  const accepts = (value: unknown): value is string =>
    typeof value === 'string' && valueOf(value) !== undefined;
  return {
    jsType: 'string',
    primitive: 'text',
    inner,
    whiteSpace: inner.whiteSpace,
    read(text, context) {
      const value = inner.read(
        text,
        context.expandedNames ? { ...NO_PREFIXES, limits: context.limits } : context,
      );
      return value === undefined ? undefined : inner.normalize(text, value);
    },
    write: (value) => (accepts(value) ? value : undefined),
    accepts,
    check: check && ((value) => check(valueOf(value), value)),
    jsonKindOf: () => 'string',
    normalize: (text, value) => inner.normalize(text, valueOf(value)),
    form: inner.form,
    explainText: (text) => complainOfText(inner, text, NO_PREFIXES),
  };
}
