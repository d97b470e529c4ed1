import { lines, NEW_LINE, WIDTH, type Code } from './layout.js';

/** Room for the text at the indentation of a choice's key. */
const TEXT_WIDTH = WIDTH - 8;
/** A line that the author meant to start where it does: an item of a list, or a field of a record. */
const OWN_LINE = /^(?:[-*•]\s|\d+[.)]\s|\p{Lu}[\p{L}\d_]*:\s|<|$)/u;

/** `code` under a JSDoc comment, if there is any text for one. Nothing in the text can end it or be a tag. */
export function documented(text: string | undefined, code: Code): Code {
  const rows = text ? reflow(harmless(text)).flatMap(wrap) : [];
  if (!rows.some(Boolean)) return code;
  const alone = rows.length === 1 && rows[0].length <= TEXT_WIDTH - 3;
  const comment = alone ? `/** ${rows[0]} */` : lines(['/**', ...rows.map((row) => ` * ${row}`), ' */']);
  return [comment, NEW_LINE, code];
}

/** Compilers obey such words as `@internal` and `@ts-expect-error` wherever they stand, so each is broken up. */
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
    const row = rows.at(-1)!;
    if (row && row.length + 1 + word.length > TEXT_WIDTH) rows.push(word);
    else rows[rows.length - 1] = row ? `${row} ${word}` : word;
  }
  return rows;
}
