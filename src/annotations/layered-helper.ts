import type { AnyClass, TypeReference } from '../datatypes/type-reference.js';
import { AnnotationHelper, annotationsFrom } from './annotation-helper.js';
import type { AnnotatedElement, Annotation } from './annotation.js';
import { definitionOf } from './definitions.js';

/**
 * Several helpers as one, each overriding those before it. A later annotation replaces an earlier one of the
 * same kind, and one that places a property (attribute, element, path, transient, ...) replaces any earlier
 * placement, though the property keeps its type.
 */
export class LayeredAnnotationHelper extends AnnotationHelper {
  readonly #layers: readonly AnnotationHelper[];

  constructor(layers: readonly AnnotationHelper[]) {
    super();
    this.#layers = [...layers];
  }

  override getAnnotations(element: AnnotatedElement): readonly Annotation[] {
    return this.#layers.map((layer) => annotationsFrom(layer, element)).reduce(overlay, []);
  }

  override getPropertyNames(type: AnyClass): readonly string[] {
    return [...new Set(this.#layers.flatMap((layer) => layer.getPropertyNames(type)))];
  }
}

/** The annotations of one class or property, once `upper` is laid over `lower`. */
export function overlay(lower: readonly Annotation[], upper: readonly Annotation[]): readonly Annotation[] {
  if (lower.length === 0 || upper.length === 0) return lower.length === 0 ? upper : lower;
  const topics = new Set(upper.map(topicOf));
  const kept = lower.filter((annotation) => !topics.has(topicOf(annotation)));
  // What the compiler emits says less than a type that a lower layer states.
  const retyped = upper.some((annotation) => annotation.kind === 'DesignType' && !annotation.legacy);
  const type = topics.has('placement') && !retyped ? placedType(lower) : undefined;
  if (type === undefined) return [...kept, ...upper];
  return [...[...kept, ...upper].filter(({ kind }) => kind !== 'DesignType'), { kind: 'DesignType', type }];
}

/** Annotations with the same topic answer the same question. */
function topicOf(annotation: Annotation): string {
  if (annotation.kind === 'XmlNamedObjectGraph') return `graph ${annotation.name}`;
  if (annotation.kind === 'Nullable' || annotation.kind === 'NonNull') {
    return `null ${annotation.items === true}`;
  }
  return definitionOf(annotation.kind)?.places ? 'placement' : annotation.kind;
}

function placedType(annotations: readonly Annotation[]): TypeReference | undefined {
  for (const annotation of annotations) {
    if (definitionOf(annotation.kind)?.places && 'type' in annotation && annotation.type) {
      return annotation.type;
    }
  }
  return undefined;
}
