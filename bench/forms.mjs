// What each construct of XML costs, byte for byte, against the same documents without it. Prints Markdown.
//   --form REGEX   measure only these
//   --budget MS    sample each for this long (default 100)
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { marshal } from 'oxbind';
import { loadContext } from 'oxbind/node';
import { makeOrders, NAMESPACE } from './records.mjs';
import { FAMILIES, familyOf } from './support/corpus.mjs';
import { figure, table } from './support/markdown.mjs';
import { interleavedTimes } from './support/timing.mjs';

const ORDERS = 500;
const SENDERS = 70;
const SCHEMA = fileURLToPath(new URL('mappings/forms.xsd', import.meta.url));
const XMLNS = `xmlns="${NAMESPACE}"`;
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const XSD = 'xmlns:xsd="http://www.w3.org/2001/XMLSchema"';
const SENTENCE = 'The parcel goes to the side door, and the driver rings twice. ';
const BASE64 = Buffer.from(SENTENCE.repeat(30)).toString('base64');

const onRoot = (xml, declarations) => xml.replace('<orders ', `<orders ${declarations} `);
const inEachOrder = (markup) => (xml) => xml.replaceAll('</order>', `${markup}</order>`);

/** Each makes one document, or several that take turns, from the plain one. */
const RECORD_FORMS = {
  '`xmlns` on each record': (xml) => xml.replaceAll('<order ', `<order ${XMLNS} `),
  '`xmlns` on each leaf': (xml) => xml.replace(/<(\w+)>(?=[^<])/g, `<$1 ${XMLNS}>`),
  'A new prefix for each record': (xml) =>
    xml.replace(/<order id="(\d+)".*?<\/order>/g, (order, id) =>
      order.replace(/<\/?/g, `$&p${id}:`).replace(' ', ` xmlns:p${id}="${NAMESPACE}" `),
    ),
  '`xsi:type` on each line': (xml) => onRoot(xml, XSI).replaceAll('<line ', '<line xsi:type="SpecialLine" '),
  '`xsi:type` last, declared in place': (xml) =>
    xml.replace(/<line [^>]*/g, `$& ${XSI} xsi:type="q1:SpecialLine" xmlns:q1="${NAMESPACE}"`),
  '`xsi:type` on an `anyType` value': (xml) =>
    inEachOrder('<value xsi:type="xsd:int">42</value>')(onRoot(xml, `${XSI} ${XSD}`)),
  '`xsi:nil` on five leaves of each record': (xml) =>
    onRoot(xml, XSI).replace(/<(express|city|quantity)>[^<]*<\/\w+>/g, '<$1 xsi:nil="true"/>'),
  'A wildcard element in each record': inEachOrder(
    '<x:trace xmlns:x="urn:example:trace" hop="3">north</x:trace>',
  ),
  'A wildcard attribute on each record': (xml) =>
    onRoot(xml, 'xmlns:x="urn:example:trace"').replaceAll(' status=', ' x:hop="3" status='),
  'Mixed content': inEachOrder('<remark>Ring <em>twice</em>, then <em>wait</em> a minute.</remark>'),
  'A substitution group': (xml) => xml.replace(/<(\/?)line\b/g, '<$1extraLine'),
  'A repeated choice': (xml) =>
    xml.replaceAll('<reference>', '<packed>3</packed><held>late</held><packed>1</packed>$&'),
  'Long text': (xml) =>
    xml.replace(/(<note>.*?<\/note>)?<\/order>/g, `<note>${SENTENCE.repeat(30)}</note></order>`),
  CDATA: (xml) => xml.replace(/<(description|name|street)>([^<]*)/g, '<$1><![CDATA[$2]]>'),
  Comments: (xml) => xml.replace(/<(order|line|customer)\b/g, '<!-- checked by the night shift -->$&'),
  Base64: inEachOrder(`<scan>${BASE64}</scan>`),
  'Base64 in lines': inEachOrder(`<scan>${BASE64.replace(/.{76}/g, '$&\r\n')}</scan>`),
  'Patterns, validated': (xml) => xml.replace(/<(\/?)reference>/g, '<$1code>'),
  'Identity constraints, validated': (xml) => xml.replace(/<(\/?)orders\b/g, '<$1keyedOrders'),
};

const INVOICE_FORMS = {
  'UBL after `xmllint --exc-c14n`': (input) =>
    spawnSync('xmllint', ['--exc-c14n', '-'], { input }).stdout?.toString(),
  [`UBL from ${SENDERS} senders, each with its own prefixes`]: (xml) =>
    Array.from({ length: SENDERS }, (_, sender) => xml.replace(/\b(c[ab]c)(?=[:=])/g, `$1${sender}`)),
};

const { values: options } = parseArgs({
  options: {
    form: { type: 'string', default: '' },
    budget: { type: 'string', default: '100' },
    write: { type: 'boolean' },
  },
});

const rows = await compare([SCHEMA], marshal(makeOrders(ORDERS)), RECORD_FORMS);
if (FAMILIES.length > 0) {
  const { schemas, documents } = familyOf('ubl-invoice');
  const invoice = documents.find((path) => path.endsWith('UBL-Invoice-2.1-Example.xml'));
  rows.push(...(await compare(schemas, readFileSync(invoice, 'utf8'), INVOICE_FORMS)));
}
console.log(table([['Time for each byte, against the plain form', 'Read', 'Write'], ...rows]));

async function compare(xsd, plain, forms) {
  const context = await loadContext({ xsd });
  return Object.entries(forms).flatMap(([label, change]) => {
    const changed = label.match(options.form) && change(plain);
    if (!changed) return [];
    console.error(`Measuring ${label}`);
    assert.notEqual(changed, plain);
    const validate = label.endsWith('validated');
    const [base, form] = [plain, changed].map((texts) => tasksFor(context, [texts].flat(), validate));
    const ratio = (direction) => {
      const tasks = { base: base[direction].run, form: form[direction].run };
      const times = interleavedTimes(tasks, Number(options.budget), () => 3 * options.budget);
      return `${figure(times.form / form[direction].bytes / (times.base / base[direction].bytes))}x`;
    };
    return [[label, ratio('read'), validate ? '' : ratio('write')]];
  });
}

function tasksFor(context, texts, validate) {
  const [reader, writer] = [context.createUnmarshaller({ validate }), context.createMarshaller()];
  const documents = texts.map((text) => Buffer.from(text));
  const read = () => documents.map((bytes) => reader.unmarshal(bytes));
  const values = read();
  const write = () => values.map((value) => writer.marshalToBytes(value));
  return {
    read: {
      run: () => documents.forEach((bytes) => reader.unmarshal(bytes)),
      bytes: Buffer.concat(documents).length,
    },
    write: { run: write, bytes: Buffer.concat(write()).length },
  };
}
