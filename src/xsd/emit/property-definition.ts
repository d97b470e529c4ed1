import type { Annotation } from '../../annotations/annotation.js';
import type { PropertyDefinition } from '../../annotations/class-definition.js';
import { ignoredOperations, nodesOf } from '../customizations.js';
import type { AttributePlan, SchemaPlan, PropertyPlan } from '../plan.js';
import { elementAnnotations } from './element-annotations.js';
import { annotation, typeReference, unless, valueOptions, wildcardOptions } from './options.js';

export function propertyDefinition(plan: SchemaPlan, property: PropertyPlan): PropertyDefinition {
  const { name } = property;
  const annotations = placementOf(plan, property).concat(ignoredOf(property));
  return property.kind === 'elements' && property.list
    ? { name, annotations, startsEmpty: true }
    : { name, annotations };
}

function placementOf(plan: SchemaPlan, property: PropertyPlan): Annotation[] {
  switch (property.kind) {
    case 'elements':
      return elementAnnotations(plan, property);
    case 'attribute':
      return [attributeAnnotation(plan, property)];
    case 'anyAttribute':
      return [annotation('XmlAnyAttribute', wildcardOptions(property.wildcard), property.wildcard.node)];
    case 'text': {
      const options = property.type
        ? { type: typeReference(plan, property.type), required: true }
        : { type: 'string' as const };
      return [annotation('XmlValue', options, property.owner.type.node)];
    }
  }
}

function attributeAnnotation(plan: SchemaPlan, { name, use, owner }: AttributePlan): Annotation {
  const usual = owner.package.attributeForm === 'qualified' ? owner.package.namespace : '';
  const options = {
    name: unless(use.attribute.name.localName, name),
    namespace: unless(use.attribute.name.namespace, usual),
    type: typeReference(plan, use.attribute.type),
    required: use.use === 'required' || undefined,
    ...valueOptions(use.value),
  };
  return annotation('XmlAttribute', options, use.node);
}

function ignoredOf(property: PropertyPlan): Annotation[] {
  const operations = ignoredOperations(nodesOf(property));
  if (operations === 'all') return [annotation('Ignored', {})];
  return operations.length > 0 ? [annotation('Ignored', { operations })] : [];
}
