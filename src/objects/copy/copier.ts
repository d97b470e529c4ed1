import { TypedValue } from '../../datatypes/typed-value.js';
import { ALL, NONE } from '../../model/graphs/selection.js';
import { construct, instanceFor, isArgumentOf } from '../../model/instances/construction.js';
import { chooseElement } from '../../model/instances/element-choice.js';
import { hiddenStateOf, replaceHiddenState } from '../../model/instances/hidden-state.js';
import { isObject, type Kind } from '../../model/instances/value-kinds.js';
import type { ClassShape } from '../shape/class-shape.js';
import { assign, countsAsSet, ignoredValues, isIgnored, unsetValue, type Field } from '../shape/field.js';
import { dropIdleNamespaces } from '../shape/prefixes.js';
import type { ValueMapping } from '../shape/value-mapping.js';
import { copyChoice, fillShell, shellOf } from './built-ins.js';
import { compiledFor } from './compiled.js';
import { Complement } from './complement.js';
import { Copies, variationOf } from './copies.js';
import { copyHiddenState } from './hidden-state.js';
import type { CopyRules, CopyScope } from './rules.js';
import { TaskQueue } from './task-queue.js';

type Write = (field: Field, object: object, value: unknown) => void;

/** Copies one graph of objects. It walks any mapping, and hands whole copies of common classes to compiled code. */
export class Copier {
  readonly tasks = new TaskQueue();
  readonly copies = new Copies();

  constructor(private readonly rules: CopyRules) {}

  /** The copy of a value. Its deepest parts and its links are filled in only by `tasks.complete`. */
  copy(value: unknown, mapping: ValueMapping, at?: CopyScope): unknown {
    const chosen = at?.trail && this.rules.strategy?.copy?.(value, at.trail);
    if (chosen !== undefined) return chosen;
    if (!isObject(value)) return value;
    const kind = mapping.kindOf(value);
    if (kind === 'constant' || this.rules.keep?.has(value)) return value;
    return typeof kind === 'object'
      ? this.#object(value, kind, mapping, at)
      : this.#builtIn(value, kind, mapping, at);
  }

  /** Copies the fields that two objects have in common. */
  fill(
    source: object,
    from: ClassShape,
    target: object,
    to: ClassShape,
    at?: CopyScope,
    write: Write = assign,
  ): void {
    const selection = at?.selection ?? ALL;
    // A constructor makes the fields that are not mapped, which are often where it keeps the mapped ones.
    const withExtras = !to.needsConstructor && (selection === ALL || selection instanceof Complement);
    const extras = withExtras ? from.extrasOf(source) : [];
    const kept = extras.length > 0 && !this.rules.all ? ignoredValues(to.fields, 'copy', target) : [];
    for (const field of extras.length > 0 ? [...extras, ...from.fields] : from.fields) {
      const own = to.counterpart(field, from);
      if (!own || this.#ignores(own)) continue;
      const inner = field.property ? selection.select(from.type, field.property) : ALL;
      const value = field.get(source);
      if (inner === NONE) this.#leaveOut(value, own, target, write);
      else this.field(value, own, target, at && { selection: inner, trail: at.trail?.to(field.name) }, write);
    }
    for (const [field, value] of kept) write(field, target, value);
  }

  field(value: unknown, field: Field, target: object, at?: CopyScope, write: Write = assign): void {
    const decision = at?.trail && this.rules.strategy?.shouldBeSet?.(at.trail, countsAsSet(field, value));
    if (decision === 'leave') return;
    if (decision === 'unset') write(field, target, unsetValue(field));
    else if (value === undefined && decision !== 'set') write(field, target, undefined);
    else if (!field.mapping.isLink || isArgumentOf(target, field.name)) {
      write(field, target, this.copy(value, field.mapping, at));
    } else {
      this.tasks.afterContent(() => write(field, instanceFor(target), this.copy(value, field.mapping, at)));
    }
  }

  #ignores(field: Field): boolean {
    return !this.rules.all && isIgnored(field, 'copy');
  }

