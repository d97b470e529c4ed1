// Contenders give results of different shapes. All can be brought to "leaves": under each attribute or element
// name, its values in document order.
import { SaxesParser } from 'saxes';

const NUMBER = /^[+-]?[\d.]+(e[+-]?\d+)?$/i;
const NOT_DATA = /^(xmlns|xsi:|\?xml|TYPE_NAME)/;

/** The leaves of a document, by a parser that is not a contender. */
export function leavesOfXml(xml) {
  const leaves = {};
  const parser = new SaxesParser();
  let text = '';
  parser.on('opentag', ({ attributes }) => {
    text = '';
    for (const [name, value] of Object.entries(attributes)) add(leaves, name, value);
  });
  for (const event of ['text', 'cdata']) parser.on(event, (more) => (text += more));
  parser.on('closetag', ({ name }) => {
    add(leaves, name, text);
    text = '';
  });
  parser.write(xml.toString()).close();
  return leaves;
}

/** The leaves of nested objects and arrays, in which `#text` holds the text of an element with attributes. */
export function leavesOfObject(value, name = '', leaves = {}) {
  if (typeof value !== 'object') add(leaves, name, value ?? '');
  else {
    for (const [key, item] of Object.entries(value)) {
      if (!NOT_DATA.test(key)) {
        leavesOfObject(item, Array.isArray(value) || key === '#text' ? name : key, leaves);
      }
    }
  }
  return leaves;
}

function add(leaves, name, value) {
  const text = String(value).trim();
  if (text === '' || NOT_DATA.test(name)) return;
  (leaves[name.replace(/^.*:/, '')] ??= []).push(NUMBER.test(text) ? Number(text) : text);
}
