import { builtInType } from '../../../datatypes/built-in.js';
import type { SimpleType } from '../../../datatypes/simple-type.js';
import { fail } from '../../../errors/oxbind-error.js';
import { quote, suggest } from '../../../errors/wording.js';
import { getOwn } from '../../../model/instances/containers.js';
import type { XmlNode } from '../../../xml/node.js';
import { addressedTo } from '../../../xsd/customizations.js';
import { className, isIdentifier } from '../../../xsd/names.js';
import { isBuiltInType } from '../../simple-types.js';
import {
  customizationKeys,
  customizationOf,
  has,
  type GeneratorConfig,
  type ImportedName,
  type Inheritance,
  type TypeCustomization,
} from '../config.js';
import { pascalCase } from '../identifiers.js';
import type { ClassPlan, Declaration, Plan, SimplePlan } from '../plan/plan.js';

export function simpleCustomization(config: GeneratorConfig, type: SimpleType): TypeCustomization {
  if (!type.name) return {};
  const { namespace, localName } = type.name;
  if (isBuiltInType(type)) return getOwn(config.types ?? {}, `xs:${localName}`) ?? {};
  return customizationOf(config, namespace, localName, className(localName));
}

/** A misspelt name would otherwise do nothing, in silence. */
export function checkCustomizations({ config, classes, simpleTypes }: Plan): void {
  const known = new Map<string, (ClassPlan | SimplePlan)[]>();
  for (const each of [...classes.values(), ...simpleTypes.values()]) {
    if (each.key === undefined) continue;
    const keys = customizationKeys(each.module.namespace, xmlNameOf(each), each.name);
    for (const key of keys) known.set(key, [...(known.get(key) ?? []), each]);
  }
  for (const [key, customization] of Object.entries(config.types ?? {})) {
    const isBuiltInName = key.startsWith('xs:') && builtInType(key.slice(3)) !== undefined;
    const targets = known.get(key) ?? [];
    if (!isBuiltInName && targets.length === 0) refuse(key, `names no type. ${suggest(key, known.keys())}`);
    const owners = targets.filter((each) => each.kind === 'class');
    const allowed = isBuiltInName
      ? ['adapter']
      : ['name', ...(owners.length < targets.length ? ['adapter'] : [])];
    if (owners.length > 0) allowed.push('properties', 'extends', 'implements');
    const wrong = Object.entries(customization).find(([name, value]) => value && !allowed.includes(name));
    if (wrong) refuse(key, `is not a type that can have "${wrong[0]}"`);
    checkClassCustomization(key, customization, owners);
  }
}

/** Renames types as the config says, or else in camel case if that is asked for. */
export function applyNames({ modules }: Plan): void {
  for (const declaration of modules.flatMap(({ declarations }) => declarations)) {
    const { config } = declaration.module;
    const { name } =
      declaration.kind === 'simple'
        ? simpleCustomization(config, declaration.type)
        : declaration.kind === 'class'
          ? declaration.customization
          : {};
    if (name) declaration.name = name;
    else if (has(config, 'camelCase')) declaration.name = inCamelCase(declaration);
  }
}

function checkClassCustomization(key: string, given: TypeCustomization, owners: readonly ClassPlan[]): void {
  if (given.extends && owners.some(({ base }) => base)) {
    refuse(key, 'has a base in the schema, so it cannot extend another');
  }
  const names = owners.flatMap(({ fields }) => fields.flatMap(({ name, keys }) => [name, ...keys.keys()]));
  for (const [usual, name] of Object.entries(given.properties ?? {})) {
    if (names.includes(name)) continue;
    refuse(key, `has no property ${quote(usual)} of its own. ${suggest(usual, names)}`);
  }
}

/** The XML name still shows where the words of `ORDER_LINE` part, unless the schema has named the class. */
function inCamelCase(declaration: Declaration): string {
  const xmlName =
    xmlNameOf(declaration) ?? (declaration.kind === 'class' ? declaration.root?.name : undefined);
  const name = pascalCase(xmlName && className(xmlName) === declaration.name ? xmlName : declaration.name);
  return isIdentifier(name) ? name : declaration.name;
}

function xmlNameOf(declaration: Declaration): string | undefined {
  if (declaration.kind === 'simple') return declaration.type.name?.localName;
  return declaration.kind === 'class' ? declaration.xmlName : undefined;
}

function refuse(key: string, fault: string): never {
  return fail('INVALID_OPTION', `In the option types, ${quote(key)} ${fault}`);
}

/** The user's own base class and interfaces for a class. Those that are set for all classes go on the ones with no base. */
export function inheritanceOf({ base, module, customization, appinfo }: ClassPlan): Inheritance {
  const { config } = module;
  const stated = (kind: string): ImportedName[] =>
    addressedTo('inheritance', appinfo)
      .filter(({ name }) => name.localName === kind)
      .flatMap(
        ({ text }: XmlNode) =>
          (getOwn(config.javaTypes ?? {}, text.trim()) as ImportedName | undefined) ?? [],
      );
  const interfaces = [...(customization.implements ?? []), ...stated('implements')];
  if (base?.module.config === config) return { implements: interfaces };
  const superclass = base ? undefined : (customization.extends ?? stated('extends').at(0) ?? config.extends);
  return { extends: superclass, implements: [...interfaces, ...(config.implements ?? [])] };
}
