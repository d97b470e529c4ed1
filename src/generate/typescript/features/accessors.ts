import { capitalize } from '../../../xsd/names.js';
import type { Code } from '../code/layout.js';
import { method } from '../code/syntax.js';
import { has, instanceMembers, memberName, type GeneratorFeature, type MemberName } from '../config.js';
import { ancestorsOf, descendantsOf, inheritedField, type ClassPlan, type FieldPlan } from '../plan/plan.js';
import { termsOf } from '../plan/references.js';
import { isKeyword, membersOf, type TsType } from '../plan/ts-type.js';
import type { FileScope } from '../print/scope.js';
import { printType } from '../print/types.js';
import { schemaDefault } from './default-values.js';

/** Prints one method for a field, or nothing if it does not suit the field. */
type Printer = (scope: FileScope, name: string, field: FieldPlan) => Code | undefined;

const ACCESSORS: readonly (readonly [GeneratorFeature, prefix: MemberName, Printer])[] = [
  ['booleanGetters', 'is', booleanGetter],
  ['collectionSetters', 'set', collectionSetter],
  ['fluentSetters', 'with', fluentSetter],
  ['fluentSetters', 'add', fluentAdder],
];

/** The methods that are named after a property. They stand in the class that first has it. */
export function printAccessors(scope: FileScope, owner: ClassPlan): Code[] {
  const { config } = owner.module;
  const wanted = ACCESSORS.filter(([feature]) => has(config, feature));
  if (wanted.length === 0) return [];
  const family = [...ancestorsOf(owner), owner, ...descendantsOf(owner)];
  const taken = new Set([
    ...family.flatMap(({ fields }) => fields.map(({ name }) => name)),
    ...instanceMembers(config),
  ]);
  const fields = owner.fields.filter(
    (field) => termsOf(field).length > 0 && !inheritedField(owner, field.name),
  );
  return fields.flatMap((field) =>
    wanted.flatMap(([, prefix, print]) => {
      let name = memberName(config, prefix) + capitalize(field.name);
      while (taken.has(name)) name += '_';
      taken.add(name);
      const code = print(scope, name, field);
      return code ? [code] : [];
    }),
  );
}

function booleanGetter(_: FileScope, name: string, field: FieldPlan): Code | undefined {
  const [type, ...others] = membersOf(field.type);
  if (!isKeyword(type, 'boolean') || others.some((other) => !isKeyword(other, 'null'))) return undefined;
  const fallback = field.optional || others.length > 0 ? ` ?? ${schemaDefault(field)?.value ?? false}` : '';
  return method(name, [], 'boolean', [`return this.${field.name}${fallback};`]);
}

function collectionSetter(scope: FileScope, name: string, field: FieldPlan): Code | undefined {
  const list = listIn(field);
  if (!list) return undefined;
  return method(name, [['items: Iterable<', printType(scope, list.item), '>']], 'void', [
    `this.${field.name} = [...items];`,
  ]);
}

function fluentSetter(scope: FileScope, name: string, field: FieldPlan): Code {
  return method(name, [['value: ', printType(scope, field.type)]], 'this', [
    `this.${field.name} = value;`,
    'return this;',
  ]);
}

function fluentAdder(scope: FileScope, name: string, field: FieldPlan): Code | undefined {
  const list = listIn(field);
  if (!list) return undefined;
  const target =
    field.startsEmpty && list === field.type ? `this.${field.name}` : `(this.${field.name} ??= [])`;
  return method(name, [['...', 'items: ', printType(scope, list)]], 'this', [
    `${target}.push(...items);`,
    'return this;',
  ]);
}

function listIn({ type }: FieldPlan): Extract<TsType, { kind: 'list' }> | undefined {
  const [first, ...others] = membersOf(type);
  return first.kind === 'list' && others.every((other) => isKeyword(other, 'null')) ? first : undefined;
}
