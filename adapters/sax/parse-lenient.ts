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
import { Lines } from './lines.js';

/** The options of `parseLenient`. */
export interface ParseLenientOptions extends ParseXmlOptions {
  /** Told of each repair, in document order, with its line and column. */
  readonly onRepair?: (repair: Problem) => void;
}

/** What sax does about the faults that it names. */
const REPAIRS: Readonly<Record<string, string>> = {
  'Unquoted attribute value': 'Read an attribute value that has no quotes',
  'Attribute without value': 'Gave a value to an attribute that has none',
  'Unencoded <': 'Read a bare "<" as text',
  'Unexpected close tag': 'Closed an element whose end tag is missing',
  'Text data outside of root node.': 'Dropped text outside the root element',
  'Non-whitespace before first tag.': 'Dropped text outside the root element',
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
    if (!(error instanceof OxbindError) || error.code !== 'MALFORMED_XML') throw error;
    const text = decodeXml(input, options.charset).replace(/\r\n?/g, '\n');
    const repairs: Problem[] = [];
    const root = new LenientParser(text, options, repairs).parse();
    if (repairs.length === 0) {
      repairs.push({ ...error.problems[0], message: `Passed over: ${error.problems[0].message}` });
    }
    repairs
      .sort((a, b) => a.line! - b.line! || a.column! - b.column!)
      .forEach((repair) => onRepair?.(repair));
    return root;
  }
}

class LenientParser {
  readonly #lines: Lines;
  readonly #builder: NodeBuilder;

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
      tagPlace = this.#lines.placeOf(parser.startTagPosition - 1);
      attributes = [];
    };
    parser.onattribute = ({ name, value }) =>
      builder.checkAttributeCount(attributes.push([unmask(name), unmask(value)]), tagPlace);
    parser.onopentag = ({ name }) => builder.start(unmask(name), attributes, tagPlace);
    parser.onclosetag = () => builder.end();
    parser.ontext = parser.oncdata = (text) => builder.text(unmask(text));
    parser.onerror = ({ message }) => {
      const [fault] = message.split('\n');
      this.#repair(REPAIRS[fault] ?? fault, this.#lines.placeOf(parser.position - 1));
      parser.resume();
    };
    parser.write(
      maskFaults(this.text, (message, offset) => this.#repair(message, this.#lines.placeOf(offset))),
    );
    return builder.finish(this.#lines.placeOf(this.text.length));
  }

  #repair(message: string, place: Place): void {
    // sax complains once for each character of stray text.
    const last = this.repairs.at(-1);
    if (last?.message === message && message.endsWith('outside the root element')) return;
    this.repairs.push({ code: 'MALFORMED_XML', message, ...place });
  }
}
