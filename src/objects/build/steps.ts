import type { AnyClass } from '../../datatypes/type-reference.js';
import { BOOLEAN, checkOptions } from '../../errors/option-rules.js';
import { fail } from '../../errors/oxbind-error.js';
import { ownType } from '../shape/catalog.js';
import type { Plan } from '../shape/plan.js';
import type { Draft } from './draft.js';
import { instantiate } from './init.js';
import { slotsOf, type Slot } from './slots.js';

interface State {
  readonly draft: Draft;
  /** The part of the draft that this builder works on. */
  readonly object: object;
  readonly parent: object | undefined;
}

const STATE = /* @__PURE__ */ Symbol('builder');

interface Steps {
  readonly [STATE]: State;
}

const prototypes = /* @__PURE__ */ new WeakMap<Plan, object>();

/** An object with the methods that the `Builder` type promises for a class. */
export function openBuilder(state: State, plan: Plan): object {
  if (!prototypes.has(plan)) prototypes.set(plan, methodsFor(plan));
  return Object.create(prototypes.get(plan)!, { [STATE]: { value: state } }) as object;
}

function methodsFor(plan: Plan): object {
  const methods: Record<string, unknown> = { build, end };
  for (const [name, slot] of slotsOf(plan)) {
    methods[name] = function (this: Steps, ...values: unknown[]): object {
      return step(this, slot, values);
    };
  }
  return methods;
}

function build(this: Steps, options: { readonly frozen?: boolean } = {}): object {
  checkOptions(options, { frozen: BOOLEAN });
  const { draft, parent } = this[STATE];
  return parent
    ? fail('INVALID_OPTION', 'This builder is nested; call end() first')
    : draft.build(options.frozen ?? false);
}

function end(this: Steps): object {
  return this[STATE].parent ?? fail('INVALID_OPTION', 'This builder is not nested; call build()');
}

function step(self: Steps, slot: Slot, values: readonly unknown[]): object {
  const { draft, object } = self[STATE];
  const { kind, field, site } = slot;
  const [first, second] = values;
  if (values.length === 0 || (typeof first === 'function' && site.role === 'content')) {
    return open(self, slot, first as AnyClass | undefined);
  }
  if (kind === 'whole') {
    slot.put(
      object,
      draft.take((init) => init.field(field, first)),
    );
  } else if (kind === 'entry') {
    slot.put(
      object,
      draft.take((init) => [init.value(first, field.site.mapKeys), init.value(second, site)]),
    );
  } else {
    for (const item of draft.take((init) => values.map((value) => init.value(value, site))) as unknown[]) {
      slot.put(object, item);
    }
  }
  return self;
}

/** A builder for the object that the slot holds already, or else for a new one. */
function open(self: Steps, slot: Slot, type: AnyClass | undefined): object {
  const { draft, object: owner } = self[STATE];
  const current = type || slot.site.isLink ? undefined : slot.get?.(owner);
  const held = slot.site.planOf(current);
  const plan = held ?? planToOpen(slot, type);
  const object = held ? draft.editable(current as object, slot.site) : instantiate(plan);
  if (object !== current) slot.put(owner, object);
  return openBuilder({ draft, object, parent: self }, plan);
}

function planToOpen({ field, site, kind }: Slot, given: AnyClass | undefined): Plan {
  const { classifier, declared, owner } = site;
  const type = given ? (owner?.model.types.get(given) ?? ownType(given)) : declared;
  const { label } = field.property;
  if (!type || kind === 'entry' || site.isCollection || site.isLink) {
    return fail(
      'INVALID_OPTION',
      `${label} has no one class to open a builder for; pass a value${given || site.isLink ? '' : ' or a class'}`,
    );
  }
  const plan = classifier.planOfType(type);
  if (declared && site.terms.length <= 1 && !plan.derivesFrom(classifier.planOfType(declared))) {
    fail('UNKNOWN_TYPE', `${label} holds ${declared.class.name}, and ${plan.name} is not a subclass of that`);
  }
  return plan;
}
