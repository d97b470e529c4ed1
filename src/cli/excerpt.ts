/** The most characters of one line that are shown. */
const WINDOW = 100;

const WIDE =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u303f\u30fc\uff01-\uff60]/u;
const HALF_WIDE = /[\uff61-\uffdc]/;
const NO_WIDTH = /[\p{Mn}\p{Me}\u200b-\u200d]/u;

/** A numbered line with a caret under one column. A long line is cut to the part around the column. */
export function excerpt(text: string, line: number, column: number | undefined): string {
  const at = offsetOf(text, (column ?? 1) - 1);
  const before = [...text.slice(Math.max(at - 2 * WINDOW - 2, 0), at)];
  const after = [...text.slice(at, at + 2 * WINDOW + 2)];
  const kept = Math.min(before.length, Math.max(WINDOW / 2, WINDOW - after.length));
  const head = printable((kept < before.length ? '…' : '') + before.slice(before.length - kept).join(''));
  const tail = printable(after.slice(0, WINDOW - kept).join('') + (after.length > WINDOW - kept ? '…' : ''));
  const shown = `  ${line} | ${head}${tail}`.trimEnd();
  if (column === undefined) return `${shown}\n`;
  return `${shown}\n  ${' '.repeat(String(line).length)} | ${' '.repeat(widthOf(head))}^\n`;
}

/** A document's control characters must not reach the terminal as commands. */
export function printable(text: string): string {
  return text.replace(/[\t\n\r]/g, ' ').replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
}

/** Columns count characters, and a character may take two units of a string. */
function offsetOf(text: string, characters: number): number {
  let offset = 0;
  for (let count = 0; count < characters && offset < text.length; count++) {
    offset += text.codePointAt(offset)! > 0xffff ? 2 : 1;
  }
  return offset;
}

function widthOf(text: string): number {
  let width = 0;
  for (const character of text) {
    if (!NO_WIDTH.test(character)) width += WIDE.test(character) && !HALF_WIDE.test(character) ? 2 : 1;
  }
  return width;
}
