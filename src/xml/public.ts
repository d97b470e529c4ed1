export { XmlNode, type XmlNodeAttribute, type XmlNodeInit } from './node.js';
export { parseXml, type ParseXmlOptions } from './parse-xml.js';
