import { annotationsFrom, type AnnotationHelper } from '../../annotations/annotation-helper.js';
import type { AnnotatedElement, Annotation } from '../../annotations/annotation.js';
import type { AccessorType, XmlSchemaOptions } from '../../annotations/class-annotations.js';
import type { AnyClass } from '../../datatypes/type-reference.js';
import { OxbindError, type Problem } from '../../errors/oxbind-error.js';
import type { Model } from '../model.js';
import type { Adapter, Property, TypeModel } from '../types.js';
import { Annotated } from './annotated.js';

/** The namespaces that the names in one class default to. */
export interface Scope {
  readonly schema: XmlSchemaOptions;
  readonly elementNamespace: string;
  readonly attributeNamespace: string;
}

/** A type while it is being built. */
export interface Draft {
  readonly type: TypeModel;
  readonly annotated: Annotated;
  readonly scope: Scope;
  /** The transient superclasses whose members are mapped as its own, base first, and then its class. */
  readonly holders: readonly AnyClass[];
  /** The nearest mapped superclass, whose properties it inherits unless it is a restriction. */
  readonly parent: Draft | undefined;
  readonly accessorType: AccessorType;
  readonly alphabetical: boolean;
  /** An instance, to see the fields and their initial values; or why there can be none. */
  sample: { readonly instance: object } | { readonly instance?: undefined; readonly error: unknown };
  readonly own: Property[];
  /** Whether all of its members gave a property, so that a missing one is a fault of its own. */
  complete: boolean;
}

/** Annotations for a class that the model makes for itself. */
export interface Synthetic {
  readonly annotations: readonly Annotation[];
  readonly properties: ReadonlyMap<string, readonly Annotation[]>;
}

/** The state that the mapping rules share while one model is built. */
export class Builder {
  readonly problems: Problem[] = [];
  readonly drafts = new Map<AnyClass, Draft>();
  readonly synthetic = new Map<AnyClass, Synthetic>();
  readonly adapters = new Map<unknown, Adapter>();
  /** Where to report what turns out wrong with a property once its neighbours are known. */
  readonly sources = new Map<Property, Annotated>();
  /** Rules that need every type and global element to be known. */
  readonly deferred: (() => void)[] = [];
  readonly #classes = new Map<AnyClass, Annotated>();

  constructor(
    readonly model: Model,
    private readonly helper: AnnotationHelper,
    /** Brings a class into the model. */
    readonly typeFor: (type: AnyClass) => TypeModel,
  ) {}

  ofClass(type: AnyClass): Annotated {
    let annotated = this.#classes.get(type);
    if (!annotated) {
      annotated = new Annotated(type.name || '(unnamed class)', this.#read({ type }), 'class', this.problems);
      this.#classes.set(type, annotated);
    }
    return annotated;
  }

  ofProperty(type: AnyClass, property: string): Annotated {
    return new Annotated(
      `${type.name}.${property}`,
      this.#read({ type, property }),
      'property',
      this.problems,
    );
  }

  propertyNames(type: AnyClass): readonly string[] {
    const synthetic = this.synthetic.get(type);
    return synthetic
      ? [...synthetic.properties.keys()]
      : this.#ask(() => this.helper.getPropertyNames(type) ?? []);
  }

  /** A helper that reads its files on demand may find them wrong. Its problems keep their own file and line. */
  #ask<Answer>(question: () => readonly Answer[]): readonly Answer[] {
    try {
      return question();
    } catch (error) {
      if (!(error instanceof OxbindError)) throw error;
      const isNew = ({ message, file, line }: Problem): boolean =>
        !this.problems.some(
          (known) => known.message === message && known.file === file && known.line === line,
        );
      this.problems.push(...error.problems.filter(isNew));
      return [];
    }
  }

  #read(element: AnnotatedElement): readonly Annotation[] {
    const synthetic = this.synthetic.get(element.type);
    if (!synthetic) return this.#ask(() => annotationsFrom(this.helper, element));
    return element.property === undefined
      ? synthetic.annotations
      : (synthetic.properties.get(element.property) ?? []);
  }
}
