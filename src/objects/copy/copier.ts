import { TypedValue } from '../../datatypes/typed-value.js';
import { ALL, NONE } from '../../model/graphs/selection.js';
import { chooseElement } from '../../model/instances/element-choice.js';
import { hiddenStateOf } from '../../model/instances/hidden-state.js';
import { isObject, type Kind } from '../../model/instances/value-kinds.js';
import { assign, countsAsSet, ignoredValues, isIgnored, unsetValue, type Field } from '../shape/field.js';
import type { Plan } from '../shape/plan.js';
import { dropIdleNamespaces } from '../shape/prefixes.js';
import type { Site } from '../shape/site.js';
import { Agenda } from './agenda.js';
import { copyChoice, fillShell, shellOf } from './built-ins.js';
import { compiledFor } from './compiled.js';
import { Complement } from './complement.js';
import type { Ledger } from './ledger.js';
import { copyHiddenState, replaceHiddenState } from './hidden-state.js';
import { Memory, variationOf } from './memory.js';
import type { CopyRules, Position } from './rules.js';

type Write = (field: Field, object: object, value: unknown) => void;

/** One copying of a graph. */
export class Copier {
  readonly agenda = new Agenda();
  readonly memory: Memory;

  constructor(
    private readonly rules: CopyRules,
    ledger?: Ledger,
  ) {
    this.memory = new Memory(ledger);
  }

  /** The copy of a value. It is whole once the agenda is complete. */
  copy(value: unknown, site: Site, at?: Position): unknown {
    const chosen = at?.trail && this.rules.strategy?.copy?.(value, at.trail);
    if (chosen !== undefined) return chosen;
    if (!isObject(value)) return value;
    const kind = site.kindOf(value);
    if (kind === 'constant' || this.rules.keep?.has(value)) return value;
    return typeof kind === 'object'
      ? this.#object(value, kind, site, at)
      : this.#builtIn(value, kind, site, at);
  }

  /** Copies the fields that two objects have in common. */
  fill(source: object, from: Plan, target: object, to: Plan, at?: Position, write: Write = assign): void {
    const selection = at?.selection ?? ALL;
    const extras = selection === ALL || selection instanceof Complement ? from.extrasOf(source) : [];
    const kept = extras.length > 0 && !this.rules.all ? ignoredValues(to.fields, 'copy', target) : [];
    for (const field of extras.length > 0 ? [...extras, ...from.fields] : from.fields) {
      const own = to.counterpart(field, from);
      if (!own || this.#ignores(own)) continue;
      const inner = field.property ? selection.select(from.type, field.property) : ALL;
      if (inner === NONE) this.#leaveOut(field.get(source), own, target, write);
      else {
        this.field(
          field.get(source),
          own,
          target,
          at && { selection: inner, trail: at.trail?.to(field.name) },
          write,
        );
      }
    }
    for (const [field, value] of kept) write(field, target, value);
  }

  field(value: unknown, field: Field, target: object, at?: Position, write: Write = assign): void {
    const decision = at?.trail && this.rules.strategy?.shouldBeSet?.(at.trail, countsAsSet(field, value));
    if (decision === 'leave') return;
    if (decision === 'unset') write(field, target, unsetValue(field));
    else if (value === undefined && decision !== 'set') write(field, target, undefined);
    else if (!field.site.isLink) write(field, target, this.copy(value, field.site, at));
    else this.agenda.afterContent(() => write(field, target, this.copy(value, field.site, at)));
  }

  #ignores(field: Field): boolean {
    return !this.rules.all && isIgnored(field, 'copy');
  }

  /** A parent pointer is no content, so it outlives a selection wherever its parent does. */
  #leaveOut(value: unknown, field: Field, target: object, write: Write): void {
    if (field.site.role !== 'parent' || !isObject(value)) return write(field, target, unsetValue(field));
    this.agenda.afterContent(() => {
      if (!field.property?.collection) return write(field, target, this.memory.linkTo(value));
      const parents = [...(value as Iterable<object>)].flatMap((parent) => this.memory.linkTo(parent) ?? []);
      write(field, target, Array.isArray(value) ? parents : new Set(parents));
    });
  }

  #object(value: object, plan: Plan, site: Site, at: Position | undefined): unknown {
    const { outside = 'copy', narrow, all, redirect, codeGeneration = true } = this.rules;
    if (site.role !== 'content') {
      const linked = this.memory.linkTo(redirect?.get(value) ?? value);
      if (linked) return linked;
      if (site.isLink && outside !== 'copy') return outside === 'share' ? value : undefined;
    }
    const fast = codeGeneration && !at && !narrow && !all && compiledFor(plan).copy(value, this);
    if (fast) return fast;
    const to = narrow ? declaredPlan(value, plan, site) : plan;
    const variation = variationOf(at?.selection, to === plan ? undefined : to);
    const known = this.memory.get(value, variation);
    if (known) return known;
    const copy = to.create();
    this.memory.add(value, copy, variation);
    this.agenda.descend(() => {
      this.fill(value, plan, copy, to, at);
      this.#hiddenState(value, copy);
      if (variation) keepWritable(value, copy, to, site);
    });
    return copy;
  }

  #builtIn(value: object, kind: Kind, site: Site, at: Position | undefined): unknown {
    const variation = variationOf(at?.selection);
    const known = this.memory.get(value, variation);
    if (known) return known;
    const converter = site.converterFor(value);
    if (converter) {
      const copy = converter.unmarshal(
        this.agenda.complete(() => this.copy(converter.marshal(value), site.converted)),
      );
      this.memory.add(value, copy as object, variation);
      return copy;
    }
    if (kind === 'foreign') return value;
    if (kind === 'typed') return this.#typed(value as TypedValue, site);
    if (site.branches && at && at.selection !== ALL) return copyChoice(this, value, site, at);
    const copy = shellOf(value, kind);
    this.memory.add(value, copy, variation);
    const fill = (): void => {
      fillShell(this, value, copy, kind, site, at);
      if (kind === 'named') this.#hiddenState(value, copy);
    };
    // A setter should get its list with the items in it, so a mapped list never waits.
    if (site.isCollection) fill();
    else this.agenda.descend(fill);
    return copy;
  }

  #typed(typed: TypedValue, site: Site): TypedValue {
    const value = this.copy(typed.value, site);
    return value === typed.value ? typed : new TypedValue(typed.type, value);
  }

  #hiddenState(value: object, copy: object): void {
    const hidden = hiddenStateOf(value);
    if (hidden) replaceHiddenState(copy, copyHiddenState(hidden, this.memory.copyOf));
  }
}

/** The class that the mapping declares for a value, unless that is abstract. */
function declaredPlan(value: object, plan: Plan, site: Site): Plan {
  const chosen = site.owner && chooseElement(site.owner.model, site.terms, value)?.declaration?.value;
  const type = chosen?.kind === 'object' && !chosen.adapter ? chosen.type : site.declared;
  const declared = type && !type.abstract ? site.classifier.planOfType(type) : plan;
  return plan.derivesFrom(declared) ? declared : plan;
}

/** A partial copy keeps the name of a variable node, and declares no namespace for attributes that it has lost. */
function keepWritable(source: object, copy: object, plan: Plan, { nameProperty }: Site): void {
  dropIdleNamespaces(copy, plan.type);
  const name = nameProperty === undefined ? undefined : plan.fieldOrExtra(nameProperty);
  if (name) assign(name, copy, name.get(source));
}
