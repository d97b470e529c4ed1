import { isBytes } from '../datatypes/codecs/binary.js';
import { fail } from '../errors/oxbind-error.js';
import { quote } from '../errors/wording.js';
import { NONE } from '../model/graphs/selection.js';
import { childStep, type Group, type Layout, type TextSlot } from '../model/layout.js';
import { hiddenStateOf } from '../model/instances/hidden-state.js';
import {
  admits,
  type ElementDeclaration,
  type ElementsProperty,
  type Step,
  type TextValue,
  type TypeModel,
} from '../model/types.js';
import { hasEmptyValue, simpleTypeNamed, XSI_NIL, XSI_TYPE } from '../model/instances/values.js';
import { XmlNode } from '../xml/node.js';
import { QName } from '../xml/qname.js';
import type { XmlSink } from '../xml/sink.js';
import { writeNodeContent } from '../xml/write-node.js';
import type { CompiledXmlWriter } from './compiled/compiled-xml-writer.js';
import { elementsOf, type OutputElement } from './elements.js';
import {
  failFixed,
  fixedAttributes,
  hasContent,
  isPresent,
  markerOf,
  objectTypeOf,
  wrapsNull,
  type FixedAttribute,
} from './presence.js';
import { attributesOf, selectionOf, type Visit, type WriteSession } from './session.js';
import { elementText, withFixedForm } from './value-constraints.js';
import { declarationsFor, declaresAhead, offerAll } from './xml-namespaces.js';
import { UnmappedData, unmappedText, writeUnmappedContent, writeUnmappedElements } from './unmapped-data.js';

/** The general engine for XML: it walks objects by the model into a sink, and handles every mapping. */
export class XmlEmitter {
  readonly compiled: CompiledXmlWriter | undefined;

  constructor(
    readonly session: WriteSession,
    readonly sink: XmlSink,
  ) {
    this.compiled = session.compilers?.xml(this);
  }

  element(element: OutputElement): void {
    if (!this.compiled?.write([element])) this.generalElement(element);
  }

  /** Writes an element without offering it to generated code. */
  generalElement(element: OutputElement): void {
    if (element.value instanceof UnmappedData) {
      return writeUnmappedElements(this, element, element.value.data);
    }
    this.sink.startElement(element.name);
    this.content(element);
    this.sink.endElement();
  }

  /** Writes one of the strings of mixed content. */
  mixedText(text: string, property: ElementsProperty): void {
    this.session.property = property;
    this.#text(text, property.cdata);
  }

  /** Writes the attributes and content of an element that has been started. */
  content(element: OutputElement): void {
    const { session, sink } = this;
    const { type, value, remembered, predicate, declaration } = element;
    session.property = element.property;
    if (value instanceof UnmappedData) return writeUnmappedContent(this, element, value);
    const actual = value === null ? undefined : objectTypeOf(session, element);
    if (actual) return this.#object(actual, element);
    if (predicate) sink.attribute(predicate.name, predicate.value);
    for (const [prefix, namespace] of remembered?.namespaces ?? []) sink.declare(prefix, namespace);
    if (remembered?.type) sink.attribute(XSI_TYPE, sink.qualify(remembered.type));
    const cdata = element.property?.cdata ?? false;
    if (value === null) {
      if (element.nullAs === 'nil') sink.attribute(XSI_NIL, 'true');
    } else if (type.kind !== 'any') this.#simpleContent(this.#memberType(element), value, declaration, cdata);
    else if (value instanceof XmlNode) writeNodeContent(sink, value);
    else {
      const [simple, content] = session.typed(value);
      if (!remembered && simple.name) sink.attribute(XSI_TYPE, sink.qualify(simple.name));
      const text = simple.print(content, sink);
      this.#text(declaration ? elementText(declaration, simple, text) : text, cdata);
    }
  }

