import { TypedValue } from '../../datatypes/typed-value.js';
import { getOwn, setOwn } from '../../model/containers.js';
import { chooseElement } from '../../model/element-choice.js';
import { marksOf, NamedValue } from '../../model/marks.js';
import type { Selection } from '../../model/selection.js';
import { isObject, type Kind } from '../../model/value-kinds.js';
import { XmlNode } from '../../xml/node.js';
import type { Decision, Locator, Trail } from '../locator.js';
import { assign, countsAsSet, isIgnored, unsetValue, type Field } from '../shape/field.js';
import type { Plan } from '../shape/plan.js';
import type { Site } from '../shape/site.js';
import { Agenda } from './agenda.js';
import { Complement } from './complement.js';
import { copyMarks, replaceMarks } from './marks.js';

/** Has a say in a copy. Where a method returns `undefined`, the usual rule applies. */
export interface CopyStrategy {
  /** Whether the target's property is set from the source's, unset, or left as it is. */
  shouldBeSet?(locator: Locator, isSet: boolean): Decision | undefined;
  /** What stands in the copy for this value. */
  copy?(value: unknown, locator: Locator): unknown;
}

/** What becomes of an IDREF or a parent pointer that leads out of what is copied. */
export type Outside = 'copy' | 'share' | 'unset';

export interface CopyRules {
  readonly outside?: Outside;
  readonly narrow?: boolean;
  readonly strategy?: CopyStrategy;
  /** Copy the properties that are `@Ignored` too. */
  readonly all?: boolean;
  /** Objects that stand for themselves. */
  readonly keep?: ReadonlySet<unknown>;
  /** The object that a link is to be taken to mean, in place of the one that it points to. */
  readonly redirect?: ReadonlyMap<object, object>;
}

/** Where a copy is, if that matters. A whole copy with no strategy has none. */
export interface Position {
  readonly selection: Selection | undefined;
  readonly trail: Trail | undefined;
}

/** A copy that lacks something of its original, or has more. */
interface Variant {
  readonly copy: object;
  readonly selection?: Selection;
  readonly kind?: Kind | Plan;
}

type Write = (field: Field, object: object, value: unknown) => void;

/** One copying of a graph: an object that is met again gets the same copy. */
export class Copier {
  readonly agenda = new Agenda();
  readonly copies = new Map<object, unknown>();
  readonly #variants = new Map<object, Variant[]>();

  constructor(private readonly rules: CopyRules) {}

  /** Has links to `source` lead to `copy`. */
  standIn(source: object, copy: object): void {
    this.#addVariant(source, { copy });
  }

