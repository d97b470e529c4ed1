import { isIdentifier } from '../../../xsd/names.js';
import { group, ifBroken, indent, join, LINE, lines, NEW_LINE, SOFT_LINE, type Code } from './layout.js';

/** What could end a line, or hide or reorder the text around it. */
const UNSEEN = /[\p{Cc}\p{Cf}\p{Cs}\p{Co}\p{Zl}\p{Zp}]/gu;
const ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
/** Prettier starts a long value on a line of its own, unless that would gain next to nothing. */
const SHORT_KEY = 4;

export function stringLiteral(text: string): string {
  const quote = text.split("'").length > text.split('"').length ? '"' : "'";
  const escaped = text
    .replaceAll('\\', '\\\\')
    .replaceAll(quote, `\\${quote}`)
    .replace(UNSEEN, (character) => ESCAPES[character] ?? `\\u{${character.codePointAt(0)!.toString(16)}}`);
  return quote + escaped + quote;
}

function propertyKey(name: string): string {
  // Written in any other way, this key would set the prototype.
  if (name === '__proto__') return `[${stringLiteral(name)}]`;
  return isIdentifier(name) ? name : stringLiteral(name);
}

export function property(name: string, value: Code): Code {
  const key = propertyKey(name);
  const movable = typeof value === 'string' && /^['"]/.test(value) && key.length > SHORT_KEY;
  return movable ? [key, ':', group(indent([LINE, value]))] : [key, ': ', value];
}

export function braces(items: readonly Code[], separator = ',', broken = false): Code {
  return items.length === 0 ? '{}' : group(enclose('{', items, '}', LINE, separator), broken);
}

export function brackets(items: readonly Code[], broken = false): Code {
  return group(enclose('[', items, ']', SOFT_LINE, ','), broken);
}

/** Arguments or parameters, each on its own line if they do not fit on one. */
export function parentheses(items: readonly Code[], trailingComma = true): Code {
  return items.length === 0 ? '()' : enclose('(', items, ')', SOFT_LINE, ',', trailingComma);
}

/** A lone argument is an object or an array, which breaks within its own brackets. */
export function call(callee: string, args: readonly Code[] = []): Code {
  return args.length === 1 ? [callee, '(', args[0], ')'] : [callee, group(parentheses(args))];
}

export function block(body: Code): Code {
  return ['{', indent([NEW_LINE, body]), NEW_LINE, '}'];
}

export function method(name: string, parameters: readonly Code[], result: Code, body: readonly Code[]): Code {
  const hasRest = [parameters.at(-1)].flat()[0] === '...';
  return [group([name, parentheses(parameters, !hasRest), ': ', result]), ' ', block(lines(body))];
}

/** `import { a, b } from 'c';` and the like. One name alone is never broken. */
export function namesFrom(keyword: 'import' | 'export', names: readonly string[], specifier: string): Code {
  const list = names.length === 1 ? `{ ${names[0]} }` : braces(names);
  return [keyword, ' ', list, ' from ', stringLiteral(specifier), ';'];
}

function enclose(
  open: string,
  items: readonly Code[],
  close: string,
  edge: Code,
  separator: string,
  trailing = true,
): Code {
  const last = trailing ? ifBroken(separator) : '';
  return [open, indent([edge, join([separator, LINE], items), last]), edge, close];
}
