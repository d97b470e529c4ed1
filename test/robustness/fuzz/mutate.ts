import { Decimal } from 'oxbind';
import type { Random } from './random.js';

const words = (text: string) => text.trim().split(/\s+/);

const HIDDEN_STATE = [
  ...'<>&;"\'/=![]#%:?*+-.,|(){}@^$\\ \t\r\n\0é\u0085\u2028\ufeff\uffff\ud800😀',
  ...words('<!-- --> <![CDATA[ ]]> <?p ?> &#0; &#xD; &#60; &amp; &e; %p; xmlns xml: \\u0000 {2,} {0} \\p{L}'),
];

const VALUES = [
  '',
  ' ',
  'a b',
  ...words(`0 -0 -1 1 2 1.50 .5 1e3 1e999 1e-999 1,5 4294967296 99999999999999999999 NaN -INF true false null
    unbounded __proto__ constructor prototype toString length then get value type xmlns xml:lang xs:int xs:QName
    xs:anyType xs:anySimpleType xs:IDREFS xs:NOTATION xs:date xs:error no:such {urn:x}y {} {}a . * ##other ##any #all
    2024-02-30 -0001-01-01 275761-01-01T00:00:00Z 24:00:00 P1Y -PT0.5S AQ== text() @a a[2] é 😀`),
];

const ATTRIBUTES =
  words(`xsi:nil="true" xsi:nil="0" xsi:type="xs:int" xsi:type="xs:QName" xsi:type="xs:anyType"
  xmlns="" xmlns="urn:x" xml:lang="en" __proto__="1" value="1" type="1"`);

type Edit = (text: string, random: Random, donor: string) => string;
type Span = readonly [start: number, end: number];

const spansOf = (text: string, pattern: RegExp): Span[] =>
  [...text.matchAll(pattern)].map((match) => [match.index, match.index + match[0].length]);

const wordsIn = (text: string) => spansOf(text, /[\w.:-]+/g);
const valuesIn = (text: string) => spansOf(text, /(?<==")[^"<]*(?=")|(?<=>)[^<>]*(?=<\/)/g);
const attributesIn = (text: string) => spansOf(text, / (?!xmlns)[\w:-]+="[^"]*"/g);
const gapsIn = (text: string) => spansOf(text, /(?<=>)(?!\s*$)/g);
const tagEndsIn = (text: string) => spansOf(text, /(?<=<[\w:-]+)(?=[ />])/g);

function elementsIn(text: string) {
  const [spans, open]: [Span[], number[]] = [[], []];
  for (const [start, end] of spansOf(text, /<[^!?][^<>]*>/g)) {
    if (text[start + 1] === '/') spans.push([open.pop() ?? start, end]);
    else if (text[end - 2] === '/') spans.push([start, end]);
    else open.push(start);
  }
  return spans.slice(0, -1);
}

const anywhere = (length: number) => (text: string, random: Random) => {
  const start = random.below(text.length + 1);
  return [[start, start + random.below(length + 1)] as const];
};

type Finder = (text: string, random: Random) => Span[];
type Filler = (random: Random, donor: string, old: string) => string;

const nothing: Filler = () => '';
const twice: Filler = (_random, _donor, old) => old + old;
const oneOf =
  (items: string[]): Filler =>
  (random) =>
    random.pick(items);
const borrowed =
  (find: Finder): Filler =>
  (random, donor) =>
    donor.slice(...(random.pick(find(donor, random)) ?? [0, 0]));

const replace =
  (find: Finder, fill: Filler): Edit =>
  (text, random, donor) => {
    const [start, end] = random.pick(find(text, random)) ?? [0, 0];
    return text.slice(0, start) + fill(random, donor, text.slice(start, end)) + text.slice(end);
  };

const TEXT_EDITS = [
  replace(anywhere(8), nothing),
  replace(anywhere(20), twice),
  replace(anywhere(1), oneOf(HIDDEN_STATE)),
  replace(anywhere(0), oneOf(HIDDEN_STATE)),
  replace(anywhere(0), borrowed(anywhere(30))),
  replace(wordsIn, borrowed(wordsIn)),
  replace(wordsIn, oneOf(VALUES)),
];

/** These mostly leave a document well-formed, and so reach what lies behind the tokenizer. */
const XML_EDITS = [
  replace(valuesIn, oneOf(VALUES)),
  replace(valuesIn, borrowed(valuesIn)),
  replace(valuesIn, (random, donor, old) => random.pick(TEXT_EDITS)(old, random, donor)),
  replace(attributesIn, nothing),
  replace(tagEndsIn, borrowed(attributesIn)),
  replace(tagEndsIn, oneOf(ATTRIBUTES.map((attribute) => ` ${attribute}`))),
  replace(elementsIn, nothing),
  replace(elementsIn, twice),
  replace(elementsIn, borrowed(elementsIn)),
  replace(gapsIn, borrowed(elementsIn)),
  replace(gapsIn, oneOf(VALUES)),
];

function applying(edits: Edit[]) {
  return (samples: readonly string[], random: Random) => {
    let text = random.pick(samples);
    do text = random.pick(edits)(text, random, random.oneIn(3) ? random.pick(samples) : text);
    while (random.oneIn(2));
    return text;
  };
}

export const mutateText = applying(TEXT_EDITS);
export const mutateXml = applying([...XML_EDITS, ...XML_EDITS, ...XML_EDITS, ...TEXT_EDITS]);

/** Changes the keys and values of one of the samples, and now and then its syntax. */
export function mutateJson(samples: readonly string[], random: Random) {
  if (random.oneIn(5)) return mutateText(samples, random);
  const holder = [JSON.parse(random.pick(samples))];
  do {
    const all = placesIn(holder);
    const [[owner, key], [other, otherKey]] = [random.pick(all), random.pick(all)];
    const odd = [null, true, 0, 1.5, -1e300, [], {}, [null], [[]], [owner[key]], { value: owner[key] }];
    const value = random.pick([random.pick(odd), random.pick(VALUES), other[otherKey], undefined]);
    const name = Array.isArray(owner) ? key : random.pick([key, key, otherKey, random.pick(VALUES)]);
    put(owner, name, structuredClone(value));
  } while (random.oneIn(2));
  return JSON.stringify(holder[0]) ?? '';
}

/** Every property at any depth, as its owner and its key. */
export function placesIn(value, seen = new Set()): [owner: object, key: string][] {
  if (typeof value !== 'object' || value === null || seen.has(value)) return [];
  seen.add(value);
  const isOpaque = value instanceof Object.getPrototypeOf(Decimal) || ArrayBuffer.isView(value);
  const own = isOpaque || Object.isFrozen(value) ? [] : Object.keys(value);
  const within = value instanceof Map ? [...value.values()] : Object.values(value);
  return [...own.map((key): [object, string] => [value, key]), ...within.flatMap((v) => placesIn(v, seen))];
}

/** Sets an own property, even one named `__proto__`. */
export function put(owner: object, key: string, value: unknown) {
  Reflect.defineProperty(owner, key, { value, enumerable: true, writable: true, configurable: true });
}

export function mutateBytes(bytes: Uint8Array, random: Random) {
  const changed = Uint8Array.from(bytes);
  do changed[random.below(random.oneIn(2) ? 48 : bytes.length)] = random.below(256);
  while (random.oneIn(2));
  return random.oneIn(4) ? changed.subarray(0, random.below(bytes.length)) : changed;
}
