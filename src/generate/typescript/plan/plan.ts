// The plan is the generated code as data: modules, the declarations in each, and the TypeScript type of each field. The
// described schemas go in, and the passes of this folder fill in the plan. A run is one call of the generator, and an
// episode is the record by which a later run imports what an earlier one generated.

import type { Annotation } from '../../../annotations/annotation.js';
import type { GlobalAttributeOptions, GlobalElementOptions } from '../../../annotations/class-annotations.js';
import type { SimpleType } from '../../../datatypes/simple-type.js';
import type { XmlNode } from '../../../xml/node.js';
import type { ResolvedBindings } from '../../../xsd/bindings/bindings.js';
import type { DescribedGroup, DescribedPackage, Notes } from '../../../xsd/describe-schemas.js';
import type { GeneratorConfig, ImportedName, TypeCustomization } from '../config.js';

/** What the passes fill in, one after the other, and the printers read. */
export interface Plan {
  readonly config: GeneratorConfig;
  readonly upstream: Upstream;
  /** What `.xjb` files say, if there are any. */
  readonly bindingFiles?: ResolvedBindings;
  /** Whether the index exports the `bindings` of a WSDL, so that no module may have that name. */
  readonly hasBindings?: boolean;
  readonly packages: readonly DescribedPackage[];
  /** Those of this run, and those of earlier runs that it imports. */
  readonly modules: ModulePlan[];
  /** By the name that annotations know them by. Each comes after its base. */
  readonly classes: Map<string, ClassPlan>;
  /** Each comes after those that it is made of. An anonymous type that only another one uses is not here. */
  readonly simpleTypes: Map<SimpleType, SimplePlan>;
  readonly adapters: Map<SimpleType, AdapterPlan>;
  /** By `groupKey`. */
  readonly groups: Map<string, GroupPlan>;
  /** The global elements, by expanded name. */
  readonly elements: Map<string, ElementPlan>;
  readonly files: FilePlan[];
}

/** What one run declares for one namespace. */
export interface ModulePlan {
  readonly source: DescribedPackage;
  readonly namespace: string;
  /** What other modules call it. */
  name: string;
  /** The config of the run that generates it. */
  readonly config: GeneratorConfig;
  /** For a module of an earlier run: the specifier of that run's index. */
  readonly from: string | undefined;
  readonly declarations: Declaration[];
  /** What its registry holds. */
  readonly elements: GlobalElementOptions[];
  readonly attributes: GlobalAttributeOptions[];
  /** The other modules that its classes need. */
  readonly needs: Set<ModulePlan>;
  /** The other modules that lead back to this one, and so may not be loaded before it. */
  readonly cycle: Set<ModulePlan>;
}

/** One module as a rule; several where one extends what is in another that needs it in turn. */
export interface FilePlan {
  readonly name: string;
  readonly modules: readonly ModulePlan[];
  /** In the order in which they are printed. */
  readonly declarations: readonly Declaration[];
}

export type Declaration = ClassPlan | SimplePlan | AdapterPlan | GroupPlan | ValuesPlan | RegistryPlan;

interface Declared {
  /** Its key in `episode.json`; `undefined` if it is not recorded there, so that a later run declares its own. */
  readonly key: string | undefined;
  /** The name that its module exports. Until clashes are resolved, this is the preferred name. */
  name: string;
  readonly module: ModulePlan;
  readonly documentation?: string | undefined;
}

export interface ClassPlan extends Declared {
  readonly kind: 'class';
  readonly key: string;
  /** `undefined` for an anonymous type. */
  readonly xmlName: string | undefined;
  readonly base: ClassPlan | undefined;
  readonly subclasses: ClassPlan[];
  readonly root: Annotation<'XmlRootElement'> | undefined;
  type: Annotation<'XmlType'>;
  /** Those that it states itself. */
  fields: FieldPlan[];
  readonly appinfo: readonly XmlNode[];
  readonly customization: TypeCustomization;
  readonly groups: Set<GroupPlan>;
}

export interface FieldPlan {
  readonly name: string;
  /** The first one places it. A field with none is one of the base's that a restriction has left out. */
  annotations: Annotation[];
  /** A new instance holds an empty list here. */
  startsEmpty: boolean;
  readonly documentation?: string | undefined;
  readonly appinfo: readonly XmlNode[];
  readonly keys: ReadonlyMap<string, Notes>;
  readonly groups: readonly DescribedGroup[];
  type: TsType;
  optional: boolean;
  /** Its `type` also covers its subclasses' values, or is `any` so as to fit the base class of an earlier run. */
  fit?: 'widened' | 'unchecked';
  /** It is a restriction's, and just like that of its base, so the class names it and does not declare it again. */
  unchanged?: boolean;
}

export interface SimplePlan extends Declared {
  readonly kind: 'simple';
  readonly type: SimpleType;
  readonly appinfo: readonly XmlNode[];
  /** By the text of each enumerated value. */
  readonly values: ReadonlyMap<string, Notes>;
}

