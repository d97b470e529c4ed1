import { AnnotationHelper } from '../../annotations/annotation-helper.js';
import type { AnnotatedElement, Annotation } from '../../annotations/annotation.js';
import type { ClassDefinition } from '../../annotations/class-definition.js';
import { overlay } from '../../annotations/layered-helper.js';
import type { AnyClass } from '../../datatypes/type-reference.js';
import { accessTo } from './dynamic-class.js';
import { DynamicEntity } from './dynamic-entity.js';

/** A definition and its class: a dynamic one, or one that the caller supplied. */
export interface DefinedClass {
  readonly definition: ClassDefinition;
  readonly type: AnyClass;
  readonly isDynamic: boolean;
}

interface Entry extends DefinedClass {
  readonly properties: ReadonlyMap<string, readonly Annotation[]>;
}

/** Gives the annotations of class definitions, laid over the decorators of any class that is not dynamic. */
export class DefinitionHelper extends AnnotationHelper {
  readonly #entries = new Map<AnyClass, Entry>();

  constructor(classes: Iterable<DefinedClass>) {
    super();
    for (const each of classes) {
      const properties = new Map(
        each.definition.properties.map(({ name, annotations }) => [name, annotations]),
      );
      this.#entries.set(each.type, { ...each, properties });
    }
  }

  override getAnnotations(element: AnnotatedElement): readonly Annotation[] {
    const { type, property } = element;
    if (type === DynamicEntity) return property === undefined ? [{ kind: 'XmlTransient' }] : [];
    const entry = this.#entries.get(type);
    if (!entry) return super.getAnnotations(element);
    const { definition, properties, isDynamic } = entry;
    const stated: readonly Annotation[] =
      property === undefined
        ? [...definition.annotations, { kind: 'QualifiedName', value: definition.name }]
        : (properties.get(property) ?? []);
    if (!isDynamic) return overlay(super.getAnnotations(element), stated);
    const access = property === undefined ? undefined : accessTo(property);
    return access ? [...stated, access] : stated;
  }

  override getPropertyNames(type: AnyClass): readonly string[] {
    const entry = this.#entries.get(type);
    const own = entry?.isDynamic ? [] : super.getPropertyNames(type);
    return entry ? [...new Set([...entry.properties.keys(), ...own])] : own;
  }
}
