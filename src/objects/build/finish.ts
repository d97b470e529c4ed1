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
      checkObject(object, shape, trail, problems);
      parents.note(object, shape, container);
    },
  });
  if (problems.length === 0) parents.link();
  return problems;
}

/** This runs for every value of every object, where generators would take most of the time of `create`. */
function checkObject(object: object, shape: ClassShape, trail: Trail, problems: Problem[]): void {
  const rivals = rivalsIn(shape.type);
  const onlyAttributes = isNil(object);
  for (const field of shape.fields) {
    const { property, mapping, name } = field;
    if (onlyAttributes && property.kind !== 'attribute') continue;
    const value = field.get(object);
    const faults = faultsOf(field, value);
    if (rivals.size > 0 && countsAsSet(field, value)) {
      const isSet = (other: MappedField): boolean => countsAsSet(other, other.get(object));
      const others = (rivals.get(name) ?? []).filter((other) => other > name && isSet(shape.require(other)));
      if (others.length > 0) {
        faults.push(['CHOICE_CONFLICT', `cannot be set together with ${listOf(others)}`]);
      }
    }
    for (const [code, fault] of faults) {
      problems.push({ code, message: `${property.label} ${fault}`, path: trail.to(name).path });
    }
    if (mapping.role === 'content' && !property.writeOnly) {
      checkValue(value, mapping, trail.to(name), field, problems);
    }
  }
}

/** Finds the values in one field that could not be written. Nested objects have their own turn. */
function checkValue(
  value: unknown,
  mapping: ValueMapping,
  trail: Trail,
  field: MappedField,
  problems: Problem[],
): void {
  if (value === undefined || value === null || (mapping.mixed && typeof value === 'string')) return;
  const { valueType, owner } = mapping;
  if (isObject(value) && (mapping.isCollection || mapping.branches)) {
    for (const [member, ofMember, at] of membersOf(value, mapping, trail)) {
      checkValue(member, ofMember, at, field, problems);
    }
    return;
  }
  // An instance in the place of a simple value is of a complex subtype, and is checked as an object.
  const mayBeSubtype = valueType?.kind === 'simple' && !valueType.adapter && isObject(value);
  if (!valueType || (mayBeSubtype && owner?.model.typeOf(value)?.layout.text)) return;
  const problem = faultOfValue(value, valueType);
  if (problem) problems.push(prefixed(`${field.property.label}: `, { ...problem, path: trail.path }));
}

type Fault = readonly [code: Problem['code'], fault: string];

function faultsOf(field: MappedField, value: unknown): Fault[] {
  const { property, mapping } = field;
  const lack = countFault(field, value);
  const faults: Fault[] = lack ? [['VALIDATION_FAILED', lack]] : [];
  if (value === null && property.nulls.nullability === 'nonNull') {
    faults.push(['NULL_NOT_ALLOWED', 'cannot be null']);
  }
  if (!mapping.items.branches || !isObject(value)) return faults;
  for (const choice of mapping.branches ? [value] : (value as Iterable<unknown>)) {
    if (isPlainObject(choice)) faults.push(...choiceFaults(choice, mapping.items.terms, !mapping.branches));
  }
  return faults;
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
  if (size !== undefined && size > property.maxOccurs) {
    // The strings of mixed content stand between the elements, and only those count.
    const count = mapping.items.mixed ? [...(value as Iterable<unknown>)].filter(isElement).length : size;
    if (count > property.maxOccurs) return tooMany(property.maxOccurs, count);
  }
  if (size === undefined || size >= minOccurs || mayBeEmpty(mapping.items)) return undefined;
  return `needs at least ${minOccurs} ${minOccurs === 1 ? 'item' : 'items'}, but has ${size}`;
}

function isElement(item: unknown): boolean {
  return typeof item !== 'string';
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
