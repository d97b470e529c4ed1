import { convert, naturalTypeOf } from '../datatypes/conversions.js';
import type { SimpleType } from '../datatypes/simple-type.js';
import { TypedValue } from '../datatypes/typed-value.js';
import { failLimit, type Limits } from '../errors/limits.js';
import { fail, OxbindError, prefixed } from '../errors/oxbind-error.js';
import { describeValue, quote } from '../errors/wording.js';
import { ALL, NONE, selectSlot, type Selection } from '../model/graphs/selection.js';
import { collectionOf, isPlainObject } from '../model/instances/containers.js';
import { NIL_SYMBOL } from '../model/instances/hidden-state.js';
import { checkKeys, hasKeysOf, typeOfPlainObject } from '../model/instances/plain-objects.js';
import { typeInPlaceOf } from '../model/instances/written-type.js';
import { applyAdapter, idOf, simpleTypeNamed } from '../model/instances/values.js';
import type { Slot } from '../model/layout.js';
import type { Model } from '../model/model.js';
import type { Adapter, Property, ReferenceValue, SelfProperty, TypeModel } from '../model/types.js';
import type { BindingOptions } from '../settings/options.js';
import type { Settings } from '../settings/settings.js';
import { QName } from '../xml/qname.js';
import type { CompiledPlainWriter } from './compiled/compile-plain.js';
import type { CompiledJsonWriter } from './compiled/compiled-json-writer.js';
import type { CompiledXmlWriter, GeneralWriter } from './compiled/compiled-xml-writer.js';
import type { JsonEmitter } from './json-emitter.js';
import type { NamespaceSurvey } from './namespace-survey.js';
import type { PlainEmitter } from './plain-emitter.js';
import type { NamedRoot } from './roots.js';
import { UnmappedData } from './unmapped-data.js';
import { supplyFixed } from './value-constraints.js';

/** Cycles are looked for only from this depth on, which every cycle reaches and few documents do. */
const SUSPICIOUS_DEPTH = 32;

/** An object whose element is being written, with the values of its properties, each read once. */
export interface Visit {
  readonly type: TypeModel;
  readonly object: object;
  readonly selection: Selection;
  /** By slot, after the property's own adapter; `undefined` for what is unset or left out. */
  readonly values: unknown[];
  /** The objects that `.` merges in, by the index of their slots. */
  owners: object[] | undefined;
}

/** Makes the compiled writer that helps a general one. Gives `undefined` where the options rule that out. */
export interface Compilers {
  xml(general: GeneralWriter): CompiledXmlWriter | undefined;
  json(general: JsonEmitter): CompiledJsonWriter | undefined;
  plain(general: PlainEmitter): CompiledPlainWriter | undefined;
}

/** What the writers of both formats share while they write one document. Errors get their place in `explain`. */
export class WriteSession {
  /** The property whose value is being written. */
  property: Property | undefined = undefined;
  /** Told of each root before it is written as XML. */
  onXmlRoot?: (root: NamedRoot) => void;
  /** When the objects are walked twice, each walk leaves one callback to the other, so that both are called once. */
  #muted: 'beforeMarshal' | 'afterMarshal' | 'both' | undefined = undefined;
  /** Set if the root is to declare all namespaces. */
  survey: NamespaceSurvey | undefined = undefined;
  /** The objects that are open in generated code, which needs no visits. */
  readonly passing: object[] = [];
  readonly #open: Visit[] = [];
  #split: { visit: Visit; self: SelfProperty; values: unknown[] | undefined } | undefined = undefined;

  readonly model: Model;
  readonly options: BindingOptions;
  readonly limits: Limits;

  /** Without `compilers`, the general engine writes everything. */
  constructor(
    readonly settings: Settings,
    readonly compilers?: Compilers,
  ) {
    ({ model: this.model, options: this.options, limits: this.limits } = settings);
  }

  /** A session that only looks at objects, and so calls none of their callbacks. */
  static silent(settings: Settings): WriteSession {
    const session = new WriteSession(settings);
    session.#muted = 'both';
    return session;
  }

  /** A session for a walk over the same objects before this one. It calls beforeMarshal, and this one afterMarshal. */
  walkAhead(): WriteSession {
    const ahead = new WriteSession(this.settings);
    ahead.#muted = 'afterMarshal';
    this.#muted = 'beforeMarshal';
    return ahead;
  }

