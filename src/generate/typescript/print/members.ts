// The members that features add to a class after its fields.

import { capitalize } from '../../../xsd/names.js';
import {
  has,
  instanceMembers,
  memberName,
  type GeneratorConfig,
  type GeneratorFeature,
  type MemberName,
} from '../config.js';
import { inheritanceOf } from '../features/customization.js';
import {
  ancestorsOf,
  familyFields,
  inheritedField,
  type ClassPlan,
  type FieldPlan,
  type TsType,
} from '../plan/plan.js';
import { termsOf } from '../plan/references.js';
import { isKeyword, membersOf } from '../plan/ts-type.js';
import type { Doc } from './doc.js';
import { schemaDefault } from './fields.js';
import type { FileScope } from './scope.js';
import { braces, documented, method, property, stringLiteral } from './syntax.js';
import { printType } from './types.js';

/** A method that hands its object to a function of oxbind. `$name` stands for an export of oxbind. */
interface Template {
  readonly feature: GeneratorFeature;
  readonly name: MemberName | 'toString';
  readonly summary: string;
  readonly parameters: readonly string[];
  readonly result: string;
  readonly body: string;
  /** For an immutable class: another body, or `false` if it has no such method. */
  readonly immutable?: string | false;
}

// A type such as `Builder<this>` would keep a subclass from being assignable to its base, so methods take `this: T`.
const CLASS = 'this: new () => T';
const OBJECT = 'this: T';

// prettier-ignore
const TEMPLATES: readonly Template[] = [
  { feature: 'valueConstructor', name: 'of', summary: 'A new object with these values.',
    parameters: [CLASS, 'values: $Init<T>'], result: 'T', body: '$create(this, values)',
    immutable: '$create(this, values, { frozen: true }) as T' },
  { feature: 'copyConstructor', name: 'copyOf', summary: 'A new object with copies of the properties that it shares with `source`.',
    parameters: [CLASS, 'source: object', 'options?: $CopyOptions'], result: 'T', body: '$copyTo(source, new this(), options)',
    immutable: '$deepFreeze($copyTo(source, new this(), options)) as T' },
  { feature: 'builder', name: 'builder', summary: 'Builds a new object step by step.',
    parameters: [CLASS, 'options?: $BuilderOptions'], result: '$Builder<T>', body: '$builder<T, object>(this, options)' },
  { feature: 'metamodel', name: 'metamodel', summary: 'What the mapping says about this class and its properties.',
    parameters: ['this: $AnyClass<T>'], result: '$ClassInfo<T>', body: '$metamodel(this)' },
  { feature: 'equals', name: 'equals', summary: 'Whether the other has the same class and the same content.',
    parameters: ['other: unknown', 'options?: $EqualsOptions'], result: 'boolean', body: '$equals(this, other, options)' },
  { feature: 'hashCode', name: 'hashCode', summary: 'A number that is the same for objects that are equal.',
    parameters: ['options?: $HashCodeOptions'], result: 'number', body: '$hashCode(this, options)' },
  { feature: 'toString', name: 'toString', summary: 'One line with the properties that are set.',
    parameters: ['options?: $ToStringOptions'], result: 'string', body: '$toString(this, options)' },
  { feature: 'clone', name: 'clone', summary: 'A deep copy.',
    parameters: [], result: 'this', body: '$copy(this)' },
  { feature: 'copy', name: 'copy', summary: 'A deep copy.',
    parameters: ['options?: $CopyOptions'], result: 'this', body: '$copy(this, options)' },
  { feature: 'copy', name: 'copyTo', summary: 'Copies into `target` the properties that it shares with this object.',
    parameters: ['target: T', 'options?: $CopyOptions'], result: 'T', body: '$copyTo(this, target, options)', immutable: false },
  { feature: 'copy', name: 'copyOnly', summary: 'A deep copy of the part that the graph selects.',
    parameters: [OBJECT, 'graph: $GraphOption<T>', 'options?: $CopyOptions'], result: 'T', body: '$copyOnly(this, graph, options)' },
  { feature: 'copy', name: 'copyExcept', summary: 'A deep copy without the part that the graph selects.',
    parameters: [OBJECT, 'graph: $GraphOption<T>', 'options?: $CopyOptions'], result: 'T', body: '$copyExcept(this, graph, options)' },
  { feature: 'merge', name: 'merge', summary: 'A new object in which `other` fills in what this one does not set.',
    parameters: [OBJECT, 'other: NoInfer<Partial<$Init<T>>>', 'options?: $MergeOptions<T>'], result: 'T', body: '$merge<T>(this, other as Partial<T>, options)' },
  { feature: 'merge', name: 'mergeFrom', summary: 'Sets each property from `left`, or where that has none from `right`.',
    parameters: ['left: object', 'right: object', 'options?: $MergeOptions'], result: 'this',
    body: '$merge(left, right, { ...options, into: this })', immutable: false },
  { feature: 'builder', name: 'toBuilder', summary: 'A builder that starts from a copy of this object.',
    parameters: [OBJECT, 'options?: $BuilderOptions<T>'], result: '$Builder<T>', body: '$builder<T>(this, options)' },
  { feature: 'modifier', name: 'modify', summary: 'A frozen copy, with the changes that `change` makes to a draft.',
    parameters: [OBJECT, 'change: (draft: $Thawed<T>) => void'], result: 'T', body: '$modify(this, change) as T' },
  { feature: 'observable', name: 'observe', summary: 'Tells the observer of each change, until the result is called. It may veto one.',
    parameters: [OBJECT, 'observer: $Observer<$Change<T>> | ((change: $Change<T>) => void)'], result: '() => void',
    body: '$observe(this, observer)' },
  { feature: 'visitor', name: 'visit', summary: 'Shows the visitor this object and all that it contains. A function is called for each object.',
    parameters: ["visitor: $Visitor | NonNullable<$Visitor['object']>"], result: 'this', body: '$visit(this, visitor)' },
];

