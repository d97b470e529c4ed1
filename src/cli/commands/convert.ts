import { InvalidArgumentError, Option, type Command } from 'commander';
import { parseLenient } from '../../../adapters/sax.js';
import type { Context } from '../../context/context.js';
import { type Problem } from '../../errors/oxbind-error.js';
import { outputEncoding, UTF_8 } from '../../xml/output-encoding.js';
import { LostOrderFinder } from '../../marshal/lost-order.js';
import { resolveSettings } from '../../settings/settings.js';
import { readDocument, type Document } from '../document.js';
import {
  addMappingOptions,
  blameGraphFlag,
  checkTypeName,
  contextOf,
  type MappingFlags,
} from '../mapping.js';
import { addInputOptions, addJsonOptions, formatOption, jsonOptionsOf } from '../options.js';
import { addOutputOptions, outputOptionsOf } from '../output-flags.js';
import type { Reporter } from '../reporter.js';
import type { Terminal } from '../terminal.js';
import { convertEach, type EachFlags } from './convert-each.js';

interface ConvertFlags extends MappingFlags, EachFlags {
  readonly each?: string;
  readonly indent: number;
  readonly fragment?: boolean;
  readonly schemaLocation?: string;
}

const EXAMPLES = `
Examples:
  oxbind convert --xsd order.xsd order.xml > order.json
  oxbind convert --xsd order.xsd --json-shape plain order.xml > order.json
  oxbind convert --xsd order.xsd --validate order.json > order.xml
  oxbind convert --oxm oxm.xml --graph summary --no-include-root < customer.xml
  oxbind convert --xsd feed.xsd --each /feed/entry feed.xml > entries.jsonl`;

export function addConvert(program: Command, terminal: Terminal, reporter: Reporter): void {
  const command = program
    .command('convert')
    .description('convert a document from XML to JSON, or from JSON to XML')
    .argument('[file]', 'the document; standard input if it is - or left out')
    .addHelpText('after', EXAMPLES);
  addMappingOptions(command);
  addInputOptions(command);
  addOwnOptions(command);
  addJsonOptions(command);
  command.action(async (file: string | undefined, flags: ConvertFlags) => {
    const context = await contextOf(flags, reporter);
    checkTypeName(context, flags.type);
    if (flags.each !== undefined) return convertEach(context, file, flags.each, flags, terminal, reporter);
    const document = await readDocument(file, flags, terminal);
    try {
      const text = convert(context, document, flags, (problem) => reporter.warn(problem, document));
      const { isMarked, encode } = outputEncoding(flags.encoding ?? UTF_8.name);
      await terminal.send(encode(isMarked ? `\ufeff${text}` : text));
    } catch (error) {
      reporter.fail(blameGraphFlag(error), document);
    }
  });
}

function addOwnOptions(command: Command): void {
  const onUnknown = new Option('--on-unknown <action>', 'what to do with content that nothing maps');
  command
    .option('--each <path>', 'stream XML of any size, and write each element at this path as a line of JSON')
    .option('--validate', 'refuse a document that breaks its schema')
    .option(
      '--lenient',
      'repair sloppy XML (bare &, HTML entities, unquoted attributes), warning of each repair',
    )
    .addOption(onUnknown.choices(['warn', 'skip', 'error']).default('warn'))
    .addOption(
      new Option('--unknown-types <action>', 'what to do with an xsi:type that the mapping lacks').choices([
        'error',
        'declared',
      ]),
    )
    .optionsGroup('Output:')
    .addOption(formatOption('--to <format>', 'the format of the output (default: the other one)'))
    .option('--graph <name>', 'write only what this named object graph selects')
    .option('--indent <spaces>', 'spaces for each level; 0 writes one line', parseIndent, 2)
    .option('--fragment', 'leave out the XML declaration')
    .option('--schema-location <text>', 'the xsi:schemaLocation of the root');
  addOutputOptions(command);
}

/** The whole output, so that a failure leaves none. */
function convert(
  context: Context,
  document: Document,
  flags: ConvertFlags,
  warn: (problem: Problem) => void,
): string {
  const { type, validate, onUnknown, graph, indent, fragment, schemaLocation } = flags;
  const { bytes, format, charset } = document;
  const { to = format === 'xml' ? 'json' : 'xml' } = flags;
  const json = jsonOptionsOf(flags);
  const unmarshaller = context.createUnmarshaller({
    ...json,
    format,
    charset,
    ...(validate && { validate }),
    onUnknown: onUnknown === 'warn' ? warn : onUnknown,
    unknownTypes: flags.unknownTypes,
  });
  const writing = {
    ...json,
    ...outputOptionsOf(flags),
    format: to,
    // JSON is read back with the same `--type`, so its root needs no type key. XML keeps its xsi:type.
    declaredType: to === 'json' ? type : undefined,
    ...(graph !== undefined && { objectGraph: graph }),
    indent,
    fragment,
    schemaLocation,
    // JSON says less than XML, so what is valid as the one may not be as the other.
    ...(validate && to === 'xml' && { validate }),
  };
  const marshaller = context.createMarshaller(writing);
  const input = flags.lenient && format === 'xml' ? parseLenient(bytes, { charset, onRepair: warn }) : bytes;
  const value = unmarshaller.unmarshal(input, type);
  const output = marshaller.marshal(value);
  const loss = new LostOrderFinder(resolveSettings(context.model, writing)).find(value);
  if (loss) warn(loss);
  return output.endsWith('\n') ? output : `${output}\n`;
}

function parseIndent(value: string): number {
  if (/^\d+$/.test(value) && Number(value) <= 16) return Number(value);
  throw new InvalidArgumentError('Expected a number from 0 to 16.');
}
