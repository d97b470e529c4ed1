import { describeValue } from '../../errors/wording.js';
import { QName } from '../../xml/qname.js';
import type { NameQualifier } from '../../xml/sink.js';
import { lexicalFormsOf } from '../facets/lexical-forms.js';
import { keyOf } from '../facets/value-space.js';
import type { Pattern } from '../patterns/pattern.js';
import type { ParseContext } from '../simple-type.js';
import { NO_PREFIXES, OWN_PREFIXES, type Codec } from './codec.js';

/** A member of a union, with a value and the text that this member reads it from. */
interface Match {
  readonly member: Codec;
  readonly value: unknown;
  readonly text: string;
}

/** A union remembers this many texts whose value is the text itself. */
const MOST_OWN_TEXTS = 64;
/** A longer string could be a slice of a large text, and would keep that alive. */
const LONGEST_OWN_TEXT = 12;

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

/** The limits are for input, so they are lifted when a written text is read again as a check. */
const READING_BACK: ParseContext = { ...NO_PREFIXES, limits: { ...NO_PREFIXES.limits, maxDigits: Infinity } };

/** A text belongs to the first member that takes it, facets included. */
export function unionCodec(members: readonly Codec[]): Codec {
  const isAllText = members.every(({ jsType, inner }) => jsType === 'string' && !inner);
  // A code is often a union of dozens of enumerations, and documents use the same few again and again.
  const ownTexts = new Map<unknown, string>();
  const read: Codec['read'] = (text, context) => {
    const known = isAllText ? ownTexts.get(text) : undefined;
    if (known !== undefined) return known;
    const value = (matchAsXml(members, text, context) ?? matchText(members, text, context))?.value;
    const isKept = isAllText && text.length <= LONGEST_OWN_TEXT && ownTexts.size < MOST_OWN_TEXTS;
    if (isKept && value === text) ownTexts.set(text, value as string);
    return value;
  };
  const jsonKindOf: Codec['jsonKindOf'] = (value) => jsonKindOfMatch(matchForJson(members, value));
  return {
    jsType: members.every(({ jsType }) => jsType === members[0].jsType) ? members[0].jsType : 'several',
    primitive: 'union',
    whiteSpace: 'preserve',
    read,
    write: (value, qualifier) => ownTexts.get(value) ?? writeMatch(matchValue(members, value), qualifier),
    writeJson: (value, qualifier) => writeMatch(matchForJson(members, value), qualifier),
    accepts: (value) => members.some((member) => member.accepts(value)) && !!matchValue(members, value),
    keyOf(value) {
      const match = matchValue(members, value);
      return match ? keyOf(match.member, match.value) : `union:${String(value)}`;
    },
    jsonKindOf,
    normalize(text, value) {
      const match = hasNames(value) ? matchValue(members, value) : matchText(members, text, READING_BACK);
      return match ? match.member.normalize(text, match.value) : text;
    },
    form: () => [...new Set(members.map((member) => member.form()))].join('; or '),
    explainText(text, context) {
      const expected = members.map((member) => expectation(member, member.read(text, context), text));
      return `Expected ${[...new Set(expected)].join('; or ')}, but found ${describeValue(text)}`;
    },
    explainValue: (value) => explainValue(members, value),
    lexicalForms: (_text, value, guide) => textsOf(matchesOf(members, value, guide)),
  };
}

function matchText(members: readonly Codec[], text: string, context: ParseContext): Match | undefined {
  for (const member of members) {
    const value = member.read(text, context);
    if (value !== undefined && member.check?.(value, text) === undefined) return { member, value, text };
  }
  return undefined;
}

/** In JSON, `1e3` goes to the member that would have had it in XML, before an integer member may claim it. */
function matchAsXml(members: readonly Codec[], text: string, context: ParseContext): Match | undefined {
  if (!context.expandedNames || !/^[ \t\r\n]*-?[\d.]+[eE]/.test(text)) return undefined;
  return matchText(members, text, { ...NO_PREFIXES, limits: context.limits });
}

/** The plainest text that reads back as `value`. */
function matchValue(members: readonly Codec[], value: unknown): Match | undefined {
  // A string that reads as itself is its own text, whichever member is asked to write it.
  const own = typeof value === 'string' ? matchText(members, value, READING_BACK) : undefined;
  if (own?.value === value && own) return own;
  for (const member of members) {
    const text = member.accepts(value) ? member.write(value, OWN_PREFIXES) : undefined;
    const match = text === undefined ? undefined : readBack(members, { member, value, text });
    if (match) return match;
  }
  for (const match of matchesOf(members, value)) return match;
  return undefined;
}

/** A member that enumerates `01` also takes `1`, which JSON can write as a number. */
function matchForJson(members: readonly Codec[], value: unknown): Match | undefined {
  const match = matchValue(members, value);
  const text = match?.member.writeJson?.(match.value, OWN_PREFIXES);
  if (!match || text === undefined || text === match.text) return match;
  const plain = matchText(members, text, READING_BACK);
  return plain?.member === match.member ? plain : match;
}

function* matchesOf(members: readonly Codec[], value: unknown, guide?: Pattern): Iterable<Match> {
  const owners = members.filter((member) => member.accepts(value));
  // A bigint member will write a number, but only if no member holds numbers.
  for (const member of owners.length > 0 ? owners : members) {
    const usual = member.write(value, OWN_PREFIXES);
    if (usual === undefined) continue;
    for (const texts of [[usual], lexicalFormsOf(member)?.(usual, value, guide) ?? []]) {
      for (const text of texts) {
        const match = readBack(members, { member, value, text });
        if (match) yield match;
      }
    }
  }
}

/** Reads the written text again. Gives `undefined` if an earlier member would take it for another value. */
function readBack(members: readonly Codec[], written: Match): Match | undefined {
  const { member, value, text } = written;
  if (hasNames(value)) return member.check?.(value, text) ? undefined : written;
  const read = matchText(members, text, READING_BACK);
  if (read === undefined || read.member === member || Object.is(read.value, value)) return read;
  return keyOf(read.member, read.value) === keyOf(member, value) ? read : undefined;
}

function writeMatch(match: Match | undefined, qualifier: NameQualifier): string | undefined {
  return match && hasNames(match.value) ? match.member.write(match.value, qualifier) : match?.text;
}

/** The text decides the member, so a text that is no JSON number, such as `007`, travels as a string. */
function jsonKindOfMatch(match: Match | undefined): 'string' | 'number' | 'boolean' {
  if (match === undefined) return 'string';
  const kind = match.member.jsonKindOf(match.value);
  return (kind === 'number' ? JSON_NUMBER : /^(?:true|false)$/).test(match.text) ? kind : 'string';
}

function explainValue(members: readonly Codec[], value: unknown): string {
  const expected = members.map((member) => {
    const text = member.write(value, OWN_PREFIXES);
    return text === undefined ? member.form() : member.check?.(value, text)?.expected;
  });
  if (expected.includes(undefined)) {
    return `Cannot write ${describeValue(value)}: an earlier member of the union would read it as another value`;
  }
  return `Expected ${[...new Set(expected)].join('; or ')}, but found ${describeValue(value)}`;
}

function expectation(member: Codec, value: unknown, text: string): string {
  return (value === undefined ? undefined : member.check?.(value, text)?.expected) ?? member.form();
}

function* textsOf(matches: Iterable<Match>): Iterable<string> {
  for (const { value, text } of matches) if (!hasNames(value)) yield text;
}

/** The text of such a value depends on the prefixes in scope. */
export function hasNames(value: unknown): boolean {
  return Array.isArray(value) ? value.some(hasNames) : value instanceof QName;
}
