import type { Annotation, AnyClass } from 'oxbind';
import { isExcluded, type Storage } from './storage.js';

export function classAnnotations(storage: Storage, type: AnyClass): Annotation[] {
  return [
    // A class that a mixin made may have no name to give its root element.
    ...(/^[\p{L}_][\p{L}\p{N}_]*$/u.test(type.name) ? [{ kind: 'XmlRootElement' } as const] : []),
    { kind: 'XmlAccessorType', value: isExcluded(storage, type) ? 'none' : 'field' },
    ...discriminatorAnnotations(storage, type),
  ];
}

/** class-transformer states a discriminator on the property that uses it, and oxbind on the classes. */
function discriminatorAnnotations(storage: Storage, type: AnyClass): Annotation[] {
  const annotations = new Map<string, Annotation>();
  for (const entries of storage._typeMetadatas.values()) {
    for (const { typeFunction, options } of entries.values()) {
      if (!options?.discriminator) continue;
      const { property, subTypes } = options.discriminator;
      const own = subTypes.find(({ value }) => value === type);
      if (own) annotations.set('value', { kind: 'XmlDiscriminatorValue', value: own.name });
      if (typeFunction?.() !== type) continue;
      annotations.set('node', { kind: 'XmlDiscriminatorNode', value: `@${property}` });
      annotations.set('subtypes', { kind: 'XmlSeeAlso', value: subTypes.map(({ value }) => value) });
    }
  }
  return [...annotations.values()];
}
