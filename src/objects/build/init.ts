import { fail } from '../../errors/oxbind-error.js';
import { describeValue, listOf, quote, suggest } from '../../errors/wording.js';
import { construct, instanceFor, standInFor } from '../../model/instances/construction.js';
import { collectionOf, isPlainObject, setOwn } from '../../model/instances/containers.js';
import { discriminatorKey, typeOfRow } from '../../model/instances/subtypes.js';
import { isObject } from '../../model/instances/value-kinds.js';
import { withSubtypes } from '../../model/types.js';
import { TaskQueue } from '../copy/task-queue.js';
import type { ClassShape } from '../shape/class-shape.js';
import { assign, unsetValue, type Field } from '../shape/field.js';
import type { ValueMapping } from '../shape/value-mapping.js';

/** A new instance, of a class that may have them. */
export function instantiate(shape: ClassShape): object {
  if (!shape.type.abstract) return shape.create();
  const concrete = withSubtypes(shape.type).flatMap((type) => (type.abstract ? [] : type.class.name));
  return fail('UNKNOWN_TYPE', `${shape.name} is abstract; use a subclass such as ${listOf(concrete)}`);
}

/** An object with these values, and no others, not even its initial ones. */
export function patchOf(shape: ClassShape, values: Record<string, unknown>): object {
  return new Initializer((value) => value, true).run((self) => self.object(shape, values));
}

/** Turns what a caller passes into what a property holds: plain objects become instances of the declared class. */
export class Initializer {
  readonly #tasks = new TaskQueue();
  readonly #made = new Map<object, object>();

  constructor(
    /** Has the last word on each value that needs no converting. */
    private readonly adopt: (value: unknown, mapping: ValueMapping) => unknown,
    private readonly startsBlank = false,
  ) {}

  run<Result>(action: (self: this) => Result): Result {
    return this.#tasks.complete(() => action(this));
  }

  object(declared: ClassShape, values: Record<string, unknown>): object {
    const type = this.startsBlank ? declared.type : typeOfRow(values, declared.type);
    const shape = type === declared.type ? declared : declared.extraMapping.classifier.shapeOfType(type);
    const known = this.#made.get(values);
    if (known && Object.getPrototypeOf(known) === shape.runtimeClass.prototype) return known;
    const isConstructed = shape.type.construction !== undefined && !this.startsBlank;
    const object = isConstructed
      ? standInFor(shape.type)
      : this.startsBlank
        ? blank(shape)
        : instantiate(shape);
    this.#made.set(values, object);
    const fill = (): void => {
      for (const [name, value] of Object.entries(values)) {
        // A row has a discriminator, and nulls for the columns of other subtypes.
        const isOfRow =
          name === discriminatorKey(values, declared.type) ||
          (value === null && declared.type.subtypes.length > 0);
        if (isOfRow && !shape.byName.has(name)) continue;
        const field = fieldNamed(shape, object, name);
        if (value !== undefined) field.set(object, this.field(field, value));
      }
    };
    if (isConstructed) {
      this.#tasks.completeContent(fill);
      this.#made.set(values, construct(object));
    } else this.#tasks.descend(fill);
    return instanceFor(object);
  }

  field(field: Field, value: unknown): unknown {
    const collection = field.property?.collection;
    if (value === undefined) return unsetValue(field);
    return collection && value !== null
      ? this.#collection(value, collection, field.mapping, field.property!.label)
      : this.value(value, field.mapping);
  }

  value(value: unknown, mapping: ValueMapping): unknown {
    if (mapping.isCollection && isObject(value))
      return this.#collection(value, 'array', mapping, 'The branch');
    if (!isPlainObject(value) || mapping.converters.length > 0) return this.adopt(value, mapping);
    if (mapping.branches) return this.#choice(value, mapping);
    if (mapping.isLink) {
      return (
        this.#made.get(value) ??
        fail('BAD_REFERENCE', 'A reference needs an instance, or a plain object that was given earlier')
      );
    }
    return mapping.declared
      ? this.object(mapping.classifier.shapeOfType(mapping.declared), value)
      : this.adopt(value, mapping);
  }

  #choice(values: object, mapping: ValueMapping): object {
    const choice = {};
    for (const [key, value] of Object.entries(values)) {
      const branch = mapping.branches!.get(key);
      if (!branch) {
        fail(
          'UNKNOWN_PROPERTY',
          `The choice has no branch ${quote(key)}. ${suggest(key, mapping.branches!.keys())}`,
        );
      }
      if (value !== undefined) setOwn(choice, key, this.value(value, branch));
    }
    return choice;
  }

  /** Always a collection of its own, so that adding to it leaves the caller's alone. */
  #collection(value: unknown, kind: 'array' | 'set' | 'map', mapping: ValueMapping, label: string): unknown {
    if (
      !isObject(value) ||
      !(Symbol.iterator in value) ||
      (kind !== 'map' && collectionOf(value) === 'map')
    ) {
      fail(
        'INVALID_VALUE',
        `${label} holds ${kind === 'map' ? 'a Map' : 'a list'}, not ${describeValue(value)}`,
      );
    }
    const members = [...(value as Iterable<unknown>)];
    if (kind === 'map') {
      return new Map(members.map((entry) => this.#entry(entry, mapping, label)));
    }
    const items = members.map((each) => this.value(each, mapping.items));
    return kind === 'set' ? new Set(items) : items;
  }

  #entry(entry: unknown, mapping: ValueMapping, label: string): [unknown, unknown] {
    if (!Array.isArray(entry)) {
      fail(
        'INVALID_VALUE',
        `${label} holds a Map, whose entries are [key, value], not ${describeValue(entry)}`,
      );
    }
    return [this.value(entry[0], mapping.mapKeys), this.value(entry[1], mapping.items)];
  }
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
