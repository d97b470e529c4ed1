import type { Command } from 'commander';
import type { Context } from '../../context/context.js';
import { readDocument, type Document } from '../document.js';
import { addMappingOptions, checkTypeName, contextOf, type MappingFlags } from '../mapping.js';
import {
  addInputOptions,
  addJsonOptions,
  jsonOptionsOf,
  type InputFlags,
  type JsonFlags,
} from '../options.js';
import type { Reporter } from '../reporter.js';
import type { Terminal } from '../terminal.js';

interface ValidateFlags extends MappingFlags, InputFlags, JsonFlags {
  readonly quiet?: boolean;
}

const EXAMPLES = `
Examples:
  oxbind validate --xsd order.xsd orders/*.xml
  oxbind validate --xsd invoice.xsd --catalog catalog.xml - < invoice.xml`;

export function addValidate(program: Command, terminal: Terminal, reporter: Reporter): void {
  const command = program
    .command('validate')
    .description('check XML or JSON documents against a schema, and report every problem')
    .argument('<files...>', 'the documents; - is standard input')
    .option('-q, --quiet', 'print problems only')
    .addHelpText('after', EXAMPLES);
  addMappingOptions(command);
  addInputOptions(command);
  addJsonOptions(command);
  command.action(async (files: string[], flags: ValidateFlags) => {
    const context = await contextOf(flags, reporter);
    checkTypeName(context, flags.type);
    for (const file of files) {
      let document: Document | undefined;
      try {
        document = await readDocument(file, flags, terminal);
        validate(context, document, flags);
        if (!flags.quiet) terminal.out(`${document.name}: valid\n`);
      } catch (error) {
        reporter.fail(error, document);
      }
    }
  });
}

function validate(context: Context, { bytes, format, charset }: Document, flags: ValidateFlags): void {
  const options = { ...jsonOptionsOf(flags), format, charset, validate: true };
  context.createUnmarshaller(options).unmarshal(bytes, flags.type);
}