/** A user's adapter, set up for one simple type. */
export interface AdapterPlan extends Declared {
  readonly kind: 'adapter';
  readonly type: SimpleType;
  readonly adapter: ImportedName;
}

/** The interface for a group or an attribute group. */
export interface GroupPlan extends Declared {
  readonly kind: 'group';
  readonly fields: FieldPlan[];
}

/** The values of an enumeration, by name. */
export interface ValuesPlan extends Declared {
  readonly kind: 'values';
  readonly enumeration: SimplePlan;
}

export interface RegistryPlan extends Declared {
  readonly kind: 'registry';
}

export interface ElementPlan {
  readonly options: GlobalElementOptions;
  readonly module: ModulePlan;
  /** The direct members of its substitution group. */
  readonly members: ElementPlan[];
}

/** The field of this name that a class would inherit. */
export function inheritedField({ base }: ClassPlan, name: string): FieldPlan | undefined {
  for (let level = base; level; level = level.base) {
    const field = level.fields.find((each) => each.name === name);
    if (field) return field;
  }
  return undefined;
}

/** The classes above this one, nearest first. */
export function ancestorsOf({ base }: ClassPlan): ClassPlan[] {
  const ancestors: ClassPlan[] = [];
  for (let level = base; level; level = level.base) ancestors.push(level);
  return ancestors;
}

/** The fields of a class, its bases and its subclasses, whose names a new member must avoid. */
export function familyFields(owner: ClassPlan): FieldPlan[] {
  return [...ancestorsOf(owner), owner, ...descendantsOf(owner)].flatMap(({ fields }) => fields);
}

function descendantsOf({ subclasses }: ClassPlan): ClassPlan[] {
  const descendants = [...subclasses];
  for (const each of descendants) descendants.push(...each.subclasses);
  return descendants;
}

/** Whether a base or a subclass declares the field too, so that one class cannot change its shape alone. */
export function isShared(owner: ClassPlan, { name }: FieldPlan): boolean {
  const restates = (other: ClassPlan): boolean => other.fields.some((field) => field.name === name);
  return inheritedField(owner, name) !== undefined || descendantsOf(owner).some(restates);
}

export function classesAndGroups({ classes, groups }: Plan): (ClassPlan | GroupPlan)[] {
  return [...classes.values(), ...groups.values()];
}

export function ownModules({ modules }: Plan): ModulePlan[] {
  return modules.filter(({ from }) => from === undefined);
}

/** The registry is the last thing that a module declares. */
export function registryOf({ declarations }: ModulePlan): RegistryPlan {
  return declarations[declarations.length - 1] as RegistryPlan;
}

/** A field that is yet to be typed. */
export function newField(name: string, annotations: Annotation[], more: Partial<FieldPlan> = {}): FieldPlan {
  const blank = { startsEmpty: false, appinfo: [], keys: new Map(), groups: [], optional: true };
  return { ...blank, type: { kind: 'keyword', text: 'never' }, ...more, name, annotations };
}

/** Adds a declaration to its module. */
export function declare<Kind extends Declaration>(declaration: Kind): Kind {
  declaration.module.declarations.push(declaration);
  return declaration;
}

/** A TypeScript type, in as much detail as it takes to print it and to tell whether it fits another. */
export type TsType =
  /** A primitive, or a global such as `Uint8Array`. */
  | { readonly kind: 'keyword'; readonly text: string }
  | { readonly kind: 'literal'; readonly value: string; readonly documentation?: string | undefined }
  /** An export of oxbind. */
  | { readonly kind: 'library'; readonly name: string; readonly argument?: TsType }
  | { readonly kind: 'declared'; readonly declaration: ClassPlan | AdapterPlan }
  | { readonly kind: 'alias'; readonly declaration: SimplePlan; readonly meaning: TsType }
  | { readonly kind: 'list'; readonly item: TsType; readonly readonly: boolean }
  | { readonly kind: 'union'; readonly members: readonly TsType[] }
  | { readonly kind: 'choice'; readonly branches: readonly (readonly KeyType[])[] };

export interface KeyType {
  readonly name: string;
  readonly type: TsType;
  readonly optional: boolean;
  readonly documentation?: string | undefined;
}

/** What earlier runs declare, by key. */
export type Upstream = ReadonlyMap<string, Earlier>;

export interface Earlier {
  readonly module: Pick<ModulePlan, 'name' | 'config' | 'from'>;
  readonly name: string;
  readonly fields: string | undefined;
}

/** The module that declares something: that of the earlier run which knows `key`, or else this run's own. */
export function moduleFor(plan: Plan, source: DescribedPackage, key?: string): ModulePlan {
  const earlier = key === undefined ? undefined : plan.upstream.get(key)?.module;
  const from = earlier?.from;
  const known = plan.modules.find((module) => module.source === source && module.from === from);
  if (known) return known;
  const module: ModulePlan = {
    source,
    namespace: source.namespace,
    name: earlier?.name ?? '',
    config: earlier?.config ?? plan.config,
    from,
    declarations: [],
    elements: [],
    attributes: [],
    needs: new Set(),
    cycle: new Set(),
  };
  plan.modules.push(module);
  return module;
}
