import { annotationsFrom, type AnnotationHelper } from '../../annotations/annotation-helper.js';
import type { AnnotatedElement, Annotation, AnnotationKind } from '../../annotations/annotation.js';
import { faultsOf } from '../../annotations/check-annotation.js';
import type { AccessorType, XmlSchemaOptions } from '../../annotations/class-annotations.js';
import { definitionOf } from '../../annotations/definitions.js';
import type { NamingStrategy } from '../../annotations/naming-strategy.js';
import type { AnyClass } from '../../datatypes/type-reference.js';
import { OxbindError, type Problem } from '../../errors/oxbind-error.js';
import type { Model } from '../model.js';
import type { Adapter, ElementDeclaration, Property, SelfProperty, TypeModel } from '../types.js';
import type { TypeContents } from './type-contents.js';

/** The options of a context that bear on its mapping. */
export interface MappingOptions {
  /** How default names are made, in classes whose `@XmlSchema` has no strategy of its own. */
  readonly namingStrategy?: NamingStrategy;
  /** Makes it an error if nothing tells the type of a property, which is otherwise taken to be a string. */
  readonly strictTypes?: boolean;
}

export interface BuildOptions extends MappingOptions {
  /**
   * Gives each type its properties only when they are first needed; a document uses few of a large schema's types.
   * It is for the classes that are made from a schema, which are all listed and whose annotations are known to be sound.
   */
  readonly onDemand?: (fill: () => void) => TypeContents;
}

/** What the names in one class default to. */
export interface NameDefaults {
  readonly schema: XmlSchemaOptions;
  readonly naming: NamingStrategy;
  readonly elementNamespace: string;
  readonly attributeNamespace: string;
}

/** A type while it is being built. */
export interface TypeDraft {
  readonly type: TypeModel;
  readonly annotated: Annotated;
  readonly scope: NameDefaults;
  /** The classes that declare its own members: any @XmlTransient superclasses, base first, and then its class. */
  readonly declaringClasses: readonly AnyClass[];
  /** The nearest mapped superclass, whose properties it inherits unless it is a restriction. */
  readonly parent: TypeDraft | undefined;
  readonly accessorType: AccessorType;
  readonly alphabetical: boolean;
  /** An instance, which shows the fields and their initial values. */
  sample: Sample;
  readonly own: Property[];
  /** False once a member has failed to give a property. Complaints about missing properties would then mislead. */
  complete: boolean;
}

/** An instance made without arguments. If that fails, it is an imitation with the fields that the source shows. */
export interface Sample {
  readonly instance: object;
  /** Why no instance could be made. */
  readonly failure?: string;
}

/** Annotations for a class that the model makes for itself. */
export interface Synthetic {
  readonly annotations: readonly Annotation[];
  readonly properties: ReadonlyMap<string, readonly Annotation[]>;
}

type ClassDiscovery = Pick<ModelBuilder, 'typeFor' | 'canMap' | 'propertiesOf'>;

/** The state that the mapping rules share while one model is built. */
export class ModelBuilder {
  readonly problems: Problem[] = [];
  readonly drafts = new Map<AnyClass, TypeDraft>();
  readonly synthetic = new Map<AnyClass, Synthetic>();
  readonly adapters = new Map<unknown, Adapter>();
  /** The annotations of each property. */
  readonly sources = new Map<Property, Annotated>();
  /** The elements that an @XmlRegistry declares for one class only, by `{uri}local`. */
  readonly scopedElements = new Map<AnyClass, Map<string, ElementDeclaration>>();
  /** For each property that has several places: what is laid out in its stead. See parts.ts. */
  readonly divisions = new Map<Property, () => SelfProperty | undefined>();
  /** Rules that need every type and global element to be known. */
  readonly deferred: (() => void)[] = [];
  readonly #classes = new Map<AnyClass, Annotated>();

  constructor(
    readonly model: Model,
    private readonly helper: AnnotationHelper,
    readonly options: BuildOptions,
    private readonly discovery: ClassDiscovery,
  ) {}

