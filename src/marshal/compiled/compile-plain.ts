import { FunctionBuilder, literal, when } from '../../compiler/function-builder.js';
import { hasAccessors } from '../../compiler/type-facts.js';
import { ELEMENT_WEIGHT, isWarm } from '../../compiler/warm-up.js';
import type { Datatype } from '../../datatypes/datatype.js';
import { getOrAdd } from '../../get-or-add.js';
import { HIDDEN_STATE, hiddenStateOf, NamedValue } from '../../model/instances/hidden-state.js';
import { EXPANDED_NAMES } from '../../model/instances/values.js';
import type { ElementMember, PlainMember } from '../../model/json/members.js';
import { TYPE_KEY, type PlainShape } from '../../model/json/plain-shape.js';
import { plainFormOf } from '../../model/json/plain-values.js';
import { isSubtype, type TypeModel, type ValueType } from '../../model/types.js';
import type { PlainEmitter } from '../plain-emitter.js';
import { visitOf } from '../session.js';
import { LONGEST_NUMBER } from './compile-json.js';

/** A generated writer. It fills and returns `data`; or gives `undefined` for an unusual object, having done nothing. */
type WriteObject = (
  writer: CompiledPlainWriter,
  object: unknown,
  data: object,
  depth: number,
) => object | undefined;

const writersByShape = /* @__PURE__ */ new WeakMap<PlainShape, PlainWriters>();

/** Passes objects from the general engine to generated writers, which hand back one member at a time. */
export class CompiledPlainWriter {
  /** An object at this depth may still have an array of scalars in an array. */
  readonly deepest: number;
  readonly #writers: PlainWriters;

  private constructor(readonly general: PlainEmitter) {
    this.deepest = general.session.limits.maxDepth - 3;
    this.#writers = getOrAdd(writersByShape, general.shape, () => new PlainWriters(general.shape));
  }

  static beside(general: PlainEmitter): CompiledPlainWriter | undefined {
    const { codeGeneration, listener } = general.session.options;
    return codeGeneration === false || listener || general.session.limits.maxDigits < LONGEST_NUMBER
      ? undefined
      : new CompiledPlainWriter(general);
  }

  /** Adds the members of an object of exactly this type to `data`, and tells whether it could. */
  write(type: TypeModel, object: object, data: object): boolean {
    const { steps } = this.general;
    const { length } = steps;
    if (
      !isWarm(this.#writers, ELEMENT_WEIGHT) ||
      !this.#writers.writerFor(type)(this, object, data, length)
    ) {
      return false;
    }
    steps.length = length;
    return true;
  }

  /** Has the general engine write one member. Generated code leaves old steps behind `depth`, so they are cut off first. */
  member(
    type: TypeModel,
    object: object,
    member: Exclude<PlainMember, { kind: 'merged' }>,
    value: unknown,
    depth: number,
  ): unknown {
    const { steps } = this.general;
    steps.length = depth;
    steps.push(member.key);
    return this.general.member(visitOf(type, object, member.slot, value), member);
  }

  /** Has it write one item of a member's list. */
  item(type: TypeModel, object: object, member: ElementMember, item: unknown, depth: number): unknown {
    this.general.steps.length = depth;
    return this.general.converterOf(visitOf(type, object, member.slot, undefined), member)(item, 0);
  }
}

/**
 * The generated writers of one shape, each compiled when its type first occurs. For a class with one `int` property
 * `id`, the source is, in short:
 *
 *     if (Object.getPrototypeOf(object) !== k0 || object[k1] !== undefined) return;
 *     const v0 = object["id"];
 *     if (v0 !== undefined) {
 *       x = k2(v0) ? v0 : undefined;
 *       if (x === undefined) x = w.member(k3, object, k4, v0, depth);
 *       if (x !== undefined) data["id"] = x;
 *     }
 *     return data;
 */
class PlainWriters {
  heat = 0;
  readonly #writers = new Map<TypeModel, WriteObject>();

  constructor(private readonly shape: PlainShape) {}

  writerFor(type: TypeModel): WriteObject {
    return (
      this.#writers.get(type) ??
      getOrAdd(this.#writers, type, () => (isSimple(type) ? this.#compile(type) : () => undefined))
    );
  }

  #compile(type: TypeModel): WriteObject {
    const code = new FunctionBuilder();
    const members = this.shape
      .layoutOf(type)
      .parts.filter((member) => member.kind !== 'merged')
      .filter(({ slot }) => !slot.property.readOnly);
    const reads = members.map(
      ({ slot: { index, property } }) =>
        `const v${index} = object[${literal(property.name)}]; ${when(property.nulls.nullability === 'nonNull', `if (v${index} === null) return;`)}`,
    );
    const writes = members.map((member) => {
      const held = `v${member.slot.index}`;
      const place = `${code.constant(type)}, object, ${code.constant(member)}`;
      return `if (${held} !== undefined) {
        x = undefined;
        ${this.#member(code, member, held, place)}
        if (x === undefined) x = w.member(${place}, ${held}, depth);
        if (x !== undefined) data[${literal(member.key)}] = x;
      }`;
    });
    return code.compile(
      'w, object, data, depth',
      `const { steps, session } = w.general;
      if (typeof object !== 'object' || object === null || Object.getPrototypeOf(object) !== ${code.constant(type.class.prototype)}) return;
      const hidden = ${type.construction ? `${code.constant(hiddenStateOf)}(object)` : `object[${code.constant(HIDDEN_STATE)}]`};
      if (hidden !== undefined && (hidden.nil || hidden.rememberedTypes || hidden.namespaces)) return;
      if (depth > w.deepest || session.isDeep()) return;
      ${reads.join('\n')}
      let x;
      session.passing.push(object);
      ${writes.join('\n')}
      session.passing.pop();
      return data;`,
    );
  }

