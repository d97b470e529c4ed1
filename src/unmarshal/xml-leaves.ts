import type { NullHandling, TextValue } from '../model/types.js';
import { simpleTypeNamed } from '../model/instances/values.js';
import { readNode } from '../xml/parse-xml.js';
import type { QName } from '../xml/qname.js';
import { narrowedUnion, Remembering, valueIn, withType } from './items.js';
import type { XmlReader } from './xml-reader.js';

/** Reads an element that holds no mapped object, once its attributes are scanned. */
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
      const text = values.text(value, position);
      if (text === undefined) return undefined;
      result = values.parse(
        xsiType ? narrowedUnion(session.model, value, xsiType) : value,
        text,
        nulls,
        defaultValue,
        position,
      );
    }
    const retyped = xsiType !== undefined && value.kind === 'simple' && !value.type.name?.equals(xsiType);
    return retyped ? new Remembering(result, { value: result, type: xsiType }) : result;
  }

  /** Reads an `anyType` element whose xsi:type, if it has one, names no class. */
  untyped(defaultValue: string | undefined, nulls: NullHandling, position: number): unknown {
    const { values, session } = this.reader;
    const { xsiType, otherAttributes } = values;
    const type = xsiType && otherAttributes === 0 ? simpleTypeNamed(session.model, xsiType) : undefined;
    if (values.nil && nulls.nilIsNull && otherAttributes === 0) {
      values.skipNil(position);
      const nil = session.nullValue(nulls, position);
      return xsiType ? new Remembering(nil, { value: null, type: xsiType }) : nil;
    }
    if (type) {
      const simple = { kind: 'simple', type, adapter: undefined } as const;
      const value = valueIn(this.simple(simple, defaultValue, nulls, undefined, position));
      return value === null ? value : withType(type, value);
    }
    const node = readNode(this.reader.cursor);
    if (xsiType || otherAttributes > 0 || node.children.some((child) => typeof child !== 'string')) {
      return node;
    }
    if (node.children.length === 0 && nulls.emptyIsNull) return session.nullValue(nulls, position);
    const text = node.children.length === 0 ? (defaultValue ?? '') : node.text;
    return new Remembering(text, { value: text, type: undefined, namespaces: values.prefixesIn(text) });
  }
}
