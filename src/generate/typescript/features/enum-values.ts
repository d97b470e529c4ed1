import { isJaxb } from '../../../xsd/customizations.js';
import { isIdentifier, NameSpace } from '../../../xsd/names.js';
import { documented } from '../code/comments.js';
import { pascalCase } from '../code/identifiers.js';
import type { Code } from '../code/layout.js';
import { braces, property, stringLiteral } from '../code/syntax.js';
import { has } from '../config.js';
import { declare, type CodePlan, type SimplePlan, type ValuesPlan } from '../plan/plan.js';
import { literalsOf } from '../plan/simple-values.js';
import type { FileScope } from '../print/scope.js';

/** Gives each enumeration of strings an object of its values by name. */
export function addEnumValues(plan: CodePlan): void {
  if (!has(plan.config, 'enumValues')) return;
  for (const enumeration of plan.simpleTypes.values()) {
    const { name, module, type } = enumeration;
    if (module.from !== undefined || !literalsOf(plan, type)) continue;
    declare({ kind: 'values', key: undefined, name: `${name}Values`, module, enumeration });
  }
}

export function printEnumValues(scope: FileScope, declaration: ValuesPlan): Code {
  const { enumeration } = declaration;
  const texts = enumeration.type.facets.enumeration!.map(String);
  const values = [
    ...new Map(literalsOf(scope.plan, enumeration.type)!.map((value, at) => [value, texts[at]])),
  ];
  const names = new NameSpace().claimAll(values, ([, text]) => [nameOf(enumeration, text)]);
  const members = values.map(([value, text], index) =>
    documented(enumeration.values.get(text)?.documentation, property(names[index], stringLiteral(value))),
  );
  return [`export const ${scope.nameOf(declaration)} = `, braces(members), ' as const;'];
}

/** A code such as `EUR` stays as it is, and `in-stock` becomes `InStock`. */
function nameOf({ values, appinfo }: SimplePlan, text: string): string {
  const listed = appinfo.flatMap((xml) => xml.elements()).filter((xml) => xml.attribute('value') === text);
  const chosen = [...(values.get(text)?.appinfo ?? []), ...listed].find((xml) =>
    isJaxb(xml, 'typesafeEnumMember'),
  );
  const name =
    chosen?.attribute('name') ?? (/^\p{Lu}/u.test(text) && isIdentifier(text) ? text : pascalCase(text));
  return isIdentifier(name) ? name : `_${pascalCase(name)}`;
}
