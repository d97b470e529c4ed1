import type { AnyClass } from '../datatypes/type-reference.js';
import type { AnnotatedElement, Annotation, AnnotationKind } from './annotation.js';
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
