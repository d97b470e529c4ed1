import type { Annotation } from '../../../annotations/annotation.js';
import { NO_PREFIXES } from '../../../datatypes/codecs/codec.js';
import type { Datatype } from '../../../datatypes/datatype.js';
import { jsTypeOf } from '../../../datatypes/js-types.js';
import { has } from '../config.js';
import { inheritedField, type ClassPlan, type FieldPlan, type TsType } from '../plan/plan.js';
import { annotationOf, bindsElements, itemOf, simpleTypeOf, termsOf } from '../plan/references.js';
import { isKeyword, membersOf } from '../plan/ts-type.js';
import { printAnnotation, printDocumentation } from './annotations.js';
import { group, LINE, type Doc } from './doc.js';
import type { FileScope } from './scope.js';
import { brackets, documented, parentheses, stringLiteral } from './syntax.js';
import { printType, spacedType } from './types.js';

const NOTES = {
  widened: 'Its type also covers what subclasses hold here.',
  unchecked:
    'What it holds does not fit the type that the base class gives it, so the compiler does not check it.',
};

/** A field with its decorators: all on one line if they fit, and else each on its own. */
export function printField(scope: FileScope, owner: ClassPlan, field: FieldPlan): Doc {
  const decorators = scope.plan.config.decorators === false ? [] : fieldDecorators(scope, owner, field);
  if (field.fit === 'widened' && decorators.length > 0) {
    decorators[0] = [scope.helper('widened'), group(parentheses([decorators[0]]))];
  }
  const code = group([
    decorators.map((decorator) => ['@', decorator, LINE]),
    declaration(scope, owner, field),
  ]);
  return documented(documentationOf(field), code);
}

export function fieldDecorators(scope: FileScope, { module }: ClassPlan, field: FieldPlan): Doc[] {
  const mapping = field.annotations.map((each) => printAnnotation(scope, module, fitted(each, field)));
  // The comment on a choice is that of its first branch, which would be wrong for the others.
  const isChoice = field.annotations.some(({ kind }) => kind === 'XmlChoice');
  const documentation = mapping.length > 0 && !isChoice ? printDocumentation(scope, field.documentation) : [];
  return [...mapping, ...nullabilityOf(scope, field), ...documentation];
}

function declaration(scope: FileScope, owner: ClassPlan, field: FieldPlan): Doc {
  const { name, optional, annotations } = field;
  const readonly = has(owner.module.config, 'immutable') ? 'readonly ' : '';
  const type =
    scope.plan.config.decorators === false || isLoaded(scope, field.type)
      ? spacedType(scope, field.type)
      : [' ', scope.helper('Later'), '<', printType(scope, field.type), '>'];
  if (annotations.length === 0) return ['declare ', readonly, name, optional ? '?:' : ':', type, ';'];
  const overrides = inheritedField(owner, name) !== undefined;
  // A field that is declared again must have an initial value, and `declare` cannot have decorators.
  const initial = field.startsEmpty
    ? '[]'
    : (defaultValueOf(scope, owner, field) ?? (overrides ? 'undefined!' : undefined));
  const sign = optional ? '?' : initial ? '' : '!';
  return [
    `${overrides ? 'override ' : ''}${readonly}${name}${sign}:`,
    type,
    initial ? [' = ', initial] : '',
    ';',
  ];
}

/** `emitDecoratorMetadata` evaluates the name of a field's type, which throws if that is declared further on. */
function isLoaded(scope: FileScope, type: TsType): boolean {
  const [only, other] = membersOf(type).filter((member) => !isKeyword(member, 'null'));
  return other !== undefined || !('declaration' in only) || scope.isLoaded(only.declaration);
}

/** Where a field that refers to an element is `unknown`, its decorator names no type, or the compiler would refuse it. */
function fitted(annotation: Annotation, { type, fit }: FieldPlan): Annotation {
  if (fit) return annotation;
  const isUntyped = type.kind === 'list' && isKeyword(type.item, 'unknown');
  if (annotation.kind === 'XmlElementRef' && isUntyped) return { ...annotation, type: ['anyType'] };
  if (annotation.kind !== 'XmlChoice') return annotation;
  const choice = membersOf(type.kind === 'list' ? type.item : type).find(
    (member) => member.kind === 'choice',
  );
  const untyped = (choice?.branches.flat() ?? []).filter(
    (key) =>
      annotation.value[key.name].ref &&
      isKeyword(key.type.kind === 'list' ? key.type.item : key.type, 'unknown'),
  );
  const changed = untyped.map((key) => [
    key.name,
    { ...annotation.value[key.name], type: key.type.kind === 'list' ? ['anyType'] : undefined },
  ]);
  return { ...annotation, value: { ...annotation.value, ...Object.fromEntries(changed) } };
}

