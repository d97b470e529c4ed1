import type { Annotation } from '../../../annotations/annotation.js';
import { documented } from '../code/comments.js';
import { group, LINE, type Code } from '../code/layout.js';
import { parentheses } from '../code/syntax.js';
import { has } from '../config.js';
import { defaultValueOf } from '../features/default-values.js';
import { nullabilityOf } from '../features/nullability.js';
import { inheritedField, type ClassPlan, type FieldPlan } from '../plan/plan.js';
import { isKeyword, membersOf, type TsType } from '../plan/ts-type.js';
import { printAnnotation } from './annotations.js';
import type { FileScope } from './scope.js';
import { printType, spacedType } from './types.js';

const NOTES = {
  widened: 'Its type also covers what subclasses hold here.',
  unchecked:
    'What it holds does not fit the type that the base class gives it, so the compiler does not check it.',
};

/** A field with its decorators: all on one line if they fit, and else each on its own. */
export function printField(scope: FileScope, owner: ClassPlan, field: FieldPlan): Code {
  const decorators = field.annotations.map((each) =>
    printAnnotation(scope, owner.module, fitted(each, field)),
  );
  if (field.fit === 'widened') decorators[0] = [scope.helper('widened'), group(parentheses([decorators[0]]))];
  decorators.push(...nullabilityOf(scope, field));
  const code = group([
    decorators.map((decorator) => ['@', decorator, LINE]),
    declaration(scope, owner, field),
  ]);
  return documented(documentationOf(field), code);
}

function declaration(scope: FileScope, owner: ClassPlan, field: FieldPlan): Code {
  const { name, optional, annotations } = field;
  const readonly = has(owner.module.config, 'immutable') ? 'readonly ' : '';
  const type = isLoaded(scope, field.type)
    ? spacedType(scope, field.type)
    : [' ', scope.helper('Later'), '<', printType(scope, field.type), '>'];
  if (annotations.length === 0) return ['declare ', readonly, name, optional ? '?:' : ':', type, ';'];
  const overrides = inheritedField(owner, name) !== undefined;
  // A field that is declared again must have an initial value, and `declare` cannot have decorators.
  const initial = field.startsEmpty
    ? '[]'
    : (defaultValueOf(scope, owner, field) ?? (overrides ? 'undefined!' : undefined));
  const mark = optional ? '?' : initial ? '' : '!';
  return [
    overrides ? 'override ' : '',
    readonly,
    name,
    mark,
    ':',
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

/** The type of a reference says only whether it is a list, so it can be left out where it would mislead. */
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
