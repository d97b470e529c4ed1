// What to do about a problem depends on who reads it: a programmer sets an option, a user of the command line adds
// a flag, and an HTTP client changes its request. So a problem names its advice, and each of those has a table of words.
import type { ErrorCode, Problem } from './oxbind-error.js';

/** The words for a programmer. Each continues the sentence that says what is wrong. */
const FOR_PROGRAMMERS = {
  PARSE_LENIENTLY:
    ". To read sloppy XML as it is, use parseLenient of 'oxbind/sax', or run oxbind convert --lenient",
  READ_AS_JSON: "; read it with the format 'json'",
  READ_AS_XML: "; read it with the format 'xml'",
  PASS_CONTENT: '; pass the document itself',
  DECOMPRESS: '; decompress it first',
  OMIT_ROOT_KEY: '; for JSON with no root key, set includeRoot: false',
  NAME_TYPE: '; pass the type to read',
  CORRECT_PATH: ' To go on, correct the path, or pass the type.',
  MAP_ROOT: '; add one with @XmlRootElement',
  WRITE_AS_PLAIN: "; jsonShape: 'plain' keeps their order",
  READ_AS_PLAIN: "; read it with jsonShape: 'plain', or with fromPlain",
  LOWER_MAX_DEPTH: '; lower the limit maxDepth',
  STREAM: '; use a stream',
  SKIP_ASSERTIONS: '. Set the option skipAssertions to read the schema without its assertions',
  SUPPLY_IMPORT: '. Map it to a local file with a catalog or a resolver, or give it as one more schema',
  SUPPLY_INCLUDE: '. Map it to a local file with a catalog or a resolver',
  REGISTER: '. Pass it in `registry`',
};

/** What would put a problem right. Later releases may add kinds. */
export type Advice = keyof typeof FOR_PROGRAMMERS;

/** A problem whose message says what is wrong and then advises a programmer. */
export function advised(code: ErrorCode, fault: string, advice: Advice | undefined): Problem {
  return advice
    ? { code, message: fault + FOR_PROGRAMMERS[advice], fault, advice }
    : { code, message: fault };
}
