import { escapeValue } from '../../../xml/escape.js';
import { XML_NAMESPACE, XSD_NAMESPACE } from '../../../xml/namespaces.js';
import { expandedName } from '../../../xml/qname.js';
import type { DescribedClass, DescribedGroup, DescribedPackage } from '../../../xsd/describe-schemas.js';
import { className } from '../../../xsd/names.js';
import type { SchemaSet } from '../../../xsd/read-schemas.js';
import {
  declare,
  inheritedField,
  moduleFor,
  type ClassPlan,
  type FieldPlan,
  type GroupPlan,
  type Plan,
} from './plan.js';
import { fitsKey } from './ts-type.js';

// A group has properties only within a type. So each group is put into a type of its own, a probe, whose
// properties then become those of the interface. That gives one even to a group that only a later run uses.

const PROBE = /^oxbind-probe\.(group|attributeGroup)\.(.*)$/;

/** For each namespace that has groups, a schema with their probes. */
export function probesFor({ documents }: SchemaSet): string[] {
  const probes = new Map<string, Set<string>>();
  for (const { kind, xml, document } of documents.flatMap(({ children }) => children)) {
    const { targetNamespace: namespace } = document;
    if ((kind !== 'group' && kind !== 'attributeGroup') || namespace === XML_NAMESPACE) continue;
    const name = xml.attribute('name')?.trim();
    const probe = `<tns:complexType name="oxbind-probe.${kind}.${name}"><tns:${kind} ref="${name}"/></tns:complexType>`;
    probes.set(namespace, (probes.get(namespace) ?? new Set()).add(probe));
  }
  return [...probes].map(([namespace, types]) => {
    const uri = escapeValue(namespace);
    const target = namespace ? ` xmlns="${uri}" targetNamespace="${uri}"` : '';
    return `<tns:schema xmlns:tns="${XSD_NAMESPACE}"${target}>${[...types].join('')}</tns:schema>`;
  });
}

export function isProbe(described: DescribedClass): boolean {
  return PROBE.test(described.type.name ?? '');
}

export function addGroup(
  plan: Plan,
  source: DescribedPackage,
  probe: DescribedClass,
  fields: FieldPlan[],
): void {
  const [, kind, localName] = PROBE.exec(probe.type.name ?? '') ?? [];
  const key = groupKey(kind, expandedName(source.namespace, localName));
  const module = moduleFor(plan, source, key);
  const documentation = fields[0]?.groups.find((group) => keyOf(group) === key)?.documentation;
  plan.groups.set(
    key,
    declare({ kind: 'group', key, name: className(localName), module, fields, documentation }),
  );
}

/** A class implements each group that it uses, unless it makes the group optional or repeats it. */
export function implementGroups({ classes, groups }: Plan): void {
  for (const owner of classes.values()) {
    for (const used of new Set(owner.fields.flatMap((field) => field.groups))) {
      const group = groups.get(keyOf(used));
      if (group && satisfies(owner, group)) owner.groups.add(group);
    }
  }
}

function satisfies(owner: ClassPlan, { fields }: GroupPlan): boolean {
  return fields.every((wanted) => {
    const field = owner.fields.find(({ name }) => name === wanted.name) ?? inheritedField(owner, wanted.name);
    return field !== undefined && fitsKey(field, wanted);
  });
}

function keyOf({ kind, name }: DescribedGroup): string {
  return groupKey(kind, String(name));
}

function groupKey(kind: string, name: string): string {
  return `${kind} ${name}`;
}
