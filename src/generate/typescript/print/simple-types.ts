import type { SimpleType } from '../../../datatypes/simple-type.js';
import { isBuiltInType, isRestriction } from '../../simple-types.js';
import { documented } from '../code/comments.js';
import { lines, type Code } from '../code/layout.js';
import { braces, brackets, call, property, stringLiteral } from '../code/syntax.js';
import type { SimplePlan } from '../plan/plan.js';
import { hasAlias, literalsOf, meaningOf } from '../plan/simple-values.js';
import type { FileScope } from './scope.js';
import { spacedType } from './types.js';

/** The constant that decorators name, and for an enumeration or a union the type of its values. */
export function printSimpleType(scope: FileScope, declaration: SimplePlan): Code {
  const { type, documentation } = declaration;
  const name = scope.nameOf(declaration);
  const constant = [`export const ${name} = `, definition(scope, type), ';'];
  if (!hasAlias(scope.plan, declaration)) return documented(documentation, constant);
  const alias = [`export type ${name} =`, spacedType(scope, meaningOf(scope.plan, type)), ';'];
  return lines([documented(documentation, alias), constant]);
}

/** A simple type where one is expected at once. */
export function simpleReference(scope: FileScope, type: SimpleType): Code {
  if (isBuiltInType(type)) return stringLiteral(type.builtIn);
  const declaration = scope.plan.simpleTypes.get(type);
  return declaration ? scope.nameOf(declaration) : definition(scope, type);
}

function definition(scope: FileScope, type: SimpleType): Code {
  const { name } = type;
  const naming = [
    ...(name ? [property('name', stringLiteral(name.localName))] : []),
    ...(name?.namespace ? [property('namespace', scope.namespace(name.namespace))] : []),
  ];
  return call(scope.library('simpleType'), [braces([...naming, ...derivation(scope, type)])]);
}

function derivation(scope: FileScope, type: SimpleType): Code[] {
  const reference = (part: SimpleType): Code => simpleReference(scope, part);
  if (!isRestriction(type)) {
    const { itemType, memberTypes } = type;
    return [
      itemType
        ? property('list', reference(itemType))
        : property('union', brackets(memberTypes!.map(reference))),
    ];
  }
  const enumeration = literalsOf(scope.plan, type);
  const facets = {
    ...type.facets,
    ...(enumeration && { enumeration }),
    ...(type.as !== type.base!.as && { as: type.as }),
  };
  return [
    property('base', reference(type.base!)),
    ...Object.entries(facets).map(([name, value]) => property(name, facet(value))),
  ];
}

function facet(value: unknown): Code {
  if (Array.isArray(value)) return brackets(value.map(facet));
  return typeof value === 'string' ? stringLiteral(value) : String(value);
}
