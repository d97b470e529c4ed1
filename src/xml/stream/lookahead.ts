import { EXCLAMATION, GREATER_THAN, LESS_THAN, OPEN_BRACKET, QUESTION, SLASH } from '../ascii.js';
import { isSpace } from '../chars.js';
import { byteTable } from '../utf8.js';

/** Enough to tell `<![CDATA[` from a comment, and to show a whole character in an error. */
const LONGEST_OPENER = 14;
const TAG_STOPS = /* @__PURE__ */ byteTable((byte) => `<>"'`.includes(String.fromCharCode(byte)));

/** Markup in which tags mean nothing. */
export interface Section {
  readonly opener: string;
  readonly closer: string;
}

const COMMENT: Section = { opener: '<!--', closer: '-->' };
const CDATA: Section = { opener: '<![CDATA[', closer: ']]>' };
export const INSTRUCTION: Section = { opener: '<?', closer: '?>' };

/** Which part of the document it looks through. Only `content` may have text. */
export type Region = 'prolog' | 'content' | 'epilog';

/**
 * Finds out whether a tag or an element has come in whole, so that the tokenizer will not run out of bytes.
 * It checks nothing, can stop at any byte and go on from there in linear time.
 */
export class Lookahead {
  /** How far it has got. After success, the offset past what was looked for. */
  pos = 0;
  state: 'text' | 'tag' | 'section' | 'declaration' | 'malformed' = 'text';
  section = COMMENT;
  sectionStart = 0;
  /** The offset past the last section that has ended. */
  sectionEnd = 0;
  /** The elements that have yet to end; 0 if any one tag will do. */
  private depth = 0;
  /** What the open tag adds to the depth, unless it turns out to be empty. */
  private tagStep = 0;
  private quote = 0;
  private region: Region | 'doctype' = 'content';

  /** Looks for the end of the next tag, or with a `depth` of 1 for that of the open element. */
  restart(pos: number, region: Region, depth: 0 | 1): void {
    this.pos = pos;
    this.state = 'text';
    this.depth = depth;
    this.quote = this.sectionEnd = 0;
    this.region = region;
  }

  /** Whether the bytes reach that end, or else reach past a fault at which the tokenizer will stop. */
  scan(bytes: Uint8Array): boolean {
    for (;;) {
      const { state, pos } = this;
      if (state === 'malformed') return pos + LONGEST_OPENER <= bytes.length;
      if (state === 'section') this.passSection(bytes);
      else if (state === 'declaration') this.passDeclaration(bytes);
      else if (state === 'text' && this.region !== 'content') this.passOuterText(bytes);
      else if (this.passContent(bytes)) return true;
      if (this.pos === pos && this.state === state) return false;
    }
  }

  /** The hot loop, over text and tags. */
  private passContent(bytes: Uint8Array): boolean {
    const { length } = bytes;
    let { pos, depth, quote, tagStep } = this;
    let isInTag = this.state === 'tag';
    let isFound = false;
    while (pos < length) {
      if (!isInTag) {
        while (pos < length && bytes[pos] !== LESS_THAN) pos++;
        const kind = pos + 1 < length ? bytes[pos + 1] : EXCLAMATION;
        if (kind === EXCLAMATION || kind === QUESTION) break;
        tagStep = kind === SLASH ? -1 : 1;
        isInTag = true;
        pos++;
      }
      while (pos < length && TAG_STOPS[bytes[pos]] === 0) pos++;
      if (pos === length || bytes[pos] === LESS_THAN) break;
      const byte = bytes[pos++];
      if (quote !== 0) quote = byte === quote ? 0 : quote;
      else if (byte !== GREATER_THAN) quote = byte;
      else {
        isInTag = false;
        isFound = depth === 0 || (depth += tagStep > 0 && bytes[pos - 2] === SLASH ? 0 : tagStep) === 0;
        if (isFound) break;
      }
    }
    this.pos = pos;
    this.depth = depth;
    this.quote = quote;
    this.tagStep = tagStep;
    this.state = !isInTag ? 'text' : pos < length ? 'malformed' : 'tag';
    if (!isFound && !isInTag) this.enterMarkup(bytes);
    return isFound;
  }

  /** Outside the root there is only white space, apart from the brackets and references of a DOCTYPE. */
  private passOuterText(bytes: Uint8Array): void {
    let { pos } = this;
    const isDoctype = this.region === 'doctype';
    while (pos < bytes.length && (isDoctype ? bytes[pos] !== LESS_THAN : isSpace(bytes[pos]))) pos++;
    this.pos = pos;
    if (pos + 1 >= bytes.length) return;
    if (bytes[pos] !== LESS_THAN) this.state = 'malformed';
    else if (bytes[pos + 1] === EXCLAMATION || bytes[pos + 1] === QUESTION) this.enterMarkup(bytes);
    else {
      this.state = 'tag';
      this.pos++;
    }
  }

  /** On `<!` or `<?`, or too near the end to tell. */
  private enterMarkup(bytes: Uint8Array): void {
    const { pos, region } = this;
    const section = [COMMENT, INSTRUCTION, CDATA].find(({ opener }) => mayBeAt(opener, bytes, pos));
    if (!section && (region === 'prolog' || region === 'doctype')) {
      this.state = 'declaration';
      this.region = 'doctype';
    } else if (!section || (section === CDATA && region !== 'content')) this.state = 'malformed';
    else if (pos + section.opener.length <= bytes.length) {
      this.state = 'section';
      this.section = section;
      this.sectionStart = pos;
      this.pos += section.opener.length;
    }
  }

  private passSection(bytes: Uint8Array): void {
    const { closer } = this.section;
    const first = closer.charCodeAt(0);
    let { pos } = this;
    while (pos < bytes.length && (bytes[pos] !== first || !mayBeAt(closer, bytes, pos))) pos++;
    this.pos = pos;
    if (pos + closer.length > bytes.length) return;
    this.state = 'text';
    this.pos = this.sectionEnd = pos + closer.length;
  }

  /** A DOCTYPE counts as ended at its `[`, since the declarations inside look like any outside. */
  private passDeclaration(bytes: Uint8Array): void {
    while (this.pos < bytes.length && this.state === 'declaration') {
      const byte = bytes[this.pos++];
      if (this.quote !== 0) this.quote = byte === this.quote ? 0 : this.quote;
      else if (byte === GREATER_THAN || byte === OPEN_BRACKET) this.state = 'text';
      else if (byte !== LESS_THAN && TAG_STOPS[byte] === 1) this.quote = byte;
    }
  }
}

/** Whether the bytes from an offset are these characters, as far as there are any. */
function mayBeAt(ascii: string, bytes: Uint8Array, at: number): boolean {
  const count = Math.min(ascii.length, bytes.length - at);
  for (let i = 0; i < count; i++) if (bytes[at + i] !== ascii.charCodeAt(i)) return false;
  return true;
}
