export { XmlNode, type XmlNodeAttribute, type XmlNodeInit } from './node.js';
export { parseXml, type ParseXmlOptions } from './parse-xml.js';
export { decodeXml } from './decode-xml.js';
