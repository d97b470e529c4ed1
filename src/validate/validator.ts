// Validation checks a document against the model, which serves as its schema. A source (a tokenizer, a sink that is
// being written, or a JSON tree) tells the Validator of each start tag, text and end tag, and faults go to a ProblemLog.
// An element's ElementRule says what it must be where it stands, and the Grammar of its type says what it may contain.
import { collapse } from '../datatypes/white-space.js';
import { quote } from '../errors/wording.js';
import type { Model } from '../model/model.js';
import { ALL, type Selection } from '../model/graphs/selection.js';
import type { TypeModel, Wildcard } from '../model/types.js';
import { XSI_NIL, XSI_TYPE } from '../model/instances/values.js';
import { attributeOf } from '../xml/cursor.js';
import { expandedName, type Name } from '../xml/qname.js';
import { ActualTypes } from './actual-type.js';
import { Attributes } from './attributes.js';
import type { ChildKind } from './child-grammar.js';
import { exactTag, mismatch, tag, unknownRoot } from './content-faults.js';
import { elementRule, type ElementRule } from './element-rule.js';
import { ANY_TYPE, globalRule, grammarOfType, LAX, type Grammar } from './grammar.js';
import { Identities } from './identity/identities.js';
import { fieldContent } from './identity/scope.js';
import { Ids } from './ids.js';
import { OpenElement } from './open-element.js';
import { rootRule, type RootFinder } from './root.js';
import type { Report, Source } from './source.js';
import { Values } from './values.js';

const UNDECLARED = /* @__PURE__ */ elementRule();

/** A child whose rule and grammar are known before it is read. */
export interface CheckedChild {
  readonly name: Name;
  readonly kind: ChildKind;
  /**
   * How many of the leaves that take this kind of child, counted from the first, check it by this rule or an equal one.
   */
  readonly takers: number;
  readonly rule: ElementRule;
  readonly grammar: Grammar;
}

/** Checks one document against a model, as it is told of each start tag, text and end tag of its source. */
export class Validator {
  private readonly open: OpenElement[] = [];
  private depth = 0;
  /** How deep it is inside an element that is not checked. */
  private skipped = 0;
  readonly ids: Ids;
  private readonly values: Values;
  private readonly identities: Identities;
  private readonly attributes: Attributes;
  private readonly types: ActualTypes;

  constructor(
    private readonly model: Model,
    private readonly findRoot: RootFinder,
    private readonly source: Source,
    private readonly report: Report,
  ) {
    this.ids = new Ids(source, report);
    this.values = new Values(source, report, this.ids);
    this.identities = new Identities(report);
    this.attributes = new Attributes(this.model, source, report, this.values, this.identities);
    this.types = new ActualTypes(this.model, source, report);
  }

  start(): void {
    const rule = this.skipped > 0 ? 'unchecked' : this.depth === 0 ? this.placeRoot() : this.placeChild();
    if (rule === UNDECLARED && this.isLikeItsParent()) this.beginAlike();
    else if (rule === 'unchecked' || (rule !== 'container' && !this.enter(rule))) this.skipped++;
  }

  text(): void {
    if (this.skipped === 0 && this.depth > 0) this.innermost.text();
  }

  end(): void {
    if (this.skipped > 0) return void this.skipped--;
    if (this.depth === 0) return;
    const element = this.innermost;
    if (element.alike > 0) element.alike--;
    else {
      this.depth--;
      const content = element.end();
      if (element.isField) this.identities.value(content, element.rule.isNillable === true);
    }
    if (this.identities.isActive) this.identities.end();
  }

  /** At the end of the document. */
  finish(): void {
    if (!this.identities.isPartial) this.ids.reportDangling();
  }

  /** Whether white space before the next tag could matter. */
  mindsSpace(): boolean {
    return this.skipped === 0 && this.depth > 0 && this.innermost.mindsSpace();
  }

  // The next methods are for generated code, which checks values and attributes itself. They report nothing of a child
  // that they refuse, and leave all as it was, so that it can go through `start` after all.

  /** Just after `start`: whether that element's content is right whenever it is right for this type. */
  isPlainlyOf(type: TypeModel): boolean {
    if (this.skipped > 0 || this.depth === 0) return false;
    const { rule, grammar, isNil } = this.innermost;
    return grammar === grammarOfType(type, ALL) && !isNil && rule.fixed === undefined && !rule.mayBeEmpty;
  }

  /** Takes a whole child that has no children. */
  acceptLeaf({ kind, takers }: CheckedChild): boolean {
    return this.innermost.children.accept(kind, takers);
  }

  /** Whether an identity constraint picks a child, so that `takeKeyedLeaf` must follow `acceptLeaf`. */
  isKeyed({ name }: CheckedChild): boolean {
    return this.identities.leadsTo(name);
  }

  takeKeyedLeaf({ name, rule, grammar }: CheckedChild, value: unknown, text: string, position: number): void {
    const { identities } = this;
    identities.start(name, rule.constraints, position);
    if (identities.wantsValue && grammar.value) {
      identities.value(fieldContent(grammar.value.type, value, text), rule.isNillable === true);
    }
    identities.end();
  }

  /** Takes the start tag of a child, in place of `start`. */
  acceptStart({ name, kind, takers, rule, grammar }: CheckedChild, position: number): boolean {
    if (!this.innermost.children.accept(kind, takers)) return false;
    this.begin(name, rule, grammar, position);
    return true;
  }

  /** After `acceptStart`: whether an attribute may be the field of a key, so that `checkAttributes` must see it. */
  needsAttributes(): boolean {
    return this.identities.wantsAttributes;
  }

