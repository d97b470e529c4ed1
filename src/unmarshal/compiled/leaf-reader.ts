import { isPlainNumber, mayHavePoint } from '../../compiler/type-facts.js';
import type { Codec } from '../../datatypes/codecs/codec.js';
import { hasNames } from '../../datatypes/codecs/union.js';
import type { Datatype } from '../../datatypes/datatype.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import { GREATER_THAN } from '../../xml/ascii.js';
import type { ReadElement, ElementSource } from './xml-contract.js';

/** Turns the texts of one simple type into values. It gives `undefined` for one that is wrong or unusual. */
class ValueReader {
  /** Whether a short number can be read straight from the bytes, and whether it may have a point. */
  readonly isNumber: boolean;
  readonly hasPoint: boolean;
  private readonly isString: boolean;
  private readonly read: Codec['read'];
  private readonly accepts: Codec['accepts'];
  private readonly check: SimpleType['check'] | undefined;

  constructor(type: SimpleType, validates: boolean) {
    const { codec, hasChecks } = type as Datatype;
    this.isNumber = isPlainNumber(type);
    this.hasPoint = mayHavePoint(type);
    this.isString = codec.jsType === 'string';
    this.read = codec.read;
    this.accepts = codec.accepts;
    this.check = validates && hasChecks ? type.check : undefined;
  }

  fromNumber(value: number | undefined): unknown {
    return value !== undefined && this.accepts(value) && !this.check?.(value, '') ? value : undefined;
  }

  fromText(text: string | undefined, reader: ElementSource): unknown {
    // Only a number that is too long makes a codec throw.
    if (text === undefined || (!this.isString && text.length > reader.maxDigits)) return undefined;
    const value = this.read(text, reader.context);
    return value !== undefined && this.check?.(value, text) ? undefined : value;
  }
}

/** The reader of an element that has only a value of this type. */
export function leafReader(type: SimpleType, validates: boolean): ReadElement {
  const values = new ValueReader(type, validates);
  return (reader, child, position) => {
    const { pos, nameLength } = reader;
    const isOpen = reader.bytes[pos] === GREATER_THAN;
    const fixed = validates ? child?.check?.rule.fixed : undefined;
    let text: string | undefined;
    let value =
      values.isNumber && isOpen && child?.naming === undefined && fixed === undefined
        ? values.fromNumber(reader.number(pos + 1, position, nameLength, values.hasPoint))
        : undefined;
    if (value === undefined) {
      text = isOpen ? reader.text(pos + 1, position, nameLength) : reader.endsEmptyTag(pos) ? '' : undefined;
      value = text === '' && child?.hasDefault ? undefined : values.fromText(text, reader);
    }
    if (!validates || value === undefined || !child?.check) return value;
    // The same text may stand for another name under the document's prefixes.
    if (fixed !== undefined && (text !== fixed || hasNames(value))) return undefined;
    const { validator } = reader;
    if (!validator?.acceptLeaf(child.check)) return undefined;
    if (child.naming) validator.ids.note(child.naming, text ?? '', position, undefined);
    if (validator.isKeyed(child.check)) {
      validator.takeKeyedLeaf(
        child.check,
        value,
        text ?? reader.text(pos + 1, position, nameLength) ?? '',
        position,
      );
    }
    return value;
  };
}
