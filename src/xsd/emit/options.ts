import type { Annotation, AnnotationKind, AnnotationOptions } from '../../annotations/annotation.js';
import type {
  ElementTraits,
  IdentityConstraint,
  Occurrence,
  WildcardOptions,
} from '../../annotations/property-annotations.js';
import type { BuiltInName } from '../../datatypes/built-in.js';
import { ClassName, type ItemType } from '../../datatypes/type-reference.js';
import type { Occurs } from '../../particles/occurs.js';
import type { Wildcard } from '../../particles/wildcard.js';
import type { ConstraintComponent, ElementComponent, TypeComponent, ValueConstraint } from '../components.js';
import type { SchemaNode } from '../documents/schema-node.js';
import type { Outline } from '../outline.js';

// The pieces that annotations are made of. Each leaves out whatever is the default.

export function annotation<Kind extends AnnotationKind>(
  kind: Kind,
  options: AnnotationOptions[Kind],
  node?: SchemaNode,
): Annotation<Kind> {
  return addDefined(addDefined({ kind }, options), { origin: node?.place }) as unknown as Annotation<Kind>;
}

export function defined<Options extends object>(options: Options): Options {
  return addDefined({}, options);
}

/** `Object.assign` without what is undefined. On a large schema it is several times as fast as spreading. */
export function addDefined<Target extends object, Options extends object>(
  target: Target,
  options: Options | undefined,
): Target & Options {
  for (const name in options) {
    if (options[name] !== undefined) (target as Target & Options)[name] = options[name] as never;
  }
  return target as Target & Options;
}

export function unless<Value>(value: Value, usual: Value): Value | undefined {
  return value === usual ? undefined : value;
}

export function unlessEmpty<List extends readonly unknown[]>(list: List): List | undefined {
  return list.length > 0 ? list : undefined;
}

export function typeReference(outline: Outline, type: TypeComponent): ItemType {
  if (type.kind === 'simple') {
    return outline.adapterFor?.(type.type) ?? (type.node ? type.type : (type.type.builtIn as BuiltInName));
  }
  const bound = outline.classes.get(type);
  return bound ? new ClassName(bound.name) : 'anyType';
}

export function occurrence({ minOccurs, maxOccurs }: Occurs, list: boolean): Occurrence {
  return {
    required: minOccurs === 1 || undefined,
    minOccurs: minOccurs > 1 ? minOccurs : undefined,
    maxOccurs: list ? unless(maxOccurs, Infinity) : undefined,
  };
}

export function valueOptions(value: ValueConstraint | undefined): { defaultValue?: string; fixed?: string } {
  if (!value) return {};
  return value.fixed ? { fixed: value.text } : { defaultValue: value.text };
}

/** One name has one mapping in a class, so where its declarations differ it allows what any of them does. */
export function traitsOf(elements: readonly ElementComponent[]): ElementTraits {
  const first = elements[0];
  const { value } = first;
  const plain = !value && !first.nillable && first.block.length === 0 && first.constraints.length === 0;
  if (plain && elements.length === 1) return {};
  const others = elements.slice(1);
  const shared = value && others.every((other) => other.value?.text === value.text);
  return {
    nillable: elements.some((element) => element.nillable) || undefined,
    ...(shared &&
      valueOptions({ text: value.text, fixed: elements.every((element) => element.value?.fixed) })),
    block: unlessEmpty(
      first.block.filter((way) => others.every((other) => other.block.includes(way)) && matters(way, first)),
    ),
    constraints: others.every((other) => other === first)
      ? unlessEmpty(first.constraints.map(constraintOf))
      : undefined,
  };
}

function matters(blocked: string, element: ElementComponent): boolean {
  return blocked !== 'substitution' || element.members.length > 0;
}

function constraintOf(constraint: ConstraintComponent): IdentityConstraint {
  const { kind, name, selector, fields, refer, xmlns } = constraint;
  const prefixes = xmlns.size > 0 ? Object.fromEntries(xmlns) : undefined;
  return defined({
    kind,
    name: String(name),
    selector,
    fields,
    refer: refer?.name.toString(),
    xmlns: prefixes,
  });
}

/** States even the defaults, since a generated schema gives a wildcard that states nothing `##other` and `skip`. */
export function wildcardOptions({ namespaces, notNamespaces, processContents }: Wildcard): WildcardOptions {
  return { namespaces, notNamespaces, processContents };
}
