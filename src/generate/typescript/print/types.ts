import { documented } from '../code/comments.js';
import { group, ifBroken, indent, join, LINE, SOFT_LINE, type Code } from '../code/layout.js';
import { braces, stringLiteral } from '../code/syntax.js';
import { isKeyword, type KeyType, type TsType } from '../plan/ts-type.js';
import type { FileScope } from './scope.js';

/** A type with the space before it, as it follows `:` or `=`. */
export function spacedType(scope: FileScope, type: TsType): Code {
  if (type.kind !== 'union' || hugs(type.members)) return [' ', printType(scope, type)];
  return group(indent([LINE, alternatives(scope, type.members)]));
}

export function printType(scope: FileScope, type: TsType): Code {
  switch (type.kind) {
    case 'keyword':
      return type.text;
    case 'literal':
      return stringLiteral(type.value);
    case 'library':
      // As a value, since `emitDecoratorMetadata` takes a class that is imported as a type for a function.
      return [scope.library(type.name), type.argument ? ['<', printType(scope, type.argument), '>'] : ''];
    case 'declared':
    case 'alias':
      return scope.nameOf(type.declaration, 'type');
    case 'list':
      return [type.readonly ? 'readonly ' : '', listItem(scope, type.item), '[]'];
    case 'union':
      return join(
        ' | ',
        type.members.map((member) => printType(scope, member)),
      );
    case 'choice':
      return printChoice(scope, type.branches);
  }
}

/** `name?: Type`, in an interface or a choice. */
export function printKey(
  scope: FileScope,
  { name, optional, type, documentation }: KeyType,
  modifier = '',
): Code {
  return documented(documentation, [modifier, name, optional ? '?:' : ':', spacedType(scope, type)]);
}

function listItem(scope: FileScope, item: TsType): Code {
  if (item.kind === 'union') {
    return group(['(', indent([SOFT_LINE, alternatives(scope, item.members)]), SOFT_LINE, ')']);
  }
  return item.kind === 'list' && item.readonly ? ['(', printType(scope, item), ')'] : printType(scope, item);
}

function printChoice(scope: FileScope, branches: readonly (readonly KeyType[])[]): Code {
  const object = (keys: readonly KeyType[]): Code =>
    braces(
      keys.map((key) => printKey(scope, key)),
      ';',
    );
  if (branches.length === 1) return object(branches[0]);
  if (branches.every((keys) => keys.length === 1)) {
    return [scope.library('OneOf', 'type'), '<', object(branches.flat()), '>'];
  }
  const members = join(
    [LINE, '| '],
    branches.map((keys) => indent(object(keys))),
  );
  const list = indent([SOFT_LINE, ifBroken('| '), members]);
  return [scope.library('Exclusive', 'type'), group(['<', list, SOFT_LINE, '>'])];
}

/** On one line, or each on its own after a bar. */
function alternatives(scope: FileScope, members: readonly TsType[]): Code {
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
