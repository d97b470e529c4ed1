import { fail, OxbindError, type Problem } from '../../errors/oxbind-error.js';
import { describeValue, listOf, quote, suggest } from '../../errors/wording.js';
import { entityInfoOf } from '../../model/dynamic/dynamic-class.js';
import { construct, instanceFor, standInFor } from '../../model/instances/construction.js';
import { collectionOf, isPlainObject, setOwn } from '../../model/instances/containers.js';
import { discriminatorKey, typeOfRow } from '../../model/instances/subtypes.js';
import { isObject } from '../../model/instances/value-kinds.js';
import { withSubtypes } from '../../model/types.js';
import { TaskQueue } from '../copy/task-queue.js';
import { Trail } from '../locator.js';
import { writesNull } from '../shape/choices.js';
import type { ClassShape } from '../shape/class-shape.js';
import { assign, unsetValue, type Field } from '../shape/field.js';
import type { ValueMapping } from '../shape/value-mapping.js';
import { convertedValue, isBareValue } from './row-values.js';

/** A new instance. It is an error if the class is abstract. */
export function instantiate(shape: ClassShape): object {
  if (!shape.type.abstract) return shape.create();
  const concrete = withSubtypes(shape.type).flatMap((type) => (type.abstract ? [] : type.class.name));
  return fail('UNKNOWN_TYPE', `${shape.name} is abstract; use a subclass such as ${listOf(concrete)}`);
}

/** An object that has only the given values. Even its initial values are removed. */
export function patchOf(shape: ClassShape, values: Record<string, unknown>): object {
  return new Initializer((value) => value, true).run((self) => self.object(shape, values, new Trail()));
}

/**
 * Turns what a caller passes into what a property holds: a plain object or a bare value becomes an instance of the
 * declared class, and text becomes a Decimal or a date. A value that it cannot convert is left for `finish` to report.
 */
export class Initializer {
  /** What is wrong with the form of the values, such as a key that is no property. */
  readonly problems: Problem[] = [];
  readonly #tasks = new TaskQueue();
  readonly #made = new Map<object, object>();
  #cause: unknown;

  constructor(
    /** Gives what is stored for a value that needs no converting: the value itself, or a copy of it. */
    private readonly adopt: (value: unknown, mapping: ValueMapping) => unknown,
    private readonly startsBlank = false,
  ) {}

  /** Converts with `action`, and throws all the problems that it met together with those that `check` finds in the result. */
  run<Result>(action: (self: this) => Result, check?: (result: Result) => readonly Problem[]): Result {
    const result = this.#tasks.complete(() => action(this));
    const paths = new Set(this.problems.map(({ path }) => path));
    const problems = [...this.problems, ...(check?.(result) ?? []).filter(({ path }) => !paths.has(path))];
    if (problems.length > 0) throw new OxbindError(problems, { cause: this.#cause });
    return result;
  }

  object(declared: ClassShape, values: Record<string, unknown>, trail: Trail): object {
    const type = this.startsBlank ? declared.type : typeOfRow(values, declared.type);
    const shape = type === declared.type ? declared : declared.extraMapping.classifier.shapeOfType(type);
    const known = this.#made.get(values);
    if (known && Object.getPrototypeOf(known) === shape.runtimeClass.prototype) return known;
    const isConstructed = type.construction !== undefined && !this.startsBlank;
    const object = isConstructed ? standInFor(type) : this.startsBlank ? blank(shape) : instantiate(shape);
    this.#made.set(values, object);
    const fill = (): void => {
      const discriminator = discriminatorKey(values, declared.type);
      for (const [name, value] of Object.entries(values)) {
        // A row has a discriminator, and nulls in the columns of other subtypes.
        const isOfRow = name === discriminator || (value === null && declared.type.subtypes.length > 0);
        if (isOfRow && !shape.byName.has(name)) continue;
        const at = trail.to(name);
        this.#attempt(at, () => {
          const field = fieldNamed(shape, object, name);
          if (value === undefined || (value === null && nullUnsets(field))) return;
          field.set(object, this.field(field, value, at));
        });
      }
    };
    if (isConstructed) {
      this.#tasks.completeContent(fill);
      this.#attempt(trail, () => this.#made.set(values, construct(object)));
    } else this.#tasks.descend(fill);
    return instanceFor(object);
  }

  field(field: Field, value: unknown, trail: Trail): unknown {
    const { property, mapping } = field;
    if (value === undefined || (value === null && nullUnsets(field))) return unsetValue(field);
    if (!property?.collection || value === null) return this.value(value, mapping, trail);
    const kind = property.collection;
    const isIterable =
      isObject(value) && Symbol.iterator in value && (kind === 'map' || collectionOf(value) !== 'map');
    if (!isIterable) {
      fail(
        'INVALID_VALUE',
        `${property.label} holds ${kind === 'map' ? 'a Map' : 'a list'}, not ${describeValue(value)}`,
      );
    }
    // Always a collection of its own, so that adding to it leaves the caller's alone.
    if (kind !== 'map') {
      const items = this.#items(value as Iterable<unknown>, mapping, trail);
      return kind === 'set' ? new Set(items) : items;
    }
    return new Map(
      Array.from(value as Iterable<unknown>, (entry) => {
        if (Array.isArray(entry)) return this.entry(entry[0], entry[1], mapping, trail);
        return fail(
          'INVALID_VALUE',
          `${property.label} holds a Map, whose entries are [key, value], not ${describeValue(entry)}`,
        );
      }),
    );
  }

