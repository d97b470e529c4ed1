import { fail } from '../../errors/oxbind-error.js';
import { describeValue, listOf, quote, suggest } from '../../errors/wording.js';
import { collectionOf, isPlainObject, setOwn } from '../../model/instances/containers.js';
import { withSubtypes } from '../../model/types.js';
import { isObject } from '../../model/instances/value-kinds.js';
import { Agenda } from '../copy/agenda.js';
import { assign, unsetValue, type Field } from '../shape/field.js';
import type { Plan } from '../shape/plan.js';
import type { Site } from '../shape/site.js';

/** A new instance, of a class that may have them. */
export function instantiate(plan: Plan): object {
  if (!plan.type.abstract) return plan.create();
  const concrete = withSubtypes(plan.type).flatMap((type) => (type.abstract ? [] : type.class.name));
  return fail('UNKNOWN_TYPE', `${plan.name} is abstract; use a subclass such as ${listOf(concrete)}`);
}

/** An object with these values, and no others, not even its initial ones. */
export function patchOf(plan: Plan, values: object): object {
  return new Initializer((value) => value, true).run((self) => self.object(plan, values));
}

/** Turns what a caller passes into what a property holds: plain objects become instances of the declared class. */
export class Initializer {
  readonly #agenda = new Agenda();
  readonly #made = new Map<object, object>();

  constructor(
    /** Has the last word on each value that needs no converting. */
    private readonly adopt: (value: unknown, site: Site) => unknown,
    private readonly startsBlank = false,
  ) {}

  run<Result>(action: (self: this) => Result): Result {
    return this.#agenda.complete(() => action(this));
  }

  object(plan: Plan, values: object): object {
    const known = this.#made.get(values);
    if (known && Object.getPrototypeOf(known) === plan.runtimeClass.prototype) return known;
    const object = this.startsBlank ? blank(plan) : instantiate(plan);
    this.#made.set(values, object);
    this.#agenda.descend(() => {
      for (const [name, value] of Object.entries(values)) {
        const field = fieldNamed(plan, object, name);
        if (value !== undefined) field.set(object, this.field(field, value));
      }
    });
    return object;
  }

  field(field: Field, value: unknown): unknown {
    const collection = field.property?.collection;
    if (value === undefined) return unsetValue(field);
    return collection && value !== null
      ? this.#collection(value, collection, field.site, field.property!.label)
      : this.value(value, field.site);
  }

  value(value: unknown, site: Site): unknown {
    if (site.isCollection && isObject(value)) return this.#collection(value, 'array', site, 'The branch');
    if (!isPlainObject(value) || site.converters.length > 0) return this.adopt(value, site);
    if (site.branches) return this.#choice(value, site);
    if (site.isLink) {
      return (
        this.#made.get(value) ??
        fail('BAD_REFERENCE', 'A reference needs an instance, or a plain object that was given earlier')
      );
    }
    return site.declared
      ? this.object(site.classifier.planOfType(site.declared), value)
      : this.adopt(value, site);
  }

  #choice(values: object, site: Site): object {
    const choice = {};
    for (const [key, value] of Object.entries(values)) {
      const branch = site.branches!.get(key);
      if (!branch) {
        fail(
          'UNKNOWN_PROPERTY',
          `The choice has no branch ${quote(key)}. ${suggest(key, site.branches!.keys())}`,
        );
      }
      if (value !== undefined) setOwn(choice, key, this.value(value, branch));
    }
    return choice;
  }

  /** Always a collection of its own, so that adding to it leaves the caller's alone. */
  #collection(value: unknown, kind: 'array' | 'set' | 'map', site: Site, label: string): unknown {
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
      return new Map(members.map((entry) => this.#entry(entry, site, label)));
    }
    const items = members.map((each) => this.value(each, site.items));
    return kind === 'set' ? new Set(items) : items;
  }

  #entry(entry: unknown, site: Site, label: string): [unknown, unknown] {
    if (!Array.isArray(entry)) {
      fail(
        'INVALID_VALUE',
        `${label} holds a Map, whose entries are [key, value], not ${describeValue(entry)}`,
      );
    }
    return [this.value(entry[0], site.mapKeys), this.value(entry[1], site.items)];
  }
}

function blank(plan: Plan): object {
  const object = plan.create();
  for (const field of plan.fields) assign(field, object, unsetValue(field));
  return object;
}

function fieldNamed(plan: Plan, object: object, name: string): Field {
  return (
    plan.byName.get(name) ?? plan.extrasOf(object).find((extra) => extra.name === name) ?? plan.require(name)
  );
}