  /** Unsets a field that the selection leaves out. A parent pointer is kept, though, if its parent is copied. */
  #leaveOut(value: unknown, field: Field, target: object, write: Write): void {
    if (field.mapping.role !== 'parent' || !isObject(value)) return write(field, target, unsetValue(field));
    this.tasks.afterContent(() => {
      if (!field.property?.collection) return write(field, target, this.copies.linkTo(value));
      const parents = [...(value as Iterable<object>)].flatMap((parent) => this.copies.linkTo(parent) ?? []);
      write(field, target, Array.isArray(value) ? parents : new Set(parents));
    });
  }

  #object(value: object, shape: ClassShape, mapping: ValueMapping, at: CopyScope | undefined): unknown {
    const { outside = 'copy', narrow, all, redirect, codeGeneration = true } = this.rules;
    if (mapping.role !== 'content') {
      const linked = this.copies.linkTo(redirect?.get(value) ?? value);
      if (linked) return linked;
      if (mapping.isLink && outside !== 'copy') return outside === 'share' ? value : undefined;
    }
    const fast = codeGeneration && !at && !narrow && !all && compiledFor(shape).copy(value, this);
    if (fast) return fast;
    const to = narrow ? declaredShape(value, shape, mapping) : shape;
    const variation = variationOf(at?.selection, to === shape ? undefined : to);
    const known = this.copies.get(value, variation);
    if (known) return known;
    const copy = to.create();
    this.copies.add(value, copy, variation);
    const fill = (): void => {
      this.fill(value, shape, copy, to, at);
      this.#hiddenState(value, copy);
      if (variation) keepWritable(value, copy, to, mapping);
    };
    if (!to.needsConstructor) {
      this.tasks.descend(fill);
      return copy;
    }
    this.tasks.completeContent(fill);
    const instance = construct(copy);
    this.copies.add(value, instance, variation);
    return instance;
  }

  #builtIn(value: object, kind: Kind, mapping: ValueMapping, at: CopyScope | undefined): unknown {
    const variation = variationOf(at?.selection);
    const known = this.copies.get(value, variation);
    if (known) return known;
    const converter = mapping.converterFor(value);
    if (converter) {
      const converted = this.tasks.complete(() => this.copy(converter.marshal(value), mapping.converted));
      const copy = converter.unmarshal(converted);
      this.copies.add(value, copy as object, variation);
      return copy;
    }
    if (kind === 'foreign') return value;
    if (kind === 'typed') return this.#typed(value as TypedValue, mapping);
    if (mapping.branches && at && at.selection !== ALL) return copyChoice(this, value, mapping, at);
    const copy = shellOf(value, kind);
    this.copies.add(value, copy, variation);
    const fill = (): void => {
      fillShell(this, value, copy, mapping, at);
      if (kind === 'named') this.#hiddenState(value, copy);
    };
    // A setter should get its list with the items in it, so a mapped list never waits.
    if (mapping.isCollection) fill();
    else this.tasks.descend(fill);
    return copy;
  }

  #typed(typed: TypedValue, mapping: ValueMapping): TypedValue {
    const value = this.copy(typed.value, mapping);
    return value === typed.value ? typed : new TypedValue(typed.type, value);
  }

  #hiddenState(value: object, copy: object): void {
    const hidden = hiddenStateOf(value);
    if (hidden) replaceHiddenState(copy, copyHiddenState(hidden, this.copies.copyOf));
  }
}

/** The class that the mapping declares for a value, unless that is abstract. */
function declaredShape(value: object, shape: ClassShape, mapping: ValueMapping): ClassShape {
  const chosen =
    mapping.owner && chooseElement(mapping.owner.model, mapping.terms, value)?.declaration?.value;
  const type = chosen?.kind === 'object' && !chosen.adapter ? chosen.type : mapping.declared;
  const declared = type && !type.abstract ? mapping.classifier.shapeOfType(type) : shape;
  return shape.derivesFrom(declared) ? declared : shape;
}

/** A partial copy keeps the name of a variable node, and declares no namespace for attributes that it has lost. */
function keepWritable(source: object, copy: object, shape: ClassShape, { nameProperty }: ValueMapping): void {
  dropIdleNamespaces(copy, shape.type);
  const name = nameProperty === undefined ? undefined : shape.fieldOrExtra(nameProperty);
  if (name) assign(name, copy, name.get(source));
}
