import { optionFaults } from '../../../annotations/check-annotation.js';
import type { XmlSchemaOptions } from '../../../annotations/class-annotations.js';
import { DEFINITIONS } from '../../../annotations/definitions.js';
import type { ItemType } from '../../../datatypes/type-reference.js';
import type { ValueType } from '../../types.js';
import { refuse, type Annotated } from '../annotated.js';
import type { Builder } from '../builder.js';
import { declareElement } from '../declarations.js';
import type { Globals } from '../globals.js';
import { scopeOf, xmlName } from '../names.js';
import { optionalRules } from '../optional-rules.js';
import { shapeOf } from '../references.js';
import { asText, register, valueTypeOf } from '../value-types.js';

const ELEMENT_FORMS = { ...DEFINITIONS.XmlRootElement.options, type: 'type' } as const;

optionalRules.registry = addRegistry;

/** Adds the global elements, attributes and simple types that an @XmlRegistry lists. */
function addRegistry(builder: Builder, globals: Globals, annotated: Annotated): void {
  const { elements = [], attributes = [], simpleTypes = [] } = annotated.get('XmlRegistry')!;
  const schema: XmlSchemaOptions = annotated.get('XmlSchema') ?? {};
  const namespace = schema.namespace ?? '';
  const scope = scopeOf(schema, namespace);
  const valueOf = (type: ItemType = 'anyType'): ValueType =>
    valueTypeOf(builder, scope, shapeOf(builder.model, type).item, {});
  for (const type of simpleTypes) register(builder, type);
  for (const options of elements) {
    annotated.attempt(() => {
      for (const fault of optionFaults(options, ELEMENT_FORMS, `the element ${options.name}`)) {
        refuse(fault);
      }
      const name = xmlName(options.namespace ?? namespace, options.name);
      globals.add(declareElement(name, valueOf(options.type), options, true), options, annotated);
    });
  }
  for (const { fixed, defaultValue = fixed, ...options } of attributes) {
    annotated.attempt(() => {
      const name = xmlName(options.namespace ?? namespace, options.name);
      builder.model.attributes.set(name.toString(), {
        name,
        value: asText(valueOf(options.type)),
        defaultValue,
        fixed,
      });
    });
  }
}
