import { has, memberName } from '../config.js';
import { inheritedField, newField, type CodePlan } from '../plan/plan.js';

const DOCUMENTATION = 'The object that contains this one. Reading and building set it.';

/** Gives a pointer to each class that does not inherit one. */
export function addParentPointers({ classes }: CodePlan): void {
  for (const owner of classes.values()) {
    const { config } = owner.module;
    const name = memberName(config, 'parent');
    const inherited = inheritedField(owner, name);
    if (!has(config, 'parentPointers') || (inherited && !owner.type.restricts)) continue;
    // A property of an earlier run's class may have taken the name.
    if (inherited && inherited.annotations[0].kind !== 'XmlInverseReference') continue;
    owner.fields.push(newField(name, [{ kind: 'XmlInverseReference' }], { documentation: DOCUMENTATION }));
  }
}
