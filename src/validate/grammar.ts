import type { SimpleType } from '../datatypes/simple-type.js';
import { particleOf, particleOfLayout } from '../model/content/content-model.js';
import { ALL, NONE, selectSlot, type Selection } from '../model/graphs/selection.js';
import type { Layout, Slot } from '../model/layout.js';
import {
  statesContent,
  type AttributeDeclaration,
  type ElementDeclaration,
  type Property,
  type TextValue,
  type TypeModel,
  type Wildcard,
} from '../model/types.js';
import { UNTYPED } from '../model/instances/values.js';
import type { Name } from '../xml/qname.js';
import { ChildGrammar } from './child-grammar.js';
import { isComplex, schemaTypeOf, type SchemaType } from './derivation.js';
import { declaredRule, takesNil, type ElementRule } from './element-rule.js';
import { emptyMeansNull, valueRule, type ValueRule } from './value-rule.js';

/** What the attributes and content of an element must be, once its type is known. */
export interface Grammar {
  /** `undefined` for a grouping element, and for a simple type. */
  readonly type: TypeModel | undefined;
  readonly layout: Layout | undefined;
  readonly attributes: readonly AttributeRule[];
  /** By local name. */
  readonly attributesByName: ReadonlyMap<string, readonly AttributeRule[]>;
  /** The attributes whose absence matters: they are required, or have a default. */
  readonly notable: readonly AttributeRule[];
  readonly anyAttribute: Wildcard | undefined;
  /** `blank` is white space between elements, and `any` mixed content. */
  readonly text: 'none' | 'blank' | 'any' | 'value';
  readonly value: ValueRule | undefined;
  readonly children: ChildGrammar | undefined;
  /** Whether xsi:nil stands for null in the property that has its text. */
  readonly takesNil: boolean;
}

export interface AttributeRule {
  readonly name: Name;
  readonly value: ValueRule;
  readonly isRequired: boolean;
  readonly defaultValue: string | undefined;
  readonly fixed: string | undefined;
}

const BARE: Grammar = {
  type: undefined,
  layout: undefined,
  attributes: [],
  attributesByName: /* @__PURE__ */ new Map(),
  notable: [],
  anyAttribute: undefined,
  text: 'none',
  value: undefined,
  children: undefined,
  takesNil: false,
};

export const LAX: Wildcard = { processContents: 'lax' };
/** Its children are taken as a lax wildcard takes them. */
export const ANY_TYPE: Grammar = /* @__PURE__ */ grammar({ anyAttribute: LAX, text: 'any' });

const ofTypes = /* @__PURE__ */ cache<TypeModel, Grammar>();
const ofGlobals = /* @__PURE__ */ cache<ElementDeclaration, ElementRule>();
const ofSimpleTypes = /* @__PURE__ */ cache<SimpleType, Grammar>();
const ofAttributes = /* @__PURE__ */ cache<AttributeDeclaration, AttributeRule>();

/** The grammar of an element that does not name another type. */
export function grammarOf(rule: ElementRule): Grammar {
  return (rule.grammar ??= declaredGrammar(rule));
}

export function grammarOfType(type: SchemaType, selection = ALL): Grammar {
  if (type === 'anyType') return ANY_TYPE;
  if (!isComplex(type)) return ofSimpleTypes(type, ALL, () => simpleGrammar(type));
  return ofTypes(type, selection, () =>
    type.base?.layout === type.layout && selection === ALL && !statesContent(type)
      ? { ...grammarOfType(type.base), type }
      : layoutGrammar(type.layout, type, selection),
  );
}

export function globalRule(element: ElementDeclaration, selection: Selection): ElementRule {
  return ofGlobals(element, selection, () => declaredRule(element, { selection }));
}

export function globalAttributeRule(declaration: AttributeDeclaration): AttributeRule {
  return ofAttributes(declaration, ALL, () => attributeRule(declaration, undefined, false));
}

function declaredGrammar({ value = UNTYPED, group, property, selection }: ElementRule): Grammar {
  if (group) return layoutGrammar(group.group.layout, group.owner, selection);
  if (value.kind === 'reference' || (value.kind === 'simple' && property?.isId)) {
    return simpleGrammar(value, property);
  }
  return grammarOfType(schemaTypeOf(value), selection);
}

function simpleGrammar(value: TextValue | SimpleType, property?: Property): Grammar {
  return grammar({ text: 'value', value: valueRule(value, property) });
}

function layoutGrammar(layout: Layout, owner: TypeModel, selection: Selection): Grammar {
  const type = layout === owner.layout ? owner : undefined;
  const isRequired = (slot: Slot): boolean =>
    [...slot.via, slot.property].every(({ minOccurs }) => minOccurs > 0) &&
    selectSlot(selection, owner, slot) !== NONE;
  const attributes = layout.attributes.map((slot) =>
    attributeRule(slot.property.declaration, slot.property, isRequired(slot)),
  );
  const { text } = layout;
  const hasChildren = layout.children.length > 0 || statesContent(type);
  const particle = hasChildren && (type ? particleOf(type) : particleOfLayout(layout));
  return grammar({
    type,
    layout,
    attributes,
    attributesByName: byLocalName(attributes),
    notable: attributes.filter((rule) => rule.isRequired || rule.defaultValue !== undefined),
    anyAttribute: layout.anyAttribute?.property.wildcard,
    text: text ? 'value' : layout.mixed ? 'any' : hasChildren ? 'blank' : 'none',
    value:
      text && valueRule(text.value, text.property, !isRequired(text) || emptyMeansNull(text.property.nulls)),
    children: particle ? new ChildGrammar(particle, owner, selection) : undefined,
    takesNil: text !== undefined && takesNil(text.property.nulls),
  });
}

function attributeRule(
  { name, value, defaultValue, fixed }: AttributeDeclaration,
  property: Property | undefined,
  isRequired: boolean,
): AttributeRule {
  const mayBeEmpty = property !== undefined && emptyMeansNull(property.nulls);
  return { name, value: valueRule(value, property, mayBeEmpty), isRequired, defaultValue, fixed };
}

function byLocalName(rules: readonly AttributeRule[]): Map<string, AttributeRule[]> {
  const byName = new Map<string, AttributeRule[]>();
  for (const rule of rules) {
    byName.set(rule.name.localName, [...(byName.get(rule.name.localName) ?? []), rule]);
  }
  return byName;
}

function grammar(given: Partial<Grammar>): Grammar {
  return { ...BARE, ...given };
}

/** Remembers one result for each key under each object graph. */
function cache<Key extends object, Result>(): (key: Key, selection: Selection, make: () => Result) => Result {
  const whole = new WeakMap<Key, Result>();
  const selected = new WeakMap<Selection, WeakMap<Key, Result>>();
  return (key, selection, make) => {
    let results = selection === ALL ? whole : selected.get(selection);
    if (!results) selected.set(selection, (results = new WeakMap()));
    let result = results.get(key);
    if (result === undefined) results.set(key, (result = make()));
    return result;
  };
}