  /** Brings a class into the model. */
  typeFor(type: AnyClass): TypeModel {
    return this.discovery.typeFor(type);
  }

  /** Whether a class has a sound mapping of its own. It is not brought into the model. */
  canMap(type: AnyClass): boolean {
    return this.discovery.canMap(type);
  }

  /** The properties of a type and its bases, for a rule that needs them before their turn. */
  propertiesOf(type: TypeModel): Property[] {
    return this.discovery.propertiesOf(type);
  }

  ofClass(type: AnyClass): Annotated {
    let annotated = this.#classes.get(type);
    if (!annotated) {
      annotated = new Annotated(type.name || '(unnamed class)', this.#read({ type }), 'class', this.problems);
      this.#classes.set(type, annotated);
    }
    return annotated;
  }

  ofProperty(type: AnyClass, property: string): Annotated {
    const annotations = this.#read({ type, property });
    return new Annotated(`${type.name}.${property}`, annotations, 'property', this.problems);
  }

  /** Where to report a fault of a property that shows only once its neighbours are known. */
  sourceOf(property: Property): Annotated {
    return this.sources.get(property) ?? new Annotated(property.label, [], 'property', this.problems);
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

/** The annotations of one class or property, and the place to report what is wrong with them. */
export class Annotated {
  readonly annotations: readonly Annotation[];
  /** The kind of each annotation. The rules ask some forty times for each property, and mostly in vain. */
  readonly #kinds: readonly AnnotationKind[];

  constructor(
    /** `Class` or `Class.property`. */
    readonly label: string,
    private readonly given: readonly Annotation[],
    on: 'class' | 'property',
    private readonly problems: Problem[],
  ) {
    this.annotations = given.filter((annotation) => {
      const faults = faultsOf(annotation, on);
      for (const fault of faults) this.report(fault, annotation);
      return faults.length === 0;
    });
    this.#kinds = this.annotations.map(({ kind }) => kind);
    if (given.length > 1) this.#reportRepeats();
  }

  /** Whether some annotation was too wrong to use, so that further complaints would only mislead. */
  get damaged(): boolean {
    return this.annotations.length < this.given.length;
  }

  get<Kind extends AnnotationKind>(kind: Kind): Annotation<Kind> | undefined {
    const index = this.#kinds.lastIndexOf(kind);
    return index < 0 ? undefined : (this.annotations[index] as Annotation<Kind>);
  }

  all<Kind extends AnnotationKind>(kind: Kind): Annotation<Kind>[] {
    if (!this.has(kind)) return [];
    return this.annotations.filter((annotation) => annotation.kind === kind) as Annotation<Kind>[];
  }

  has(kind: AnnotationKind): boolean {
    return this.#kinds.includes(kind);
  }

  report(fault: string, annotation?: Annotation): void {
    const origin =
      annotation?.origin ?? this.given.find((each) => each?.origin?.line ?? each?.origin?.file)?.origin;
    const message = `${this.label}: ${fault}`;
    if (this.problems.some((problem) => problem.message === message)) return;
    this.problems.push({ code: 'INVALID_MAPPING', message, ...origin });
  }

  /** Runs one mapping rule. A rule that gives up by throwing is reported here, and the others go on. */
  attempt<Result>(rule: () => Result): Result | undefined {
    try {
      return rule();
    } catch (error) {
      if (!(error instanceof OxbindError)) throw error;
      for (const problem of error.problems) this.report(problem.message);
      return undefined;
    }
  }

  #reportRepeats(): void {
    this.annotations.forEach((annotation, index) => {
      const { kind } = annotation;
      // Each decorator on a member records these two.
      if (kind === 'DesignType' || kind === 'Access' || definitionOf(kind)?.repeatable) return;
      if (this.#kinds.indexOf(kind) < index) this.report(`@${kind} is given twice`, annotation);
    });
  }
}

/** Gives up on the current mapping rule. */
export function refuse(fault: string): never {
  throw new OxbindError({ code: 'INVALID_MAPPING', message: fault });
}
