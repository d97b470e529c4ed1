import type { TypeReference, ValueConstructor } from './type-reference.js';

/** Converts between the value that a document holds and the value that a property holds. */
export abstract class XmlAdapter<XmlValue = string, Bound = unknown> {
  /** How the XML side is typed, in the form that a decorator's `type` takes. A string by default. */
  readonly valueType?: TypeReference;
  /** The constructor of the values that this adapter stands for. */
  readonly boundType?: ValueConstructor;

  /** From the property's value to the document's. */
  abstract marshal(value: Bound): XmlValue;
  /** From the document's value to the property's. */
  abstract unmarshal(value: XmlValue): Bound;
}
