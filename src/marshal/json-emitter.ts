import type { SimpleType } from '../datatypes/simple-type.js';
import type { JsonWriter } from '../json/json-writer.js';
import { ALL } from '../model/graphs/selection.js';
import { braced, type JsonKeys } from '../model/json/keys.js';
import { subtypeSpellings, typeSpellings } from '../model/json/names.js';
import { collapsesToText, jsonShapeOf, type JsonShape } from '../model/json/shape.js';
import { type Child, type Layout } from '../model/layout.js';
import { hiddenStateOf } from '../model/instances/hidden-state.js';
import { admits, type TextValue, type TypeModel } from '../model/types.js';
import { EXPANDED_NAMES } from '../model/instances/values.js';
import { XmlNode } from '../xml/node.js';
import { QName } from '../xml/qname.js';
import type { CompiledJsonWriter } from './compiled/compiled-json-writer.js';
import { JsonNodes } from './json-nodes.js';
import { type OutputElement } from './elements.js';
import {
  failFixed,
  fixedAttributes,
  hasContent,
  markerOf,
  objectTypeOf,
  type FixedAttribute,
} from './presence.js';
import { attributesOf, type Visit, type WriteSession } from './session.js';
import { JsonChildren } from './json-children.js';
import { isWritten, writeExtraKey, writeKey, type Target } from './json-target.js';

/** The general engine for JSON: it walks objects by the model, and writes what MOXy would. */
export class JsonEmitter {
  readonly #shapes = new Map<Layout, JsonShape>();
  readonly #children: JsonChildren;
  readonly #compiled: CompiledJsonWriter | undefined;

  constructor(
    readonly session: WriteSession,
    readonly writer: JsonWriter,
    readonly keys: JsonKeys,
  ) {
    this.#children = new JsonChildren(this, session, writer, keys);
    this.#compiled = session.compilers?.json(this);
  }

  /** Writes the value of one element. */
  value(element: Omit<OutputElement, 'name'>): void {
    const { session, writer, keys } = this;
    const { type, value, spelling, predicate } = element;
    session.property = element.property;
    const actual = value === null ? undefined : objectTypeOf(session, element);
    if (actual) return this.#object(actual, element);
    if (value instanceof XmlNode && type.kind === 'any') {
      return new JsonNodes(writer, keys, session.limits).write(value);
    }
    const [simple, content] = type.kind === 'any' && value !== null ? session.typed(value) : [];
    const marked = simple !== undefined && !spelling;
    if (predicate ?? marked) {
      writer.startObject();
      if (predicate) this.#pair(keys.attribute(predicate.name), predicate.value);
      if (marked) this.#pair(keys.type, typeSpellings(session.model, keys).spell(simple.name!));
      writer.key(keys.text);
    }
    if (simple) this.#simple(simple, content);
    else this.#scalar(type as TextValue, value);
    if (predicate ?? marked) writer.endObject();
  }

  /** Writes the members for one child of a layout, into the object that is open. */
  child(visit: Visit, layout: Layout, child: Child): void {
    this.#children.write(this.target(visit, layout), child);
  }

