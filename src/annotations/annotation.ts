import type { AnyClass } from '../datatypes/type-reference.js';
import type { ClassAnnotations } from './class-annotations.js';
import type { PropertyAnnotations, SharedAnnotations } from './property-annotations.js';

export type AnnotationOptions = ClassAnnotations & PropertyAnnotations & SharedAnnotations;

/** The name of an annotation, which is the name of its decorator. */
export type AnnotationKind = keyof AnnotationOptions;

/** What a decorator records, such as `{ kind: 'XmlElement', name: 'id' }`. A lone argument is its `value`. */
export type Annotation<Kind extends AnnotationKind = AnnotationKind> = {
  [K in Kind]: {
    readonly kind: K;
    /** Where a mapping file or schema says this, for error messages. */
    readonly origin?: { readonly file?: string; readonly line?: number; readonly column?: number };
  } & AnnotationOptions[K];
}[Kind];

/** A class, or one property of it. Annotations belong to the class that states them, not to its subclasses. */
export interface AnnotatedElement {
  readonly type: AnyClass;
  /** Left out for the class itself. */
  readonly property?: string;
}
