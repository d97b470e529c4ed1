import type { Annotation } from '../../../annotations/annotation.js';
import { documented } from '../code/comments.js';
import { group, indent, join, LINE, lines, NEW_LINE, render, WIDTH, type Code } from '../code/layout.js';
import { block } from '../code/syntax.js';
import { inheritanceOf } from '../features/inheritance.js';
import { printMembers } from '../features/members.js';
import type { ClassPlan } from '../plan/plan.js';
import { printAnnotation } from './annotations.js';
import { printField } from './fields.js';
import type { FileScope } from './scope.js';

/** `schema` is the name of the decorator that the classes of its namespace share. */
export function printClass(scope: FileScope, owner: ClassPlan, schema: string): Code {
  const annotations: Annotation[] = [...(owner.root ? [owner.root] : []), owner.type];
  const decorators = [schema, ...annotations.map((each) => printAnnotation(scope, owner.module, each))];
  const members = [
    ...owner.fields.map((field) => printField(scope, owner, field)),
    ...printMembers(scope, owner),
  ];
  const code = [
    heading(scope, owner, members.length > 0),
    members.length > 0 ? block(spaced(members)) : '{}',
  ];
  return documented(owner.documentation, lines([...decorators.map((decorator) => ['@', decorator]), code]));
}

/** Members of one line stand close together, and a blank line sets off any other. */
export function spaced(members: readonly Code[]): Code {
  const isLong = members.map((member) => render(member, WIDTH - 2).includes('\n'));
  return members.map((member, index) => {
    if (index === 0) return member;
    return [NEW_LINE, isLong[index] || isLong[index - 1] ? NEW_LINE : '', member];
  });
}

function heading(scope: FileScope, owner: ClassPlan, hasMembers: boolean): Code {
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
