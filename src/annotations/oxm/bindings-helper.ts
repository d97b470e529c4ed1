import type { AnyClass } from '../../datatypes/type-reference.js';
import { fail } from '../../errors/oxbind-error.js';
import { quote } from '../../errors/wording.js';
import { AnnotationHelper, annotationsFrom } from '../annotation-helper.js';
import type { AnnotatedElement, Annotation, AnnotationKind } from '../annotation.js';
import { accessBy, initialValue, sampleOf, type Sample } from '../java/members.js';
import { overlay } from '../layered-helper.js';
import { packageOf, qualify } from '../registry.js';
import type { OxmBindings, ClassBinding, PackageBinding } from './bindings.js';
import { layClass, laySchema, withoutContent } from './lay-class.js';
import {
  layProperty,
  stripProperty,
  withNullDefaults,
  withSchemaType,
  type ClassField,
} from './lay-property.js';

/** A class of a package that the files speak of. */
interface Member {
  readonly name: string;
  readonly package: PackageBinding;
  readonly binding: ClassBinding | undefined;
  /** A new instance, which shows the fields and their initial values. */
  readonly sample: () => Sample;
}

/** Lays what mapping files say over the annotations that another helper gives. */
export class BindingsHelper extends AnnotationHelper {
  readonly #base: AnnotationHelper;
  readonly #members = new Map<AnyClass, Member>();
  readonly #registries = new Map<AnyClass, readonly Annotation[]>();
  readonly #classes: ReadonlyMap<string, AnyClass>;
  /** The classes that a `super-type` skips. */
  readonly #skipped: ReadonlySet<AnyClass>;
  /** The classes that join a context together. */
  readonly #together: AnyClass[] = [];
  /** By package and own schema, since a model does the work of one schema once. */
  readonly #schemas = new Map<PackageBinding, Map<unknown, Annotation<'XmlSchema'>>>();

