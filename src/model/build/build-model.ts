import { AnnotationHelper, annotationsFrom } from '../../annotations/annotation-helper.js';
import type { ClassList } from '../../annotations/class-annotations.js';
import { isClass, type AnyClass } from '../../datatypes/type-reference.js';
import { fail, OxbindError } from '../../errors/oxbind-error.js';
import { describeValue, quote } from '../../errors/wording.js';
import { declarationFault } from '../../xml/prefix-chooser.js';
import { buildNamedGraphs } from '../graphs/named-graphs.js';
import { Model } from '../model.js';
import { isSubtype, type TypeModel } from '../types.js';
import { refuse, type Annotated } from './annotated.js';
import { Builder, type Draft } from './builder.js';
import { draftType, trySample } from './drafts.js';
import { Globals } from './globals.js';
import { checkLinks, inherit } from './inheritance.js';
import { layOut } from './layouts.js';
import { membersOf } from './members.js';
import { optionalRule, optionalRules } from './optional-rules.js';
import { buildProperty } from './properties.js';
import { classesOf, classOf } from './references.js';
import { emptyContents, type TypeContents } from './type-contents.js';

export interface ModelOptions {
  readonly annotationHelper?: AnnotationHelper;
  /** Finds the class that a `ClassName` stands for. */
  readonly classNamed?: (name: string) => AnyClass | undefined;
  /**
   * Gives each type its properties only when they are first needed; a document uses few of a large schema's types.
   * For annotations that are known to be sound, and `classes` that are complete.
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
  const discovery = new Discovery(model, annotationHelper, onDemand);
  discovery.run(classes);
  const { builder } = discovery;
  const drafts = [...builder.drafts.values()];
  if (!onDemand) settle(builder, drafts);
  for (const draft of drafts) nameType(builder, draft);
  buildNamedGraphs(builder);
  if (builder.problems.length > 0) throw new OxbindError(builder.problems);
  return model;
}

function addOwnProperties(builder: Builder, draft: Draft): void {
  draft.sample = trySample(draft.type.create);
  for (const member of membersOf(builder, draft)) {
    const property = member.annotated.damaged
      ? undefined
      : member.annotated.attempt(() => buildProperty(builder, member));
    if (property) {
      draft.own.push(property);
      for (const group of property.groups ?? []) builder.model.groups.add(group);
      builder.sources.set(property, member.annotated);
    } else draft.complete = false;
  }
}

/** Takes types from having their own properties to having a layout. Bases come first. */
function settle(builder: Builder, drafts: readonly Draft[]): void {
  for (const rule of builder.deferred.splice(0)) rule();
  drafts.forEach(inherit);
  for (const draft of drafts) {
    layOut(builder, draft.type);
    checkLinks(builder, draft);
    if (draft.type.content !== undefined && draft.complete) {
      draft.annotated.attempt(() => optionalRules.checkContent?.(draft.type));
    }
  }
}

function fillNow(builder: Builder, draft: Draft): void {
  // Reading them fills the base first.
  void draft.parent?.type.properties;
  addOwnProperties(builder, draft);
  settle(builder, [draft]);
  if (builder.problems.length > 0) throw new OxbindError(builder.problems.splice(0));
}

/** Finds every class that the given ones lead to, and gives each its own properties. */
class Discovery {
  readonly builder: Builder;
  readonly #globals: Globals;
  readonly #registries = new Set<AnyClass>();
  readonly #followed = new Set<ClassList>();
  /** A queue rather than recursion, since a schema's types may form a chain of any length. */
  readonly #work: (() => void)[] = [];

  constructor(
    model: Model,
    helper: AnnotationHelper,
    private readonly onDemand: ModelOptions['onDemand'],
  ) {
    this.builder = new Builder(model, helper, (type) => this.#typeFor(type));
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
      else this.#typeFor(type);
    } else if (!this.#registries.has(type)) {
      this.#registries.add(type);
      this.#work.push(() => {
        this.#follow(annotated);
        annotated.attempt(() => optionalRule('registry')(this.builder, this.#globals, annotated));
      });
    }
  }

  #typeFor(type: AnyClass): TypeModel {
    const { builder } = this;
    const known = builder.model.types.get(type);
    if (known) return known;
    if (builder.ofClass(type).has('XmlTransient')) {
      refuse(`${type.name} is @XmlTransient, so it cannot be a type`);
    }
    const contents = this.onDemand?.(() => fillNow(builder, draft)) ?? emptyContents();
    const draft: Draft = draftType(builder, type, contents);
    builder.drafts.set(type, draft);
    builder.model.types.set(type, draft.type);
    this.#work.push(() => this.#complete(draft));
    return draft.type;
  }

  #complete(draft: Draft): void {
    const { builder } = this;
    const { type, annotated } = draft;
    for (const holder of draft.holders) this.#follow(builder.ofClass(holder));
    const restricts = annotated.get('XmlType')?.restricts;
    annotated.attempt(() => {
      const base = restricts && this.#typeFor(classOf(builder.model, restricts));
      if (base) type.base = isSubtype(base, type) ? refuse('it restricts itself') : base;
    });
    annotated.attempt(() => this.#globals.addRoot(draft));
    if (!this.onDemand) addOwnProperties(builder, draft);
  }

  /** Takes in the classes and prefixes that a class's annotations mention. */
  #follow(annotated: Annotated): void {
    const { model } = this.builder;
    const schema = annotated.get('XmlSchema');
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

function nameType({ model }: Builder, { type, annotated }: Draft): void {
  const name = type.xmlName?.toString();
  if (name === undefined) return;
  const other = model.typesByXmlName.get(name);
  if (!other) model.typesByXmlName.set(name, type);
  // A type outside any hierarchy is never named by xsi:type, so a shared default name does no harm.
  else if (type.base) {
    if (other.base) {
      annotated.report(`${other.name} has the type name ${quote(name)} too; rename one with @XmlType`);
    } else model.typesByXmlName.set(name, type);
  }
}

function addsNothing(helper: AnnotationHelper, subclass: AnyClass): boolean {
  if (
    annotationsFrom(helper, { type: subclass }).length > 0 ||
    helper.getPropertyNames(subclass).length > 0
  ) {
    return false;
  }
  try {
    const [own, base] = [subclass, Object.getPrototypeOf(subclass)].map(
      (type) => new (type as new () => object)(),
    );
    return Object.keys(own).every((name) => name in base || name.startsWith('_'));
  } catch {
    // With no instance to look at, the annotations decide.
    return true;
  }
}