  /** The copy that has been made of a value, or else the value. */
  readonly copyOf = (value: unknown): unknown => (isObject(value) ? (this.#anyCopy(value) ?? value) : value);

  /** The copy of a value. It is whole once the agenda is complete. */
  copy(value: unknown, site: Site, at?: Position): unknown {
    const chosen = at?.trail && this.rules.strategy?.copy?.(value, at.trail);
    if (chosen !== undefined) return chosen;
    if (!isObject(value)) return value;
    const kind = site.kindOf(value);
    if (kind === 'constant' || this.rules.keep?.has(value)) return value;
    if (typeof kind === 'object') return this.#object(value, kind, site, at);
    const known = this.#known(value, at?.selection, kind);
    if (known) return known;
    const converter = site.converterFor(value);
    if (!converter) return this.#builtIn(value, kind, site, at);
    const converted = this.agenda.complete(() => this.copy(converter.marshal(value), site.converted));
    const copy = converter.unmarshal(converted);
    this.copies.set(value, copy);
    return copy;
  }

  /** Copies the fields that two objects have in common. */
  fill(source: object, from: Plan, target: object, to: Plan, at?: Position, write: Write = assign): void {
    const selection = at?.selection;
    const trail = at?.trail;
    const extras = !selection || selection instanceof Complement ? from.extrasOf(source) : [];
    // An extra may be the backing field of an accessor, whose own rule must then have the last word.
    const untouched = extras.length > 0 ? to.fields.map((field) => this.#guard(field, target, write)) : [];
    for (const field of extras.length > 0 ? [...extras, ...from.fields] : from.fields) {
      const own = to.counterpart(field, from);
      if (!own || (!this.rules.all && isIgnored(own, 'copy'))) continue;
      const inner = selection && field.property && selection.select(from.type, field.property);
      const next = at && { selection: inner || undefined, trail: trail?.to(field.name) };
      if (inner === false) this.#leaveOut(field.get(source), own, target, write);
      else this.#field(field.get(source), own, target, next, write);
    }
    for (const restore of untouched) restore?.();
  }

  #guard(field: Field, target: object, write: Write): (() => void) | undefined {
    if (this.rules.all || !isIgnored(field, 'copy')) return undefined;
    const value = field.get(target);
    return () => write(field, target, value);
  }

  #field(value: unknown, field: Field, target: object, at: Position | undefined, write: Write): void {
    const decision = at?.trail && this.rules.strategy?.shouldBeSet?.(at.trail, countsAsSet(field, value));
    if (decision === 'leave') return;
    if (decision === 'unset') write(field, target, unsetValue(field));
    else if (value === undefined && decision !== 'set') write(field, target, undefined);
    else if (!field.site.isLink) write(field, target, this.copy(value, field.site, at));
    else this.agenda.afterContent(() => write(field, target, this.copy(value, field.site, at)));
  }

  /** A parent pointer is no content, so it outlives a selection wherever its parent does. */
  #leaveOut(value: unknown, field: Field, target: object, write: Write): void {
    if (field.site.role !== 'parent' || !isObject(value)) return write(field, target, unsetValue(field));
    this.agenda.afterContent(() => {
      if (!field.property?.collection) return write(field, target, this.#anyCopy(value));
      const parents = [...(value as Iterable<object>)].flatMap((parent) => this.#anyCopy(parent) ?? []);
      write(field, target, Array.isArray(value) ? parents : new Set(parents));
    });
  }

  #object(value: object, plan: Plan, site: Site, at: Position | undefined): unknown {
    if (site.role !== 'content') {
      const meant = this.rules.redirect?.get(value) ?? value;
      const known = this.#anyCopy(meant);
      if (known) return known;
      const { outside = 'copy' } = this.rules;
      if (site.isLink && outside !== 'copy') return outside === 'share' ? value : undefined;
    }
    const to = this.rules.narrow ? declaredPlan(value, plan, site) : plan;
    const selection = at?.selection;
    const known = this.#known(value, selection, to, to !== plan);
    if (known) return known;
    const copy = this.#remember(value, to.create(), selection, to, to !== plan);
    this.agenda.descend(() => {
      this.fill(value, plan, copy, to, at);
      const { nameProperty } = site;
      if (nameProperty !== undefined && (selection ?? to !== plan)) keepName(value, copy, to, nameProperty);
      this.#marks(value, copy);
    });
    return copy;
  }

  #marks(value: object, copy: object): void {
    const marks = marksOf(value);
    if (marks) replaceMarks(copy, copyMarks(marks, this.copyOf));
  }

  #builtIn(value: object, kind: Kind, site: Site, at: Position | undefined): unknown {
    if (kind === 'foreign') return value;
    if (site.branches && at?.selection) return this.#choice(value, site, at);
    if (kind === 'typed') return this.#typed(value as TypedValue, site);
    const copy = this.#remember(value, shellOf(value, kind), at?.selection, kind);
    if (kind === 'date' || kind === 'bytes') return copy;
    // A setter should get its collection with the members in it, so only a collection of collections waits.
    if (this.agenda.isFull && site.items !== site) this.#members(value, copy, kind, site, at);
    else this.agenda.descend(() => this.#members(value, copy, kind, site, at));
    return copy;
  }

