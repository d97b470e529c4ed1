import { FunctionBuilder, literal, when } from '../../compiler/function-builder.js';
import { ELEMENT_WEIGHT, isWarm, Variants } from '../../compiler/warm-up.js';
import type { Datatype } from '../../datatypes/datatype.js';
import type { DataRecord } from '../../json/json-data.js';
import { getOrAdd } from '../../get-or-add.js';
import { ALL } from '../../model/graphs/selection.js';
import type { PlainMember } from '../../model/json/members.js';
import {
  NAMESPACES_KEY,
  NIL_KEY,
  TYPE_KEY,
  VALUE_KEY,
  type PlainShape,
} from '../../model/json/plain-shape.js';
import { plainFormOf } from '../../model/json/plain-values.js';
import type { Property, TypeModel, ValueType } from '../../model/types.js';
import type { PlainReader } from '../plain-reader.js';
import { Stores, type StoreMode } from './stores.js';

/** A generated reader. For an unusual object it gives `undefined`, having done nothing. */
type ReadObject = (
  reader: PlainReader,
  data: DataRecord,
  at: number,
  parent?: object,
  property?: Property,
) => object | undefined;

const variants = /* @__PURE__ */ new Variants<PlainShape, PlainReaders>();

/** Passes objects from the general engine to generated readers, which hand back one member or item at a time. */
export class CompiledPlainReader {
  readonly #readers: PlainReaders;

  private constructor(private readonly general: PlainReader) {
    const hasListener = general.session.options.listener !== undefined;
    this.#readers = variants.get(
      general.shape,
      String(hasListener),
      () => new PlainReaders(general.shape, { hasListener }),
    );
  }

  static beside(general: PlainReader): CompiledPlainReader | undefined {
    return general.session.options.codeGeneration === false ? undefined : new CompiledPlainReader(general);
  }

  /** Reads an object of exactly this type, whose keys have been checked. */
  read(
    type: TypeModel,
    data: DataRecord,
    at: number,
    parent?: object,
    property?: Property,
  ): object | undefined {
    const isUsual = isWarm(this.#readers, ELEMENT_WEIGHT) && isBare(data);
    return isUsual ? this.#readers.readerFor(type)(this.general, data, at, parent, property) : undefined;
  }
}

