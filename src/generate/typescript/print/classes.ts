import type { Annotation } from '../../../annotations/annotation.js';
import { has } from '../config.js';
import { inheritanceOf } from '../features/customization.js';
import type { ClassPlan, GroupPlan } from '../plan/plan.js';
import { printAnnotation, printDocumentation } from './annotations.js';
import { group, indent, join, LINE, lines, NEW_LINE, render, WIDTH, type Doc } from './doc.js';
import { fieldDecorators, printField } from './fields.js';
import { printAccessors, printObjectMethods, printPropertyConstants } from './members.js';
import type { FileScope } from './scope.js';
import { block, braces, brackets, documented, property } from './syntax.js';
import { printKey } from './types.js';

export function printClass(scope: FileScope, owner: ClassPlan): Doc {
  const schema = scope.constant(owner.module, 'schema');
  const annotations: Annotation[] = [...(owner.root ? [owner.root] : []), owner.type];
  const decorators = [
    schema,
    ...annotations.map((each) => printAnnotation(scope, owner.module, each)),
    ...printDocumentation(scope, owner.documentation),
  ];
  const fields = owner.fields.filter(({ unchanged }) => !unchanged);
  const members = [
    ...fields.map((field) => printField(scope, owner, field)),
    ...printPropertyConstants(owner),
    ...printObjectMethods(scope, owner),
    ...printAccessors(scope, owner),
  ];
  const code = [
    heading(scope, owner, members.length > 0),
    members.length > 0 ? block(spaced(members)) : '{}',
  ];
  const mapped = fields.filter(({ annotations }) => annotations.length > 0);
  const properties = (): Doc[] =>
    mapped.map((field) => property(field.name, brackets(fieldDecorators(scope, owner, field))));
  return documented(owner.documentation, decorated(scope, code, decorators, properties));
}

/** The current class with its decorators above it, or else in a call of `annotate` below, along with its `properties`. */
export function decorated(
  scope: FileScope,
  code: Doc,
  decorators: readonly Doc[],
  properties: () => Doc[] = () => [],
): Doc {
  if (scope.plan.config.decorators !== false || !scope.current) {
    return lines([...decorators.map((decorator) => ['@', decorator]), code]);
  }
  const members = properties();
  const options = braces([
    property('class', brackets(decorators)),
    ...(members.length > 0 ? [property('properties', braces(members, ',', true))] : []),
  ]);
  return lines([code, [`${scope.library('annotate')}(${scope.nameOf(scope.current)}, `, options, ');']]);
}

/** Members of one line stand close together, and a blank line sets off any other. */
function spaced(members: readonly Doc[]): Doc {
  const isLong = members.map((member) => render(member, WIDTH - 2).includes('\n'));
  return members.map((member, index) => {
    if (index === 0) return member;
    return [NEW_LINE, isLong[index] || isLong[index - 1] ? NEW_LINE : '', member];
  });
}

function heading(scope: FileScope, owner: ClassPlan, hasMembers: boolean): Doc {
  const { extends: given, implements: wanted = [] } = inheritanceOf(owner);
  const base = owner.base ? scope.nameOf(owner.base) : given && scope.imported(given);
  const interfaces = new Set([
    ...[...owner.groups].map((each) => scope.nameOf(each, 'type')),
    ...wanted.map((each) => scope.imported(each, 'type')),
  ]);
  const start = `export ${owner.type.abstract ? 'abstract ' : ''}class ${scope.nameOf(owner)}`;
  if (interfaces.size === 0) return `${start}${base ? ` extends ${base}` : ''} `;
  const list =
    interfaces.size === 1 ? [' ', ...interfaces] : group(indent([LINE, join([',', LINE], [...interfaces])]));
  const clauses = indent([base ? [LINE, `extends ${base}`] : '', LINE, 'implements', list]);
  return group([start, clauses, hasMembers ? LINE : ' ']);
}

export function printGroup(scope: FileScope, group: GroupPlan): Doc {
  const modifier = has(group.module.config, 'immutable') ? 'readonly ' : '';
  const members = group.fields.map((field) => [printKey(scope, field, modifier), ';']);
  const body = members.length > 0 ? block(lines(members)) : '{}';
  return documented(group.documentation, [`export interface ${scope.nameOf(group)} `, body]);
}
