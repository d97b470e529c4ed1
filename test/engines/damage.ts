// Ways to damage documents and objects, or only to make them unusual.
import fc from 'fast-check';
import { NamedValue, setNil } from 'oxbind';
import { hiddenStateOf, replaceHiddenState } from '../../src/model/instances/hidden-state.js';
import { XSI } from '../support/binding.js';
import { calls, Item } from './specimens.js';
import { edits } from './support.js';

export const NUMBERS = [
  '',
  ' ',
  '-0',
  '+1',
  '007',
  '1.',
  '.5',
  '1.50',
  '1e2',
  ' 3 ',
  '91',
  '-',
  '2147483648',
  '0.1234567890123456789',
];

/** Options of reading. */
export const policy = {
  validate: fc.boolean(),
  onUnknown: fc.constantFrom('skip', 'error', (problem) => calls.push(problem)),
  listener: fc.constantFrom(undefined, undefined, undefined, {
    beforeUnmarshal: (object, parent) =>
      calls.push(`${object.constructor.name} in ${parent?.constructor.name}`),
    afterUnmarshal: (object) => calls.push(Object.keys(object)),
  }),
  limits: fc.oneof(
    { weight: 6, arbitrary: fc.constant({}) },
    fc.constantFrom({ maxDepth: 4 }, { maxAttributes: 2 }, { maxDigits: 3 }),
  ),
};

export const xmlChanges = edits([
  [
    /></g,
    '> <',
    '>\r\n\t<',
    '><!-- c --><',
    '><?pi x?> <',
    '>text<',
    '><![CDATA[]]><',
    '>&#32;<',
    '><!-- -- --><',
  ],
  [
    /></g,
    '><unknown a="1"><name/></unknown><',
    '><o:name xmlns:o="urn:other"/><',
    '><u:name/><',
    '><group/><',
  ],
  [
    />([^<]+)</g,
    '><![CDATA[$1]]><',
    '>$1<!---->$1<',
    '>$1&amp;&#xe9;<',
    '>$1]]><',
    '>$1]\r<',
    '>&no;<',
    '>$1<x/><',
    '>\x01<',
  ],
  [/>[-\d.]+</g, ...NUMBERS.map((number) => `>${number}<`)],
  [/="[-\d.]+"/g, ...NUMBERS.map((number) => `="${number}"`)],
  [
    / ([\w:]+)="([^"']*)"/g,
    '',
    '$0$0',
    " $1='$2'",
    '\n\t$1 = "$2"',
    '$1="$2"',
    ' $1="$2\t&lt;"',
    ' $1="<"',
    ' $1=$2',
    ' $1="green"',
  ],
  [
    /"(\/?>)/g,
    '" xmlns="urn:z"$1',
    '" xmlns:a="urn:z"$1',
    '" xmlns:o="urn:a"$1',
    '" xsi:nil="true"$1',
    '" xsi:type="a:Label"$1',
  ],
  [/( [\w:]+="[^"]*")( [\w:]+="[^"]*")/g, '$2$1'],
  [
    /<[^\s/>?]+/g,
    '$0 ',
    '$0x',
    '$0 extra="1"',
    '$0 xmlns="urn:a"',
    '$0 xmlns:b="urn:z"',
    '$0 xmlns:a="urn:z"',
    `$0 ${XSI} xsi:type="a:Circle"`,
    `$0 ${XSI} xsi:nil="true"`,
    `$0 ${XSI} xsi:schemaLocation = 'a b'`,
  ],
  [/<([^\s/>]+)[^>]*>[^<]*<\/\1>/g, '', '$0$0', '<$1/>', '<$1 />', '<$1></$1>', '<$1>X y</$1 >'],
  [/<([^\s/>]+)[^>]*(?<!\/)>.*?<\/\1>/gs, '', '$0$0', '<$1/>', '<$1> </$1>'],
  [/(<([^\s/>]+)>[^<]*<\/\2>)\s*(<([^\s/>]+)>[^<]*<\/\4>)/g, '$3$1'],
  [/<([^\s/>]+)([^>]*)\/>/g, '<$1$2></$1>', '<$1$2> </$1>', '$0$0', '<$1$2/ >'],
  [/<\/([^>]+)>/g, '</$1\n>', '</$1x>', '</x$1>', '$0<left/>', ''],
  [/./gs, '', 'x', '<', '"'],
  [/\?>/g, '?><!DOCTYPE x [<!ENTITY no "yes">]>', '?><!DOCTYPE x>'],
]);

const STRAYS = [
  null,
  undefined,
  '',
  'text',
  '\0',
  '\ud800',
  '\uffff',
  'é'.repeat(30_000),
  1.5,
  -0,
  2 ** 31,
  NaN,
  1n,
  true,
];

/** Each is given the holder of the value that it replaces, that value, and the root. */
const damage = fc.constantFrom(
  ...STRAYS.map((stray) => () => stray),
  () => [],
  () => ({}),
  () => ({ left: 'a', right: {} }),
  (_, held) => [held],
  (_, held) => (typeof held === 'object' ? { ...held } : held),
  (_, held) => new NamedValue('{urn:a}name', held),
  (_, held) => (held?.constructor === Item ? setNil(new Item()) : held),
  (holder) => holder,
  (_holder, _held, root) => root,
);

export const valueChanges = fc.array(fc.tuple(fc.nat(), damage), { maxLength: 3 });

/** A deep copy in which some values are replaced. */
export function damaged(original, changes) {
  const places = [];
  const copy = (value) => {
    const isLeaf =
      typeof value !== 'object' ||
      value === null ||
      /Date|Xml|QName|Decimal|Map|Uint8|TypedValue|NamedValue/.test(value.constructor.name);
    if (isLeaf) return value;
    const holder = new value.constructor();
    for (const [key, held] of Object.entries(value)) {
      places.push([Object.assign(holder, { [key]: copy(held) }), key]);
    }
    replaceHiddenState(holder, hiddenStateOf(value));
    if (value.constructor.name === 'Hooked') holder.size = value.size;
    return holder;
  };
  const root = copy(original);
  for (const [where, change] of changes) {
    const [holder, key] = places[where % places.length];
    holder[key] = change(holder, holder[key], root);
  }
  return root;
}
