import type { KeyType, TsType } from '../plan/plan.js';
import { isKeyword } from '../plan/ts-type.js';
import { group, ifBroken, indent, join, LINE, SOFT_LINE, type Doc } from './doc.js';
import type { FileScope } from './scope.js';
import { braces, documented, stringLiteral } from './syntax.js';

/** A type with the space before it, as it follows `:` or `=`. */
export function spacedType(scope: FileScope, type: TsType): Doc {
  if (type.kind !== 'union' || hugs(type.members)) return [' ', printType(scope, type)];
  return group(indent([LINE, alternatives(scope, type.members)]));
}

export function printType(scope: FileScope, type: TsType): Doc {
  const print = (inner: TsType): Doc => printType(scope, inner);
  switch (type.kind) {
    case 'keyword':
      return type.text;
    case 'literal':
      return stringLiteral(type.value);
    case 'library':
      // As a value, since `emitDecoratorMetadata` takes a class that is imported as a type for a function.
      return [scope.library(type.name), type.argument ? ['<', print(type.argument), '>'] : ''];
    case 'declared':
    case 'alias':
      return scope.nameOf(type.declaration, 'type');
    case 'list':
      return [type.readonly ? 'readonly ' : '', listItem(scope, type.item), '[]'];
    case 'union':
      return join(' | ', type.members.map(print));
    case 'choice':
      return printChoice(scope, type.branches);
  }
}

/** `name?: Type`, in an interface or a choice. */
export function printKey(
  scope: FileScope,
  { name, optional, type, documentation }: KeyType,
  modifier = '',
): Doc {
  return documented(documentation, [modifier, name, optional ? '?:' : ':', spacedType(scope, type)]);
}

function listItem(scope: FileScope, item: TsType): Doc {
  if (item.kind === 'union') {
    return group(['(', indent([SOFT_LINE, alternatives(scope, item.members)]), SOFT_LINE, ')']);
  }
  return item.kind === 'list' && item.readonly ? ['(', printType(scope, item), ')'] : printType(scope, item);
}

function printChoice(scope: FileScope, branches: readonly (readonly KeyType[])[]): Doc {
  const member = (key: KeyType): Doc => printKey(scope, key);
  const object = (keys: readonly KeyType[]): Doc => braces(keys.map(member), ';');
  if (branches.length === 1) return object(branches[0]);
  if (branches.every((keys) => keys.length === 1)) {
    return [scope.library('OneOf', 'type'), '<', object(branches.flat()), '>'];
  }
  const members = branches.map((keys) => indent(object(keys)));
  const list = indent([SOFT_LINE, ifBroken('| '), join([LINE, '| '], members)]);
  return [scope.library('Exclusive', 'type'), group(['<', list, SOFT_LINE, '>'])];
}

/** On one line, or each on its own after a bar. */
function alternatives(scope: FileScope, members: readonly TsType[]): Doc {
  const printed = members.map((member, index) =>
    documented(member.kind === 'literal' ? member.documentation : undefined, [
      index === 0 ? ifBroken('| ') : '| ',
      indent(printType(scope, member)),
    ]),
  );
  return group(join(LINE, printed));
}

/** A type that may be null stays on the line of its name. */
function hugs(members: readonly TsType[]): boolean {
  return members.length === 2 && isKeyword(members[1], 'null') && members[0].kind !== 'literal';
}
