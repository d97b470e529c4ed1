import type {
  AccessorOrder,
  AccessorType,
  ClassExtractor,
  ClassList,
  XmlConstructorOptions,
  XmlNamedObjectGraphOptions,
  XmlRegistryOptions,
  XmlRootElementOptions,
  XmlSchemaOptions,
  XmlTypeOptions,
} from '../src/annotations/class-annotations.js';
import { decorator, type MemberDecorator, type TypeDecorator } from './decorator.js';

/** Gives the class a root element, by default its name decapitalised. */
export function XmlRootElement(options?: XmlRootElementOptions): TypeDecorator {
  return decorator('XmlRootElement', options);
}

/** Names the class's XML type, orders its properties, or says how to make an instance. */
export function XmlType(options?: XmlTypeOptions): TypeDecorator {
  return decorator('XmlType', options);
}

/** Says which undecorated members are mapped, in this class and its subclasses. Default: `publicMember`. */
export function XmlAccessorType(value: AccessorType): TypeDecorator {
  return decorator('XmlAccessorType', { value });
}

/** Orders the properties that `propOrder` does not: as declared (`undefined`) or by name. */
export function XmlAccessorOrder(value: AccessorOrder): TypeDecorator {
  return decorator('XmlAccessorOrder', { value });
}

/** Brings classes that no property mentions, usually subclasses, into any context that has this one. */
export function XmlSeeAlso(value: ClassList): TypeDecorator {
  return decorator('XmlSeeAlso', { value });
}

/** Leaves a property out of documents. On a base class: maps its properties as each subclass's own. */
export function XmlTransient(): TypeDecorator & MemberDecorator {
  return decorator('XmlTransient');
}

/** Says what a class or a property means, as `xs:documentation` does. OpenAPI shows it as the `description`. */
export function Documentation(value: string): TypeDecorator & MemberDecorator {
  return decorator('Documentation', { value });
}

/** Names the attribute, such as `@kind`, that tells the subclasses apart in place of xsi:type. */
export function XmlDiscriminatorNode(value: string): TypeDecorator {
  return decorator('XmlDiscriminatorNode', { value });
}

/** The value of the discriminator attribute for this class. */
export function XmlDiscriminatorValue(value: string): TypeDecorator {
  return decorator('XmlDiscriminatorValue', { value });
}

/** Picks the subclass by the content, in place of xsi:type: when a document is read, and for a plain row. */
export function XmlClassExtractor(extractor: ClassExtractor): TypeDecorator {
  return decorator('XmlClassExtractor', { value: extractor });
}

/** Says how the values that are read go into the constructor, where its source does not show that. */
export function XmlConstructor(options: XmlConstructorOptions): TypeDecorator {
  return decorator('XmlConstructor', options);
}

/** A namespace and other settings to share: keep the result in a constant, and decorate each class with it. */
export function XmlSchema(options: XmlSchemaOptions): TypeDecorator {
  return decorator('XmlSchema', options);
}

/** Names a selection of properties for the `objectGraph` option. A class may have several. */
export function XmlNamedObjectGraph(options: XmlNamedObjectGraphOptions): TypeDecorator {
  return decorator('XmlNamedObjectGraph', options);
}

/** Turns an empty class into a list of global elements, attributes and simple types that no class stands for. */
export function XmlRegistry(options: XmlRegistryOptions): TypeDecorator {
  return decorator('XmlRegistry', options);
}
