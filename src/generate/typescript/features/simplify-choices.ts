import type { Annotation } from '../../../annotations/annotation.js';
import type { BranchOptions, Occurrence } from '../../../annotations/property-annotations.js';
import { quantifier } from '../../../particles/occurs.js';
import { expandedName } from '../../../xml/qname.js';
import { addressedTo } from '../../../xsd/customizations.js';
import { NameSpace } from '../../../xsd/names.js';
import { has, instanceMembers } from '../config.js';
import {
  familyFields,
  isShared,
  newField,
  type ClassPlan,
  type FieldPlan,
  type ModulePlan,
  type Plan,
} from '../plan/plan.js';
import {
  annotationOf,
  defaultNamespace,
  itemOf,
  referredElement,
  termsOf,
  withSubstitutes,
} from '../plan/references.js';

/**
 * Gives each branch of a repeated choice a list of its own, which loses the order across them. A repeated sequence
 * and mixed content stay as they are, since they could not be written back valid.
 */
export function simplifyChoices(plan: Plan): void {
  for (const owner of plan.classes.values()) {
    for (const field of owner.fields) {
      const choice = annotationOf(field, 'XmlChoice');
      if (!choice?.list || annotationOf(field, 'XmlMixed') || !isWanted(owner, field)) continue;
      if (!isShared(owner, field) && !hasRivalKeys(plan, owner.module, field)) simplify(owner, field, choice);
    }
  }
}

function isWanted({ module, appinfo: onClass }: ClassPlan, { name, appinfo, keys }: FieldPlan): boolean {
  const own = [...appinfo, ...[...keys.values()].flatMap((notes) => notes.appinfo)];
  const named = addressedTo('simplify', onClass).some((xml) => xml.attribute('name') === name);
  return has(module.config, 'simplifyChoices') || named || addressedTo('simplify', own).length > 0;
}

/** Whether two keys take the same element, as a head and its substitute do. Two lists could not share it. */
function hasRivalKeys(plan: Plan, module: ModulePlan, field: FieldPlan): boolean {
  const names = termsOf(field).flatMap((term) => {
    const [key, { any, name = key, namespace = defaultNamespace(module, false) }] = term;
    const head = referredElement(plan, module, term);
    if (!head) return any ? [] : expandedName(namespace, name);
    return withSubstitutes(head).map((each) => expandedName(each.module.namespace, each.options.name));
  });
  return new Set(names).size < names.length;
}

function simplify(owner: ClassPlan, field: FieldPlan, choice: Annotation<'XmlChoice'>): void {
  const keys = Object.keys(choice.value);
  const content = owner.type.content ?? impliedContent(owner);
  const whole = new RegExp(
    `(?<![^ (])${alternatives(keys.map((key) => `${field.name}.${key}`)).replace(/[$().|]/g, '\\$&')}(?=[*+{])`,
  );
  const others = content.replace(whole, '').split(/[ ()?*+{,]/);
  if (others.some((name) => name.startsWith(`${field.name}.`))) return;

  const taken = [
    ...familyFields(owner)
      .filter((each) => each !== field)
      .map(({ name }) => name),
    ...instanceMembers(owner.module.config),
  ];
  const names = new NameSpace(taken).claimAll(keys, (key) => [key, 'List']);
  const lists = keys.map((key, index) => {
    const annotations = field.annotations.with(0, listAnnotation(key, names[index], choice.value[key]));
    return newField(names[index], annotations, { startsEmpty: true, ...field.keys.get(key) });
  });
  owner.fields = owner.fields.flatMap((each) => (each === field ? lists : each));
  owner.type = { ...owner.type, content: content.replace(whole, () => alternatives(names)) };
}

function listAnnotation(
  key: string,
  name: string,
  { any, ref, type, ...options }: BranchOptions,
): Annotation {
  if (any) return { kind: 'XmlAnyElement', ...any, list: true };
  const naming = key === name ? {} : { name: key };
  return { kind: ref ? 'XmlElementRef' : 'XmlElement', ...naming, ...options, type: [itemOf(type)] };
}

/** The content model that the properties of a class imply. It must be stated once its choices are taken apart. */
function impliedContent({ base, type, fields }: ClassPlan): string {
  const own = fields.flatMap(({ name, annotations: [placement], startsEmpty }) => {
    if (!/^Xml(Element|ElementRef|AnyElement|Choice)$/.test(placement.kind)) return [];
    const term = placement.kind === 'XmlChoice' ? branchesOf(name, placement) : name;
    return term + suffixOf(placement as Occurrence, startsEmpty, 0);
  });
  return [...(base && !type.restricts ? ['...'] : []), ...own].join(', ');
}

function branchesOf(name: string, { value }: Annotation<'XmlChoice'>): string {
  const branches = new Map<string, string[]>();
  for (const [key, options] of Object.entries(value)) {
    const label = options.branch === undefined ? key : `#${options.branch}`;
    const term = `${name}.${key}${suffixOf(options, Array.isArray(options.type), 1)}`;
    branches.set(label, [...(branches.get(label) ?? []), term]);
  }
  return alternatives(
    [...branches.values()].map((terms) => (terms.length > 1 ? `(${terms.join(', ')})` : terms[0])),
  );
}

function alternatives(terms: readonly string[]): string {
  return `(${terms.join(' | ')})`;
}

/** `least` is the minimum where the options state none. */
function suffixOf({ required, minOccurs, maxOccurs }: Occurrence, list: boolean, least: number): string {
  const min = minOccurs ?? (required === undefined ? least : Number(required));
  return quantifier({ minOccurs: min, maxOccurs: list ? (maxOccurs ?? Infinity) : 1 });
}
