// Builds the model: classes and their annotations go in, and types with properties and layouts come out.
//
// 1. Discovery follows every class that the given ones mention. Each gets a draft of its type (drafts.ts), and
//    each of its fields (members.ts) becomes a property by one mapping rule (properties.ts).
// 2. Once all types are known, each inherits its base's properties (inheritance.ts) and is laid out (layouts.ts).
//
// A rule gives up by calling `refuse`. The problem is recorded and the other rules go on, so one error lists them all.

import { AnnotationHelper, annotationsFrom } from '../../annotations/annotation-helper.js';
import type { ClassList } from '../../annotations/class-annotations.js';
import { NAMING_STRATEGY } from '../../annotations/naming-strategy.js';
import { inheritedDesignTypeOf } from '../../annotations/store.js';
import { isClass, type AnyClass } from '../../datatypes/type-reference.js';
import { fail, OxbindError } from '../../errors/oxbind-error.js';
import { describeValue, quote } from '../../errors/wording.js';
import { declarationFault } from '../../xml/prefix-chooser.js';
import { particleOf } from '../content/content-model.js';
import { buildNamedGraphs } from '../graphs/named-graphs.js';
import { Model } from '../model.js';
import { isSubtype, type Property, type TypeModel } from '../types.js';
import { ModelBuilder, refuse, type Annotated, type BuildOptions, type TypeDraft } from './builder.js';
import { bindConstructor, sampleOf } from './constructors.js';
import { propertyOf } from './divided-properties.js';
import { draftType } from './drafts.js';
import { Globals } from './globals.js';
import { checkLinks, inherit } from './inheritance.js';
import { layOut } from './layouts.js';
import { membersOf } from './members.js';
import { classesOf, classOf } from './references.js';
import { emptyContents, type TypeContents } from './type-contents.js';

export interface ModelOptions extends BuildOptions {
  /**
   * Set for a trial build that only finds out whether one class can be mapped. It does not follow emitted types to
   * other classes.
   */
  readonly isTrial?: boolean;
  readonly annotationHelper?: AnnotationHelper;
  /** Finds the class that a `ClassName` stands for. */
  readonly classNamed?: (name: string) => AnyClass | undefined;
  /**
   * Gives each type its properties only when they are first needed; a document uses few of a large schema's types.
   * Use it only if the annotations are known to be sound and `classes` lists every class.
   */
  readonly onDemand?: (fill: () => void) => TypeContents;
}

/** Resolves the annotations of these classes, and of all that they lead to. Reports every problem at once. */
export function buildModel(classes: readonly AnyClass[], options: ModelOptions = {}): Model {
  const { annotationHelper = new AnnotationHelper(), classNamed = () => undefined, onDemand } = options;
  for (const type of classes) {
    if (!isClass(type)) fail('INVALID_OPTION', `Expected a class, but found ${describeValue(type)}`);
  }
  const model = new Model((subclass) => addsNothing(annotationHelper, subclass), classNamed);
  const discovery = new Discovery(model, annotationHelper, options);
  discovery.run(classes);
  const { builder } = discovery;
  const drafts = [...builder.drafts.values()];
  if (!onDemand) settle(builder, drafts);
  for (const draft of drafts) nameType(builder, draft);
  buildNamedGraphs(builder);
  if (builder.problems.length > 0) throw new OxbindError(builder.problems);
  return model;
}

function addOwnProperties(builder: ModelBuilder, draft: TypeDraft): void {
  draft.sample = sampleOf(draft);
  for (const member of membersOf(builder, draft)) {
    const { annotated } = member;
    const property = annotated.damaged ? undefined : annotated.attempt(() => propertyOf(member));
    if (property) {
      draft.own.push(property);
      for (const group of property.groups ?? []) builder.model.groups.add(group);
      builder.sources.set(property, annotated);
    } else draft.complete = false;
  }
}

