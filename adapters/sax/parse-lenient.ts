// Sloppy XML goes in, and a tree of nodes comes out, with a list of repairs. sax does the parsing, but it misreads some
// faults, so the text is prepared: characters.ts hides bad characters, tags.ts finds the tags, nesting.ts pairs them,
// and markup-edits.ts says what to change on the way to sax.
import {
  decodeXml,
  OxbindError,
  parseXml,
  type ParseXmlOptions,
  type Place,
  type Problem,
  type XmlNode,
} from 'oxbind';
import sax from 'sax';
import { NodeBuilder } from '../shared/node-builder.js';
import { maskFaults, unmask } from './characters.js';
import { markupEdits } from './markup-edits.js';

/** The options of `parseLenient`. */
export interface ParseLenientOptions extends ParseXmlOptions {
  /** Told of each repair, in document order, with its line and column. */
  readonly onRepair?: (repair: Problem) => void;
}

const STRAY_TEXT = 'Dropped text outside the root element';

/** What sax does about the faults that it names. Its errors have no code, only these words. */
const REPAIRS: Readonly<Record<string, string>> = {
  'Unquoted attribute value': 'Read an attribute value that has no quotes',
  'Attribute without value': 'Gave a value to an attribute that has none',
  'No whitespace between attributes': 'Read attributes that have no space between them',
  'Text data outside of root node.': STRAY_TEXT,
  'Non-whitespace before first tag.': STRAY_TEXT,
};

/**
 * Parses sloppy XML: bare ampersands, HTML entities, unquoted attributes, missing end tags and the like. Pass the
 * result to `unmarshal`. A well-formed document is read exactly as `parseXml` reads it, and one that is cut off is
 * still refused.
 */
export function parseLenient(
  input: string | Uint8Array | ArrayBuffer,
  { onRepair, ...options }: ParseLenientOptions = {},
): XmlNode {
  try {
    return parseXml(input, options);
  } catch (error) {
    // A wrong encoding cannot be repaired without a guess.
    if (!(error instanceof OxbindError) || (error.code !== 'MALFORMED_XML' && !isTooDeep(error))) throw error;
    const text = decodeXml(input, options.charset).replace(/\r\n?/g, '\n');
    // Repair does without the DTD, so it would hide depth that entities make.
    if (isTooDeep(error) && text.includes('<!ENTITY')) throw error;
    const repairs: Problem[] = [];
    const root = new LenientParser(text, options, repairs).parse();
    if (repairs.length === 0) {
      const { code, message, fault = message, line, column, path } = error.problems[0];
      repairs.push({ code, message: `Passed over: ${fault}`, line, column, path });
    }
    repairs
      .sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0))
      .forEach((repair) => onRepair?.(repair));
    return root;
  }
}

/** To the strict parser, tags such as `<br>` nest ever deeper. */
function isTooDeep({ problems }: OxbindError): boolean {
  return problems[0].limit?.name === 'maxDepth';
}

class LenientParser {
  readonly #lines: Lines;
  readonly #builder: NodeBuilder;
  /** What to add to a position of sax, which reads the text with its edits. */
  #shift = 0;
  #isInStrayText = false;

  constructor(
    private readonly text: string,
    options: ParseXmlOptions,
    private readonly repairs: Problem[],
  ) {
    this.#lines = new Lines(text);
    this.#builder = new NodeBuilder({
      limits: options.limits,
      onFault: (message, place) => this.#repair(message, place),
    });
  }

  parse(): XmlNode {
    const builder = this.#builder;
    const parser = sax.parser(true, { position: true, unquotedAttributeValues: false } as sax.SAXOptions);
    let tagPlace: Place = {};
    let attributes: [string, string][] = [];
    parser.onopentagstart = () => {
      tagPlace = this.#lines.placeOf(this.#shift + parser.startTagPosition - 1);
      attributes = [];
    };
    parser.onattribute = ({ name, value }) =>
      builder.checkAttributeCount(attributes.push([unmask(name), unmask(value)]), tagPlace);
    parser.onopentag = ({ name }) => builder.start(unmask(name), attributes, tagPlace);
    parser.onclosetag = () => builder.end();
    parser.ontext = parser.oncdata = (text) => builder.text(unmask(text));
    parser.onerror = ({ message }) => {
      const [fault] = message.split('\n');
      // A long value that an edit interrupts is no fault, and sax keeps it.
      if (!fault.startsWith('Max buffer length')) {
        this.#repair(REPAIRS[fault] ?? fault, this.#lines.placeOf(this.#shift + parser.position - 1));
      }
      parser.resume();
    };
    this.#feed(parser);
    return builder.finish(this.#lines.placeOf(this.text.length));
  }

  #feed(parser: sax.SAXParser): void {
    const report = (message: string, offset: number): void =>
      this.#repair(message, this.#lines.placeOf(offset));
    const masked = maskFaults(this.text, report);
    let offset = 0;
    for (const { start, end, text, repair } of markupEdits(masked, this.#builder.limits.maxDepth)) {
      parser.write(masked.slice(offset, start));
      if (repair) report(repair, start);
      parser.write(text);
      offset = end;
      this.#shift = end - parser.position;
    }
    parser.write(masked.slice(offset));
  }

  #repair(message: string, place: Place): void {
    // sax complains once for each character of stray text.
    const wasInStrayText = this.#isInStrayText;
    this.#isInStrayText = message === STRAY_TEXT;
    if (wasInStrayText && this.#isInStrayText) return;
    this.repairs.push({ code: 'MALFORMED_XML', message, ...place });
  }
}

/** Gives the line and column of offsets in a text. It walks from the last one, so it is quick for those that are near. */
class Lines {
  readonly #starts: readonly number[];
  #index = 0;

  constructor(text: string) {
    this.#starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  }

  placeOf(offset: number): Place {
    while (this.#starts[this.#index + 1] <= offset) this.#index++;
    while (this.#index > 0 && this.#starts[this.#index] > offset) this.#index--;
    return { line: this.#index + 1, column: offset - this.#starts[this.#index] + 1 };
  }
}
