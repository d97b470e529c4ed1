import { suggest } from '../errors/wording.js';
import { NONE } from '../model/graphs/selection.js';
import type { Layout } from '../model/layout.js';
import { admits } from '../model/types.js';
import { isAttribute, type XmlCursor } from '../xml/cursor.js';
import { expandedName, type QName } from '../xml/qname.js';
import type { Frame } from './frame.js';
import type { ReadSession } from './session.js';
import { isEmptyFor, isInstanceAttribute, type XmlValues } from './xml-values.js';

/** Reads the attributes of the current start tag into an object. */
export class XmlAttributes {
  constructor(
    private readonly session: ReadSession,
    private readonly cursor: XmlCursor,
    private readonly values: XmlValues,
  ) {}

  /** `picker` is the attribute of the predicate that matched this element. */
  read(frame: Frame, layout: Layout, picker: QName | undefined): void {
    const { cursor } = this;
    attributes: for (let index = 0; index < cursor.attributeCount; index++) {
      const localName = cursor.attributeLocalName(index);
      for (const slot of layout.attributes) {
        const { name } = slot.property.declaration;
        if (name.localName !== localName || name.namespace !== cursor.attributeNamespace(index)) continue;
        if (frame.select(slot) !== NONE) frame.values[slot.index] = this.#valueOf(slot, index);
        continue attributes;
      }
      if (isInstanceAttribute(cursor, index) || isAttribute(cursor, index, picker)) continue;
      if (layout === frame.type.layout && isAttribute(cursor, index, frame.type.discriminator?.name)) {
        continue;
      }
      this.#unmapped(frame, layout, index);
    }
    const collected =
      layout.anyAttribute && (frame.values[layout.anyAttribute.index] as Map<string, string> | undefined);
    if (collected) this.values.keepPrefixes(frame.object, collected);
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

  #unmapped(frame: Frame, { anyAttribute, attributes }: Layout, index: number): void {
    const { cursor } = this;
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
