import { NO_PREFIXES } from '../../../datatypes/codecs/codec.js';
import type { Datatype } from '../../../datatypes/datatype.js';
import { kindOfValue } from '../../../datatypes/holders.js';
import type { Code } from '../code/layout.js';
import { brackets, stringLiteral } from '../code/syntax.js';
import { has } from '../config.js';
import type { ClassPlan, FieldPlan } from '../plan/plan.js';
import { annotationOf, itemOf, simpleTypeOf } from '../plan/references.js';
import type { FileScope } from '../print/scope.js';

/** The initial value of a field, if new objects are to start with the schema's default and fixed values. */
export function defaultValueOf(scope: FileScope, owner: ClassPlan, field: FieldPlan): Code | undefined {
  if (!has(scope.plan.config, 'defaultValues') || isWithinGroup(owner, field)) return undefined;
  const { type, value } = schemaDefault(field) ?? {};
  if (value === undefined) return undefined;
  const adapter = scope.plan.adapters.get(type!);
  return adapter
    ? [scope.nameOf(adapter), '.unmarshal(', printValue(scope, value), ')']
    : printValue(scope, value);
}

/** The default of an attribute, or of a single element of simple type. */
export function schemaDefault(field: FieldPlan): { type: Datatype; value: unknown } | undefined {
  const options = annotationOf(field, 'XmlAttribute') ?? annotationOf(field, 'XmlElement');
  const text = options?.defaultValue ?? options?.fixed;
  if (text === undefined || Array.isArray(options!.type)) return undefined;
  const type = simpleTypeOf(itemOf(options!.type)) as Datatype | undefined;
  return type && { type, value: type.codec.read(text, { ...NO_PREFIXES, expandedNames: true }) };
}

/** An element of an optional group would bring the group with it, though the rest of that is unset. */
function isWithinGroup({ type: { content = '' } }: ClassPlan, { name }: FieldPlan): boolean {
  let depth = 0;
  return content.split(/([()])|[ ,|&?*+{}]/).some((token) => {
    depth += Number(token === '(') - Number(token === ')');
    return token === name && depth > 0;
  });
}

function printValue(scope: FileScope, value: unknown): Code {
  if (Array.isArray(value)) return brackets(value.map((item) => printValue(scope, item)));
  const kind = kindOfValue(value)!;
  if (kind === 'string') return stringLiteral(value as string);
  if (kind === 'bigint') return `${value}n`;
  if (kind === 'number' || kind === 'boolean') return Object.is(value, -0) ? '-0' : String(value);
  if (kind === 'Uint8Array') return `new Uint8Array([${(value as Uint8Array).join(', ')}])`;
  return `${scope.library(kind)}.parse(${stringLiteral(String(value))})`;
}
