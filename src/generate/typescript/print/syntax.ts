import { isIdentifier } from '../../../xsd/names.js';
import { group, ifBroken, indent, join, LINE, lines, NEW_LINE, SOFT_LINE, WIDTH, type Doc } from './doc.js';

/** What could end a line, or hide or reorder the text around it. */
const UNSEEN = /[\p{Cc}\p{Cf}\p{Cs}\p{Co}\p{Zl}\p{Zp}]/gu;
const ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
/** Prettier starts a long value on a line of its own, unless that would gain next to nothing. */
const SHORT_KEY = 4;
const MOST_IN_AN_ARRAY = 12;

export function stringLiteral(text: string): string {
  const quote = text.split("'").length > text.split('"').length ? '"' : "'";
  const escaped = text
    .replaceAll('\\', '\\\\')
    .replaceAll(quote, `\\${quote}`)
    .replace(UNSEEN, (character) => ESCAPES[character] ?? `\\u{${character.codePointAt(0)?.toString(16)}}`);
  return quote + escaped + quote;
}

function propertyKey(name: string): string {
  // Written in any other way, this key would set the prototype.
  if (name === '__proto__') return `[${stringLiteral(name)}]`;
  return isIdentifier(name) ? name : stringLiteral(name);
}

export function property(name: string, value: Doc): Doc {
  const key = propertyKey(name);
  const movable = typeof value === 'string' && /^['"]/.test(value) && key.length > SHORT_KEY;
  return movable ? [key, ':', group(indent([LINE, value]))] : [key, ': ', value];
}

export function braces(items: readonly Doc[], separator = ',', broken = false): Doc {
  return items.length === 0 ? '{}' : group(enclose('{}', items, separator), broken);
}

export function brackets(items: readonly Doc[], broken = false): Doc {
  return group(enclose('[]', items), broken);
}

/** To find the type of an array, the compiler compares each item with every other. For a tuple it does not. */
export function longList(items: readonly Doc[], broken = false): Doc {
  return [brackets(items, broken), items.length > MOST_IN_AN_ARRAY ? ' as const' : ''];
}

/** Arguments or parameters, each on its own line if they do not fit on one. */
export function parentheses(items: readonly Doc[], trailingComma = true): Doc {
  return items.length === 0 ? '()' : enclose('()', items, ',', trailingComma);
}

/** A lone argument is an object or an array, which breaks within its own brackets. */
export function call(callee: string, args: readonly Doc[] = []): Doc {
  return args.length === 1 ? [callee, '(', args[0], ')'] : [callee, group(parentheses(args))];
}

export function block(body: Doc): Doc {
  return ['{', indent([NEW_LINE, body]), NEW_LINE, '}'];
}

export function method(name: string, parameters: readonly Doc[], result: Doc, body: readonly Doc[]): Doc {
  const hasRest = [parameters.at(-1)].flat()[0] === '...';
  return [group([name, parentheses(parameters, !hasRest), ': ', result]), ' ', block(lines(body))];
}

/** `import { a, b } from 'c';` and the like. One name alone is never broken. */
export function namesFrom(keyword: 'import' | 'export', names: readonly string[], specifier: string): Doc {
  const list = names.length === 1 ? `{ ${names[0]} }` : braces(names);
  return [keyword, ' ', list, ' from ', stringLiteral(specifier), ';'];
}

function enclose([open, close]: string, items: readonly Doc[], separator = ',', trailing = true): Doc {
  const edge = open === '{' ? LINE : SOFT_LINE;
  const last = trailing ? ifBroken(separator) : '';
  return [open, indent([edge, join([separator, LINE], items), last]), edge, close];
}

/** Room for the text at the indentation of a choice's key. */
const TEXT_WIDTH = WIDTH - 8;
/** A line that the author meant to start where it does: an item of a list, or a field of a record. */
const OWN_LINE = /^(?:[-*•]\s|\d+[.)]\s|\p{Lu}[\p{L}\d_]*:\s|<|$)/u;

/** `code` under a JSDoc comment, if there is any text for one. Nothing in the text can end it or be a tag. */
export function documented(text: string | undefined, code: Doc): Doc {
  const rows = text ? reflow(harmless(text)).flatMap(wrap) : [];
  if (!rows.some(Boolean)) return code;
  const alone = rows.length === 1 && rows[0].length <= TEXT_WIDTH - 3;
  const comment = alone ? `/** ${rows[0]} */` : lines(['/**', ...rows.map((row) => ` * ${row}`), ' */']);
  return [comment, NEW_LINE, code];
}

/** Escapes `*\/`, and tags such as `@internal` that compilers obey wherever they stand in a comment. */
function harmless(text: string): string {
  return text
    .replace(/\r\n?|[\u0085\u2028\u2029]/g, '\n')
    .replace(/\p{Cf}/gu, '')
    .replace(/(?!\n)[\p{Cc}\p{Cs}]/gu, ' ')
    .replaceAll('*/', '*\\/')
    .replace(
      /[@#](?=__[A-Z_]+__)|@(?=internal|ts-|jsx|license|preserve)/g,
      (sign) => `&#${sign.charCodeAt(0)};`,
    )
    .replace(/(?<![\w.])@(?=\w)/g, '\\@');
}

/** Joins the lines that were broken only to fit the schema's own margin. */
function reflow(text: string): string[] {
  const rows: string[] = [];
  for (const row of text.split('\n')) {
    if (rows.at(-1) && !OWN_LINE.test(row)) rows[rows.length - 1] += ` ${row}`;
    else rows.push(row);
  }
  return rows;
}

function wrap(text: string): string[] {
  const rows = [''];
  for (const word of text.match(/\S+/g) ?? []) {
    const row = rows[rows.length - 1];
    if (row && row.length + 1 + word.length > TEXT_WIDTH) rows.push(word);
    else rows[rows.length - 1] = row ? `${row} ${word}` : word;
  }
  return rows;
}
