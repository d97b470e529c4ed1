import type { Annotation, AnnotationKind } from '../../../annotations/annotation.js';
import type { ClassDefinition } from '../../../annotations/class-definition.js';
import type { AnyElementOptions, BranchOptions } from '../../../annotations/property-annotations.js';
import { builtInType } from '../../../datatypes/built-in.js';
import type { SimpleType } from '../../../datatypes/simple-type.js';
import { ClassName, type ItemType, type TypeReference } from '../../../datatypes/type-reference.js';
import { expandedName } from '../../../xml/qname.js';
import { isBuiltInType, restrictedBy } from '../../simple-types.js';
import type {
  AdapterPlan,
  ClassPlan,
  Declaration,
  ElementPlan,
  FieldPlan,
  ModulePlan,
  Plan,
  SimplePlan,
} from './plan.js';

// What the annotations of a schema refer to.

/** An attribute, text or element of a field, with the name that it has unless it says otherwise. */
export type FieldTerm = readonly [name: string, options: BranchOptions];

export function annotationOf<Kind extends AnnotationKind>(
  { annotations }: Pick<ClassDefinition, 'annotations'>,
  kind: Kind,
): Annotation<Kind> | undefined {
  return annotations.find((annotation) => annotation.kind === kind) as Annotation<Kind> | undefined;
}

export function termsOf({ name, annotations }: FieldPlan): FieldTerm[] {
  return annotations.flatMap((annotation: Annotation): FieldTerm[] => {
    if (annotation.kind === 'XmlChoice') return Object.entries(annotation.value);
    if (annotation.kind === 'XmlElementRef') return [[name, { ...annotation, ref: true }]];
    if (annotation.kind === 'XmlAnyElement') return [[name, { any: annotation }]];
    const { kind } = annotation;
    return kind === 'XmlElement' || kind === 'XmlAttribute' || kind === 'XmlValue'
      ? [[name, annotation]]
      : [];
  });
}

/** Whether a wildcard gives objects for the elements that the context knows. */
export function bindsElements({ lax, processContents }: AnyElementOptions): boolean {
  return lax ?? processContents !== 'skip';
}

export function itemOf(type: TypeReference = 'anyType'): ItemType {
  return (Array.isArray(type) ? type[0] : type) as ItemType;
}

export function simpleTypeOf(item: ItemType): SimpleType | undefined {
  if (typeof item === 'string') return builtInType(item);
  return item instanceof ClassName ? undefined : (item as SimpleType);
}

/** The types that the definition of a simple type names. */
export function partsOf(type: SimpleType): readonly SimpleType[] {
  if (isBuiltInType(type)) return [];
  return [restrictedBy(type) ?? type.memberTypes ?? type.itemType ?? []].flat();
}

/** What stands for a type in a module's code; `undefined` for a built-in type that is held as usual. */
export function declarationOf(
  plan: Plan,
  user: ModulePlan,
  item: ItemType,
): ClassPlan | SimplePlan | AdapterPlan | undefined {
  if (item instanceof ClassName) return plan.classes.get(item.className);
  const type = simpleTypeOf(item);
  const adapter = type && plan.adapters.get(type);
  // An earlier run knew nothing of this one's adapters.
  const applies = adapter && (user.from === undefined || adapter.module.from !== undefined);
  return applies ? adapter : type && plan.simpleTypes.get(type);
}

/** The global element that a term stands for, if it is a reference. */
export function referredElement(
  plan: Plan,
  user: ModulePlan,
  [key, options]: FieldTerm,
): ElementPlan | undefined {
  const { ref, namespace = user.namespace, name = key } = options;
  return ref ? plan.elements.get(expandedName(namespace, name)) : undefined;
}

/** An element and its substitutes at any depth. */
export function withSubstitutes(head: ElementPlan): ElementPlan[] {
  const elements = [head];
  for (const element of elements) elements.push(...element.members);
  return elements;
}

/** The namespace of an element whose annotation states none. */
export function defaultNamespace({ namespace, source }: ModulePlan, isGlobal: boolean): string {
  const { elementFormDefault } = source.schema;
  return isGlobal || elementFormDefault === 'qualified' ? namespace : '';
}

export function headOf(plan: Plan, { options, module }: ElementPlan): ElementPlan | undefined {
  const head = options.substitutionGroup;
  return head && plan.elements.get(expandedName(head.namespace ?? module.namespace, head.name));
}

export function globalKey(kind: 'element' | 'attribute', namespace: string, name: string): string {
  return `${kind} ${expandedName(namespace, name)}`;
}

/** What must exist by the time that a declaration is evaluated. */
export function foundationsOf(plan: Plan, declaration: Declaration): Declaration[] {
  const declared = (type: SimpleType): Declaration[] =>
    [plan.simpleTypes.get(type) ?? partsOf(type).flatMap(declared)].flat();
  if (declaration.kind === 'simple') return partsOf(declaration.type).flatMap(declared);
  if (declaration.kind === 'adapter') return declared(declaration.type);
  return declaration.kind === 'class' && declaration.base ? [declaration.base] : [];
}

/** What the decorators of a class name. */
export function mentionsOf(plan: Plan, declaration: Declaration): Declaration[] {
  if (declaration.kind !== 'class') return [];
  return declaration.fields
    .flatMap(termsOf)
    .flatMap(([, { type }]) => typeIn(plan, declaration.module, type));
}

export function typeIn(plan: Plan, module: ModulePlan, type: TypeReference | undefined): Declaration[] {
  const declaration = declarationOf(plan, module, itemOf(type));
  return declaration ? [declaration] : [];
}
