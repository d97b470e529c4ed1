import { callbacksOf } from './callbacks.js';
import type { Locator } from './locator.js';
import { infoOf, type PropertyInfo } from './metamodel.js';
import { siteFor, type ObjectOptions } from './options.js';
import { walk, type VisitResult } from './walk.js';

/** What `visit` calls for each mapped object and each of its properties. */
export interface Visitor {
  /** Called once for each mapped object, before its properties. */
  object?(object: object, locator: Locator): VisitResult;
  /** Called for each property, set or not, before what it holds. It may change the value. */
  property?(property: PropertyInfo, owner: object, locator: Locator): VisitResult;
}

/**
 * Shows a visitor the root and all that it contains, in document order, and returns the root. IDREFs, parent pointers
 * and transient properties are not followed. A function stands for the `object` method.
 */
export function visit<T>(
  root: T,
  visitor: Visitor | NonNullable<Visitor['object']>,
  options?: ObjectOptions,
): T {
  const methods = callbacksOf<Visitor>(visitor, 'A visitor', ['object', 'property'], 'object');
  walk(root, siteFor(options), {
    object: (object, _, trail) => methods.object?.(object, trail),
    field: (field, object, trail) => methods.property?.(infoOf(field), object, trail),
  });
  return root;
}
