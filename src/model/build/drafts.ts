import type { Annotation, AnnotationKind } from '../../annotations/annotation.js';
import type { XmlSchemaOptions } from '../../annotations/class-annotations.js';
import { isClass, type AnyClass } from '../../datatypes/type-reference.js';
import { quote } from '../../errors/wording.js';
import { isNCName } from '../../xml/names.js';
import { defaultXmlName } from '../default-names.js';
import type { Callback, TypeModel } from '../types.js';
import { refuse } from './annotated.js';
import type { Builder, Draft } from './builder.js';
import { isBuiltIn } from './declared-type.js';
import { prefixedName, scopeOf, xmlName } from './names.js';
import type { TypeContents } from './type-contents.js';

const CALLBACKS: readonly Callback[] = ['beforeUnmarshal', 'afterUnmarshal', 'beforeMarshal', 'afterMarshal'];

/** A class's type, with all that its class annotations say, and as yet no properties. */
export function draftType(builder: Builder, type: AnyClass, contents: TypeContents): Draft {
  const annotated = builder.ofClass(type);
  const { holders, superclass } = lineageOf(builder, type);
  const parent = superclass && builder.drafts.get(builder.typeFor(superclass).class);
  const schema: XmlSchemaOptions = inheritedAnnotation(builder, type, 'XmlSchema') ?? {};
  const namespace = annotated.get('XmlType')?.namespace ?? schema.namespace ?? '';
  const stated = statedType(builder, type, schema, namespace, parent?.type);
  const model: TypeModel = Object.assign(contents, stated);
  const order = inheritedAnnotation(builder, type, 'XmlAccessorOrder')?.value ?? schema.accessorOrder;
  const draft: Draft = {
    type: model,
    annotated,
    scope: scopeOf(schema, namespace),
    holders,
    parent,
    accessorType:
      inheritedAnnotation(builder, type, 'XmlAccessorType')?.value ?? schema.accessorType ?? 'publicMember',
    alphabetical: order === 'alphabetical',
    sample: { error: undefined },
    own: [],
    complete: true,
  };
  model.discriminator = annotated.attempt(() => discriminatorOf(builder, draft));
  return draft;
}

function statedType(
  builder: Builder,
  type: AnyClass,
  schema: XmlSchemaOptions,
  namespace: string,
  base: TypeModel | undefined,
): Omit<TypeModel, keyof TypeContents> {
  const annotated = builder.ofClass(type);
  const options = annotated.get('XmlType');
  const name = annotated.get('QualifiedName')?.value ?? type.name;
  const fallback = defaultXmlName(name);
  const localName = options?.name ?? (isNCName(fallback) ? fallback : '');
  const create = options?.factory ?? ((): object => new (type as unknown as new () => object)());
  return {
    model: builder.model,
    name,
    class: type,
    xmlName: localName === '' ? undefined : annotated.attempt(() => xmlName(namespace, localName)),
    schema,
    base,
    derivation: options?.restricts ? 'restriction' : 'extension',
    subtypes: [],
    abstract: options?.abstract ?? false,
    block: options?.block ?? [],
    root: undefined,
    discriminator: undefined,
    content: options?.content,
    callbacks: new Set(CALLBACKS.filter((callback) => typeof type.prototype[callback] === 'function')),
    create,
    hasFactory: options?.factory !== undefined,
  };
}

function superclassOf(type: AnyClass): AnyClass | undefined {
  const superclass = Object.getPrototypeOf(type) as AnyClass;
  return isClass(superclass) && !isBuiltIn(superclass) ? superclass : undefined;
}

function lineageOf(
  builder: Builder,
  type: AnyClass,
): { holders: AnyClass[]; superclass: AnyClass | undefined } {
  const holders = [type];
  let superclass = superclassOf(type);
  for (
    ;
    superclass && builder.ofClass(superclass).has('XmlTransient');
    superclass = superclassOf(superclass)
  ) {
    holders.unshift(superclass);
  }
  return { holders, superclass };
}

function inheritedAnnotation<Kind extends AnnotationKind>(
  builder: Builder,
  type: AnyClass | undefined,
  kind: Kind,
): Annotation<Kind> | undefined {
  return type && (builder.ofClass(type).get(kind) ?? inheritedAnnotation(builder, superclassOf(type), kind));
}

export function trySample(create: () => object): Draft['sample'] {
  try {
    const instance = create();
    return typeof instance === 'object' && instance
      ? { instance }
      : { error: 'the factory returned no object' };
  } catch (error) {
    return { error };
  }
}

function discriminatorOf(
  builder: Builder,
  { type, annotated, scope, parent }: Draft,
): TypeModel['discriminator'] {
  const node = inheritedAnnotation(builder, type.class, 'XmlDiscriminatorNode')?.value;
  const stated = annotated.get('XmlDiscriminatorValue')?.value;
  if (node === undefined) {
    return stated === undefined
      ? undefined
      : refuse('@XmlDiscriminatorValue needs @XmlDiscriminatorNode on a base');
  }
  if (!node.startsWith('@')) refuse(`the discriminator ${quote(node)} must be an attribute, such as "@kind"`);
  const inherited = annotated.has('XmlDiscriminatorNode') ? undefined : parent?.type.discriminator?.name;
  const name = inherited ?? prefixedName(node.slice(1), scope, scope.attributeNamespace);
  // A subclass with no value of its own must still be told from its base.
  return { name, value: stated ?? (inherited && type.xmlName?.localName) };
}