/** Whether data inherits nothing but what every object does, in this realm or another. */
function isBare(data: object): boolean {
  const prototype = Object.getPrototypeOf(data) as object | null;
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

/**
 * The generated readers of one shape, each compiled when its type first occurs. `s` is the general reader. For a class
 * with one `int` property `id`, the source is, in short:
 *
 *     const object = new k0();
 *     if ((t = data["id"]) !== undefined) {
 *       v0 = typeof t === 'number' && k1(t) ? t : undefined;
 *       if (v0 === undefined) v0 = s.member(k2, t, s.places.within(position0, "id"), { object, selection: k3 });
 *     }
 *     if (v0 !== undefined) object["id"] = v0;
 *     return object;
 */
class PlainReaders {
  heat = 0;
  readonly #readers = new Map<TypeModel, ReadObject>();

  constructor(
    private readonly shape: PlainShape,
    private readonly mode: StoreMode,
  ) {}

  readerFor(type: TypeModel): ReadObject {
    return this.#readers.get(type) ?? getOrAdd(this.#readers, type, () => this.#compile(type));
  }

  #compile(type: TypeModel): ReadObject {
    const code = new FunctionBuilder();
    const stores = new Stores(code, type, this.mode);
    const { parts } = this.shape.layoutOf(type);
    const members = parts
      .filter((member) => member.kind !== 'merged')
      .filter(({ slot }) => !slot.property.writeOnly);
    if (
      parts.some((member) => member.kind === 'merged' || member.key in {}) ||
      !members.every(({ slot }) => stores.takes(slot))
    ) {
      return () => undefined;
    }
    const owner = `{ object, selection: ${code.constant(ALL)} }`;
    const reads = members.map((member) => {
      const held = `v${member.slot.index}`;
      const at = `places.within(position0, ${literal(member.key)})`;
      return `if ((t = data[${literal(member.key)}]) !== undefined) {
        ${this.#member(code, stores, member, at, owner)}
        if (${held} === undefined) ${held} = s.member(${code.constant(member)}, t, ${at}, ${owner});
      }`;
    });
    return code.compile(
      's, data, position0, parent, property',
      `if (data[${literal(NIL_KEY)}] !== undefined || data[${literal(NAMESPACES_KEY)}] !== undefined) return;
      const { places } = s, { maxDigits } = s.session.limits;
      let ${['x', 't', ...stores.variables]};
      ${stores.opening}
      ${reads.join('\n')}
      ${stores.closing}`,
    );
  }

  /** Statements that read the data `t` into the member's variable, or leave that `undefined` for the general engine. */
  #member(code: FunctionBuilder, stores: Stores, member: PlainMember, at: string, owner: string): string {
    if (member.kind === 'attribute' || member.kind === 'text') {
      return `v${member.slot.index} = ${scalarSource(code, member.value, 't')};`;
    }
    if (member.kind !== 'element') return '';
    const { slot, declaration, isArray } = member;
    const read = (data: string, place: string): string =>
      declaration.value.kind === 'object'
        ? this.#object(code, declaration.value, data, place, slot.property)
        : `x = ${scalarSource(code, declaration.value, data)};`;
    if (!isArray) return `${read('t', at)} v${slot.index} = x;`;
    return `if (Array.isArray(t)) {
      const list = (v${slot.index} = ${stores.list()}), at = ${at};
      for (let index = 0; index < t.length; index++) {
        const item = t[index];
        ${read('item', 'places.within(at, index)')}
        if (x === undefined) x = s.item(${code.constant(member)}, item ?? null, places.within(at, index), ${owner}, list.length);
        if (x !== undefined) list.push(x);
      }
    }`;
  }

  /** Statements that leave an object in `x`, if nothing about its data needs a closer look. */
  #object(
    code: FunctionBuilder,
    { type, adapter }: ValueType & { kind: 'object' },
    data: string,
    at: string,
    property: Property,
  ): string {
    const hasSubtypes = type.subtypes.length > 0;
    if (adapter || type.discriminator || type.extractor || (type.abstract && !hasSubtypes)) {
      return 'x = undefined;';
    }
    const lacksReservedKeys = [...(hasSubtypes ? [] : [TYPE_KEY]), VALUE_KEY].map(
      (key) => `${data}[${literal(key)}] === undefined`,
    );
    const reader = hasSubtypes
      ? `${code.constant(this.#readerChooser(type))}(${data})?.`
      : code.link(() => this.readerFor(type));
    return `x = undefined;
      if (typeof ${data} === 'object' && ${data} !== null && ${code.constant(isBare)}(${data}) && ${lacksReservedKeys.join(' && ')} &&
          !s.session.reportsUnknown && s.depth < s.session.limits.maxDepth) {
        s.depth++;
        x = ${reader}(s, ${data}, ${at}, object, ${code.constant(property)});
        s.depth--;
      }`;
  }

  /** Finds the reader for data by its type key. Data without one must have no key that only a subtype has. */
  #readerChooser(declared: TypeModel): (data: DataRecord) => ReadObject | undefined {
    const { shape } = this;
    const byTypeKey = new Map<unknown, ReadObject>();
    const members = shape.layoutOf(declared).members;
    return (data) => {
      const stated = data[TYPE_KEY];
      if (stated === undefined) {
        for (const key in data) if (!members.has(key)) return undefined;
        return declared.abstract ? undefined : this.readerFor(declared);
      }
      const known = byTypeKey.get(stated);
      const type = !known && typeof stated === 'string' ? shape.typeNamed(stated, declared) : undefined;
      if (!type || type.abstract) return known;
      return getOrAdd(byTypeKey, stated, () => this.readerFor(type));
    };
  }
}

/** An expression for the simple value that some data stands for; it is `undefined` if that is wrong or unusual. */
function scalarSource(code: FunctionBuilder, value: ValueType, data: string): string {
  if (
    value.kind !== 'simple' ||
    value.adapter ||
    value.type.variety !== 'atomic' ||
    plainFormOf(value) !== value
  ) {
    return 'undefined';
  }
  const { jsType, accepts, read } = (value.type as Datatype).codec;
  if (jsType === 'boolean') return `typeof ${data} === 'boolean' ? ${data} : undefined`;
  if (jsType === 'number') {
    const isExact = `Math.abs(${data}) <= ${Number.MAX_SAFE_INTEGER} && !Object.is(${data}, -0) && maxDigits > 30`;
    return `typeof ${data} === 'number' && ${isExact} && ${code.constant(accepts)}(${data}) ? ${data} : undefined`;
  }
  // A codec throws only for a number with too many digits, which an exponent can make of a short text.
  const isShort =
    when(jsType !== 'string', ` && ${data}.length <= maxDigits`) +
    when(jsType === 'Decimal' || jsType === 'bigint', ` && !/e/i.test(${data})`);
  return `typeof ${data} === 'string'${isShort} ? ${code.constant(read)}(${data}, s.context) : undefined`;
}
