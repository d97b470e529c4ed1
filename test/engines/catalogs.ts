// Documents for catalog.xsd, as different senders would write them.
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createDynamicContext } from 'oxbind';
import { XSD, XSI } from '../support/binding.js';

const xsd = readFileSync(join(__dirname, 'catalog.xsd'), 'utf8');

export const catalogContext = () => createDynamicContext({ xsd });

const joined = (...parts) => fc.tuple(...parts).map((each) => each.join(''));
const maybe = (part) => fc.oneof(fc.constant(''), part);
const few = (...parts) => fc.array(fc.oneof(...parts), { maxLength: 3 }).map((each) => each.join(''));
const attributes = (...all) => fc.shuffledSubarray(all).map((each) => each.map((one) => ` ${one}`).join(''));
const element = (name, content = fc.constant(''), inTag = fc.constant('')) =>
  fc
    .tuple(inTag, content)
    .map(([tag, inside]) => (inside ? `<a:${name}${tag}>${inside}</a:${name}>` : `<a:${name}${tag}/>`));
const leaf = (name, ...texts) => element(name, fc.constantFrom(...texts));

const text = fc.constantFrom(
  'a',
  ' two  words ',
  'é &amp; €',
  '<![CDATA[<b>]]>',
  '\r\n  ',
  'long '.repeat(40),
  '',
);
const price = (name) => element(name, fc.constantFrom('1', '-2.50', ' 3 '), fc.constant(' currency="EUR"'));
const node = fc.constantFrom(
  '<o:node/>',
  '<o:node o:at="1" xml:lang="en">text<o:inner to="o:x"/>\n  <!-- c --> é</o:node>',
  '<node xmlns="urn:n"><inner xmlns="">1</inner></node>',
  '<o:node at="1" xmlns:o="urn:late">late</o:node>',
  '<o:typed xsi:type="xs:int">1</o:typed>',
);
const value = fc.constantFrom(
  '<a:value xsi:type="xs:int">1</a:value>',
  '<a:value xsi:type="xs:token">a</a:value>',
  '<a:value xsi:type="a:Price" currency="EUR">1</a:value>',
  '<a:value>o:text</a:value>',
  '<a:value at="1"><o:inner/></a:value>',
);
const shape = fc.oneof(
  element('circle', undefined, attributes('x="1.5"', 'radius="2"')),
  element('disc', undefined, attributes('x="1e3"', 'radius="3"')),
  fc.constantFrom(
    '<a:shape xsi:type="a:Circle" radius="1"/>',
    '<a:shape x="1" xsi:type="a:Label"><a:title>t</a:title></a:shape>',
    '<a:shape x="2" xsi:type="q:Circle" xmlns:q="urn:a"/>',
  ),
);
const prose = few(text, node, element('key', text), element('em', few(text, element('em', text))));
const note = fc.oneof(element('note', text), fc.constant('<a:note xsi:nil="true"/>'));
const anything = few(node, note, price('price'), leaf('undeclared', 'x'), element('disc'));

const entryOf = (entries) =>
  element(
    'entry',
    joined(
      element('title', text),
      maybe(fc.oneof(leaf('count', '1', '-20'), fc.constant('<a:count xsi:nil="true"/>'))),
      maybe(leaf('size', 'big', '')),
      few(price('price'), fc.constant('<a:price currency="EUR" xsi:nil="1"/>')),
      maybe(fc.oneof(leaf('kind', 'o:x', 'a:y'), fc.constant('<a:kind xmlns:k="urn:k">k:z</a:kind>'))),
      maybe(leaf('scan', 'QUJD', 'QUJD\r\nRA==', 'QUJD'.repeat(60), `${'QUJD'.repeat(19)}\n`.repeat(4), '')),
      few(value),
      few(shape),
      maybe(element('prose', prose)),
      maybe(fc.oneof(element('left', text), leaf('right', '1.5', 'INF'))),
      few(element('say', text), leaf('see', 'first'), price('pay')),
      maybe(element('body', anything)),
      maybe(element('frame', joined(few(node), note, anything))),
      entries,
      few(node),
    ),
    attributes(
      'id="#"',
      'code="#"',
      'version="1"',
      'of="o:x"',
      'tags="a b"',
      'a:rank="0.25"',
      'o:at="o:x"',
      'xml:lang="en"',
    ),
  );

const SENDERS: ((xml: string) => string)[] = [
  (xml) => xml,
  (xml) => xml.replace(/(<\/?)a:/g, '$1').replace('<catalog', '<catalog xmlns="urn:a"'),
  (xml) => xml.replace(/\ba:/g, 'longer:').replaceAll('xmlns:a=', 'xmlns:longer='),
  (xml) => xml.replace(/\bxsi(?=[:=])/g, 'i'),
  (xml) => xml.replace(/<a:(count|say|price|circle)\b/g, '$& xmlns:a="urn:a"'),
  (xml) => xml.replace(/(<\/?)a:(pay|entry)\b/g, '$1p:$2').replace(/<p:\w+/g, '$& xmlns:p="urn:a"'),
  (xml) => xml.replace(/<a:(entry|body|price)\b/g, '\r\n\t$&'),
];

/** A valid document. */
export const catalog = fc
  .tuple(few(entryOf(maybe(entryOf(fc.constant(''))))), fc.constantFrom(...SENDERS))
  .map(([entries, send]) => {
    const first = '<a:entry id="first" code="new"><a:title/></a:entry>';
    const unique = entries.replace(
      /(id|code)="#"/g,
      (_, name, at) => `${name}="${name === 'id' ? 'i' : ''}${at}"`,
    );
    return send(`<a:catalog xmlns:a="urn:a" xmlns:o="urn:o" ${XSI} ${XSD}>${first}${unique}</a:catalog>`);
  });
