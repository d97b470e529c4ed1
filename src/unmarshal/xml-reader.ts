import { trim } from '../datatypes/white-space.js';
import { quote, suggest } from '../errors/wording.js';
import { ALL, NONE, selectTerm, type Selection } from '../model/graphs/selection.js';
import { typeAhead } from '../model/instances/previews.js';
import { usesExtractor } from '../model/instances/subtypes.js';
import { hasEmptyValue } from '../model/instances/values.js';
import type { Group, Layout, Match, OpenMatch, Slot, TextSlot } from '../model/layout.js';
import {
  PLAIN_NULLS,
  type ElementsProperty,
  type TextValue,
  type TypeModel,
  type ValueType,
} from '../model/types.js';
import { WildcardGuide } from '../validate/wildcard-guide.js';
import { isBlank } from '../xml/chars.js';
import { appendText } from '../xml/concatenate.js';
import { attributeOf, END, START, TEXT, type XmlCursor } from '../xml/cursor.js';
import { readNode } from '../xml/parse-xml.js';
import { expandedName, QName } from '../xml/qname.js';
import { CompiledXmlReader } from './compiled/compiled-xml-reader.js';
import { openFrame, type Frame } from './frame.js';
import {
  discriminated,
  extracted,
  hasRoom,
  namedVariable,
  pickOpen,
  rejectAbstract,
  Remembering,
  storeItem,
  subtypeNamed,
  valueIn,
  type Recipient,
} from './items.js';
import type { ReadSession } from './session.js';
import { XmlAttributes } from './xml-attributes.js';
import { XmlLeaves } from './xml-leaves.js';
import { indexOfLayout, type LayoutIndex, type KnownChild } from './layout-index.js';
import { addText, isEmptyFor, XmlValues } from './xml-values.js';

/** Generated code that hands back at every level would use up the call stack before `maxDepth`. */
const MOST_OPEN_OFFERS = 32;

/** The element under the cursor, as the mapping expects it. */
export interface Expected {
  readonly value: ValueType;
  readonly defaultValue: string | undefined;
}

/** The general engine for XML: it follows the model with a cursor, and handles every mapping. */
export class XmlReader {
  readonly values: XmlValues;
  readonly #attributes: XmlAttributes;
  readonly #leaves: XmlLeaves;
  readonly #compiled: CompiledXmlReader | undefined;
  #openOffers = 0;

  constructor(
    readonly session: ReadSession,
    readonly cursor: XmlCursor,
  ) {
    this.values = new XmlValues(session, cursor);
    this.#attributes = new XmlAttributes(session, cursor, this.values);
    this.#leaves = new XmlLeaves(this);
    this.#compiled = CompiledXmlReader.beside(this);
  }

  /** Reads the current element, from its START through its END, for a slot of `parent` or as a root. It may give a `Remembering`. */
  element(
    expected: Expected,
    selection: Selection,
    parent?: Frame,
    slot?: Slot<ElementsProperty>,
    picker?: QName,
  ): unknown {
    const { values, session } = this;
    const { value } = expected;
    const position = this.cursor.position();
    const nulls = slot ? slot.property.itemNulls : PLAIN_NULLS;
    values.scanAttributes();
    const { xsiType } = values;
    let type: TypeModel | undefined;
    if (value.kind === 'object') {
      type = this.#typeOf(value.type, position);
      if (!type) return void this.cursor.skipElement();
    } else if (xsiType && value.kind !== 'reference') {
      type = session.model.typesByXmlName.get(xsiType.toString());
      if (value.kind === 'simple' && (!type?.layout.text || value.adapter)) type = undefined;
    }
    if (!type && value.kind !== 'any') {
      return this.#leaves.simple(value as TextValue, expected.defaultValue, nulls, picker, position);
    }
    if (!type) {
      const read = this.#leaves.untyped(expected.defaultValue, nulls, position);
      const adapted = session.adapt(value.adapter, valueIn(read), position);
      return read instanceof Remembering ? new Remembering(adapted, read.remembered) : adapted;
    }

    const nil = values.nil && nulls.nilIsNull;
    // Null could hold neither attributes, nor a subtype, nor the name of a variable node.
    const bare =
      values.otherAttributes === (picker ? 1 : 0) &&
      value.kind === 'object' &&
      type === value.type &&
      slot?.property.terms[0].kind !== 'variable';
    const needsName = type.construction !== undefined && parent?.nameNode !== undefined;
    const isUsual =
      !nil && !needsName && selection === ALL && !nulls.emptyIsNull && expected.defaultValue === undefined;
    let result: unknown = isUsual && !(picker && type.layout.anyAttribute) && this.#offer(type, parent, slot);
    if (result) result = session.adapt(value.adapter, result, position);
    else if (nil && bare) {
      values.skipNil(position);
      result = session.nullValue(nulls, position);
    } else if (type.abstract) {
      const isNull = readNode(this.cursor).children.length === 0 && bare && nulls.emptyIsNull;
      result = isNull ? session.nullValue(nulls, position) : rejectAbstract(session, type, position);
    } else {
      const frame = openFrame(session, type, selection, position, parent, slot);
      const empty = this.#fill(frame, indexOfLayout(type, type.layout), picker, nil, expected.defaultValue);
      if (nil && frame.values[type.layout.text?.index ?? -1] !== null) frame.markNil();
      const isNull = empty && bare && nulls.emptyIsNull;
      result = isNull
        ? session.nullValue(nulls, position)
        : session.adapt(value.adapter, frame.close(), position);
    }
    return result;
  }

