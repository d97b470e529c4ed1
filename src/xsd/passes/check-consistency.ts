import { elementProperties, type Plan } from '../plan.js';
import { Problems } from '../problems.js';

/** Refuses one element name with two types in a content model, as XSD does: a reader could not tell them apart. */
export function checkConsistency({ classes }: Plan): void {
  const problems = new Problems();
  for (const plan of classes.values()) {
    for (const { keys } of elementProperties(plan).filter(({ owner }) => owner === plan)) {
      for (const [name, { leaves }] of keys) {
        const types = leaves.map(({ term }) => term.kind === 'element' && term.type);
        const other = leaves.find((_, index) => types[index] !== types[0]);
        if (other)
          problems.add(other.node!, `The element ${name} has two different types in one content model`);
      }
    }
  }
  problems.throwIfAny();
}
