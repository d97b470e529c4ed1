import { modelFor } from '../model/default-model.js';
import type { GraphOption } from '../model/graphs/graph-types.js';
import { declaredItemOf, type BindingOptions } from '../settings/options.js';
import { resolveSettings, type Settings } from '../settings/settings.js';

/** Where the root's type is known, the compiler checks a graph literal against it. */
export interface OptionsFor<T> extends BindingOptions {
  readonly objectGraph?: GraphOption<T>;
}

/** @internal The options, resolved against the cached model that knows the value. */
export function settingsToMarshal(value: unknown, options: BindingOptions | undefined): Settings {
  const declared = options && declaredItemOf(options);
  const settings = resolveSettings(
    modelFor(value, typeof declared === 'function' ? declared : undefined),
    options,
  );
  // Plain data need not name its root, since the shortcut `unmarshal` is always given the class.
  return settings.shape?.kind === 'plain' ? { ...settings, rootIsKnown: true } : settings;
}
