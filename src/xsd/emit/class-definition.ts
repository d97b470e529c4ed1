import type { Annotation } from '../../annotations/annotation.js';
import type { XmlRootElementOptions } from '../../annotations/class-annotations.js';
import type { ClassDefinition } from '../../annotations/class-definition.js';
import { ClassName } from '../../datatypes/type-reference.js';
import type { ElementComponent } from '../components.js';
import { droppedProperties, ownProperties, type TypePlan, type SchemaPlan } from '../plan.js';
import { annotation, defined, traitsOf, unless, unlessEmpty } from './options.js';
import { propertyDefinition } from './property-definition.js';

/** `schema` is the XmlSchema annotation that the classes of its namespace share. */
export function classDefinition(plan: SchemaPlan, target: TypePlan, schema: Annotation): ClassDefinition {
  const { name, base, root } = target;
  const dropped = droppedProperties(target).map((each) => ({
    name: each.name,
    annotations: [annotation('XmlTransient', {})],
  }));
  return defined({
    name,
    base: base?.name,
    annotations: [
      schema,
      ...(root
        ? [annotation('XmlRootElement', globalElementOptions(root, target.package.namespace), root.node)]
        : []),
      typeAnnotation(target),
    ],
    properties: [...dropped, ...ownProperties(target).map((property) => propertyDefinition(plan, property))],
  });
}

export function globalElementOptions(
  element: ElementComponent,
  usualNamespace: string,
): XmlRootElementOptions & { name: string } {
  const { name, head } = element;
  return {
    name: name.localName,
    namespace: unless(name.namespace, usualNamespace),
    abstract: element.abstract || undefined,
    substitutionGroup:
      head && defined({ name: head.name.localName, namespace: unless(head.name.namespace, name.namespace) }),
    ...traitsOf([element]),
  };
}

function typeAnnotation({ type, base, inherits, expression }: TypePlan): Annotation {
  const options = {
    name: type.name?.localName ?? '',
    abstract: type.abstract || undefined,
    block: unlessEmpty(type.block),
    restricts: base && !inherits ? new ClassName(base.name) : undefined,
    content: expression,
  };
  return annotation('XmlType', options, type.node);
}
