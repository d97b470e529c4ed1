// The classes in this folder hold the values that JavaScript's own types would change: decimals, dates, times and
// durations. A text goes in and is checked, and the same text comes out when the value is written.

import { fail } from '../../errors/oxbind-error.js';
import { printWithClassName } from '../../errors/printable.js';
import { describeValue } from '../../errors/wording.js';
import { QName } from '../../xml/qname.js';
import { trim } from '../white-space.js';

/** Keeps JavaScript callers from making a value of unchecked text, which would be written as it is. */
export const CHECKED = /* @__PURE__ */ Symbol('checked');

/**
 * A value that is nothing but its checked text. Fields are worked out when they are asked for, so reading
 * costs one small object and writing costs nothing.
 */
export abstract class ImmutableValue {
  static {
    printWithClassName(this);
  }

  // Declared, not defined: a class field would be stored twice for each value.
  declare protected readonly text: string;

  protected constructor(text: string, proof: typeof CHECKED) {
    if (proof === CHECKED) this.text = text;
    else if (text === undefined) awaitText(this);
    else fail('INVALID_VALUE', `Use ${new.target.name}.parse(text), not the constructor`);
  }

  /** Whether `other` is of the same class and is written the same. */
  equals(other: unknown): boolean {
    return (
      other instanceof ImmutableValue && other.constructor === this.constructor && other.text === this.text
    );
  }

  /** The lexical form of the value, as it stands in XML. */
  toString(): string {
    return this.text;
  }

  /** The same as `toString`, so that `JSON.stringify` loses nothing. */
  toJSON(): string {
    return this.text;
  }

  /** @internal Without this, `<` would compare the texts, and put 10 before 9. */
  [Symbol.toPrimitive](hint: string): string | number {
    return hint === 'number' ? this.rank() : this.text;
  }

  /** @internal What `<`, `>` and `Number` see. */
  protected rank(): string | number {
    return fail('INVALID_VALUE', `Cannot order ${describeValue(this)}, or make a number of it`);
  }
}

/**
 * class-transformer and its like copy an object by calling its constructor with no arguments, and assigning its fields.
 * So such an object is a plain one at first, and becomes a value when it is assigned a valid text.
 */
function awaitText(blank: ImmutableValue): void {
  const type = blank.constructor as unknown as { parse(text: unknown): ImmutableValue };
  const set = (text: unknown): void => {
    const value = type.parse(text);
    Object.defineProperties(blank, Object.getOwnPropertyDescriptors(value));
    Object.setPrototypeOf(blank, Object.getPrototypeOf(value) as object);
  };
  Object.setPrototypeOf(Object.defineProperty(blank, 'text', { set, configurable: true }), Object.prototype);
}

/** Whether a value can be shared between copies, and compared by its `equals` method. */
export function isImmutableValue(value: unknown): value is { equals(other: unknown): boolean } {
  return value instanceof ImmutableValue || value instanceof QName;
}

/** What `read` makes of a caller's text, or an error that says which `form` is wanted. */
export function parseWith<Value>(
  read: (text: string) => Value | undefined,
  text: string,
  form: string,
): Value {
  const value = typeof text === 'string' ? read(trim(text)) : undefined;
  return value ?? fail('INVALID_VALUE', `Expected ${form}, but found ${describeValue(text)}`);
}