/** Adds the inherited properties, lays each type out and checks it. A base must come before its subtypes. */
function settle(builder: ModelBuilder, drafts: readonly TypeDraft[]): void {
  for (const rule of builder.deferred.splice(0)) rule();
  drafts.forEach(inherit);
  for (const draft of drafts) {
    layOut(builder, draft.type);
    checkLinks(builder, draft);
    draft.annotated.attempt(() => bindConstructor(builder, draft));
    if (draft.type.content !== undefined && draft.complete) {
      draft.annotated.attempt(() => particleOf(draft.type));
    }
  }
}

function fillNow(builder: ModelBuilder, draft: TypeDraft): void {
  // Reading the base's properties fills the base, which must come first.
  void draft.parent?.type.properties;
  if (draft.type.repeatsBase && draft.parent?.type.layout.children.length === 0) {
    return shareContents(draft, draft.parent);
  }
  addOwnProperties(builder, draft);
  settle(builder, [draft]);
  if (builder.problems.length > 0) throw new OxbindError(builder.problems.splice(0));
}

/** For a type that only renames some text and attributes, as hundreds in UBL do. */
function shareContents(draft: TypeDraft, parent: TypeDraft): void {
  const { properties, idProperty, keys, inverses, locations, layout, slots } = parent.type;
  const contents: TypeContents = { properties, idProperty, keys, inverses, locations, layout, slots };
  Object.assign(draft.type, contents);
  draft.sample = parent.sample;
}

/** Finds every class that the given ones lead to, and gives each its own properties. */
class Discovery {
  readonly builder: ModelBuilder;
  readonly #globals: Globals;
  readonly #registries = new Set<AnyClass>();
  readonly #filled = new Set<TypeDraft>();
  readonly #mappable = new Map<AnyClass, boolean>();
  readonly #followed = new Set<ClassList>();
  /** A queue rather than recursion, since a schema's types may form a chain of any length. */
  readonly #work: (() => void)[] = [];

  constructor(
    model: Model,
    private readonly helper: AnnotationHelper,
    private readonly options: ModelOptions,
  ) {
    this.builder = new ModelBuilder(model, helper, options, this);
    this.#globals = new Globals(this.builder);
  }

