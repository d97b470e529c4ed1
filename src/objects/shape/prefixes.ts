import { hiddenStateOf } from '../../model/instances/hidden-state.js';
import { isObject } from '../../model/instances/value-kinds.js';
import type { TypeModel } from '../../model/types.js';
import { prefixesUsedIn } from '../../xml/used-prefixes.js';

/** The namespaces that these texts depend on, if they hold QNames. The others in scope mean nothing. */
export function namespacesUsedIn(
  texts: readonly unknown[],
  resolve: (prefix: string) => string | undefined,
): Map<string, string> {
  return new Map(
    texts.flatMap((text) =>
      typeof text === 'string' && text.includes(':') ? [...prefixesUsedIn(text, resolve)] : [],
    ),
  );
}

/** Those of an object's remembered namespaces that its wildcard attributes still use. */
export function liveNamespaces(object: object, type: TypeModel): Map<string, string> | undefined {
  const namespaces = hiddenStateOf(object)?.namespaces;
  return namespaces && namespacesUsedIn(wildcardTexts(object, type), (prefix) => namespaces.get(prefix));
}

export function dropIdleNamespaces(object: object, type: TypeModel): void {
  const hidden = hiddenStateOf(object);
  if (hidden?.namespaces) hidden.namespaces = liveNamespaces(object, type);
}

function wildcardTexts(object: object, { properties }: TypeModel): unknown[] {
  return properties.flatMap((property) => {
    const value =
      property.kind === 'anyAttribute' || property.kind === 'self' ? property.get(object) : undefined;
    if (!isObject(value)) return [];
    return property.kind === 'self'
      ? wildcardTexts(value, property.type)
      : [...(value as Map<string, string>).values()];
  });
}
