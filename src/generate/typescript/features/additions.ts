// The features that add something to the plan: parent pointers, the values of enumerations, and adapters.

import type { SimpleType } from '../../../datatypes/simple-type.js';
import { nearest } from '../../../xsd/bindings/simple-types.js';
import { className } from '../../../xsd/names.js';
import { has, memberName, type GeneratorConfig, type ImportedName } from '../config.js';
import { declare, inheritedField, moduleFor, newField, type Plan } from '../plan/plan.js';
import { literalsOf, simpleUses } from '../plan/simple-types.js';
import { javaTypeNamed } from './bindings.js';
import { simpleCustomization } from './customization.js';

const DOCUMENTATION = 'The object that contains this one. Reading and building set it.';

/** Gives a pointer to each class that does not inherit one. */
export function addParentPointers({ classes }: Plan): void {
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

/** Gives each enumeration of strings an object of its values by name, as does a binding file that names them. */
export function addEnumValues(plan: Plan): void {
  for (const enumeration of plan.simpleTypes.values()) {
    const { name, module, type } = enumeration;
    const isWanted = has(plan.config, 'enumValues') || !!plan.bindingFiles?.enums.get(type)?.members.size;
    if (!isWanted || module.from !== undefined || !literalsOf(plan, type)) continue;
    declare({ kind: 'values', key: undefined, name: `${name}Values`, module, enumeration });
  }
}

/** Sets up an adapter for each simple type in use that has one, or that restricts a type which has one. */
export function addAdapters(plan: Plan): void {
  const uses = simpleUses(plan).sort((a, b) => Number(!a.module.from) - Number(!b.module.from));
  for (const { type, module: user } of uses) {
    const key = type.name && `adapter ${type.name}`;
    const earlier = key === undefined ? undefined : plan.upstream.get(key)?.module;
    const adapter = adapterFor(plan, earlier?.config ?? plan.config, type);
    if (!adapter || plan.adapters.has(type) || (user.from !== undefined && !earlier)) continue;
    const own = plan.simpleTypes.get(type);
    const home = earlier
      ? plan.modules.find(({ name, from }) => name === earlier.name && from === earlier.from)
      : moduleFor(plan, (own && own.module.from === undefined ? own.module : user).source);
    const name = `Adapted${own?.name ?? className(type.builtIn)}`;
    if (home) plan.adapters.set(type, declare({ kind: 'adapter', key, name, module: home, type, adapter }));
  }
}

function adapterFor(
  { bindingFiles }: Plan,
  config: GeneratorConfig,
  type: SimpleType,
): ImportedName | undefined {
  const bound = (step: SimpleType): ImportedName | undefined =>
    bindingFiles?.javaTypes.get(step)?.names.flatMap((name) => javaTypeNamed(config, name) ?? [])[0];
  return nearest(type, (step) => simpleCustomization(config, step).adapter ?? bound(step));
}