  /** The type that an object is written as. A plain object or another class may stand for the declared type, as it may for tsc. */
  typeOf(value: unknown, declared: TypeModel): TypeModel {
    if (!isPlainObject(value)) return typeInPlaceOf(value, declared);
    if (isSpreadOfNamedValue(value, declared)) {
      fail(
        'INVALID_VALUE',
        'This is a spread of a NamedValue, and would be written empty; use new NamedValue(name, value)',
      );
    }
    const type = typeOfPlainObject(value, declared);
    if (this.options.unknownKeys === 'error') {
      const term = this.property?.kind === 'elements' ? this.property.terms[0] : undefined;
      checkKeys(value, type, term?.kind === 'variable' ? term.nameProperty : undefined);
    }
    return type;
  }

  /** Whether a value is a plain object that generated code may write as an instance of exactly this type. */
  standsFor(value: object, type: TypeModel): boolean {
    if (!isPlainObject(value) || NIL_SYMBOL in value || this.options.unknownKeys === 'error') return false;
    if (isSpreadOfNamedValue(value, type)) return false;
    return type.subtypes.length === 0 || (!type.abstract && hasKeysOf(value, type));
  }

  /** Whether the next object must be checked for a cycle, and against the limit. */
  isDeep(): boolean {
    const depth = this.#open.length + this.passing.length;
    return depth >= SUSPICIOUS_DEPTH || depth >= this.limits.maxDepth;
  }

  enter(type: TypeModel, object: object, selection: Selection): Visit {
    if (this.isDeep()) this.#checkDepth(type, object, selection);
    this.#notify('beforeMarshal', type, object);
    const { slots } = type;
    const visit: Visit = { type, object, selection, values: new Array(slots.length), owners: undefined };
    const outer = this.property;
    for (const slot of slots) visit.values[slot.index] = this.#read(visit, slot);
    // Plain data mirrors the object, so what is unset stays so.
    if (this.settings.shape?.kind !== 'plain' || this.#muted === 'afterMarshal') supplyFixed(visit);
    this.property = outer;
    this.#open.push(visit);
    return visit;
  }

  leave(): void {
    const visit = this.#open.pop();
    if (visit) this.#notify('afterMarshal', visit.type, visit.object);
  }

  adapt(adapter: Adapter | undefined, value: unknown): unknown {
    if (!adapter || value === undefined || value === null || value instanceof UnmappedData) return value;
    return applyAdapter(adapter, 'marshal', value);
  }

  /** The ID of an object, or the IDs of a list of them. */
  referenceText({ list, target }: ReferenceValue, value: unknown): string {
    const idText = (item: unknown): string => {
      const known = typeof item === 'object' && item !== null ? this.model.typeOf(item) : undefined;
      const type = target ? typeInPlaceOf(item, target) : known;
      const id = type && idOf(type, item as object);
      if (id && !(list && /\s/.test(id))) return id;
      return fail(
        'BAD_REFERENCE',
        `Cannot refer to ${describeValue(item)}: ${id ? `its ID ${quote(id)} has a space` : 'it has no ID'}`,
      );
    };
    return list ? arrayOf(value).map(idText).join(' ') : idText(value);
  }

  /** The simple type of an untyped value, and the value as that type holds it. */
  typed(value: unknown): [SimpleType, unknown] {
    const content: unknown = value instanceof TypedValue ? value.value : value;
    const type = value instanceof TypedValue ? simpleTypeNamed(this.model, value.type) : naturalTypeOf(value);
    if (!type) {
      const what = value instanceof TypedValue ? `the type ${value.type}` : describeValue(value);
      return fail(
        'UNKNOWN_TYPE',
        `Cannot write ${what}: it is neither a simple value nor of a class in this context`,
      );
    }
    const conversion = type.accepts(content)
      ? undefined
      : convert((content as object | undefined)?.constructor, type);
    return conversion ? [conversion.type, this.adapt(conversion.adapter, content)] : [type, content];
  }

  /** Adds the current property and `path` to an error that has no place yet. */
  explain(error: unknown, path: string): unknown {
    if (!(error instanceof OxbindError) || error.path !== undefined) return error;
    // An error in an object graph concerns no property, and may reach a client that must not see class names.
    if (error.code === 'INVALID_GRAPH') return error;
    const label = this.property ? `${this.property.label}: ` : '';
    const problems = error.problems.map((problem) => ({ ...prefixed(label, problem), path }));
    return new OxbindError(problems, { code: error.code, cause: error.cause });
  }

  #read(visit: Visit, slot: Slot): unknown {
    const { property } = slot;
    if (property.readOnly || selectionOf(visit, slot) === NONE) {
      return undefined;
    }
    const owner = slot.via.length > 0 ? this.#mergedOwner(visit, slot) : visit.object;
    const value = owner && this.#valueOf(owner, property);
    return slot.via.length > 0 && property.kind === 'elements' && property.inverse
      ? this.#withoutContainer(value)
      : value;
  }

