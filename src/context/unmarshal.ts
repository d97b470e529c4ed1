import type { AnyClass, ValueConstructor } from '../datatypes/type-reference.js';
import { fail } from '../errors/oxbind-error.js';
import { describeValue } from '../errors/wording.js';
import { modelOf } from '../model/default-model.js';
import type { Frozen } from '../model/instances/freeze.js';
import type { BindingOptions } from '../settings/options.js';
import { resolveSettings } from '../settings/settings.js';
import { readDocument, type Input, type WantedRoot } from '../unmarshal/read-document.js';
import type { OptionsFor } from './shortcut-settings.js';

type FrozenOptions<T> = OptionsFor<T> & { readonly frozen: true };

/** Reads a document into an instance that is frozen at every depth. */
export function unmarshal<T extends object>(
  input: Input,
  type: AnyClass<T>,
  options: FrozenOptions<T>,
): Frozen<T>;
/** Reads a list of roots, frozen at every depth. */
export function unmarshal<T extends object>(
  input: Input,
  type: readonly [AnyClass<T>],
  options: FrozenOptions<T>,
): Frozen<T[]>;
/** Reads a document into an instance of a decorated class. The class's context is made once, and kept. */
export function unmarshal<T extends object>(input: Input, type: AnyClass<T>, options?: OptionsFor<T>): T;
/** Reads a list of roots: a JSON array, the children of an XML element, or with `fragment` bare elements. */
export function unmarshal<T extends object>(
  input: Input,
  type: readonly [AnyClass<T>],
  options?: OptionsFor<T>,
): T[];
/** Reads a document into a class whose constructor is private or protected. */
export function unmarshal<T extends object>(
  input: Input,
  type: ValueConstructor<T>,
  options?: OptionsFor<T>,
): T;
export function unmarshal(
  input: Input,
  type: ValueConstructor | readonly [AnyClass],
  options?: BindingOptions,
): unknown {
  const root: unknown = Array.isArray(type) ? type[0] : type;
  if (typeof root !== 'function') {
    const fix = 'to read by the root element alone, use createContext(classes).createUnmarshaller()';
    fail('INVALID_OPTION', `unmarshal needs the class to read, but found ${describeValue(root)}; ${fix}`);
  }
  return readDocument(resolveSettings(modelOf(root as AnyClass), options), input, type as WantedRoot);
}
