import type { Advice } from '../errors/advice.js';
import type { Problem } from '../errors/oxbind-error.js';

const FOR_THE_COMMAND_LINE: Readonly<Record<Advice, string>> = {
  PARSE_LENIENTLY: '. To read sloppy XML as it is, use convert --lenient',
  READ_AS_JSON: '; read it with --from json, and without --each',
  READ_AS_XML: '; read it with --from xml, and without --each',
  PASS_CONTENT: '; give the name as an argument, or the document itself as the input',
  DECOMPRESS: '; decompress it first',
  OMIT_ROOT_KEY: '; for JSON with no root key, add --no-include-root and --type',
  NAME_TYPE: '; name it with --type',
  CORRECT_PATH: ' To go on, correct the path, or name it with --type.',
  MAP_ROOT: '; give the schema that declares it, or name its type with --type',
  WRITE_AS_PLAIN: '; --json-shape plain keeps their order',
  READ_AS_PLAIN: '; read it with --json-shape plain',
  LOWER_MAX_DEPTH: '',
  STREAM: '; convert it record by record with --each',
  SKIP_ASSERTIONS: '. Add --skip-assertions to read the schema without its assertions',
  SUPPLY_IMPORT: '. Map it to a local file with --catalog, or give it as one more schema',
  SUPPLY_INCLUDE: '. Map it to a local file with --catalog',
  REGISTER: '. Export it from the module that --module names',
};

/** A problem's message, with advice for someone who has only flags. */
export function inTermsOfFlags({ message, fault, advice }: Omit<Problem, 'code'>): string {
  return advice ? fault + FOR_THE_COMMAND_LINE[advice] : message;
}
