import { collectionOf, isPlainObject } from '../../model/instances/containers.js';
import type { InverseProperty } from '../../model/types.js';
import { isObject } from '../../model/instances/value-kinds.js';
import type { ClassShape } from '../shape/class-shape.js';
import type { Container } from '../walk.js';

/** Sets inverse references as the unmarshaller does, for the objects of one graph. */
export class Parents {
  readonly #links: [child: object, inverse: InverseProperty, parent: object][] = [];

  /** Takes note of what holds an object, and of what it refers to. */
  note(object: object, shape: ClassShape, container: Container | undefined): void {
    if (container) this.#add(object, shape, container);
    for (const field of shape.fields) {
      if (field.mapping.role !== 'reference') continue;
      for (const target of targetsOf(field.get(object))) {
        const targetShape = field.mapping.items.shapeOf(target);
        if (targetShape) this.#add(target as object, targetShape, { object, field });
      }
    }
  }

  link(): void {
    const lists = new Map<unknown, Set<unknown>>();
    for (const [child, inverse, parent] of this.#links) {
      if (!inverse.collection) {
        inverse.set(child, parent);
        continue;
      }
      if (!inverse.get(child)) inverse.set(child, inverse.collection === 'set' ? new Set() : []);
      const list = inverse.get(child) as unknown[] | Set<unknown>;
      const members = Array.isArray(list) ? (lists.get(list) ?? new Set(list)) : list;
      if (Array.isArray(list) && !members.has(parent)) list.push(parent);
      lists.set(list, members.add(parent));
    }
  }

  #add(child: object, shape: ClassShape, { object, field }: Container): void {
    if (Object.isFrozen(child)) return;
    for (const inverse of shape.type.inverses) {
      const { mappedBy, target } = inverse;
      const isMeant = mappedBy === undefined ? field.mapping.role === 'content' : mappedBy === field.name;
      if (isMeant && (!target || object instanceof target.class)) this.#links.push([child, inverse, object]);
    }
  }
}

function targetsOf(value: unknown): unknown[] {
  if (collectionOf(value)) return [...(value as Set<unknown>).values()].flatMap(targetsOf);
  return isPlainObject(value) ? Object.values(value).flatMap(targetsOf) : isObject(value) ? [value] : [];
}
