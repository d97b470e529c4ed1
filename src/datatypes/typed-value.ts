import { fail } from '../errors/oxbind-error.js';
import { describeValue, suggest } from '../errors/wording.js';
import { QName } from '../xml/qname.js';
import { BUILT_IN_NAMES, builtInType, type BuiltInName } from './built-in.js';

/** The value of an untyped property together with its `xsi:type`, so that a `short` is written as a `short`. */
export class TypedValue<T = unknown> {
  /** The name of the XSD type. */
  readonly type: QName;
  /** The value, held as that type holds its values. */
  readonly value: T;

  constructor(type: QName | BuiltInName, value: T) {
    // class-transformer copies an object by making it with no arguments, and assigning its fields.
    const isBlank = arguments.length === 0;
    this.type =
      isBlank || type instanceof QName ? (type as QName) : (builtInType(type)?.name ?? refuseType(type));
    this.value = value;
    if (!isBlank) Object.freeze(this);
  }
}

function refuseType(type: unknown): never {
  const hint = suggest(String(type), BUILT_IN_NAMES);
  return fail(
    'UNKNOWN_TYPE',
    `Expected a QName or a built-in type's name, but found ${describeValue(type)}. ${hint}`,
  );
}
