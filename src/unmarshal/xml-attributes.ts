import type { Codec } from '../datatypes/codecs/codec.js';
import { suggest } from '../errors/wording.js';
import { ALL, NONE } from '../model/graphs/selection.js';
import type { Layout } from '../model/layout.js';
import { admits } from '../model/types.js';
import { isAttribute, type XmlCursor } from '../xml/cursor.js';
import { expandedName, type QName } from '../xml/qname.js';
import type { Frame } from './frame.js';
import type { ReadSession } from './session.js';
import type { LayoutIndex, KnownAttribute } from './layout-index.js';
import { isEmptyFor, isInstanceAttribute, type XmlValues } from './xml-values.js';

/** Reads the attributes of the current start tag into an object. */
export class XmlAttributes {
  constructor(
    private readonly session: ReadSession,
    private readonly cursor: XmlCursor,
    private readonly values: XmlValues,
  ) {}

  /** `picker` is the attribute of the predicate that matched this element. */
  read(frame: Frame, layoutIndex: LayoutIndex, picker: QName | undefined): void {
    const { cursor } = this;
    const { layout } = layoutIndex;
    const { values } = frame;
    for (let index = 0; index < cursor.attributeCount; index++) {
      const localName = cursor.attributeLocalName(index);
      const mapped = layoutIndex.attribute(index, cursor.attributeNamespace(index), localName);
      if (mapped === undefined) this.#unmapped(frame, layout, index, picker);
      else if (frame.selection === ALL && mapped.codec !== undefined) {
        values[mapped.index] =
          this.#plainValue(mapped, mapped.codec, index) ?? this.#valueOf(mapped.slot, index);
      } else if (frame.select(mapped.slot) !== NONE) values[mapped.index] = this.#valueOf(mapped.slot, index);
    }
    const collected =
      layout.anyAttribute && (frame.values[layout.anyAttribute.index] as Map<string, string> | undefined);
    if (collected) this.values.keepPrefixes(frame.object, collected);
  }

  /** `undefined` if the text is wrong or unusual. */
  #plainValue({ digits }: KnownAttribute, codec: Codec, index: number): unknown {
    const { cursor } = this;
    if (digits !== undefined && cursor.attributeNumber !== undefined) {
      const number = cursor.attributeNumber(index, digits === 'withPoint');
      if (number === number && codec.accepts(number)) return number;
    }
    const text = cursor.attributeValue(index);
    // Only a number that is too long makes a codec throw.
    return text.length <= this.session.limits.maxDigits ? codec.read(text, this.values.context) : undefined;
  }

  #valueOf({ property }: Layout['attributes'][number], index: number): unknown {
    const { cursor, session } = this;
    const { name, value } = property.declaration;
    const text = cursor.attributeValue(index);
    if (property.nulls.emptyIsNull && isEmptyFor(value, text)) {
      return session.nullValue(property.nulls, cursor.position(), name.localName);
    }
    return session.parse(value, text, this.values.context, cursor.position(), name.localName);
  }

  #unmapped(frame: Frame, layout: Layout, index: number, picker: QName | undefined): void {
    const { cursor } = this;
    const { anyAttribute, attributes } = layout;
    if (isInstanceAttribute(cursor, index) || isAttribute(cursor, index, picker)) return;
    if (layout === frame.type.layout && isAttribute(cursor, index, frame.type.discriminator?.name)) return;
    const namespace = cursor.attributeNamespace(index);
    const name = expandedName(namespace, cursor.attributeLocalName(index));
    if (anyAttribute && admits(anyAttribute.property.wildcard, namespace)) {
      if (frame.select(anyAttribute) !== NONE) {
        ((frame.values[anyAttribute.index] ??= new Map()) as Map<string, string>).set(
          name,
          cursor.attributeValue(index),
        );
      }
    } else if (this.session.reportsUnknown) {
      const known = attributes.map(({ property }) => property.declaration.name.toString());
      this.values.unknownAttribute(index, suggest(name, known));
    }
  }
}
