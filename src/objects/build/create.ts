// `create` and `builder` make instances of mapped classes from what a program has at hand. init.ts converts the
// values, so that a plain object becomes an instance of the declared class. finish.ts then checks the whole result
// against the mapping and sets its parent pointers.

import type { AnyClass } from '../../datatypes/type-reference.js';
import { BOOLEAN } from '../../errors/option-rules.js';
import { fail } from '../../errors/oxbind-error.js';
import { describeValue } from '../../errors/wording.js';
import { isPlainObject } from '../../model/instances/containers.js';
import type { Frozen } from '../../model/instances/freeze.js';
import { freezeAt } from '../immutable.js';
import { Trail } from '../locator.js';
import { rootMappingFor, shapeOfClass, type ObjectOptions } from '../options.js';
import type { Init } from './builder-types.js';
import { finish } from './finish.js';
import { Initializer } from './init.js';

/** The options of `create`. */
export interface CreateOptions extends ObjectOptions {
  /** Freezes the object, and with it the instances that were passed in. */
  readonly frozen?: boolean;
}

/** A new instance with these values, frozen at every depth. */
export function create<T extends object = Record<string, unknown>>(
  type: AnyClass<T> | string,
  values: Init<T>,
  options: CreateOptions & { readonly frozen: true },
): Frozen<T>;
/**
 * A new instance with these values. A nested plain object becomes an instance of its declared class, and so does the bare value
 * of a class with simple content. Text becomes a Decimal or a date, and parent pointers are set. One error lists
 * every value that is missing or wrong, with its path.
 */
export function create<T extends object = Record<string, unknown>>(
  type: AnyClass<T> | string,
  values: Init<T>,
  options?: CreateOptions,
): T;
export function create(type: AnyClass | string, values: object, options?: CreateOptions): object {
  const mapping = rootMappingFor(options, { frozen: BOOLEAN });
  const shape = shapeOfClass(type, mapping, options);
  if (!isPlainObject(values)) {
    fail('INVALID_OPTION', `create needs a plain object of values, not ${describeValue(values)}`);
  }
  const object = new Initializer((value) => value).run(
    (self) => self.object(shape, values, new Trail()),
    (made) => finish(made, mapping),
  );
  if (options?.frozen) freezeAt(object, mapping);
  return object;
}
