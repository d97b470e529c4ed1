// An annotation is one plain record of mapping, such as `{ kind: 'XmlElement', name: 'id' }`. Decorators, mapping files
// and schemas all yield these records, and the model is built from nothing else. definitions.ts lists every kind with
// its options, and an AnnotationHelper is how the model's builder asks for them, whatever their source.

import type { AnyClass } from '../datatypes/type-reference.js';
import type { OptionRule } from '../errors/option-rules.js';
import type { AnnotatedElement, Annotation, AnnotationKind } from './annotation.js';
import { DEFINITIONS } from './definitions.js';
import { recordedAnnotations, recordedProperties } from './store.js';

/**
 * The source of all annotations when a context is made. This class reads what decorators and `annotate` have
 * recorded. To take annotations from elsewhere, extend it and override `getAnnotations`, on which the other
 * two questions build.
 */
export class AnnotationHelper {
  /** Every annotation on a class or property. */
  getAnnotations(element: AnnotatedElement): readonly Annotation[] {
    return recordedAnnotations(element);
  }

  /** The annotation of one kind, such as `'XmlElement'`, if it is present. */
  getAnnotation<Kind extends AnnotationKind>(
    element: AnnotatedElement,
    kind: Kind,
  ): Annotation<Kind> | undefined {
    return this.getAnnotations(element).findLast((each) => each.kind === kind) as
      Annotation<Kind> | undefined;
  }

  /** Whether the class or property has an annotation of this kind. */
  isAnnotationPresent(element: AnnotatedElement, kind: AnnotationKind): boolean {
    return this.getAnnotation(element, kind) !== undefined;
  }

  /**
   * The properties of a class that may have annotations, in order. A field that has no initial value may leave
   * no trace at run time, so a helper must name any that it annotates.
   */
  getPropertyNames(type: AnyClass): readonly string[] {
    return recordedProperties(type);
  }
}

export const ANNOTATION_HELPER: OptionRule = [
  'an AnnotationHelper',
  (value) => value instanceof AnnotationHelper,
];

/** A helper's annotations on one element, whichever of its three questions it overrides. */
export function annotationsFrom(helper: AnnotationHelper, element: AnnotatedElement): readonly Annotation[] {
  const all = helper.getAnnotations(element) ?? [];
  const { getAnnotation, isAnnotationPresent } = AnnotationHelper.prototype;
  if (helper.getAnnotation === getAnnotation && helper.isAnnotationPresent === isAnnotationPresent) {
    return all;
  }
  const present = (Object.keys(DEFINITIONS) as AnnotationKind[]).filter((kind) =>
    helper.isAnnotationPresent(element, kind),
  );
  return present.flatMap((kind) => {
    const listed = DEFINITIONS[kind].repeatable ? all.filter((each) => each.kind === kind) : [];
    // `getAnnotation` overrides the last of several. A helper that only says that a kind is present gets a bare one.
    return [...listed.slice(0, -1), helper.getAnnotation(element, kind) ?? ({ kind } as Annotation)];
  });
}