function documentationOf({ documentation, fit }: FieldPlan): string | undefined {
  return [documentation, fit && NOTES[fit]].filter(Boolean).join('\n\n');
}

/** The initial value of a field, if new objects are to start with the schema's default and fixed values. */
function defaultValueOf(scope: FileScope, owner: ClassPlan, field: FieldPlan): Doc | undefined {
  if (!has(scope.plan.config, 'defaultValues') || isWithinGroup(owner, field)) return undefined;
  const { type, value } = schemaDefault(field) ?? {};
  if (!type || value === undefined) return undefined;
  const adapter = scope.plan.adapters.get(type);
  return adapter
    ? [scope.nameOf(adapter), '.unmarshal(', printValue(scope, value), ')']
    : printValue(scope, value);
}

/** The default of an attribute, or of a single element of simple type. */
export function schemaDefault(field: FieldPlan): { type: Datatype; value: unknown } | undefined {
  const options = annotationOf(field, 'XmlAttribute') ?? annotationOf(field, 'XmlElement');
  const text = options?.defaultValue ?? options?.fixed;
  if (text === undefined || Array.isArray(options?.type)) return undefined;
  const type = simpleTypeOf(itemOf(options?.type)) as Datatype | undefined;
  return type && { type, value: type.codec.read(text, { ...NO_PREFIXES, expandedNames: true }) };
}

/** A default within an optional group would be written without the rest of the group, which is not valid. */
function isWithinGroup({ type: { content = '' } }: ClassPlan, { name }: FieldPlan): boolean {
  let depth = 0;
  return content
    .replace(/="(?:[^"\\]|\\.)*"/g, '')
    .split(/([()])|[ ,|&?*+{}]/)
    .some((token) => {
      depth += Number(token === '(') - Number(token === ')');
      return token === name && depth > 0;
    });
}

function printValue(scope: FileScope, value: unknown): Doc {
  if (Array.isArray(value)) return brackets(value.map((item) => printValue(scope, item)));
  const kind = jsTypeOf(value) ?? 'string';
  if (kind === 'string') return stringLiteral(value as string);
  if (kind === 'bigint') return `${value}n`;
  if (kind === 'number' || kind === 'boolean') return Object.is(value, -0) ? '-0' : String(value);
  if (kind === 'Uint8Array') return `new Uint8Array([${(value as Uint8Array).join(', ')}])`;
  return `${scope.library(kind)}.parse(${stringLiteral(String(value))})`;
}

type Nullability = 'nonNull' | 'nullable' | undefined;

/**
 * `@NonNull` for what is required and `@Nullable` for what is nillable, on a list and on its items. What is merely
 * optional has neither, so null there is written as absent.
 */
function nullabilityOf(scope: FileScope, field: FieldPlan): string[] {
  const { nullability = true } = scope.plan.config;
  if (!nullability) return [];
  const {
    from = 'oxbind',
    nonNull = 'NonNull',
    nullable = 'Nullable',
  } = nullability === true ? {} : nullability;
  const print = (kind: Nullability, options: string): string[] =>
    kind ? [`${scope.imported({ name: { nonNull, nullable }[kind], from })}(${options})`] : [];
  const { whole, items } = classify(field);
  return [...print(whole, ''), ...print(items, '{ items: true }')];
}

function classify(field: FieldPlan): { whole?: Nullability; items?: Nullability } {
  const terms = termsOf(field);
  // Text cannot be null, and @NonNull on it would refuse a nil element that has attributes.
  if (terms.length === 0 || annotationOf(field, 'XmlValue')) return {};
  const wrapper = annotationOf(field, 'XmlElementWrapper');
  const isNillable = !annotationOf(field, 'XmlChoice') && terms[0][1].nillable;
  const [value] = membersOf(field.type);
  // A choice's key, a referenced element and an element under a wildcard each have their own `nillable`.
  const hasOtherNulls = terms.some(
    ([, { nillable, ref, any }]) =>
      nillable || (any && bindsElements(any)) || (ref && mayHoldNull(wrapper ? value : field.type)),
  );
  const each = isNillable ? 'nullable' : hasOtherNulls ? undefined : 'nonNull';
  if (!field.startsEmpty && !wrapper) {
    return { whole: each === 'nonNull' && field.optional ? undefined : each };
  }
  return { whole: wrapper?.nillable ? 'nullable' : field.optional ? undefined : 'nonNull', items: each };
}

function mayHoldNull(type: TsType): boolean {
  if (type.kind === 'union') return type.members.some(mayHoldNull);
  if (type.kind === 'list') return mayHoldNull(type.item);
  if (type.kind === 'choice') return type.branches.flat().some((key) => mayHoldNull(key.type));
  if (type.kind === 'library') return type.argument !== undefined && mayHoldNull(type.argument);
  return ['null', 'unknown', 'any'].some((text) => isKeyword(type, text));
}
