import { collapse } from '../datatypes/white-space.js';
import { quote } from '../errors/wording.js';
import { isBlank } from '../xml/chars.js';
import { appendText } from '../xml/concatenate.js';
import type { Name } from '../xml/qname.js';
import { Children } from './children.js';
import { mismatch, tag } from './content-faults.js';
import type { ElementRule } from './element-rule.js';
import type { Grammar } from './grammar.js';
import { fieldContent, type FieldContent } from './identity/scope.js';
import type { Report, Source } from './source.js';
import type { ValueRule } from './value-rule.js';
import { wrongValue, type Values } from './values.js';

/** Checks the content of an element whose start tag is past. One serves all the elements at its depth. */
export class OpenElement implements Name {
  namespace = '';
  localName = '';
  position: unknown = undefined;
  rule!: ElementRule;
  grammar!: Grammar;
  isNil = false;
  /** Whether it is a field of an identity constraint. */
  isField = false;
  /** How many undeclared elements are open inside it that it stands for too, being undeclared itself. */
  alike = 0;
  readonly children: Children;
  private characters = '';
  private hasText = false;
  private hasChildren = false;
  /** Whether content of the wrong kind has been reported, which makes further reports on it needless. */
  private isSpoiled = false;

  constructor(
    private readonly source: Source,
    private readonly report: Report,
    private readonly values: Values,
  ) {
    this.children = new Children(source, report, this);
  }

  begin(name: Name, rule: ElementRule, grammar: Grammar, position: unknown): void {
    this.namespace = name.namespace;
    this.localName = name.localName;
    this.position = position;
    this.rule = rule;
    this.grammar = grammar;
    this.characters = '';
    this.isNil = this.isField = this.hasText = this.hasChildren = this.isSpoiled = false;
    if (grammar.children !== undefined) this.children.begin(grammar.children);
  }

  /** Notes that a child starts, and tells whether this element may have any. */
  admitChild(): boolean {
    const { grammar, rule } = this;
    this.hasChildren = true;
    const takesElements = grammar.children !== undefined || grammar.text === 'any';
    if (takesElements && !this.isNil && rule.fixed === undefined) return true;
    this.spoil(tag(this.source.events), this.source.events.position());
    return false;
  }

  text(): void {
    const { events } = this.source;
    const { text, value } = this.grammar;
    this.hasText = true;
    if (this.isNil || text === 'none' || (text === 'blank' && !events.isBlank())) {
      this.spoil(
        events.isBlank() ? 'white space' : `the text ${quote(collapse(events.text()))}`,
        events.textPosition?.() ?? this.position,
      );
    } else if (this.rule.fixed !== undefined || (value !== undefined && (!value.isFree || this.isField))) {
      this.characters = appendText(this.characters, events.text());
    }
  }

  /** Whether white space between its children could make it wrong, or change its value. */
  mindsSpace(): boolean {
    const { grammar, rule } = this;
    return (
      this.isNil ||
      (grammar.text !== 'blank' && grammar.text !== 'any') ||
      rule.fixed !== undefined ||
      rule.mayBeEmpty
    );
  }

  overlookText(): void {
    this.isSpoiled = true;
  }

  /** Checks the whole content, and gives the element's value in case it is a field of an identity constraint. */
  end(): FieldContent {
    const { grammar, rule } = this;
    if (this.isNil) return grammar.value ? 'nil' : 'complex';
    const isEmpty = !this.hasText && !this.hasChildren;
    if (isEmpty && rule.mayBeEmpty && rule.defaultValue === undefined) return 'nil';
    if (grammar.children !== undefined) this.children.end();
    if (this.isSpoiled) return 'faulty';
    if (grammar.value !== undefined) {
      const content = this.endValue(grammar.value, isEmpty);
      return grammar.children === undefined ? content : 'complex';
    }
    if (rule.fixed !== undefined && !isEmpty && this.characters !== rule.fixed) {
      this.report(wrongValue(this.characters, `the fixed value ${quote(rule.fixed)}`), this.position);
    }
    return 'complex';
  }

  private endValue(rule: ValueRule, isEmpty: boolean): FieldContent {
    const { defaultValue, fixed } = this.rule;
    if (rule.isFree && fixed === undefined && !this.isField) return 'nil';
    const isDefault = isEmpty && defaultValue !== undefined;
    const text = isDefault ? defaultValue : this.characters;
    const isUnset = text === '' || (this.hasChildren && isBlank(text));
    if (isUnset && rule.mayBeEmpty && fixed === undefined) return 'nil';
    const value = isDefault
      ? this.values.checkDefault(rule, text, this.position)
      : this.values.check(rule, text, fixed, this.position);
    return this.isField ? fieldContent(rule.type, value, text) : 'nil';
  }

  private spoil(found: string, position: unknown): void {
    if (!this.isSpoiled) this.report(mismatch('UNEXPECTED_CONTENT', this.contentExpected(), found), position);
    this.isSpoiled = true;
  }

  private contentExpected(): string {
    const { text } = this.grammar;
    if (this.isNil) return `nothing in ${tag(this)}, which is nil`;
    if (text === 'none') return `nothing in ${tag(this)}`;
    return `only ${text === 'blank' ? 'elements' : 'text'} in ${tag(this)}`;
  }
}
