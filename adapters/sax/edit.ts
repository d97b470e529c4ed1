/** A change to the text on its way to sax. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** What to report, unless sax will, or nothing is wrong. */
  readonly repair?: string;
}

export function insertion(offset: number, text: string, repair?: string): Edit {
  return { start: offset, end: offset, text, repair };
}

export function bareBracket(start: number): Edit {
  return { start, end: start + 1, text: '&lt;', repair: 'Read a bare "<" as text' };
}

export function emptyValue(offset: number): Edit {
  return insertion(offset, '""', 'Gave a value to an attribute that has none');
}
