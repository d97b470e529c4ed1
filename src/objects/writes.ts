import { refuseChange } from '../model/instances/hidden-state.js';
import { isSame } from '../model/instances/value-kinds.js';
import { countsAsSet, type Field } from './shape/field.js';

/** Changes to objects that already exist: all of them are made, or none. */
export class Writes {
  readonly #pending: [field: Field, object: object, value: unknown][] = [];

  readonly add = (field: Field, object: object, value: unknown): void => {
    this.#pending.push([field, requireMutable(object), value]);
  };

  commit(): void {
    const undo: (() => void)[] = [];
    try {
      for (const [field, object, value] of this.#pending) {
        const old = field.get(object);
        if (isSame(old, value) || !(countsAsSet(field, old) || countsAsSet(field, value))) continue;
        // Noted first, since an observer may throw after the value has been stored.
        undo.push(() => isSame(field.get(object), old) || field.set(object, old));
        field.set(object, value);
      }
    } catch (error) {
      // A setter or an observer has refused.
      withoutVetoes(() => undo.reverse().forEach((restore) => restore()));
      throw error;
    }
  }
}

let restoring = false;

/** Whether changes are being taken back, which an observer must not be able to refuse. */
export function isRestoring(): boolean {
  return restoring;
}

function withoutVetoes(action: () => void): void {
  const before = restoring;
  restoring = true;
  try {
    action();
  } finally {
    restoring = before;
  }
}

export function requireMutable<T extends object>(object: T): T {
  return Object.isFrozen(object) ? refuseChange(object) : object;
}