  /** A short cut past `checkAttributes`, which is still needed if this gives `false`. `lookUp` takes a local name. */
  takeFields(lookUp: (localName: string) => string | undefined): boolean {
    return this.attributes.takeFields(this.innermost.grammar, lookUp);
  }

  /** Checks the attributes of the start tag that the source is on. */
  checkAttributes(): void {
    const { grammar, rule, position } = this.innermost;
    this.attributes.check(grammar, rule.predicate, position);
  }

  /** Whether the open element is the field of a key, so that `endChecked` must have its text. */
  isInField(): boolean {
    return this.innermost.isField;
  }

  /** In place of `text` and `end`, for an element whose value is right. */
  endChecked(value: unknown, text = ''): void {
    const { isField, grammar, rule } = this.open[--this.depth];
    if (isField && grammar.value) {
      this.identities.value(fieldContent(grammar.value.type, value, text), rule.isNillable === true);
    }
    if (this.identities.isActive) this.identities.end();
  }

  /** The source has reported this element's text itself, so it is not reported again. */
  overlookText(): void {
    this.innermost.overlookText();
  }

  /**
   * The first half of `start`, for JSON, where the rule decides which members are attributes. It finds the element's
   * place in its parent, and gives `undefined` if the element is not to be checked.
   */
  place(): ElementRule | undefined {
    const rule = this.depth === 0 ? this.placeRoot() : this.placeChild();
    return typeof rule === 'string' ? undefined : rule;
  }

  /** The second half of `start`. If it gives `false`, the caller must leave out the element's content and end. */
  enter(rule: ElementRule): boolean {
    const { events } = this.source;
    const position = events.position();
    if (rule.isAbstract) {
      const expected = `a substitute for the abstract ${tag(events)}`;
      this.report(mismatch('UNEXPECTED_CONTENT', expected, tag(events)), position);
      return false;
    }
    const grammar = this.types.grammarFor(rule, position);
    if (grammar === undefined) return false;
    const element = this.begin(events, rule, grammar, position);
    if (events.attributeCount > 0) element.isNil = this.isNil(element);
    if (events.attributeCount > 0 || grammar.notable.length > 0) this.checkAttributes();
    return true;
  }

  private get innermost(): OpenElement {
    return this.open[this.depth - 1];
  }

  /** Whether an undeclared element that starts inside another has nothing to check, as in most foreign content. */
  private isLikeItsParent(): boolean {
    if (this.depth === 0 || !this.identities.isIdle) return false;
    const { rule, grammar } = this.innermost;
    return rule === UNDECLARED && grammar === ANY_TYPE && this.attributes.areUndeclared();
  }

  private beginAlike(): void {
    this.innermost.alike++;
    if (this.identities.isActive) {
      this.identities.start(this.source.events, UNDECLARED.constraints, undefined);
    }
  }

  private begin(name: Name, rule: ElementRule, grammar: Grammar, position: unknown): OpenElement {
    const { identities } = this;
    const element = (this.open[this.depth++] ??= new OpenElement(this.source, this.report, this.values));
    element.begin(name, rule, grammar, position);
    if (identities.isActive || rule.constraints.length > 0) {
      identities.start(element, rule.constraints, position);
      element.isField = identities.wantsValue;
    }
    return element;
  }

  private isNil({ rule: { isNillable, fixed }, grammar, position }: OpenElement): boolean {
    const { events } = this.source;
    const text = attributeOf(events, XSI_NIL);
    if (text === undefined) return false;
    const isNil = /^(?:true|1)$/.test(collapse(text));
    if (!isNil && !/^(?:false|0)$/.test(collapse(text))) {
      this.report(mismatch('INVALID_VALUE', 'true or false', quote(text)), position, XSI_NIL);
    } else if ((isNillable === false && !grammar.takesNil) || (isNil && fixed !== undefined)) {
      const found = this.source.isUnordered ? 'null' : 'xsi:nil';
      const reason = isNillable ? 'has a fixed value' : 'is not nillable';
      const expected = `a value in ${tag(events)}, which ${reason}`;
      this.report(mismatch('NULL_NOT_ALLOWED', expected, found), position);
    }
    return isNil && isNillable !== undefined;
  }

  /** A container is the element around a list of roots. */
  private placeRoot(): ElementRule | 'unchecked' | 'container' {
    const { events } = this.source;
    const root = this.findRoot(events);
    if (root === 'container') return root;
    if (root && root.selection !== ALL) this.identities.isPartial = true;
    if (root) return rootRule(root);
    if (attributeOf(events, XSI_TYPE) !== undefined) return UNDECLARED;
    const known = [...this.model.elements.values()].flatMap(({ abstract, name }) => (abstract ? [] : name));
    this.report(unknownRoot(events, known), events.position());
    return 'unchecked';
  }

  private placeChild(): ElementRule | 'unchecked' {
    const parent = this.innermost;
    if (!parent.admitChild()) return 'unchecked';
    if (parent.grammar.children === undefined) return this.ruleUnder(LAX, ALL);
    const taker = parent.children.take();
    return taker?.rule ?? (taker?.wildcard ? this.ruleUnder(taker.wildcard, taker.selection) : 'unchecked');
  }

  private ruleUnder({ processContents }: Wildcard, selection: Selection): ElementRule | 'unchecked' {
    if (processContents === 'skip') return 'unchecked';
    const { events } = this.source;
    const declaration = this.model.elements.get(expandedName(events.namespace, events.localName));
    if (declaration) return globalRule(declaration, selection);
    if (processContents !== 'strict' || attributeOf(events, XSI_TYPE) !== undefined) return UNDECLARED;
    const fault = mismatch('UNEXPECTED_CONTENT', 'an element that a schema declares', exactTag(events));
    this.report(fault, events.position());
    return 'unchecked';
  }
}
