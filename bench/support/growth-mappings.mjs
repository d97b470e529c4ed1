// The shapes of growth.mjs for binding files and for inference.
import { createDynamicContext, inferXsd } from 'oxbind';

const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');

/** Loads a schema of `count` types, each with a binding whose target `pointer` gives. */
function bindEach(count, pointer) {
  const types = times(count, (i) => `<xs:complexType name="t${i}"><xs:attribute name="a"/></xs:complexType>`);
  const each = times(count, (i) => `<bindings ${pointer(i)}><property name="b"/></bindings>`);
  const xsd = `<xs:schema ${XS}>${types}</xs:schema>`;
  const bindings = `<bindings xmlns="https://jakarta.ee/xml/ns/jaxb" ${XS}>${each}</bindings>`;
  return () => createDynamicContext({ xsd, bindings });
}

function inferChildren(count, child) {
  const sample = `<r ${XSI}>${times(count, child)}</r>`;
  return () => inferXsd(sample);
}

/** By name: the larger size, and what makes the task for a size. */
export const MAPPING_SHAPES = {
  'binding file: targets by XPath': [
    5000,
    (n) => bindEach(n, (i) => `node="//xs:complexType[@name='t${i}']/xs:attribute"`),
  ],
  'binding file: targets by designator': [5000, (n) => bindEach(n, (i) => `scd="~t${i}/@a"`)],
  'inference: siblings': [50_000, (n) => inferChildren(n, (i) => `<a b="${i}"><c>x</c></a>`)],
  'inference: names of elements': [5000, (n) => inferChildren(n, (i) => `<a${i} b="1"/>`)],
  'inference: names of attributes': [10_000, (n) => inferChildren(n, (i) => `<a b${i}="1"/>`)],
  'inference: repeated choices': [5000, (n) => inferChildren(n, (i) => `<a${i}/><b${i}/><a${i}/>`)],
  'inference: namespaces': [2000, (n) => inferChildren(n, (i) => `<a xmlns="urn:${i}" b="1"/>`)],
  'inference: subtypes': [5000, (n) => inferChildren(n, (i) => `<a xsi:type="t${i}" b="1"/>`)],
  'inference: samples': [
    10_000,
    (n) => {
      const samples = Array.from({ length: n }, (_, i) => `<r><a${i}>1</a${i}></r>`);
      return () => inferXsd(samples);
    },
  ],
};
