// XML reads a line end as LF, and any white space in an attribute as a space, unless it is written as a reference. sax does
// neither, and its events cannot tell a CR from `&#13;`. So a second parser is given the same text, normalised.
import sax from 'sax';

/** The members of sax's parser that its types leave out. */
export type Parser = sax.SAXParser & { readonly strict: boolean; readonly state: number };

const { ATTRIB_VALUE_QUOTED } = (sax as unknown as { STATE: Record<string, number> }).STATE;

/** A parser that reads all that `original` does. The original, which reports any error first, is not disturbed. */
export function normalisedCopyOf(original: Parser): Parser {
  const copy = sax.parser(original.strict, { ...original.opt }) as Parser;
  copy.onerror = () => copy.resume();
  let endsInCr = false;
  const write = original.write.bind(original);
  original.write = (chunk: string | null) => {
    write(chunk as string);
    const text = String(chunk ?? '');
    if (text === '') return original;
    copy.ENTITIES = original.ENTITIES;
    writeNormalised(copy, endsInCr ? text.replace(/^\n/, '') : text);
    endsInCr = text.endsWith('\r');
    return original;
  };
  return copy;
}

function writeNormalised(parser: Parser, text: string): void {
  for (const piece of text.replace(/\r\n?/g, '\n').split(/(?=[\n\t])/)) {
    const isInValue = parser.state === ATTRIB_VALUE_QUOTED;
    if (isInValue && piece.startsWith('\n')) parser.line++;
    parser.write(isInValue ? piece.replace(/^[\n\t]/, ' ') : piece);
  }
}
