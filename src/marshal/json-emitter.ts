import type { SimpleType } from '../datatypes/simple-type.js';
import type { JsonWriter } from '../json/json-writer.js';
import { ALL } from '../model/graphs/selection.js';
import { hiddenStateOf } from '../model/instances/hidden-state.js';
import { EXPANDED_NAMES } from '../model/instances/values.js';
import type { MoxyPart } from '../model/json/members.js';
import type { MoxyLayout } from '../model/json/moxy-layout.js';
import { SECOND_TYPE_KEY } from '../model/json/names.js';
import type { MoxyShape } from '../model/json/moxy-shape.js';
import { withinDigits } from '../model/json/plain-values.js';
import type { Step, TextValue, TypeModel, ValueType } from '../model/types.js';
import { XmlNode } from '../xml/node.js';
import type { QName } from '../xml/qname.js';
import type { CompiledJsonWriter } from './compiled/compiled-json-writer.js';
import type { OutputElement } from './elements.js';
import { isWritten, MemberWriter, type FixedMembers } from './json-members.js';
import { JsonNodes } from './json-nodes.js';
import { fixedAttributes, hasContent, markerOf, objectTypeOf } from './presence.js';
import { listIn, rootOf, type Root } from './roots.js';
import type { Visit, WriteSession } from './session.js';
import { UnmappedData, writeUnmappedJson } from './unmapped-data.js';

const NONE_FIXED: FixedMembers = /* @__PURE__ */ new Map();

/** The general engine for JSON: it walks objects by the members of a shape, and offers each to generated code first. */
export class JsonEmitter {
  readonly #compiled: CompiledJsonWriter | undefined;

  constructor(
    readonly session: WriteSession,
    readonly writer: JsonWriter,
    readonly shape: MoxyShape,
  ) {
    this.#compiled = session.compilers?.json(this);
  }

  /** Writes one root, or an array of them. */
  document(value: unknown): void {
    const { session, writer } = this;
    const list = listIn(session, value);
    if (!list) return this.root(rootOf(session, session.settings, value));
    this.#underRootKey(list.name, () => {
      writer.startArray();
      for (const item of list.items) {
        this[list.name ? 'value' : 'root'](rootOf(session, session.settings, item));
      }
      writer.endArray();
    });
  }

  root(root: Root): void {
    this.#underRootKey(root.name, () => this.value(root));
  }

  /** Writes the value of one element. */
  value(element: Omit<OutputElement, 'name'>): void {
    const { session, writer, shape } = this;
    const { type, value, remembered, predicate } = element;
    session.property = element.property;
    if (value instanceof UnmappedData) return writeUnmappedJson(this, value, element);
    const actual = value === null ? undefined : objectTypeOf(session, element);
    if (actual) return this.#object(actual, element);
    if (value instanceof XmlNode && type.kind === 'any') return new JsonNodes(this).write(value);
    const [simple, content] = type.kind === 'any' && value !== null ? session.typed(value) : [];
    const typeName = remembered ? undefined : simple?.name;
    const predicateKey = predicate && shape.keys.attribute(predicate.name);
    if (predicate ?? typeName) {
      writer.startObject();
      if (predicate && predicateKey) writer.pair(predicateKey, predicate.value);
      if (typeName) {
        writer.pair(
          predicateKey === shape.keys.type ? SECOND_TYPE_KEY : shape.keys.type,
          shape.typeNames().keyOf(typeName),
        );
      }
      writer.key(shape.keys.textBeside(predicateKey));
    }
    if (simple) this.#simple(simple, content);
    else this.scalar(type as TextValue, value);
    if (predicate ?? typeName) writer.endObject();
  }

  /** Writes one part of a layout into the object that is open. */
  part(visit: Visit, layout: MoxyLayout, part: MoxyPart): void {
    new MemberWriter(this, visit, layout, NONE_FIXED).write(part);
  }

  /** Writes the value of an attribute or a text, after its adapter. */
  scalar(type: TextValue, value: unknown): void {
    if (value === null || value === undefined) this.writer.literal('null');
    else if (value instanceof UnmappedData) writeUnmappedJson(this, value);
    else if (type.kind === 'simple') this.#simple(type.type, value);
    else this.writer.string(this.session.referenceText(type, value));
  }

  #object(type: TypeModel, element: Omit<OutputElement, 'name'>): void {
    const { session, shape } = this;
    const { selection, predicate } = element;
    const object = element.value as object;
    const fixed = fixedMembers(shape, type, element.type, predicate);
    if (fixed.size === 0 && selection === ALL && this.#compiled?.write(type, object)) return;
    const visit = session.enter(type, object, selection);
    const isNil = hiddenStateOf(object)?.nil === true && !hasContent(visit, type.layout);
    const text = fixed.size === 0 && !isNil && shape.loneTextOf(type, selection);
    if (text && isWritten(visit.values[text.slot.index], text)) {
      session.property = text.slot.property;
      this.scalar(text.value, session.adapt(text.value.adapter, visit.values[text.slot.index]));
    } else new MemberWriter(this, visit, shape.layoutOf(type), fixed).writeObject(isNil);
    session.leave();
  }

  #simple(type: SimpleType, value: unknown): void {
    const text = withinDigits(type, type.printJson(value, EXPANDED_NAMES), this.session.limits);
    if (this.shape.isString(type, value)) this.writer.string(text);
    else this.writer.literal(text);
  }

  #underRootKey(name: QName | undefined, write: () => void): void {
    const { session, writer, shape } = this;
    if (!name || session.options.includeRoot === false) return write();
    writer.startObject();
    writer.key(
      session.model.elements.has(String(name)) ? shape.elementNames.keyOf(name) : shape.keys.element(name),
    );
    write();
    writer.endObject();
  }
}

/** What an object starts with where `declared` is expected: the name of its type, its discriminator and its predicate. */
export function fixedMembers(
  shape: MoxyShape,
  type: TypeModel,
  declared: ValueType,
  predicate: Step['predicate'],
): FixedMembers {
  const marker = markerOf(type, declared);
  if (!marker && !predicate && !type.discriminator) return NONE_FIXED;
  const layout = shape.layoutOf(type);
  const fixed = fixedAttributes(type, predicate).map(
    ({ name, value }) => [layout.attributeKey(name), value] as const,
  );
  if (!marker) return new Map(fixed);
  const base = declared.kind === 'object' ? declared.type : undefined;
  const key = shape.keys.type;
  const isMapped = [type, base ?? type].some((each) => shape.layoutOf(each).members.has(key));
  const isFixed = [type.discriminator, predicate].some(
    (each) => each && shape.keys.attribute(each.name) === key,
  );
  return new Map([
    [isMapped || isFixed ? SECOND_TYPE_KEY : key, shape.typeNames(base).keyOf(marker)],
    ...fixed,
  ]);
}
