import { fail } from '../../errors/oxbind-error.js';
import { quote, suggest } from '../../errors/wording.js';
import { getOrAdd } from '../../get-or-add.js';
import type { Property, TypeModel } from '../types.js';

const tables = /* @__PURE__ */ new WeakMap<TypeModel, ReadonlyMap<string, Property>>();

export function propertiesByName(type: TypeModel): ReadonlyMap<string, Property> {
  return (
    tables.get(type) ??
    getOrAdd(tables, type, () => new Map(type.properties.map((each) => [each.name, each])))
  );
}

export function failUnknownProperty(type: TypeModel, name: string): never {
  const hint = suggest(name, propertiesByName(type).keys());
  return fail('UNKNOWN_PROPERTY', `${type.name} has no property ${quote(name)}. ${hint}`);
}