  /** Statements that leave the member's value in `x`, or leave that `undefined` for the general engine. */
  #member(code: FunctionBuilder, member: PlainMember, held: string, place: string): string {
    if (member.kind === 'attribute' || member.kind === 'text') {
      return `x = ${this.#value(code, member.value, held, 1)};`;
    }
    if (member.kind !== 'element' && member.kind !== 'items') return '';
    const { list } = member.slot.property;
    const ifEmpty = when(
      list && member.writesEmpty,
      `if (Array.isArray(${held}) && ${held}.length === 0) x = [];`,
    );
    if (member.kind === 'items') return ifEmpty;
    const { value } = member.declaration;
    const step = `steps[depth] = ${literal(member.key)};`;
    if (!list) return `${when(value.kind === 'object', step)} x = ${this.#value(code, value, held, 1)};`;
    return `${ifEmpty} if (Array.isArray(${held}) && ${held}.length > 0 && ${code.constant(hasOnlyValues)}(${held})) {
      const array = [];
      ${step}
      for (let index = 0; index < ${held}.length; index++) {
        const item = ${held}[index];
        steps[depth + 1] = array.length;
        x = ${this.#value(code, value, 'item', 2)};
        if (x === undefined) x = w.item(${place}, item, depth + 2);
        if (x !== undefined) array.push(x);
      }
      x = array;
    }`;
  }

  /** Writes an instance of a subtype, with the key that names it. */
  #subtypeWriter(
    declared: TypeModel,
  ): (writer: CompiledPlainWriter, value: unknown, depth: number) => unknown {
    const typeKeys = new Map<TypeModel, string | undefined>();
    return (writer, value, depth) => {
      const type = typeof value === 'object' && value !== null && declared.model.typeOf(value);
      if (!type || type === declared) return undefined;
      const typeKey =
        typeKeys.get(type) ??
        getOrAdd(typeKeys, type, () =>
          isSubtype(type, declared) ? this.shape.typeKeyOf(type, declared) : undefined,
        );
      return typeKey && this.writerFor(type)(writer, value, { [TYPE_KEY]: typeKey }, depth);
    };
  }

  /** An expression for the plain form of a value that stands `below` levels in; it is `undefined` for an unusual one. */
  #value(code: FunctionBuilder, value: ValueType, held: string, below: number): string {
    if (value.adapter) return 'undefined';
    if (value.kind === 'object' && !value.type.extractor) {
      const asDeclared = `${code.link(() => this.writerFor(value.type))}(w, ${held}, {}, depth + ${below})`;
      if (value.type.subtypes.length === 0 || value.type.discriminator) return asDeclared;
      return `${asDeclared} ?? ${code.constant(this.#subtypeWriter(value.type))}(w, ${held}, depth + ${below})`;
    }
    if (value.kind !== 'simple' || value.type.variety !== 'atomic' || plainFormOf(value) !== value) {
      return 'undefined';
    }
    const { jsType, accepts, write } = (value.type as Datatype).codec;
    if (jsType === 'boolean') return `typeof ${held} === 'boolean' ? ${held} : undefined`;
    if (jsType === 'number') {
      return `${code.constant(accepts)}(${held}) && Number.isFinite(${held}) && !Object.is(${held}, -0) ? ${held} : undefined`;
    }
    const text = `${code.constant(write)}(${held}, ${code.constant(EXPANDED_NAMES)})`;
    return jsType === 'string'
      ? text
      : `(x = ${text}) !== undefined && x.length <= session.limits.maxDigits ? x : undefined`;
  }
}

/** Whether an object's values are just its fields, so that reading them runs no code of the user's. */
function isSimple(type: TypeModel): boolean {
  const { callbacks, discriminator, slots } = type;
  const hasHooks = callbacks.has('beforeMarshal') || callbacks.has('afterMarshal') || hasAccessors(type);
  return (
    !hasHooks &&
    !discriminator &&
    slots.every(({ via, property }) => via.length === 0 && !property.adapter && !property.nulls.unsetIsNull)
  );
}

function hasOnlyValues(list: readonly unknown[]): boolean {
  return list.findIndex((item) => item === undefined || item instanceof NamedValue) < 0;
}
