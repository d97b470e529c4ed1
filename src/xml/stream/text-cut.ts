import { AMPERSAND, CARRIAGE_RETURN, CLOSE_BRACKET, MINUS, QUESTION, SEMICOLON } from '../ascii.js';
import { encodeUtf8 } from '../utf8.js';
import { INSTRUCTION, type Lookahead } from './lookahead.js';

/** After one of these, the next byte may change its meaning. */
const UNFINISHED = [MINUS, QUESTION, CLOSE_BRACKET, CARRIAGE_RETURN];
/** A section that began this recently is left whole, with the target that an instruction starts with. */
const RECENT_BYTES = 1024;

/** A way to split character data into two parts, which are well-formed if and only if the whole is. */
export interface TextCut {
  readonly offset: number;
  /** To end the first part with. */
  readonly closer: Uint8Array;
  /** To start the second part with. */
  readonly opener: Uint8Array;
}

/** A late place to cut the text, comment, instruction or CDATA section that a lookahead has stopped in. */
export function findCut(bytes: Uint8Array, from: number, lookahead: Lookahead): TextCut | undefined {
  const { state, section, sectionStart, pos } = lookahead;
  if (state === 'section' && pos - sectionStart < RECENT_BYTES) return cutAt(sectionStart, '', '');
  if (state !== 'text' && state !== 'section') return undefined;
  const earliest =
    state === 'section' ? sectionStart + RECENT_BYTES / 2 : Math.max(from, lookahead.sectionEnd);
  let offset = Math.max(Math.min(pos, bytes.length - 1), earliest);
  while (offset > earliest && ((bytes[offset] & 0xc0) === 0x80 || UNFINISHED.includes(bytes[offset - 1]))) {
    offset--;
  }
  if (state === 'section') {
    if (offset === earliest) return undefined;
    return cutAt(offset, section.closer, section === INSTRUCTION ? '<?rest ' : section.opener);
  }
  const text = bytes.subarray(earliest, offset);
  const reference = text.lastIndexOf(AMPERSAND);
  return cutAt(reference > text.lastIndexOf(SEMICOLON) ? earliest + reference : offset, '', '');
}

function cutAt(offset: number, closer: string, opener: string): TextCut {
  return { offset, closer: encodeUtf8(closer), opener: encodeUtf8(opener) };
}