  /** `undefined` if the selection leaves out every key that is set. */
  #choice(value: object, site: Site, at: Position): object | undefined {
    const entries = Object.entries(value).flatMap(([key, each]) => {
      const selection = at.selection!.selectKey(key);
      if (selection === false || each === undefined) return [];
      return [[key, this.copy(each, site.ofKey(key), { selection, trail: at.trail?.to(key) })] as const];
    });
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  }

  #typed(typed: TypedValue, site: Site): TypedValue {
    const value = this.copy(typed.value, site);
    return value === typed.value ? typed : new TypedValue(typed.type, value);
  }

  #members(value: object, copy: object, kind: Kind, site: Site, at: Position | undefined): void {
    const member = (key: unknown): Position | undefined =>
      at?.trail ? { ...at, trail: at.trail.at(key) } : at;
    if (kind === 'named') {
      (copy as NamedValue).value = this.copy((value as NamedValue).value, site, toKey(at, 'value'));
      this.#marks(value, copy);
    } else if (kind === 'node') {
      (copy as XmlNode).children = (value as XmlNode).children.map(
        (child) => this.copy(child, site) as XmlNode,
      );
    } else if (kind === 'record') {
      for (const [key, each] of Object.entries(value))
        setOwn(copy, key, this.copy(each, site.ofKey(key), toKey(at, key)));
    } else if (kind === 'map') {
      for (const [key, each] of value as Map<unknown, unknown>) {
        (copy as Map<unknown, unknown>).set(
          this.copy(key, site.mapKeys),
          this.copy(each, site.items, member(key)),
        );
      }
    } else {
      let index = 0;
      for (const each of value as Iterable<unknown>) {
        const item = this.copy(each, site.items, member(index++));
        if (item === undefined && each !== undefined) continue;
        if (kind === 'array') (copy as unknown[]).push(item);
        else (copy as Set<unknown>).add(item);
      }
    }
  }

  #known(value: object, selection: Selection | undefined, kind: Kind | Plan, isNarrowed = false): unknown {
    if (!selection && !isNarrowed) return this.copies.get(value);
    return this.#variants.get(value)?.find((each) => each.selection === selection && each.kind === kind)
      ?.copy;
  }

  #remember(
    value: object,
    copy: object,
    selection: Selection | undefined,
    kind: Kind | Plan,
    isNarrowed = false,
  ): object {
    if (selection ?? isNarrowed) this.#addVariant(value, { copy, selection, kind });
    else this.copies.set(value, copy);
    return copy;
  }

  #addVariant(value: object, variant: Variant): void {
    const variants = this.#variants.get(value);
    if (variants) variants.push(variant);
    else this.#variants.set(value, [variant]);
  }

  #anyCopy(value: object): unknown {
    return this.#variants.get(value)?.[0].copy ?? this.copies.get(value);
  }
}

function toKey(at: Position | undefined, key: string): Position | undefined {
  return at?.trail ? { ...at, trail: at.trail.to(key) } : at;
}

/** The class that the mapping declares for a value, unless that is abstract. */
function declaredPlan(value: object, plan: Plan, site: Site): Plan {
  const chosen = site.owner && chooseElement(site.owner.model, site.terms, value)?.declaration?.value;
  const type = chosen?.kind === 'object' && !chosen.adapter ? chosen.type : site.declared;
  const declared = type && !type.abstract ? site.classifier.planOfType(type) : plan;
  return plan.derivesFrom(declared) ? declared : plan;
}

/** A variable node cannot be written without its name. */
function keepName(source: object, copy: object, plan: Plan, name: string): void {
  const field = plan.byName.get(name);
  if (field) assign(field, copy, field.get(source));
  else if (Object.hasOwn(source, name)) setOwn(copy, name, getOwn(source, name));
}

/** A copy of all that is not a member. */
function shellOf(value: object, kind: Kind): object {
  switch (kind) {
    case 'array':
      return [];
    case 'set':
      return new Set();
    case 'map':
      return new Map();
    case 'date':
      return new Date((value as Date).getTime());
    case 'bytes':
      // A Buffer's own slice shares its memory.
      return Uint8Array.prototype.slice.call(value);
    case 'named':
      return new NamedValue((value as NamedValue).name, undefined);
    case 'node': {
      const { name, attributes, namespaces, line, column } = value as XmlNode;
      return new XmlNode(name, {
        attributes: attributes.map((each) => ({ ...each })),
        namespaces,
        line,
        column,
      });
    }
    default:
      return Object.getPrototypeOf(value) === null ? (Object.create(null) as object) : {};
  }
}
