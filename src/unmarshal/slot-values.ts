// The values of an object while its element is read: an array by slot, which both engines fill by these rules.
import { getOwn, newList, setOwn } from '../model/instances/containers.js';
import type { Slot } from '../model/layout.js';
import type { ElementsProperty, Term } from '../model/types.js';

/** Whether a slot can take no more elements of this term. */
export function isFull(values: readonly unknown[], slot: Slot<ElementsProperty>, term: Term): boolean {
  const held = values[slot.index];
  if (held === undefined || slot.property.list) return false;
  if (!slot.property.keyed) return true;
  return (
    (!term.list && Object.hasOwn(held as object, term.key!)) || rivalOf(values, slot, term) !== undefined
  );
}

/** The term of another branch of the choice, if one is set already. */
export function rivalOf(
  values: readonly unknown[],
  { index, property }: Slot<ElementsProperty>,
  { branch }: Term,
): Term | undefined {
  const held = property.keyed ? (values[index] as object | undefined) : undefined;
  return held && property.terms.find((other) => other.branch !== branch && Object.hasOwn(held, other.key!));
}

/** Adds the value of one element, and gives its position in the list that holds it. */
export function addValue(
  values: unknown[],
  { index, property }: Slot<ElementsProperty>,
  term: Term,
  value: unknown,
): number {
  const held = values[index];
  if (property.list) {
    const item = property.keyed ? withKey({}, term, value) : value;
    if (held !== undefined) return (held as unknown[]).push(item) - 1;
    values[index] = newList(item);
  } else if (!property.keyed) values[index] = value;
  else {
    const list = held && term.list ? (getOwn(held, term.key!) as unknown[] | undefined) : undefined;
    if (list) return list.push(value) - 1;
    values[index] = withKey(held ?? {}, term, term.list ? newList(value) : value);
  }
  return 0;
}

function withKey(holder: object, { key }: Term, value: unknown): object {
  setOwn(holder, key!, value);
  return holder;
}
