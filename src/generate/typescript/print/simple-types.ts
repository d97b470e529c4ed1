import type { SimpleType } from '../../../datatypes/simple-type.js';
import { isJaxb } from '../../../xsd/customizations.js';
import { isIdentifier, NameSpace } from '../../../xsd/names.js';
import { isBuiltInType, restrictedBy } from '../../simple-types.js';
import { pascalCase } from '../identifiers.js';
import type { AdapterPlan, SimplePlan, ValuesPlan } from '../plan/plan.js';
import { hasAlias, literalsOf, meaningOf, valuesOf } from '../plan/simple-types.js';
import { isAssignable, keyword } from '../plan/ts-type.js';
import { group, indent, LINE, lines, type Doc } from './doc.js';
import type { FileScope } from './scope.js';
import { braces, brackets, call, documented, property, stringLiteral } from './syntax.js';
import { printType, spacedType } from './types.js';

/** The constant that decorators name, and for an enumeration or a union the type of its values. */
export function printSimpleType(scope: FileScope, declaration: SimplePlan): Doc {
  const { type, documentation } = declaration;
  const name = scope.nameOf(declaration);
  const constant = [`export const ${name} = `, definition(scope, type), ';'];
  if (!hasAlias(scope.plan, declaration)) return documented(documentation, constant);
  const alias = [`export type ${name} =`, spacedType(scope, meaningOf(scope.plan, type)), ';'];
  return lines([documented(documentation, alias), constant]);
}

/** A simple type where one is expected at once. */
function simpleReference(scope: FileScope, type: SimpleType): Doc {
  if (isBuiltInType(type)) return stringLiteral(type.builtIn);
  const declaration = scope.plan.simpleTypes.get(type);
  return declaration ? scope.nameOf(declaration) : definition(scope, type);
}

function definition(scope: FileScope, type: SimpleType): Doc {
  const { name } = type;
  const naming = [
    ...(name ? [property('name', stringLiteral(name.localName))] : []),
    ...(name?.namespace ? [property('namespace', scope.namespace(name.namespace))] : []),
  ];
  return call(scope.library('simpleType'), [braces([...naming, ...derivation(scope, type)])]);
}

function derivation(scope: FileScope, type: SimpleType): Doc[] {
  const reference = (part: SimpleType): Doc => simpleReference(scope, part);
  const { itemType, memberTypes = [] } = type;
  const base = restrictedBy(type);
  if (!base) {
    return [
      itemType
        ? property('list', reference(itemType))
        : property('union', brackets(memberTypes.map(reference))),
    ];
  }
  const enumeration = literalsOf(scope.plan, type);
  const facets = {
    ...type.facets,
    ...(enumeration && { enumeration }),
    ...(type.as !== base.as && { as: type.as }),
  };
  return [
    property('base', reference(base)),
    ...Object.entries(facets).map(([name, value]) => property(name, facet(value))),
  ];
}

function facet(value: unknown): Doc {
  if (Array.isArray(value)) return brackets(value.map(facet));
  return typeof value === 'string' ? stringLiteral(value) : String(value);
}

/** The adapter is told the schema's type, so that its facets still hold, and the compiler checks that the two fit. */
export function printAdapter(scope: FileScope, declaration: AdapterPlan): Doc {
  const { type } = declaration;
  const name = scope.nameOf(declaration);
  const adapter = scope.imported(declaration.adapter);
  const values = valuesOf(scope.plan, type);
  const xmlSide = printType(scope, isAssignable(values, keyword('string')) ? keyword('string') : values);
  const instance = [`new ${adapter}() satisfies ${scope.library('XmlAdapter', 'type')}<`, xmlSide, '>'];
  const valueType = braces([property('valueType', simpleReference(scope, type))]);
  return lines([
    [`export type ${name} =`, group(indent([LINE, `ReturnType<${adapter}['unmarshal']>`])), ';'],
    [`export const ${name} = `, call('Object.assign', [instance, [valueType, ' as const']]), ';'],
  ]);
}

export function printEnumValues(scope: FileScope, declaration: ValuesPlan): Doc {
  const { enumeration } = declaration;
  const texts = enumeration.type.facets.enumeration?.map(String) ?? [];
  const values = [
    ...new Map(literalsOf(scope.plan, enumeration.type)?.map((value, at) => [value, texts[at]])),
  ];
  const bound = scope.plan.bindingFiles?.enums.get(enumeration.type)?.members;
  const names = new NameSpace().claimAll(values, ([, text]) => [
    bound?.get(text) ?? memberNameOf(enumeration, text),
  ]);
  const members = values.map(([value, text], index) =>
    documented(enumeration.values.get(text)?.documentation, property(names[index], stringLiteral(value))),
  );
  return [`export const ${scope.nameOf(declaration)} = `, braces(members), ' as const;'];
}

/** A code such as `EUR` stays as it is, and `in-stock` becomes `InStock`. */
function memberNameOf({ values, appinfo }: SimplePlan, text: string): string {
  const listed = appinfo.flatMap((xml) => xml.elements()).filter((xml) => xml.attribute('value') === text);
  const chosen = [...(values.get(text)?.appinfo ?? []), ...listed].find((xml) =>
    isJaxb(xml, 'typesafeEnumMember'),
  );
  const name =
    chosen?.attribute('name') ?? (/^\p{Lu}/u.test(text) && isIdentifier(text) ? text : pascalCase(text));
  return isIdentifier(name) ? name : `_${pascalCase(name)}`;
}
