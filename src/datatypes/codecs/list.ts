import type { NameQualifier } from '../../xml/sink.js';
import { describeValue } from '../../errors/wording.js';
import type { FacetViolation } from '../simple-type.js';
import { everyItem } from '../white-space.js';
import { COLLAPSED, complainOfText, complainOfValue, OWN_PREFIXES, type Check, type Codec } from './codec.js';

export function listCodec(item: Codec): Codec<unknown[]> {
  const writeItem = (value: unknown, qualifier: NameQualifier): string | undefined => {
    const text = item.write(value, qualifier);
    return text && !/[ \t\n\r]/.test(text) ? text : undefined;
  };
  const acceptsItem = (value: unknown): boolean =>
    item.accepts(value) && writeItem(value, OWN_PREFIXES) !== undefined;
  return {
    ...COLLAPSED,
    jsType: 'Array',
    primitive: 'list',
    inner: item,
    read(text, context) {
      const values: unknown[] = [];
      const isRight = everyItem(text, (part) => {
        const value = item.read(part, context);
        values.push(value);
        return value !== undefined;
      });
      return isRight ? values : undefined;
    },
    write: (value, qualifier) =>
      Array.isArray(value) ? mapAll(value, (part) => writeItem(part, qualifier))?.join(' ') : undefined,
    accepts: (value) => Array.isArray(value) && value.findIndex((part) => !acceptsItem(part)) < 0,
    check: item.check && checkEach(item.check),
    form: () => `a list with spaces between its items, each ${item.form()}`,
    explainText(text, context) {
      let last = '';
      const isRight = everyItem(text, (part) => item.read((last = part), context) !== undefined);
      return isRight ? undefined : `${complainOfText(item, last, context)} in a list`;
    },
    explainValue(values) {
      if (!Array.isArray(values)) return undefined;
      const wrong: unknown = values.find((value) => writeItem(value, OWN_PREFIXES) === undefined);
      if (item.write(wrong, OWN_PREFIXES) === undefined) return `${complainOfValue(item, wrong)} in a list`;
      return `An item of a list cannot be empty or hold white space, but found ${describeValue(wrong)}`;
    },
  };
}

/** Converts every item, or gives `undefined` if any of them cannot be converted. */
function mapAll<From, To>(items: readonly From[], convert: (item: From) => To | undefined): To[] | undefined {
  const results: To[] = [];
  for (const item of items) {
    const result = convert(item);
    if (result === undefined) return undefined;
    results.push(result);
  }
  return results;
}

function checkEach(check: Check): Check<unknown[]> {
  return (values, text) => {
    let index = 0;
    let violation: FacetViolation | undefined;
    everyItem(text, (part) => index < values.length && !(violation = check(values[index++], part)));
    // A caller that has only the values gives no text.
    while (!violation && index < values.length) violation = check(values[index++], '');
    return violation && { facet: violation.facet, expected: `${violation.expected} in each item` };
  };
}
