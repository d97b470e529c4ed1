import type { Annotation, AnyClass } from 'oxbind';
import { hierarchiesIn } from './stated-types.js';
import { basesOf, sampleOf, type Storage } from './storage.js';

/** `properties` are those that the helper maps in this class. */
export function classAnnotations(
  storage: Storage,
  type: AnyClass,
  properties: readonly string[],
): Annotation[] {
  const isExcluded = storage.getStrategy(type) === 'excludeAll';
  // With no instance to list the inherited fields, they cannot be hidden one by one, so none is inherited.
  const inheritsNothing = isExcluded && basesOf(type).length > 0 && !sampleOf(type);
  return [
    // A class that a mixin made may have no name to give its root element.
    ...(/^[\p{L}_][\p{L}\p{N}_]*$/u.test(type.name) ? [{ kind: 'XmlRootElement' } as const] : []),
    { kind: 'XmlAccessorType', value: isExcluded ? 'none' : 'field' },
    ...(inheritsNothing
      ? [{ kind: 'XmlType', restricts: basesOf(type)[0], propOrder: properties } as const]
      : []),
    ...discriminatorAnnotations(storage, type),
  ];
}

/** class-transformer states a discriminator on the property that uses it, and oxbind on the classes. */
function discriminatorAnnotations(storage: Storage, type: AnyClass): Annotation[] {
  const annotations = new Map<string, Annotation>();
  for (const {
    base,
    discriminator: { property, subTypes },
  } of hierarchiesIn(storage)) {
    const own = subTypes.find(({ value }) => value === type);
    if (own) annotations.set('value', { kind: 'XmlDiscriminatorValue', value: own.name });
    if (base !== type) continue;
    annotations.set('node', { kind: 'XmlDiscriminatorNode', value: `@${property}` });
    annotations.set('subtypes', { kind: 'XmlSeeAlso', value: subTypes.map(({ value }) => value) });
  }
  return [...annotations.values()];
}