  #offer(type: TypeModel, parent: Frame | undefined, slot: Slot | undefined): object | undefined {
    if (!this.#compiled || this.#openOffers >= MOST_OPEN_OFFERS) return undefined;
    this.#openOffers++;
    const object = this.#compiled.read(type, slot && parent?.ownerOf(slot), slot?.property);
    this.#openOffers--;
    return object;
  }

  #typeOf(declared: TypeModel, position: number): TypeModel | undefined {
    const { xsiType } = this.values;
    const stated = declared.discriminator && attributeOf(this.cursor, declared.discriminator.name);
    if (stated !== undefined) return discriminated(this.session, declared, stated, position);
    if (xsiType) return subtypeNamed(this.session, declared, xsiType, position);
    const isNull = this.values.nil && this.values.otherAttributes === 0;
    if (!declared.extractor || !usesExtractor(declared) || isNull) return declared;
    return extracted(this.session, position, () => typeAhead(this.cursor, declared));
  }

  /** Reads the attributes and content of an object's element or a grouping element. Says whether it was empty. */
  #fill(
    frame: Frame,
    layoutIndex: LayoutIndex,
    picker: QName | undefined,
    nil: boolean,
    defaultValue: string | undefined,
  ): boolean {
    const { cursor } = this;
    const position = cursor.position();
    const hadAttributes = this.values.otherAttributes > (picker ? 1 : 0);
    if (cursor.attributeCount > 0) this.#attributes.read(frame, layoutIndex, picker);
    return nil
      ? this.#fillNil(frame, layoutIndex.layout, position)
      : this.#content(frame, layoutIndex, position, hadAttributes, defaultValue);
  }

  /** For generated code: reads what is left of an element's content, through its END. */
  content(frame: Frame, layout: Layout, position: number): void {
    this.#content(frame, indexOfLayout(frame.type, layout), position, false, undefined);
  }

  /** Reads an element's content, through its END. Says whether that was nothing. */
  #content(
    frame: Frame,
    layoutIndex: LayoutIndex,
    position: number,
    hadAttributes: boolean,
    defaultValue: string | undefined,
  ): boolean {
    const { cursor } = this;
    const { layout } = layoutIndex;
    if (layout.text) {
      return this.#contentWithText(frame, layoutIndex, layout.text, position, hadAttributes, defaultValue);
    }
    const counts = layout.counts ? new Map<string, number>() : undefined;
    const guide = layoutIndex.isGuided ? WildcardGuide.for(frame.type, layout) : undefined;
    const isMixed = layout.mixed !== undefined;
    let isEmpty = true;
    for (let token; (token = isMixed ? cursor.next() : cursor.nextTag()) !== END;) {
      if (token === START) this.#child(frame, layoutIndex, guide, counts);
      else this.#textBetween(frame, layout);
      isEmpty &&= token !== START && !isMixed;
    }
    return isEmpty;
  }

  /** The same for an element whose text is a value. */
  #contentWithText(
    frame: Frame,
    layoutIndex: LayoutIndex,
    slot: TextSlot,
    position: number,
    hadAttributes: boolean,
    defaultValue: string | undefined,
  ): boolean {
    const { cursor } = this;
    const { layout } = layoutIndex;
    let text = cursor.plainContent?.();
    let hadChildren = false;
    let pieces = 0;
    if (text === undefined) {
      const counts = layout.counts ? new Map<string, number>() : undefined;
      const guide = WildcardGuide.for(frame.type, layout);
      text = '';
      for (let token; (token = cursor.next()) !== END;) {
        hadChildren ||= token === START;
        if (token === START) this.#child(frame, layoutIndex, guide, counts);
        else {
          text = appendText(text, cursor.text());
          if (!cursor.isBlank()) pieces++;
        }
      }
    }
    if (frame.select(slot) !== NONE) {
      // In an element that is there for its other content, no text is no value.
      const incidental = hadChildren
        ? isBlank(text) && !isOnlyText(frame.type, layout)
        : text === '' && hadAttributes && layout !== frame.type.layout;
      const isMisread = pieces > 1 && this.values.rejectsPieces(slot.value, pieces, position);
      if (!incidental && !isMisread) {
        this.#text(frame, slot, text, slot.defaultValue ?? defaultValue, position);
      }
    }
    return !hadChildren && text === '';
  }

  /** For generated code: reads the next child and any text before it, and gives `true`; or the END, and gives `false`. */
  nextChild(frame: Frame, layout: Layout, guide: WildcardGuide | undefined): boolean {
    const { cursor } = this;
    let token = layout.mixed ? cursor.next() : cursor.nextTag();
    if (token === TEXT) {
      this.#textBetween(frame, layout);
      token = cursor.next();
    }
    if (token === START) this.#child(frame, indexOfLayout(frame.type, layout), guide);
    return token === START;
  }

  #fillNil(frame: Frame, { text }: Layout, position: number): boolean {
    this.values.skipNil(position);
    if (!text || frame.select(text) === NONE) return false;
    const { nulls } = text.property;
    if (nulls.writeAs === 'nil' || nulls.nullability === 'nonNull') {
      frame.values[text.index] = this.session.nullValue(nulls, position);
    }
    return false;
  }

  #text(
    frame: Frame,
    slot: TextSlot,
    text: string,
    defaultValue: string | undefined,
    position: number,
  ): void {
    const { value, property } = slot;
    const { nulls } = property;
    if (frame.values[slot.index] !== undefined) {
      return this.session.reject(
        'UNEXPECTED_CONTENT',
        'Expected this element at most once, but found it again',
        position,
      );
    }
    const optional =
      property.kind === 'text' &&
      property.minOccurs === 0 &&
      defaultValue === undefined &&
      !nulls.emptyIsNull;
    if (optional && isEmptyFor(value, text) && !hasEmptyValue(value)) return;
    frame.values[slot.index] = this.values.parse(value, text, nulls, defaultValue, position);
  }

  /** On TEXT in an element that has no text property. */
  #textBetween(frame: Frame, { mixed }: Layout): void {
    const { cursor, session } = this;
    if (mixed) {
      if (frame.select(mixed) !== NONE) addText(frame.listAt(mixed.index), cursor.text());
    } else if (session.reportsUnknown && !cursor.isBlank()) {
      session.unknown(`text ${quote(trim(cursor.text()))}`, cursor.position());
    }
  }

  #child(
    frame: Frame,
    layoutIndex: LayoutIndex,
    guide: WildcardGuide | undefined,
    counts?: Map<string, number>,
  ): void {
    const { cursor } = this;
    const guided = guide?.wildcardFor(cursor, cursor.position());
    if (guided) return this.#open(frame, guided);
    const child = frame.selection === ALL ? layoutIndex.child(cursor) : undefined;
    const fits = child !== undefined && (child.isList || frame.values[child.index] === undefined);
    if (fits) this.#knownChild(frame, child);
    else this.#otherChild(frame, layoutIndex.layout, counts);
  }

  /** A short cut past `element` for most children, to which none of its special cases applies. */
  #knownChild(frame: Frame, child: KnownChild): void {
    const { cursor, session, values } = this;
    const { plainValue, plainType, match } = child;
    const position = cursor.position();
    let value: unknown;
    if (plainValue !== undefined && cursor.attributeCount === 0) {
      const text = values.text(plainValue, position);
      if (text !== undefined) value = session.parse(plainValue, text, values.context, position);
    } else if (plainType !== undefined && values.hasNoInstanceAttribute()) {
      value =
        this.#offer(plainType, frame, match.slot) ?? this.#knownObject(frame, child, plainType, position);
    } else return this.#item(frame, match);
    if (!child.isStoredAsIs || value === undefined) return storeItem(session, frame, match, value);
    frame.progress = child.index;
    if (child.isList) frame.listAt(child.index).push(value);
    else frame.values[child.index] = value;
  }

  #knownObject(parent: Frame, child: KnownChild, type: TypeModel, position: number): object {
    const layoutIndex = child.indexOfType(type);
    const frame = openFrame(this.session, type, ALL, position, parent, child.match.slot);
    const hasAttributes = this.cursor.attributeCount > 0;
    if (hasAttributes) this.#attributes.read(frame, layoutIndex, undefined);
    this.#content(frame, layoutIndex, position, hasAttributes, undefined);
    return frame.close(layoutIndex.plainKeys);
  }

  #otherChild(frame: Frame, layout: Layout, counts: Map<string, number> | undefined): void {
    const { cursor } = this;
    const matches = layout.byName.get(cursor.localName);
    const match = matches && this.#pick(matches, counts);
    if (match?.kind === 'group') return this.#group(frame, match.group);
    if (layout.open.length > 0 && (!match || frame.isFull(match.slot, match.term))) {
      const open = pickOpen(frame, layout, cursor.namespace);
      if (open && !(match && frame.isFull(open.slot, open.term))) return this.#open(frame, open);
    }
    if (match) return this.#item(frame, match, match.step.predicate?.name);
    const known = this.session.reportsUnknown
      ? [...layout.byName.values()].map(([{ step }]) => step.name.toString())
      : undefined;
    this.values.skipUnknownElement(
      known ? suggest(expandedName(cursor.namespace, cursor.localName), known) : '',
    );
  }

  #pick(matches: readonly Match[], counts: Map<string, number> | undefined): Match | undefined {
    const { namespace, localName } = this.cursor;
    let count = 0;
    if (counts) {
      const name = expandedName(namespace, localName);
      counts.set(name, (count = (counts.get(name) ?? 0) + 1));
    }
    for (const match of matches) {
      const { name, ordinal, predicate } = match.step;
      if (name.namespace !== namespace || (ordinal !== undefined && ordinal !== count)) continue;
      if (!predicate || attributeOf(this.cursor, predicate.name) === predicate.value) return match;
    }
    return undefined;
  }

  #group(frame: Frame, { layout, step, wraps }: Group): void {
    const { values, session } = this;
    const position = this.cursor.position();
    values.scanAttributes();
    for (const slot of wraps) {
      if (frame.select(slot) === NONE) continue;
      if (values.nil) frame.values[slot.index] = session.nullValue(slot.property.nulls, position);
      else frame.listAt(slot.index);
    }
    this.#fill(frame, indexOfLayout(frame.type, layout), step.predicate?.name, values.nil, undefined);
  }

  #item(frame: Frame, recipient: Required<Recipient>, picker?: QName): void {
    const { slot, term, declaration } = recipient;
    const selection = this.#admit(frame, recipient);
    if (selection === NONE) return;
    const read = this.element(declaration, selection, frame, slot, picker);
    const value = valueIn(read);
    // A nil element holds the place of a position that is unset.
    if (value === null && term.kind === 'element' && term.ordinal !== undefined && !declaration.nillable) {
      return;
    }
    // Null is left out where an element is not nillable, so this one must be remembered or it would be lost.
    const isStrayNil = read === null && this.values.nil && !declaration.nillable;
    storeItem(
      this.session,
      frame,
      recipient,
      isStrayNil ? new Remembering(null, { value, type: undefined }) : read,
    );
  }

  #open(frame: Frame, match: OpenMatch): void {
    const { slot, term } = match;
    const { cursor, session } = this;
    const { namespace, localName } = cursor;
    const known =
      term.kind === 'wildcard' && term.lax
        ? session.model.elements.get(expandedName(namespace, localName))
        : undefined;
    if (known) return this.#item(frame, { slot, term, declaration: known });
    const selection = this.#admit(frame, match);
    if (selection === NONE) return;
    const value =
      term.kind === 'wildcard'
        ? readNode(cursor)
        : namedVariable(frame, term, new QName(namespace, localName), () =>
            this.element({ value: term.value, defaultValue: undefined }, selection, frame, slot),
          );
    storeItem(session, frame, match, value);
  }

  /** The selection for the current element; or `NONE`, with the element skipped, if it is not to be read. */
  #admit(frame: Frame, recipient: Recipient): Selection {
    const { cursor } = this;
    const selection = selectTerm(frame.select(recipient.slot), recipient.term);
    if (selection !== NONE && hasRoom(this.session, frame, recipient, cursor.localName, cursor.position())) {
      return selection;
    }
    cursor.skipElement();
    return NONE;
  }
}

/** Whether an object's element must have text, and maps no children that could be there in its place. */
function isOnlyText(type: TypeModel, layout: Layout): boolean {
  return layout === type.layout && layout.children.length === 0 && (layout.text?.property.minOccurs ?? 0) > 0;
}