  /** A union's value is written as the member that its xsi:type names, since that is how it will be read. */
  #memberType({ type, value, remembered }: OutputElement): TextValue {
    if (!remembered?.type || type.kind !== 'simple' || type.type.variety !== 'union') {
      return type as TextValue;
    }
    const member = simpleTypeNamed(this.session.model, remembered.type);
    return member?.accepts(value) ? { ...type, type: member } : type;
  }

  #object(type: TypeModel, element: OutputElement): void {
    const { session, sink } = this;
    const { name, type: declared, value, selection, predicate, declaration } = element;
    const marker = markerOf(type, declared);
    const hidden = hiddenStateOf(value as object);
    const visit = session.enter(type, value as object, selection);
    if (declaresAhead(element) && !session.survey) {
      offerAll(sink, declarationsFor(session.settings, name, type));
    }
    for (const [prefix, namespace] of hidden?.namespaces ?? []) sink.declare(prefix, namespace);
    if (marker) sink.attribute(XSI_TYPE, sink.qualify(marker));
    else if (type.extractor && type.xmlName) sink.implyType?.(type.xmlName);
    this.#attributes(visit, type.layout, fixedAttributes(type, predicate));
    // An object that was nil stays so only until it is given content.
    if (hidden?.nil && !hasContent(visit, type.layout)) sink.attribute(XSI_NIL, 'true');
    else this.#children(visit, type.layout, declaration);
    session.leave();
  }

  #attributes(visit: Visit, { attributes, anyAttribute }: Layout, fixed: readonly FixedAttribute[]): void {
    const { session, sink } = this;
    for (const { name, value } of fixed) sink.attribute(name, value);
    for (const { index, property } of attributes) {
      const { declaration } = (session.property = property);
      const { name, value: type } = declaration;
      const value = session.adapt(type.adapter, visit.values[index]);
      if (value === undefined || (value === null && property.nulls.writeAs !== 'empty')) continue;
      let text = value === null ? '' : this.#print(type, value);
      if (type.kind === 'simple') text = withFixedForm(declaration, type.type, text);
      const rival = fixed.length > 0 ? fixed.find((each) => each.name.equals(name)) : undefined;
      if (!rival) sink.attribute(name, text);
      else if (rival.value !== text) failFixed(rival, text);
    }
    if (!anyAttribute) return;
    session.property = anyAttribute.property;
    for (const [key, text] of attributesOf(visit.values[anyAttribute.index])) {
      const name = QName.parse(key);
      if (!admits(anyAttribute.property.wildcard, name.namespace)) {
        fail('INVALID_VALUE', `The wildcard does not admit the namespace of the attribute ${quote(key)}`);
      }
      sink.attribute(name, text);
    }
  }

  #children(visit: Visit, layout: Layout, declaration?: ElementDeclaration): void {
    const { session, sink } = this;
    const { text } = layout;
    if (layout.mixed ?? (text && layout.children.length > 0)) sink.preserveSpace();
    if (text) {
      const { index, property, value: type } = text;
      session.property = property;
      const value = session.adapt(type.adapter, visit.values[index]);
      const own = property.kind === 'elements' ? soleDeclaration(property) : declaration;
      if (value !== undefined && value !== null) this.#simpleContent(type, value, own, property.cdata);
      // An element that is nil must be empty, so null text beside other content is only left out.
      else if (!hasContent(visit, layout, text)) {
        if (value === null && property.nulls.writeAs === 'nil') return sink.attribute(XSI_NIL, 'true');
        if (layout === visit.type.layout && own?.defaultValue === undefined) {
          this.#checkMayBeEmpty(visit, text);
        }
      }
    }
    const counts = layout.counts ? new Map<string, number>() : undefined;
    for (const child of layout.children) {
      if (child.kind === 'group') {
        if (!child.slots.some((slot) => isPresent(visit, slot))) continue;
        if (counts) this.#holdPlaces(child.step, counts);
        this.#group(visit, child);
        continue;
      }
      const isRun = !counts && !child.property.mixed && child.property.terms[0]?.kind !== 'variable';
      if (isRun && this.compiled?.writeList(visit, child)) continue;
      const elements = elementsOf(session, visit, child);
      if (isRun && this.compiled?.write(elements as OutputElement[])) continue;
      for (const element of elements) {
        if (counts) this.#holdPlaces(childStep(child), counts);
        if (typeof element === 'string') this.mixedText(element, child.property);
        else if (element.term?.kind === 'variable' && isMapped(layout, element.name)) {
          fail('INVALID_VALUE', `The name ${quote(element.name.localName)} belongs to another property`);
        } else if (isRun) this.generalElement(element);
        else this.element(element);
      }
    }
  }

  /** Refuses an element with no text where the reader would demand one. With `validate`, the validator reports it. */
  #checkMayBeEmpty(visit: Visit, slot: TextSlot): void {
    const { minOccurs, nulls, readOnly } = slot.property;
    const isLeftOut = readOnly || selectionOf(visit, slot) === NONE;
    if (minOccurs === 0 || isLeftOut || nulls.emptyIsNull || slot.defaultValue !== undefined) return;
    if (this.session.settings.validation || hasEmptyValue(slot.value)) return;
    fail(
      'MISSING_CONTENT',
      'Expected the value of the element, but it is unset; set it, or make the object nil with setNil',
    );
  }

  #group(visit: Visit, group: Group): void {
    const { sink } = this;
    const { name, predicate } = group.step;
    sink.startElement(name);
    this.#attributes(visit, group.layout, predicate ? [predicate] : []);
    if (wrapsNull(visit, group)) sink.attribute(XSI_NIL, 'true');
    else this.#children(visit, group.layout);
    sink.endElement();
  }

  /** Writes a nil element for each unset position before this one, so that it is read at its own. */
  #holdPlaces(step: Step | undefined, counts: Map<string, number>): void {
    if (!step) return;
    const key = step.name.toString();
    let count = (counts.get(key) ?? 0) + 1;
    for (; count < (step.ordinal ?? 0); count++) {
      this.sink.startElement(step.name);
      this.sink.attribute(XSI_NIL, 'true');
      this.sink.endElement();
    }
    counts.set(key, count);
  }

  #simpleContent(
    type: TextValue,
    value: unknown,
    declaration: ElementDeclaration | undefined,
    cdata: boolean,
  ): void {
    const { sink } = this;
    if (sink.binary && type.kind === 'simple' && type.type.builtIn === 'base64Binary') {
      if (isBytes(value) && value.length > 0) return sink.binary(value);
    }
    const text = this.#print(type, value);
    this.#text(
      declaration && type.kind === 'simple' ? elementText(declaration, type.type, text) : text,
      cdata,
    );
  }

  #print(type: TextValue, value: unknown): string {
    if (value instanceof UnmappedData) return unmappedText(this.session, value);
    return type.kind === 'simple'
      ? type.type.print(value, this.sink)
      : this.session.referenceText(type, value);
  }

  #text(text: string, cdata: boolean): void {
    if (cdata) this.sink.cdata(text);
    else this.sink.text(text);
  }
}

function isMapped({ byName }: Layout, name: QName): boolean {
  return byName.get(name.localName)?.some(({ step }) => step.name.equals(name)) ?? false;
}

function soleDeclaration({ terms: [term] }: ElementsProperty): ElementDeclaration | undefined {
  return term.kind === 'element' ? term.elements[0] : undefined;
}
