import type { Slot } from '../model/layout.js';

/** Whether a slot is written whenever it is set: it is not read-only, nor part of a `.` object that may be absent. */
export function isAlwaysWritten({ property, via }: Slot): boolean {
  return !property.readOnly && via.every(({ minOccurs, readOnly }) => minOccurs > 0 && !readOnly);
}

/** Whether every valid object writes something for this slot. */
export function isRequired(slot: Slot): boolean {
  return slot.property.minOccurs > 0 && isAlwaysWritten(slot);
}
