import type { NullHandling, TextValue } from '../model/types.js';
import { simpleTypeNamed } from '../model/instances/values.js';
import { readNode } from '../xml/parse-xml.js';
import type { QName } from '../xml/qname.js';
import { withType } from './items.js';
import type { XmlReader } from './xml-reader.js';

/** Reads an element that holds no mapped object, once its attributes are scanned, and leaves its spelling. */
export class XmlLeaves {
  constructor(private readonly reader: XmlReader) {}

  simple(
    value: TextValue,
    defaultValue: string | undefined,
    nulls: NullHandling,
    picker: QName | undefined,
    position: number,
  ): unknown {
    const { values, session } = this.reader;
    const { xsiType } = values;
    if (session.reportsUnknown) values.rejectAttributes(picker);
    let result: unknown;
    if (values.nil && nulls.nilIsNull) {
      values.skipNil(position);
      result = session.nullValue(nulls, position);
    } else {
      result = values.parse(
        xsiType ? values.narrowed(value, xsiType) : value,
        values.text(),
        nulls,
        defaultValue,
        position,
      );
    }
    const retyped = xsiType !== undefined && value.kind === 'simple' && !value.type.name?.equals(xsiType);
    this.reader.spelling = retyped ? { value: result, type: xsiType } : undefined;
    return result;
  }

  /** Reads an `anyType` element whose xsi:type, if it has one, names no class. */
  untyped(defaultValue: string | undefined, nulls: NullHandling, position: number): unknown {
    const { values, session } = this.reader;
    const { xsiType, otherAttributes } = values;
    const type = xsiType && otherAttributes === 0 ? simpleTypeNamed(session.model, xsiType) : undefined;
    if (values.nil && nulls.nilIsNull && otherAttributes === 0) {
      values.skipNil(position);
      this.reader.spelling = xsiType && { value: null, type: xsiType };
      return session.nullValue(nulls, position);
    }
    if (type) {
      const value = this.simple(
        { kind: 'simple', type, adapter: undefined },
        defaultValue,
        nulls,
        undefined,
        position,
      );
      return value === null ? value : withType(type, value);
    }
    const node = readNode(this.reader.cursor);
    this.reader.spelling = undefined;
    if (xsiType || otherAttributes > 0 || node.children.some((child) => typeof child !== 'string')) {
      return node;
    }
    if (node.children.length === 0 && nulls.emptyIsNull) return session.nullValue(nulls, position);
    const text = node.children.length === 0 ? (defaultValue ?? '') : node.text;
    this.reader.spelling = { value: text, type: undefined, namespaces: values.prefixesIn(text) };
    return text;
  }
}
