// MOXy also takes its mapping files in JSON, with the same names as in XML. Such a file is turned into the elements
// that it stands for, each with its line, and is from there on read like any other.

import { fail, OxbindError, placed } from '../../errors/oxbind-error.js';
import { quote } from '../../errors/wording.js';
import { describeJson, eachItem, eachMember, scalarText } from '../../json/json-items.js';
import { JsonArray, JsonObject, type JsonValue } from '../../json/json-value.js';
import { parseJson, type JsonDocument } from '../../json/parse-json.js';
import { decodeXml } from '../../xml/decode-xml.js';
import { isTextOrBytes, plainBytes } from '../../xml/encoding.js';
import { XmlNode } from '../../xml/node.js';
import { QName } from '../../xml/qname.js';
import { isXmlContent } from '../../xml/source.js';
import type { MappingSource } from '../mapping-source.js';
import { OXM_NAMESPACE } from './vocabulary.js';

/** The element whose text, and the attribute whose words, JSON may give as an array. */
const WORD_LISTS = ['xml-see-also', 'prop-order'];

/** The same file as a tree of elements if it is JSON, and otherwise as it is. */
export function withoutJson(source: MappingSource): MappingSource {
  const { location: file, content } = isXmlContent(source)
    ? { location: undefined, content: source }
    : { ...source };
  if (!isTextOrBytes(content) || !startsAsJson(content)) return source;
  try {
    const document = parseJson(typeof content === 'string' ? content : plainBytes(content));
    const { root } = document;
    const isWrapped = root instanceof JsonObject && root.keys.join() === 'xml-bindings';
    const node = elementOf('xml-bindings', isWrapped ? root.values[0] : root, 0, document);
    return file === undefined ? node : { location: file, content: node };
  } catch (error) {
    if (!(error instanceof OxbindError)) throw error;
    const { problems, code } = placed(error, { file });
    throw new OxbindError(problems, { code: code === 'MALFORMED_JSON' ? 'INVALID_MAPPING' : code });
  }
}

function startsAsJson(content: Parameters<typeof decodeXml>[0]): boolean {
  try {
    return /^\s*[[{]/.test(decodeXml(content, 'utf-8'));
  } catch {
    // The reader of XML says what is wrong with the encoding.
    return false;
  }
}

/** A key with a simple value is an attribute, and any other is an element, once for each item of an array. */
function elementOf(name: string, json: JsonValue, offset: number, document: JsonDocument): XmlNode {
  const node = new XmlNode(new QName(OXM_NAMESPACE, name), document.locate(offset));
  if (!(json instanceof JsonObject)) {
    return fail(
      'INVALID_MAPPING',
      `Expected an object for ${quote(name)}, but found ${describeJson(json)}`,
      document.locate(offset),
    );
  }
  eachMember(json, (given, value, at) => {
    const key = given.replace(/^@/, '');
    const texts = (value instanceof JsonArray && WORD_LISTS.includes(key) ? value.items : [value]).map(
      scalarText,
    );
    const text = texts.join(' ');
    if (value === null) return;
    if (texts.includes(undefined)) {
      eachItem(value, at, (item, position) => node.children.push(elementOf(key, item, position, document)));
    } else if (key === 'xml-see-also') {
      node.children.push(
        new XmlNode(new QName(OXM_NAMESPACE, key), { ...document.locate(at), children: [text] }),
      );
    } else if (key === 'value' && name === 'xml-enum-value') node.children.push(text);
    else node.attributes.push({ name: new QName('', key), value: text });
  });
  return node;
}
