import { quote } from '../errors/wording.js';
import type { Model } from '../model/model.js';
import { admits } from '../model/types.js';
import { attributeOf } from '../xml/cursor.js';
import type { NameTest } from '../xml/name-test.js';
import { isInstanceName, XSI_NAMESPACE } from '../xml/namespaces.js';
import { expandedName, isSameName, type Name } from '../xml/qname.js';
import { mismatch, unknownName } from './content-faults.js';
import { globalAttributeRule, type AttributeRule, type Grammar } from './grammar.js';
import type { Identities } from './identity/identities.js';
import { fieldContent } from './identity/scope.js';
import type { Report, Source } from './source.js';
import { untypedRule } from './value-rule.js';
import type { Values } from './values.js';

/** Checks the attributes of each start tag. */
export class Attributes {
  private position: unknown = undefined;
  /** Whether an attribute under the wildcard has been an ID. */
  private hasWildId = false;

  constructor(
    private readonly model: Model,
    private readonly source: Source,
    private readonly report: Report,
    private readonly values: Values,
    private readonly identities: Identities,
  ) {}

  /** `predicate` names the attribute that picked the element, which needs no declaration. */
  check(grammar: Grammar, predicate: Name | undefined, position: unknown): void {
    const { events } = this.source;
    this.position = position;
    this.hasWildId = false;
    let notable = 0;
    for (let index = 0; index < events.attributeCount; index++) {
      const localName = events.attributeLocalName(index);
      const namespace = events.attributeNamespace(index);
      const rule = ruleNamed(grammar, namespace, localName);
      if (rule === undefined) this.checkUndeclared(grammar, predicate, { namespace, localName }, index);
      else {
        if (rule.isRequired || rule.defaultValue !== undefined) notable++;
        this.checkValue(rule, index);
      }
    }
    if (notable < grammar.notable.length) this.checkAbsent(grammar);
  }

  /** Whether neither a schema nor XSD itself declares any attribute of the start tag. */
  areUndeclared(): boolean {
    const { events } = this.source;
    for (let index = 0; index < events.attributeCount; index++) {
      const namespace = events.attributeNamespace(index);
      const name = expandedName(namespace, events.attributeLocalName(index));
      if (namespace === XSI_NAMESPACE || this.model.attributes.has(name)) return false;
    }
    return true;
  }

  /**
   * Hands the fields of keys on, from a tag whose attributes are known to be right. `lookUp` gives the value of one in no
   * namespace. Gives `false` if some field needs `check`.
   */
  takeFields(grammar: Grammar, lookUp: (localName: string) => string | undefined): boolean {
    const ruleOf = ({ namespace, localName }: NameTest): AttributeRule | undefined => {
      const rule =
        namespace === '' && localName !== undefined ? ruleNamed(grammar, '', localName) : undefined;
      return rule?.defaultValue === undefined && !rule?.value.mayBeEmpty ? rule : undefined;
    };
    return this.identities.takeAttributes(ruleOf, ({ name, value: { type } }) => {
      const text = lookUp(name.localName);
      return text === undefined ? text : fieldContent(type, type.codec.read(text, this.source.context), text);
    });
  }

  private checkValue({ name, value: rule, fixed }: AttributeRule, index: number): void {
    const mayBeField = this.identities.wantsAttributes;
    if (rule.isFree && fixed === undefined && !mayBeField) return;
    const text = this.source.events.attributeValue(index);
    if (text === '' && rule.mayBeEmpty) return;
    const value = this.values.check(rule, text, fixed, this.position, name);
    if (mayBeField) this.identities.attribute(name, () => fieldContent(rule.type, value, text));
  }

  private checkAbsent({ notable }: Grammar): void {
    for (const { name, value: rule, isRequired, defaultValue } of notable) {
      const matters = isRequired || rule.namesThings || this.identities.wantsAttributes;
      if (!matters || attributeOf(this.source.events, name) !== undefined) continue;
      if (isRequired) {
        const expected = `the attribute ${quote(textOf(name))}`;
        this.report(mismatch('MISSING_CONTENT', expected, 'none'), this.position);
        this.identities.attribute(name, () => 'faulty');
      } else if (defaultValue !== undefined) {
        const value = this.values.checkDefault(rule, defaultValue, this.position, name);
        this.identities.attribute(name, () => fieldContent(rule.type, value, defaultValue));
      }
    }
  }

  private checkUndeclared(grammar: Grammar, predicate: Name | undefined, name: Name, index: number): void {
    const isImplied =
      (name.namespace === XSI_NAMESPACE && isInstanceName(name.localName)) ||
      isSameName(name, predicate) ||
      isSameName(name, grammar.type?.discriminator?.name);
    const { anyAttribute } = grammar;
    if (isImplied) this.checkUntyped(name, index);
    else if (!anyAttribute || !admits(anyAttribute, name.namespace)) {
      const known = grammar.attributes.map((rule) => textOf(rule.name));
      this.report(unknownName('attribute', textOf(name), known), this.position, name);
    } else if (anyAttribute.processContents !== 'skip') this.checkWild(grammar, name, index);
  }

  private checkWild(grammar: Grammar, name: Name, index: number): void {
    const declaration = this.model.attributes.get(textOf(name));
    if (declaration) {
      const rule = globalAttributeRule(declaration);
      if (isId(rule)) this.checkSoleId(grammar, name);
      this.checkValue(rule, index);
    } else if (grammar.anyAttribute?.processContents === 'strict') {
      const expected = 'an attribute that a schema declares';
      this.report(mismatch('UNEXPECTED_CONTENT', expected, quote(textOf(name))), this.position, name);
    } else this.checkUntyped(name, index);
  }

  private checkSoleId({ attributes }: Grammar, name: Name): void {
    if (this.hasWildId || attributes.some(isId)) {
      const found = `a second one, ${quote(textOf(name))}`;
      this.report(mismatch('UNEXPECTED_CONTENT', 'one attribute of the type ID', found), this.position, name);
    }
    this.hasWildId = true;
  }

  private checkUntyped(name: Name, index: number): void {
    if (!this.identities.wantsAttributes) return;
    this.checkValue(
      { name, value: untypedRule(), isRequired: false, defaultValue: undefined, fixed: undefined },
      index,
    );
  }
}

function ruleNamed(grammar: Grammar, namespace: string, localName: string): AttributeRule | undefined {
  const namesakes = grammar.attributesByName.get(localName);
  if (namesakes === undefined) return undefined;
  for (const rule of namesakes) if (rule.name.namespace === namespace) return rule;
  return undefined;
}

function isId({ value }: AttributeRule): boolean {
  return value.type.builtIn === 'ID';
}

function textOf({ namespace, localName }: Name): string {
  return expandedName(namespace, localName);
}
