import type { TypeComponent } from '../components.js';
import type { ContentLeaf } from '../content.js';
import { elementProperties, type KeyPlan, type SchemaPlan } from '../plan.js';
import { Problems } from '../problems.js';

/** Refuses one element name with two types in a content model, as XSD does: a reader could not tell them apart. */
export function checkConsistency({ classes }: SchemaPlan): void {
  const problems = new Problems();
  const check = ({ leaves }: KeyPlan, name: string): void => {
    const other = leaves.find((leaf) => typeOf(leaf) !== typeOf(leaves[0]));
    if (other) problems.add(other.node!, `The element ${name} has two different types in one content model`);
  };
  for (const plan of classes.values()) {
    for (const { keys } of elementProperties(plan).filter(({ owner }) => owner === plan)) {
      keys.forEach(check);
    }
  }
  problems.throwIfAny();
}

function typeOf({ term }: ContentLeaf): TypeComponent | undefined {
  return term.kind === 'element' ? term.type : undefined;
}