  #object(
    type: TypeModel,
    { type: declared, value, selection, predicate }: Omit<OutputElement, 'name'>,
  ): void {
    const { session, writer, keys } = this;
    const marker = markerOf(type, declared);
    if (!marker && selection === ALL && !predicate && this.#compiled?.write(type, value)) return;
    const visit = session.enter(type, value as object, selection);
    const target = this.target(visit, type.layout);
    const fixed = fixedAttributes(type, predicate);
    const nil = hiddenStateOf(value as object)?.nil === true && !hasContent(visit, type.layout);
    if (!marker && !nil && fixed.length === 0 && this.#collapses(target)) this.#text(target);
    else {
      writer.startObject();
      if (marker) {
        const names =
          declared.kind === 'object'
            ? subtypeSpellings(declared.type, keys)
            : typeSpellings(session.model, keys);
        writeExtraKey(this.writer, target, keys.type, 'the name of the type');
        writer.string(names.spell(marker));
      }
      this.members(target, fixed);
      if (nil) {
        if (target.shape.members.has(keys.text) && (type.layout.text ?? type.layout.mixed)) {
          writeKey(this.writer, target.shape.members, keys.text);
        } else writeExtraKey(this.writer, target, keys.text, 'the nil mark');
        writer.literal('null');
      }
      writer.endObject();
    }
    session.leave();
  }

  target(visit: Visit, layout: Layout): Target {
    let shape = this.#shapes.get(layout);
    if (!shape) this.#shapes.set(layout, (shape = jsonShapeOf(layout, this.keys)));
    return { visit, layout, shape, extras: undefined };
  }

  #collapses({ visit, shape, layout: { text } }: Target): boolean {
    if (!text || !isWritten(visit.values[text.index], text.property)) return false;
    return collapsesToText(visit.type, shape, visit.selection);
  }

  members(target: Target, fixed: readonly FixedAttribute[]): void {
    const { visit, layout, shape } = target;
    this.#attributes(target, fixed);
    if (layout.text && isWritten(visit.values[layout.text.index], layout.text.property)) {
      writeKey(this.writer, shape.members, this.keys.text);
      this.#text(target);
    }
    for (const child of layout.children) this.#children.write(target, child);
  }

  #attributes(target: Target, fixed: readonly FixedAttribute[]): void {
    const { session, keys, writer } = this;
    const { visit, layout, shape } = target;
    for (const { name, value } of fixed) {
      const mapped = layout.attributes.some(({ property }) => property.declaration.name.equals(name));
      if (mapped) writeKey(this.writer, shape.members, keys.attribute(name));
      else writeExtraKey(this.writer, target, keys.attribute(name), `the attribute ${name}`);
      writer.string(value);
    }
    for (const { index, property } of layout.attributes) {
      const { name, value: type } = (session.property = property).declaration;
      const value = session.adapt(type.adapter, visit.values[index]);
      if (!isWritten(value, property)) continue;
      const rival = fixed.length > 0 ? fixed.find((each) => each.name.equals(name)) : undefined;
      if (rival && rival.value !== String(value)) failFixed(rival, String(value));
      if (rival) continue;
      writeKey(this.writer, shape.members, keys.attribute(name));
      this.#scalar(type, value);
    }
    if (!layout.anyAttribute) return;
    session.property = layout.anyAttribute.property;
    for (const [key, text] of attributesOf(visit.values[layout.anyAttribute.index])) {
      const name = QName.parse(key);
      // MOXy's key is the local name, which must not be read back into a namespace that the wildcard refuses.
      const local = admits(layout.anyAttribute.property.wildcard, '');
      const plain = local ? keys.attribute(name) : keys.attributePrefix + keys.exact(name);
      const free = !shape.members.has(plain) && !target.extras?.has(plain) && plain !== keys.type;
      writeExtraKey(
        this.writer,
        target,
        free ? plain : keys.attributePrefix + braced(name),
        `the attribute ${key}`,
      );
      writer.string(text);
    }
  }

  #text({ visit, layout }: Target): void {
    const { index, property, value } = layout.text!;
    this.session.property = property;
    this.#scalar(value, this.session.adapt(value.adapter, visit.values[index]) ?? null);
  }

  #scalar(type: TextValue, value: unknown): void {
    if (value === null) this.writer.literal('null');
    else if (type.kind === 'simple') this.#simple(type.type, value);
    else this.writer.string(this.session.referenceText(type, value));
  }

  #simple(type: SimpleType, value: unknown): void {
    const text = type.printJson(value, EXPANDED_NAMES);
    if (type.jsonKindOf(value) === 'string') this.writer.string(text);
    else this.writer.literal(text);
  }

  #pair(key: string, text: string): void {
    this.writer.key(key);
    this.writer.string(text);
  }
}