  entry(key: unknown, value: unknown, map: ValueMapping, trail: Trail): [unknown, unknown] {
    return [this.value(key, map.mapKeys, trail), this.value(value, map.items, trail.at(key))];
  }

  value(value: unknown, mapping: ValueMapping, trail: Trail): unknown {
    if (value === undefined || value === null || (mapping.mixed && typeof value === 'string')) return value;
    const { declared, valueType, classifier } = mapping;
    if (mapping.isCollection && isObject(value)) return this.#collection(value, mapping, trail);
    if (valueType?.kind === 'simple') {
      const converted = convertedValue(value, valueType, mapping.owner?.model);
      return converted === value ? this.adopt(value, mapping) : converted;
    }
    const text = declared?.layout.text;
    if (declared && text?.via.length === 0 && isBareValue(value)) {
      return this.object(classifier.shapeOfType(declared), { [text.property.name]: value }, trail);
    }
    if (!isPlainObject(value) || mapping.converters.length > 0) return this.adopt(value, mapping);
    if (mapping.branches) return this.#choice(value, mapping.branches, trail);
    if (mapping.isLink) {
      return (
        this.#made.get(value) ??
        fail('BAD_REFERENCE', 'A reference needs an instance, or a plain object that was given earlier')
      );
    }
    return declared
      ? this.object(classifier.shapeOfType(declared), value, trail)
      : this.adopt(value, mapping);
  }

  /** The list of a branch or of a Map's entry, or a record. */
  #collection(value: object, mapping: ValueMapping, trail: Trail): unknown {
    const isKeyed = mapping.mapKeys !== mapping;
    const entries = isPlainObject(value)
      ? Object.entries(value)
      : collectionOf(value) === 'map'
        ? [...(value as Map<unknown, unknown>)]
        : undefined;
    if (isKeyed && entries) {
      const converted = entries.map(([key, item]) => this.entry(key, item, mapping, trail));
      return isPlainObject(value) ? Object.fromEntries(converted) : new Map(converted);
    }
    if (isKeyed || entries || !(Symbol.iterator in value)) {
      fail(
        'INVALID_VALUE',
        `Expected ${isKeyed ? 'a plain object' : 'a list'}, but found ${describeValue(value)}`,
      );
    }
    return this.#items(value as Iterable<unknown>, mapping, trail);
  }

  #items(list: Iterable<unknown>, { items }: ValueMapping, trail: Trail): unknown[] {
    return Array.from(list, (item, index) =>
      this.#attempt(trail.at(index), () => this.value(item, items, trail.at(index))),
    );
  }

  #choice(values: object, branches: ReadonlyMap<string, ValueMapping>, trail: Trail): object {
    const choice = {};
    for (const [key, value] of Object.entries(values)) {
      const branch =
        branches.get(key) ??
        fail('UNKNOWN_PROPERTY', `The choice has no branch ${quote(key)}. ${suggest(key, branches.keys())}`);
      if (value !== undefined) setOwn(choice, key, this.value(value, branch, trail.to(key)));
    }
    return choice;
  }

  #attempt(trail: Trail, step: () => unknown): unknown {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof OxbindError)) throw error;
      this.#cause ??= error.cause;
      this.problems.push(...error.problems.map((problem) => ({ ...problem, path: trail.path || undefined })));
      return undefined;
    }
  }
}

/**
 * Whether a null stands for no value, as it does in a database row. A class from a schema holds null only where the
 * schema allows it. A class written by hand may declare null for any field, so it keeps it, except for a list.
 */
function nullUnsets({ property, mapping: { owner }, startsAs }: Field): boolean {
  if (!property || !owner || writesNull(property) || property.nulls.nullability === 'nullable') return false;
  // Generated classes list each other in their schema's `seeAlso`.
  const isFromSchema = typeof owner.schema.seeAlso === 'function' || entityInfoOf(owner.class) !== undefined;
  return isFromSchema || (startsAs !== undefined && property.nulls.nullability !== 'nonNull');
}

function blank(shape: ClassShape): object {
  const object = shape.create();
  for (const field of shape.fields) assign(field, object, unsetValue(field));
  return object;
}

function fieldNamed(shape: ClassShape, object: object, name: string): Field {
  return (
    shape.byName.get(name) ??
    shape.extrasOf(object).find((extra) => extra.name === name) ??
    shape.require(name)
  );
}