  run(classes: readonly AnyClass[]): void {
    for (const type of classes) this.#include(type);
    for (const step of this.#work) step();
    for (const { type } of this.builder.drafts.values()) type.base?.subtypes.push(type);
    this.#globals.link();
  }

  #include(type: AnyClass): void {
    const annotated = this.builder.ofClass(type);
    if (!annotated.has('XmlRegistry')) {
      if (annotated.has('XmlTransient')) this.#work.push(() => this.#follow(annotated));
      else this.typeFor(type);
    } else if (!this.#registries.has(type)) {
      this.#registries.add(type);
      this.#work.push(() => {
        this.#follow(annotated);
        annotated.attempt(() => this.#globals.addRegistry(annotated));
      });
    }
  }

  typeFor(type: AnyClass): TypeModel {
    const { builder } = this;
    const known = builder.model.types.get(type);
    if (known) return known;
    if (builder.ofClass(type).has('XmlTransient')) {
      refuse(`${type.name} is @XmlTransient, so it cannot be a type`);
    }
    const contents = this.options.onDemand?.(() => fillNow(builder, draft)) ?? emptyContents();
    const draft: TypeDraft = draftType(builder, type, contents);
    if (this.options.onDemand && draft.parent && draft.type.derivation === 'extension') {
      draft.type.repeatsBase = draft.declaringClasses.every(
        (each) => builder.propertyNames(each).length === 0,
      );
    }
    builder.drafts.set(type, draft);
    builder.model.types.set(type, draft.type);
    this.#work.push(() => this.#complete(draft));
    return draft.type;
  }

  canMap(type: AnyClass): boolean {
    if (this.options.isTrial) return false;
    const known =
      this.#mappable.get(type) ??
      (this.builder.drafts.has(type) || mapsAlone(type, this.helper, this.options));
    this.#mappable.set(type, known);
    return known;
  }

  propertiesOf(type: TypeModel): Property[] {
    const draft = this.builder.drafts.get(type.class);
    if (!draft || this.options.onDemand) return [...type.properties];
    const inherited =
      draft.parent && type.derivation === 'extension' ? this.propertiesOf(draft.parent.type) : [];
    this.#fill(draft);
    return [...new Map([...inherited, ...draft.own].map((property) => [property.name, property])).values()];
  }

  #complete(draft: TypeDraft): void {
    const { builder } = this;
    const { type, annotated } = draft;
    for (const declaring of draft.declaringClasses) this.#follow(builder.ofClass(declaring));
    const restricts = annotated.get('XmlType')?.restricts;
    annotated.attempt(() => {
      const base = restricts && this.typeFor(classOf(builder.model, restricts));
      if (base) type.base = isSubtype(base, type) ? refuse('it restricts itself') : base;
    });
    annotated.attempt(() => this.#globals.addRoot(draft));
    if (!this.options.onDemand) this.#fill(draft);
  }

  #fill(draft: TypeDraft): void {
    if (this.#filled.has(draft)) return;
    this.#filled.add(draft);
    addOwnProperties(this.builder, draft);
  }

  /** Takes in the classes and prefixes that a class's annotations mention. */
  #follow(annotated: Annotated): void {
    const { model } = this.builder;
    const schema = annotated.get('XmlSchema');
    const [expected, isStrategy] = NAMING_STRATEGY;
    if (schema?.namingStrategy !== undefined && !isStrategy(schema.namingStrategy)) {
      annotated.report(
        `namingStrategy of @XmlSchema must be ${expected}, not ${describeValue(schema.namingStrategy)}`,
      );
    }
    for (const [prefix, namespace] of Object.entries(schema?.xmlns ?? {})) {
      // A path may use a prefix for no namespace, which is never declared.
      const fault = namespace === '' ? undefined : declarationFault(prefix, namespace);
      if (fault !== undefined) annotated.report(fault, schema);
      else if (!model.prefixes.has(namespace)) model.prefixes.set(namespace, prefix);
    }
    for (const list of [annotated.get('XmlSeeAlso')?.value, schema?.seeAlso]) {
      if (!list || this.#followed.has(list)) continue;
      this.#followed.add(list);
      annotated.attempt(() => classesOf(model, list).forEach((type) => this.#include(type)));
    }
  }
}

/** Whether a class that only the compiler has named is one to map, and not a service or another library's value. */
function mapsAlone(
  type: AnyClass,
  annotationHelper: AnnotationHelper,
  { classNamed }: ModelOptions,
): boolean {
  try {
    const { properties } = buildModel([type], { annotationHelper, classNamed, isTrial: true }).requireType(
      type,
    );
    const isDescribed =
      annotationsFrom(annotationHelper, { type }).length + annotationHelper.getPropertyNames(type).length >
        0 || properties.some(({ name }) => inheritedDesignTypeOf(type, name) !== undefined);
    // A class such as ObjectId has a text form of its own, and its fields are its private business.
    const isValue = 'toJSON' in type.prototype;
    return isDescribed || (properties.length > 0 && !isValue);
  } catch (error) {
    if (error instanceof OxbindError) return false;
    throw error;
  }
}

function nameType({ model }: ModelBuilder, { type, annotated }: TypeDraft): void {
  const name = type.xmlName?.toString();
  if (name === undefined) return;
  const other = model.typesByXmlName.get(name);
  if (other?.base && type.base) {
    annotated.report(`${other.name} has the type name ${quote(name)} too; rename one with @XmlType`);
  }
  // Of two types with one name, a subtype keeps the name, since only subtypes are ever named by xsi:type.
  else if (!other || type.base) model.typesByXmlName.set(name, type);
}

/** Whether a subclass has no annotations and no fields of its own, as an ORM's proxy has none. */
function addsNothing(helper: AnnotationHelper, subclass: AnyClass): boolean {
  const stated = [...annotationsFrom(helper, { type: subclass }), ...helper.getPropertyNames(subclass)];
  if (stated.length > 0) return false;
  try {
    const instanceOf = (type: unknown): object => new (type as new () => object)();
    const [own, base] = [subclass, Object.getPrototypeOf(subclass)].map(instanceOf);
    return Object.keys(own).every((name) => name in base || name.startsWith('_'));
  } catch {
    // With no instance to look at, the annotations decide.
    return true;
  }
}
