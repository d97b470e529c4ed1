import type { Annotation, AnnotationKind } from '../../annotations/annotation.js';
import type { XmlSchemaOptions, XmlTypeOptions } from '../../annotations/class-annotations.js';
import type { AnyClass } from '../../datatypes/type-reference.js';
import { fail } from '../../errors/oxbind-error.js';
import { quote } from '../../errors/wording.js';
import { isNCName } from '../../xml/names.js';
import { defaultXmlName } from '../default-names.js';
import type { Callback, TypeModel } from '../types.js';
import { refuse, type ModelBuilder, type TypeDraft } from './builder.js';
import { hasPropsGetters, propsFieldIn, superclassOf } from './class-source.js';
import { defaultName, prefixedName, scopeOf, xmlName } from './names.js';
import type { TypeContents } from './type-contents.js';

const CALLBACKS: readonly Callback[] = ['beforeUnmarshal', 'afterUnmarshal', 'beforeMarshal', 'afterMarshal'];

/** A class's type, with all that its class annotations say, and as yet no properties. */
export function draftType(builder: ModelBuilder, type: AnyClass, contents: TypeContents): TypeDraft {
  const annotated = builder.ofClass(type);
  const declaringClasses = withTransientBases(builder, type);
  const superclass = superclassOf(declaringClasses[0]);
  const parent = superclass && builder.drafts.get(builder.typeFor(superclass).class);
  const schema: XmlSchemaOptions = inheritedAnnotation(builder, type, 'XmlSchema') ?? {};
  const options = annotated.get('XmlType');
  const namespace = options?.namespace ?? schema.namespace ?? '';
  const name = annotated.get('QualifiedName')?.value ?? type.name;
  const scope = scopeOf(builder, schema, namespace);
  // A class with no usable name of its own, such as one that a function returns, is an anonymous type.
  const isNamed = options?.name === undefined && isNCName(defaultXmlName(name));
  const localName = isNamed ? annotated.attempt(() => defaultName(scope, 'type', name)) : options?.name;
  const model: TypeModel = Object.assign(contents, {
    model: builder.model,
    name,
    class: type,
    xmlName: !localName ? undefined : annotated.attempt(() => xmlName(namespace, localName)),
    schema,
    documentation: annotated.get('Documentation')?.value,
    base: parent?.type,
    derivation: options?.restricts ? ('restriction' as const) : ('extension' as const),
    subtypes: [],
    repeatsBase: false,
    abstract: options?.abstract ?? false,
    block: options?.block ?? [],
    root: undefined,
    discriminator: undefined,
    content: options?.content,
    callbacks: new Set(CALLBACKS.filter((callback) => typeof type.prototype[callback] === 'function')),
    create: creatorOf(type, options),
    construction: undefined,
    extractor: inheritedAnnotation(builder, type, 'XmlClassExtractor')?.value,
    hasFactory: options?.factory !== undefined || options?.abstract === true,
  });
  const order = inheritedAnnotation(builder, type, 'XmlAccessorOrder')?.value ?? schema.accessorOrder;
  const draft: TypeDraft = {
    type: model,
    annotated,
    scope,
    declaringClasses,
    parent,
    accessorType:
      inheritedAnnotation(builder, type, 'XmlAccessorType')?.value ?? schema.accessorType ?? 'publicMember',
    alphabetical: order === 'alphabetical',
    sample: { instance: {} },
    own: [],
    complete: true,
  };
  model.discriminator = annotated.attempt(() => discriminatorOf(builder, draft));
  return draft;
}

/** The class, after the unbroken line of superclasses above it that are not types themselves. */
function withTransientBases(
  builder: ModelBuilder,
  type: AnyClass,
  hasGetters = hasPropsGetters(type),
): AnyClass[] {
  const base = superclassOf(type);
  if (!base) return [type];
  const { annotations } = builder.ofClass(base);
  // A base such as `Entity<Props>` only keeps the values that the getters of its subclasses hand on.
  const onlyKeepsProps =
    hasGetters && annotations.length === 0 && propsFieldIn(base) !== undefined && !hasPropsGetters(base);
  return onlyKeepsProps || builder.ofClass(base).has('XmlTransient')
    ? [...withTransientBases(builder, base, hasGetters), type]
    : [type];
}

function inheritedAnnotation<Kind extends AnnotationKind>(
  builder: ModelBuilder,
  type: AnyClass | undefined,
  kind: Kind,
): Annotation<Kind> | undefined {
  return type && (builder.ofClass(type).get(kind) ?? inheritedAnnotation(builder, superclassOf(type), kind));
}

function creatorOf(type: AnyClass, { abstract, factory }: XmlTypeOptions = {}): () => object {
  if (abstract) return () => fail('UNKNOWN_TYPE', `${type.name} is abstract; use one of its subclasses`);
  return factory ?? (() => new (type as unknown as new () => object)());
}

function discriminatorOf(builder: ModelBuilder, draft: TypeDraft): TypeModel['discriminator'] {
  const { type, annotated, scope, parent } = draft;
  const node = inheritedAnnotation(builder, type.class, 'XmlDiscriminatorNode')?.value;
  const stated = annotated.get('XmlDiscriminatorValue')?.value;
  if (node === undefined && stated === undefined) return undefined;
  if (node === undefined) refuse('@XmlDiscriminatorValue needs @XmlDiscriminatorNode on a base');
  if (!node.startsWith('@')) refuse(`the discriminator ${quote(node)} must be an attribute, such as "@kind"`);
  const inherited = annotated.has('XmlDiscriminatorNode') ? undefined : parent?.type.discriminator?.name;
  const name = inherited ?? prefixedName(node.slice(1), scope, scope.attributeNamespace);
  // A subclass with no value of its own must still be told from its base.
  return { name, value: stated ?? (inherited && type.xmlName?.localName) };
}
