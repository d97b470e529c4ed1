import { builtInType, type BuiltInName } from '../datatypes/built-in.js';
import { NO_PREFIXES } from '../datatypes/codecs/codec.js';
import type { Datatype } from '../datatypes/datatype.js';
import { isNCName } from '../xml/names.js';
import type { XmlNode } from '../xml/node.js';

/** The text of an element or attribute, with the element whose prefixes are in scope there. */
export interface SampleValue {
  readonly text: string;
  readonly node: XmlNode;
}

const DATE = String.raw`[1-9]\d{3}-\d\d-\d\d`;
const TIME = String.raw`([01]\d|2[0-3]):\d\d:\d\d(\.\d{1,9})?`;
const ZONE = String.raw`(Z|[+-]\d\d:\d\d)?`;

/**
 * The narrowest first. Each takes only the one lexical form that is written back, and only sizes that every validator must
 * take: `007`, `+1`, `1e3`, `-0` and a number of twenty digits are strings.
 */
const CANDIDATES: readonly (readonly [BuiltInName, RegExp])[] = [
  ['boolean', /^(true|false)$/],
  ['int', /^(0|-?[1-9]\d{0,8})$/],
  ['long', /^(0|-?[1-9]\d{0,17})$/],
  ['decimal', /^(?!-[0.]*$)-?(?=(\.?\d){1,18}$)(0|[1-9]\d*)(\.\d+)?$/],
  ['date', /* @__PURE__ */ new RegExp(`^${DATE}${ZONE}$`)],
  ['dateTime', /* @__PURE__ */ new RegExp(`^${DATE}T${TIME}${ZONE}$`)],
  ['time', /* @__PURE__ */ new RegExp(`^${TIME}${ZONE}$`)],
  // A code such as P1D is seldom a duration unless it has a time.
  ['duration', /^-?P(\d{1,9}[YMD])*T(\d{1,9}(\.\d{1,9})?[HMS])+$/],
];

/** The narrowest built-in type that writes each of the values back as it is, or `nameOrText` for a mix of those two. */
export function inferSimpleType(values: readonly SampleValue[]): BuiltInName | 'nameOrText' {
  if (values.length === 0) return 'string';
  const fitting = CANDIDATES.find(([name, form]) => {
    const { codec } = builtInType(name) as Datatype;
    return values.every(({ text }) => form.test(text) && codec.read(text, NO_PREFIXES) !== undefined);
  });
  if (fitting) return fitting[0];
  return values.every(isPrefixedName) ? 'QName' : values.some(isPrefixedName) ? 'nameOrText' : 'string';
}

/** As a string, `soap:Server` would lose the namespace that its prefix stands for. */
function isPrefixedName({ text, node }: SampleValue): boolean {
  const parts = text.split(':', 3);
  return parts.length === 2 && parts.every(isNCName) && node.resolvePrefix(parts[0]) !== undefined;
}

/**
 * For `nameOrText`: a pattern for the values that are to stay text though a validator might try them as names. Without a
 * prefix, a name might be given one when it is written; with space around it, it would lose that; and libxml2 refuses an
 * undeclared prefix even within a union.
 */
export function lookalikesPattern(values: readonly SampleValue[]): string {
  const undeclared = values.flatMap(({ text, node }) => {
    const [prefix, localName] = text.split(':', 2);
    return localName !== undefined && isNCName(prefix) && node.resolvePrefix(prefix) === undefined
      ? prefix
      : [];
  });
  const prefixes = [...new Set(undeclared)].sort().map((prefix) => `|${prefix.replaceAll('.', '\\.')}:.*`);
  return String.raw`[^:]*|\s[\s\S]*|[\s\S]*\s` + prefixes.join('');
}
