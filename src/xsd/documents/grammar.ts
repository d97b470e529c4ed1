import { getOrAdd } from '../../get-or-add.js';

/** What an element of a schema may hold. */
export interface SyntaxRule {
  readonly attributes: ReadonlySet<string>;
  readonly required: readonly string[];
  /** In their order. */
  readonly steps: readonly SyntaxStep[];
}

/** One place among the children, and the kinds of element that may stand there. */
export interface SyntaxStep {
  readonly kinds: readonly string[];
  readonly required: boolean;
  readonly repeats: boolean;
}

/** The form of an attribute's value. */
export interface ValueForm {
  readonly pattern: RegExp;
  readonly expected: string;
}

const FACET =
  'length|minLength|maxLength|pattern|enumeration|whiteSpace|minInclusive|minExclusive|maxInclusive|maxExclusive|totalDigits|fractionDigits';
const GLOBAL = 'element|complexType|simpleType|attribute|group|attributeGroup|notation';
const PARTICLE = 'sequence|choice|all|group';
const ATTRIBUTES = 'attribute|attributeGroup* anyAttribute?';
const TYPE_CONTENT = `simpleContent|complexContent|${PARTICLE}? ${ATTRIBUTES}`;
const GROUP_CONTENT = 'element|sequence|choice|group|any*';
const ELEMENT_CONTENT = 'simpleType|complexType? unique|key|keyref*';
const ELEMENT = 'type default fixed nillable block';
const OCCURS = 'minOccurs maxOccurs';

/** Attributes (`!` if required) and children, by `parent/kind` or else by `kind`. */
const RULES: Readonly<Record<string, readonly [string, string?]>> = {
  schema: [
    'targetNamespace version elementFormDefault attributeFormDefault blockDefault finalDefault',
    `include|import|redefine* ${GLOBAL}*`,
  ],
  include: ['schemaLocation!'],
  import: ['namespace schemaLocation'],
  redefine: ['schemaLocation!', 'simpleType|complexType|group|attributeGroup*'],
  notation: ['name! public system'],

  'schema/element': [`name! ${ELEMENT} abstract final substitutionGroup`, ELEMENT_CONTENT],
  element: [`name ref ${ELEMENT} form ${OCCURS}`, ELEMENT_CONTENT],
  unique: ['name!', 'selector field+'],
  key: ['name!', 'selector field+'],
  keyref: ['name! refer!', 'selector field+'],
  selector: ['xpath!'],
  field: ['xpath!'],

  'schema/attribute': ['name! type default fixed', 'simpleType?'],
  attribute: ['name ref type default fixed form use', 'simpleType?'],
  'schema/attributeGroup': ['name!', ATTRIBUTES],
  attributeGroup: ['ref!'],
  anyAttribute: ['namespace processContents'],

  'schema/complexType': ['name! mixed abstract block final', TYPE_CONTENT],
  complexType: ['mixed', TYPE_CONTENT],
  simpleContent: ['', 'extension|restriction'],
  'simpleContent/extension': ['base!', ATTRIBUTES],
  'simpleContent/restriction': ['base!', `simpleType? ${FACET}* ${ATTRIBUTES}`],
  complexContent: ['mixed', 'extension|restriction'],
  'complexContent/extension': ['base!', `${PARTICLE}? ${ATTRIBUTES}`],
  'complexContent/restriction': ['base!', `${PARTICLE}? ${ATTRIBUTES}`],

  'schema/group': ['name!', 'sequence|choice|all'],
  group: [`ref! ${OCCURS}`],
  'group/sequence': ['', GROUP_CONTENT],
  'group/choice': ['', GROUP_CONTENT],
  'group/all': ['', 'element*'],
  sequence: [OCCURS, GROUP_CONTENT],
  choice: [OCCURS, GROUP_CONTENT],
  all: [OCCURS, 'element*'],
  any: [`namespace processContents ${OCCURS}`],

  'schema/simpleType': ['name! final', 'restriction|list|union'],
  simpleType: ['', 'restriction|list|union'],
  restriction: ['base', `simpleType? ${FACET}*`],
  list: ['itemType', 'simpleType?'],
  union: ['memberTypes', 'simpleType*'],
  pattern: ['value!'],
  enumeration: ['value!'],
};
const FACET_RULE = ['value! fixed'] as const;

const rules = /* @__PURE__ */ new Map<string, Map<string, SyntaxRule>>();

export function ruleOf(parent: string, kind: string): SyntaxRule {
  const within = getOrAdd(rules, parent, () => new Map<string, SyntaxRule>());
  return getOrAdd(within, kind, () =>
    parseRule(RULES[`${parent === 'redefine' ? 'schema' : parent}/${kind}`] ?? RULES[kind] ?? FACET_RULE),
  );
}

export function isFacet(kind: string): boolean {
  return `|${FACET}|`.includes(`|${kind}|`);
}

function parseRule([attributes, children = '']: readonly [string, string?]): SyntaxRule {
  const names = attributes.split(' ').filter(Boolean);
  return {
    attributes: new Set([...names.map((name) => name.replace('!', '')), 'id']),
    required: names.filter((name) => name.endsWith('!')).map((name) => name.slice(0, -1)),
    steps: (children.match(/\S+/g) ?? []).map((step) => ({
      kinds: step.replace(/[?*+]$/, '').split('|'),
      required: !/[?*]$/.test(step),
      repeats: /[*+]$/.test(step),
    })),
  };
}

const BOOLEAN = { pattern: /^(true|false|0|1)$/, expected: 'true or false' };
const FORM = { pattern: /^(un)?qualified$/, expected: 'qualified or unqualified' };
const BLOCK = {
  pattern: /^(#all|((extension|restriction|substitution)(\s+|$))*)$/,
  expected: '#all, or some of extension, restriction and substitution',
};
const FINAL = {
  pattern: /^(#all|((extension|restriction|list|union)(\s+|$))*)$/,
  expected: '#all, or some of extension, restriction, list and union',
};

export const VALUE_FORMS: Readonly<Record<string, ValueForm | undefined>> = {
  abstract: BOOLEAN,
  mixed: BOOLEAN,
  nillable: BOOLEAN,
  form: FORM,
  elementFormDefault: FORM,
  attributeFormDefault: FORM,
  block: BLOCK,
  blockDefault: BLOCK,
  final: FINAL,
  finalDefault: FINAL,
  minOccurs: { pattern: /^(\+?\d+|-0+)$/, expected: 'a whole number of 0 or more' },
  maxOccurs: { pattern: /^(\+?\d+|-0+|unbounded)$/, expected: 'a whole number of 0 or more, or unbounded' },
  use: { pattern: /^(optional|required|prohibited)$/, expected: 'optional, required or prohibited' },
  processContents: { pattern: /^(strict|lax|skip)$/, expected: 'strict, lax or skip' },
};