  /** `classes` has, by name, the class of each binding and any other class of their packages. */
  constructor(bindings: OxmBindings, classes: ReadonlyMap<string, AnyClass>, base: AnnotationHelper) {
    super();
    this.#base = base;
    this.#classes = classes;
    this.#skipped = new Set([...bindings.classes.values()].flatMap(({ skipped }) => skipped ?? []));
    for (const [name, type] of classes) {
      const binding = bindings.classes.get(name);
      const inPackage = binding?.package ?? bindings.packages.get(packageOf(name));
      if (binding) this.#together.push(type);
      if (inPackage && !this.#members.get(type)?.binding) {
        let sample: Sample | undefined;
        this.#members.set(type, {
          name,
          package: inPackage,
          binding,
          sample: () => (sample ??= sampleOf(type)),
        });
      }
    }
    for (const { annotation, package: inPackage } of bindings.registries) {
      const registry = class Registry {};
      this.#registries.set(registry, [annotation, laySchema(undefined, inPackage, this.#together)]);
      this.#together.push(registry);
    }
  }

  /** The classes that the files bring into a context. */
  get classes(): readonly AnyClass[] {
    return this.#together;
  }

  override getAnnotations(element: AnnotatedElement): readonly Annotation[] {
    const { type, property } = element;
    if (this.#skipped.has(type)) {
      const isOwn =
        property === undefined ||
        property in sampleOf(type) ||
        this.#base.getPropertyNames(type).includes(property);
      return isOwn ? [{ kind: 'XmlTransient' }] : [];
    }
    const member = this.#members.get(type);
    if (!member) return this.#registries.get(type) ?? annotationsFrom(this.#base, element);
    return property === undefined ? this.#ofClass(type, member) : this.#ofProperty(type, member, property);
  }

  override getPropertyNames(type: AnyClass): readonly string[] {
    const listed = this.#members.get(type)?.binding?.properties.keys() ?? [];
    return [...new Set([...this.#base.getPropertyNames(type), ...listed])];
  }

  #ofClass(type: AnyClass, member: Member): readonly Annotation[] {
    const { name, binding } = member;
    const laid = layClass(annotationsFrom(this.#base, { type }), binding, member.package.complete);
    const named: Annotation = { kind: 'QualifiedName', value: name, origin: binding?.origin };
    const schema = this.#schemaOf(type, member.package);
    const { namingStrategy, extractClass } = binding ?? {};
    const value = extractClass && ((row: object) => this.#classOf(extractClass(row), member.package.name));
    const annotations = overlay(laid, [
      named,
      namingStrategy ? { ...schema, namingStrategy } : schema,
      ...(value ? [{ kind: 'XmlClassExtractor', value } as const] : []),
    ]);
    const hasContent = annotations.some((each) => each.kind === 'XmlType' && each.content !== undefined);
    return hasContent && this.#movesProperties(type) ? withoutContent(annotations) : annotations;
  }

  #classOf(extracted: unknown, packageName: string): AnyClass | undefined {
    if (typeof extracted !== 'string') return (extracted ?? undefined) as AnyClass | undefined;
    const type = this.#classes.get(qualify(extracted, packageName));
    return (
      type ?? fail('UNKNOWN_TYPE', `The class extractor gave ${quote(extracted)}, which is no mapped type`)
    );
  }

  #schemaOf(type: AnyClass, inPackage: PackageBinding): Annotation<'XmlSchema'> {
    const own = inPackage.complete ? undefined : inherited(this.#base, type, 'XmlSchema');
    const schemas = this.#schemas.get(inPackage) ?? new Map<unknown, Annotation<'XmlSchema'>>();
    const schema = schemas.get(own) ?? laySchema(own, inPackage, this.#together);
    this.#schemas.set(inPackage, schemas.set(own, schema));
    return schema;
  }

  /** Whether a file makes an element of a property that was none, or the reverse, or gives one a parent. */
  #movesProperties(type: AnyClass): boolean {
    const isElement = (annotations: readonly Annotation[]): boolean =>
      annotations.some(({ kind }) => kind === 'XmlElement' || kind === 'XmlElementRef') &&
      !annotations.some(({ kind }) => kind === 'XmlPath' || kind === 'XmlElementWrapper');
    const isAttribute = (annotations: readonly Annotation[]): boolean =>
      annotations.some(({ kind }) => kind === 'XmlAttribute') &&
      !annotations.some(({ kind }) => kind === 'XmlPath');
    return [...(this.#members.get(type)?.binding?.properties.keys() ?? [])].some((property) => {
      const both = [annotationsFrom(this.#base, { type, property }), this.getAnnotations({ type, property })];
      return !both.every(isElement) && !both.every(isAttribute);
    });
  }

  #ofProperty(type: AnyClass, member: Member, name: string): readonly Annotation[] {
    const { binding, package: inPackage } = member;
    const sample = member.sample();
    const initial = initialValue(sample, name);
    const own = annotationsFrom(this.#base, { type, property: name });
    const listed = binding?.properties.get(name);
    const field = { name, initial, annotations: own };
    if (!listed) return this.#ofUnlisted(type, member, field);
    const isPlaced = listed.annotations[0].kind !== 'XmlTypeAdapter';
    const lower = inPackage.complete && !isPlaced ? stripProperty(field, true) : own;
    const laid = layProperty({ ...field, annotations: lower }, listed);
    const annotations = withSchemaType(laid, initial, inPackage);
    const virtual = binding?.virtual;
    const isVirtual = virtual && own.length === 0 && !(name in sample);
    return isVirtual ? overlay([accessBy(name, virtual.get, virtual.set)], annotations) : annotations;
  }

  #ofUnlisted(type: AnyClass, member: Member, field: ClassField): readonly Annotation[] {
    const { binding, package: inPackage, sample } = member;
    const nulls = {
      nillable: binding?.nillable ?? inPackage.nillable,
      nullPolicy: binding?.nullPolicy ?? inPackage.nullPolicy,
    };
    const hasDefaults = nulls.nillable || nulls.nullPolicy || inPackage.schemaTypes.size > 0;
    if (!hasDefaults && !inPackage.complete) return field.annotations;
    const isField = Object.hasOwn(sample(), field.name) || field.annotations.length > 0;
    const byDefault = isField && this.#mapsByDefault(type, field);
    const annotations = inPackage.complete ? stripProperty(field, byDefault) : field.annotations;
    // A member that is not mapped must get no annotation, since having one would map it.
    if (!byDefault && annotations.every(({ kind }) => kind === 'DesignType')) return annotations;
    return withNullDefaults(withSchemaType(annotations, field.initial, inPackage), nulls);
  }

  #mapsByDefault(type: AnyClass, { name, initial }: ClassField): boolean {
    const rule =
      inherited(this, type, 'XmlAccessorType')?.value ?? inherited(this, type, 'XmlSchema')?.accessorType;
    if (typeof initial === 'function') return false;
    return rule === 'field' || ((rule ?? 'publicMember') === 'publicMember' && !name.startsWith('_'));
  }
}

function inherited<Kind extends AnnotationKind>(
  helper: AnnotationHelper,
  type: AnyClass,
  kind: Kind,
): Annotation<Kind> | undefined {
  const superclass = Object.getPrototypeOf(type) as AnyClass;
  const own = helper.getAnnotation({ type }, kind);
  return own ?? (Object.hasOwn(superclass, 'prototype') ? inherited(helper, superclass, kind) : undefined);
}
