import { prefixed, type Problem } from '../../errors/oxbind-error.js';
import { listOf } from '../../errors/wording.js';
import { getOwn, isPlainObject } from '../../model/instances/containers.js';
import { isNil } from '../../model/instances/hidden-state.js';
import { isObject, sizeOf } from '../../model/instances/value-kinds.js';
import type { Term } from '../../model/types.js';
import type { Trail } from '../locator.js';
import { chosenTerms, rivalsIn, writesNull } from '../shape/choices.js';
import type { ClassShape } from '../shape/class-shape.js';
import { countsAsSet, type MappedField } from '../shape/field.js';
import type { ValueMapping } from '../shape/value-mapping.js';
import { membersOf, walk } from '../walk.js';
import { Parents } from './parents.js';
import { faultOfValue } from './row-values.js';

/** What is wrong with an object, at any depth: values that are missing, surplus or of the wrong type. If nothing is, sets its parent pointers. */
export function finish(root: object, mapping: ValueMapping): Problem[] {
  const problems: Problem[] = [];
  const parents = new Parents();
  walk(root, mapping, {
    object(object, shape, trail, container) {
      for (const problem of problemsOf(object, shape, trail)) problems.push(problem);
      parents.note(object, shape, container);
    },
  });
  if (problems.length === 0) parents.link();
  return problems;
}

function* problemsOf(object: object, shape: ClassShape, trail: Trail): Iterable<Problem> {
  const isSet = (field: MappedField): boolean => countsAsSet(field, field.get(object));
  for (const field of shape.fields) {
    const { label, kind } = field.property;
    if (isNil(object) && kind !== 'attribute') continue;
    const rivals = (rivalsIn(shape.type).get(field.name) ?? []).filter(
      (name) => name > field.name && isSet(shape.require(name)),
    );
    const faults = [...faultsOf(field, field.get(object))];
    if (rivals.length > 0 && isSet(field)) {
      faults.push(['CHOICE_CONFLICT', `cannot be set together with ${listOf(rivals)}`]);
    }
    for (const [code, fault] of faults) {
      yield { code, message: `${label} ${fault}`, path: trail.to(field.name).path };
    }
    if (field.mapping.role !== 'content' || field.property.writeOnly) continue;
    for (const problem of valueProblems(field.get(object), field.mapping, trail.to(field.name)))
      yield prefixed(`${label}: `, problem);
  }
}

/** The values in one property that could not be written. Nested objects have their own turn. */
function* valueProblems(value: unknown, mapping: ValueMapping, trail: Trail): Iterable<Problem> {
  if (value === undefined || value === null || (mapping.mixed && typeof value === 'string')) return;
  const { valueType } = mapping;
  if (isObject(value) && (mapping.isCollection || mapping.branches)) {
    for (const member of membersOf(value, mapping, trail)) yield* valueProblems(...member);
  } else if (
    valueType &&
    !(
      valueType.kind === 'simple' &&
      mapping.owner?.model.typeOf(Object(value))?.layout.text &&
      !valueType.adapter
    )
  ) {
    // An instance in the place of a simple value is of a complex subtype, and is checked as an object.
    const problem = faultOfValue(value, valueType);
    if (problem) yield { ...problem, path: trail.path };
  }
}

type Fault = readonly [code: Problem['code'], fault: string];

function* faultsOf(field: MappedField, value: unknown): Iterable<Fault> {
  const { property, mapping } = field;
  const lack = countFault(field, value);
  if (lack) yield ['VALIDATION_FAILED', lack];
  if (value === null && property.nulls.nullability === 'nonNull') {
    yield ['NULL_NOT_ALLOWED', 'cannot be null'];
  }
  if (!mapping.items.branches || !isObject(value)) return;
  for (const choice of mapping.branches ? [value] : (value as Iterable<unknown>)) {
    if (isPlainObject(choice)) yield* choiceFaults(choice, mapping.items.terms, !mapping.branches);
  }
}

function countFault({ property, mapping }: MappedField, value: unknown): string | undefined {
  const { minOccurs, nulls } = property;
  const isEmptyChoice =
    mapping.branches && isPlainObject(value) && chosenTerms(value, mapping.terms).length === 0;
  const isAbsent =
    value === undefined ? !nulls.unsetIsNull : value === null ? !writesNull(property) : isEmptyChoice;
  const wrapper = property.kind === 'elements' ? property.wrapper : undefined;
  const isRequired = wrapper ? wrapper.required : minOccurs > 0 && !mayBeEmpty(mapping);
  if (isAbsent) return isRequired ? 'is required, but is not set' : undefined;
  const size = property.kind === 'elements' && property.list ? sizeOf(value) : undefined;
  if (size !== undefined && size > property.maxOccurs) return tooMany(property.maxOccurs, size);
  if (size === undefined || size >= minOccurs || mayBeEmpty(mapping.items)) return undefined;
  return `needs at least ${minOccurs} ${minOccurs === 1 ? 'item' : 'items'}, but has ${size}`;
}

function tooMany(maxOccurs: number, size: number): string {
  return `takes at most ${maxOccurs} ${maxOccurs === 1 ? 'item' : 'items'}, but has ${size}`;
}

/** A required choice needs nothing if one of its branches needs nothing. */
function mayBeEmpty({ branches, terms }: ValueMapping): boolean {
  const needsNothing = ({ branch }: Term): boolean =>
    terms.every((term) => term.branch !== branch || term.minOccurs === 0);
  return branches !== undefined && terms.some(needsNothing);
}

function* choiceFaults(choice: object, terms: readonly Term[], isItem: boolean): Iterable<Fault> {
  const chosen = chosenTerms(choice, terms);
  const keysOf = (some: readonly Term[]): string[] => some.flatMap(({ key }) => key ?? []);
  const keys = (some: readonly Term[]): string => listOf(keysOf(some), 'and');
  if (new Set(chosen.map(({ branch }) => branch)).size > 1) {
    return yield ['CHOICE_CONFLICT', `is a choice, and cannot have ${keys(chosen)} together`];
  }
  for (const { key = '', list, maxOccurs } of chosen) {
    const size = (list && sizeOf(getOwn(choice, key))) || 0;
    if (size > maxOccurs) yield ['VALIDATION_FAILED', `${tooMany(maxOccurs, size)} under ${key}`];
  }
  const missing = terms.filter(
    (term) => term.branch === chosen[0]?.branch && term.minOccurs > 0 && !chosen.includes(term),
  );
  if (!isItem && missing.length > 0) {
    yield ['VALIDATION_FAILED', `has ${keys(chosen)}, and so needs ${keys(missing)}`];
  }
}