/** The methods that serve for subclasses too, and so stand only where they are not inherited. */
export function printObjectMethods(scope: FileScope, owner: ClassPlan): Doc[] {
  const { config } = owner.module;
  if (owner.base?.module.config === config) return [];
  return TEMPLATES.flatMap((template) => {
    const name = nameIn(config, template);
    const isInherited = ancestorsOf(owner).some(({ module }) => nameIn(module.config, template) === name);
    if (name === undefined || isInherited || (!isStatic(template) && inheritedField(owner, name))) return [];
    // Every class that extends another has a `toString` to override.
    const overrides = name === 'toString' && (owner.base ?? inheritanceOf(owner).extends) !== undefined;
    return [printMethod(scope, template, `${overrides ? 'override ' : ''}${name}`)];
  });
}

/** `undefined` if a run with this config does not generate the method. */
function nameIn(config: GeneratorConfig, { feature, name, immutable }: Template): string | undefined {
  if (!has(config, feature) || (immutable === false && has(config, 'immutable'))) return undefined;
  return name === 'toString' ? name : memberName(config, name);
}

function isStatic({ parameters: [first] }: Template): boolean {
  return first?.startsWith('this:') && first !== OBJECT;
}

function printMethod(scope: FileScope, template: Template, name: string): Doc {
  const { summary, parameters, result, immutable } = template;
  const fill = (text: string): string =>
    text.replace(/\$(\w+)/g, (_, exported: string) =>
      scope.library(exported, /^[A-Z]/.test(exported) ? 'type' : 'value'),
    );
  const body = (has(scope.plan.config, 'immutable') && immutable) || template.body;
  const generic = parameters.some((each) => /\bT\b/.test(each)) ? '<T extends object>' : '';
  const head = `${isStatic(template) ? 'static ' : ''}${name}${generic}`;
  return documented(summary, method(head, parameters.map(fill), fill(result), [`return ${fill(body)};`]));
}

/** The name of each property as a constant, those of the base classes included. */
export function printPropertyConstants(owner: ClassPlan): Doc[] {
  const { config } = owner.module;
  if (!has(config, 'metamodel')) return [];
  const name = memberName(config, 'properties');
  const ancestors = ancestorsOf(owner);
  const overrides = ancestors.some(
    ({ module }) => has(module.config, 'metamodel') && memberName(module.config, 'properties') === name,
  );
  if (overrides && owner.fields.length === 0 && owner.base?.module.config === config) return [];
  const names = new Set(
    [...ancestors.reverse(), owner].flatMap(({ fields }) => fields.map((field) => field.name)),
  );
  const constants = braces([...names].map((each) => property(each, stringLiteral(each))));
  return [[`static ${overrides ? 'override ' : ''}readonly ${name} = `, constants, ' as const;']];
}

/** Prints one method for a field, or nothing if it does not suit the field. */
type Printer = (scope: FileScope, name: string, field: FieldPlan) => Doc | undefined;

const ACCESSORS: readonly (readonly [GeneratorFeature, prefix: MemberName, Printer])[] = [
  ['booleanGetters', 'is', booleanGetter],
  ['collectionSetters', 'set', collectionSetter],
  ['fluentSetters', 'with', fluentSetter],
  ['fluentSetters', 'add', fluentAdder],
];

/** The methods that are named after a property. They stand in the class that first has it. */
export function printAccessors(scope: FileScope, owner: ClassPlan): Doc[] {
  const { config } = owner.module;
  const wanted = ACCESSORS.filter(([feature]) => has(config, feature));
  if (wanted.length === 0) return [];
  const taken = new Set([...familyFields(owner).map(({ name }) => name), ...instanceMembers(config)]);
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

function booleanGetter(_: FileScope, name: string, field: FieldPlan): Doc | undefined {
  const [type, ...others] = membersOf(field.type);
  if (!isKeyword(type, 'boolean') || others.some((other) => !isKeyword(other, 'null'))) return undefined;
  const fallback = field.optional || others.length > 0 ? ` ?? ${schemaDefault(field)?.value ?? false}` : '';
  return method(name, [], 'boolean', [`return this.${field.name}${fallback};`]);
}

function collectionSetter(scope: FileScope, name: string, field: FieldPlan): Doc | undefined {
  const list = listIn(field);
  if (!list) return undefined;
  return method(name, [['items: Iterable<', printType(scope, list.item), '>']], 'void', [
    `this.${field.name} = [...items];`,
  ]);
}

function fluentSetter(scope: FileScope, name: string, field: FieldPlan): Doc {
  return method(name, [['value: ', printType(scope, field.type)]], 'this', [
    `this.${field.name} = value;`,
    'return this;',
  ]);
}

function fluentAdder(scope: FileScope, name: string, field: FieldPlan): Doc | undefined {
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