  #mergedOwner(visit: Visit, { via, index }: Slot): object | undefined {
    let owner = visit.object;
    for (const self of via) {
      if (self.parts) return this.#partsOf(visit, index, owner, self);
      const value = self.readOnly ? undefined : this.#valueOf(owner, self);
      if (value === undefined || value === null) return undefined;
      if (this.typeOf(value, self.type) !== self.type) {
        fail('INVALID_VALUE', `The path "." has no element to name the subclass of ${describeValue(value)}`);
      }
      owner = value as object;
    }
    return ((visit.owners ??= [])[index] = owner);
  }

  /** The values of the parts of a property that has several places. They are worked out once for all those. */
  #partsOf(visit: Visit, index: number, owner: object, self: SelfProperty): object | undefined {
    if (this.#split?.visit !== visit || this.#split.self !== self) {
      this.property = self;
      this.#split = { visit, self, values: self.parts?.split(owner) };
    }
    if (this.#split.values) (visit.owners ??= [])[index] = owner;
    return this.#split.values;
  }

  /** The value of a written inverse reference, without the object that contains the one being entered. */
  #withoutContainer(value: unknown): unknown {
    const isContainer = (item: unknown): boolean =>
      item === this.#open.at(-1)?.object || item === this.passing.at(-1);
    if (!Array.isArray(value)) return value !== undefined && isContainer(value) ? undefined : value;
    const others = value.filter((item) => !isContainer(item));
    return others.length === 0 && value.length > 0 ? undefined : others;
  }

  #valueOf(owner: object, property: Property): unknown {
    const { nulls } = (this.property = property);
    const held = property.plain ? (owner as Record<string, unknown>)[property.name] : property.get(owner);
    const value = this.adapt(property.adapter, held);
    if (value === null && nulls.nullability === 'nonNull') failNull();
    return value === undefined && nulls.unsetIsNull ? null : value;
  }

  #checkDepth(type: TypeModel, object: object, selection: Selection): void {
    const isVisited = this.#open.some((visit) => visit.object === object && visit.selection === selection);
    if (isVisited || (selection === ALL && this.passing.includes(object))) {
      const fixes = '@XmlInverseReference, @XmlIDREF, @XmlTransient or an object graph';
      fail('CYCLE', `This ${type.name} contains itself; cut the cycle with ${fixes}`);
    }
    if (this.#open.length + this.passing.length >= this.limits.maxDepth) {
      failLimit(this.limits, 'maxDepth', 'Objects nest too deeply');
    }
  }

  #notify(callback: 'beforeMarshal' | 'afterMarshal', type: TypeModel, object: object): void {
    if (callback === this.#muted || this.#muted === 'both') return;
    if (type.callbacks.size > 0 && type.callbacks.has(callback)) {
      (object as Partial<Record<string, () => void>>)[callback]?.();
    }
    this.options.listener?.[callback]?.(object);
  }
}

/** The object that has a slot's property: the visited one, or one that the path `.` merges into it. */
export function ownerOf({ owners, object }: Visit, { index }: Slot): object {
  return owners?.[index] ?? object;
}

/** A visit that holds the value of one slot only. */
export function visitOf(type: TypeModel, object: object, { index }: Slot, value: unknown): Visit {
  const values = new Array<unknown>(index + 1);
  values[index] = value;
  return { type, object, selection: ALL, values, owners: undefined };
}

export function selectionOf({ selection, type }: Visit, slot: Slot): Selection {
  return selectSlot(selection, type, slot);
}

export function failNull(): never {
  return fail('NULL_NOT_ALLOWED', 'Expected a value, but found null');
}

export function arrayOf(value: unknown): readonly unknown[] {
  return Array.isArray(value)
    ? value
    : fail('INVALID_VALUE', `Expected an array, but found ${describeValue(value)}`);
}

/** The wildcard attributes of an object, by `{uri}local`. */
export function attributesOf(value: unknown): Iterable<[string, string]> {
  if (value === undefined || value === null) return [];
  const entries = collectionOf(value) === 'map' ? [...(value as Map<unknown, unknown>)] : undefined;
  if (entries?.every((entry) => entry.every((part) => typeof part === 'string'))) {
    return entries as [string, string][];
  }
  return fail('INVALID_VALUE', `Expected a Map from names to strings, but found ${describeValue(value)}`);
}

function isSpreadOfNamedValue(object: Record<string, unknown>, type: TypeModel): boolean {
  return (
    object.name instanceof QName && 'value' in object && !type.properties.some(({ name }) => name === 'name')
  );
}
