import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Option, type Command } from 'commander';
import type { Context } from '../../context/context.js';
import { fail, OxbindError } from '../../errors/oxbind-error.js';
import { TARGETS, type JsonSchemaOptions } from '../../generate/json-schema/options.js';
import type { GeneratedXsd } from '../../generate/xsd/documents.js';
import {
  addMappingOptions,
  blameGraphFlag,
  checkTypeName,
  contextOf,
  type MappingFlags,
} from '../mapping.js';
import { addJsonOptions, jsonOptionsOf, type JsonFlags } from '../options.js';
import type { Reporter } from '../reporter.js';
import type { Terminal } from '../terminal.js';

interface SchemaFlags extends MappingFlags, JsonFlags {
  readonly to: 'xsd' | 'json-schema';
  readonly out?: string;
  readonly type?: string;
  readonly list?: boolean;
  readonly graph?: string;
  readonly target?: JsonSchemaOptions['target'];
}

const EXAMPLES = `
Examples:
  oxbind schema --to xsd --module dist/model.js --out schemas
  oxbind schema --to json-schema --xsd order.xsd --attribute-prefix @ > order.schema.json
  oxbind schema --to json-schema --oxm oxm.xml --type Customer --graph summary --target openapi-3.1`;

export function addSchema(program: Command, terminal: Terminal, reporter: Reporter): void {
  const command = program
    .command('schema')
    .description('write the XML Schemas or a JSON Schema of a mapping')
    .addOption(
      new Option('--to <kind>', 'the kind of schema').choices(['xsd', 'json-schema']).makeOptionMandatory(),
    )
    .option(
      '-o, --out <path>',
      'the folder for XML Schemas, or the file for a JSON Schema (default: standard output)',
    )
    .addHelpText('after', EXAMPLES);
  addMappingOptions(command);
  const shared = command.options.length;
  addJsonSchemaOptions(command);
  command.action(async (flags: SchemaFlags) => {
    const misplaced = command.options
      .slice(shared)
      .find((option) => command.getOptionValueSource(option.attributeName()) === 'cli');
    if (misplaced && flags.to === 'xsd') {
      fail('INVALID_OPTION', `${misplaced.long} is only for --to json-schema`);
    }
    const context = await contextOf(flags, reporter);
    if (flags.to === 'xsd') return writeXsd(context.generateXsd(), flags.out, terminal);
    const text = jsonSchemaText(context, flags);
    return flags.out === undefined ? terminal.out(text) : writeFiles([[flags.out, text]]);
  });
}

function addJsonSchemaOptions(command: Command): void {
  command
    .optionsGroup('JSON Schema:')
    .option('--type <name>', 'the type of the root (default: any root element)')
    .option('--list', 'describe an array of that type')
    .option('--graph <name>', 'describe only what this named object graph of that type selects')
    .addOption(new Option('--target <dialect>', `the dialect (default: ${TARGETS[0]})`).choices(TARGETS));
  addJsonOptions(command);
}

export function writeXsd(
  schemas: readonly GeneratedXsd[],
  folder: string | undefined,
  terminal: Terminal,
): void {
  if (folder !== undefined) {
    return writeFiles(schemas.map(({ fileName, text }) => [join(folder, fileName), text]));
  }
  if (schemas.length > 1) {
    fail(
      'INVALID_OPTION',
      `There are ${schemas.length} schemas, one for each namespace. Name a folder with --out`,
    );
  }
  terminal.out(schemas[0].text);
}

function jsonSchemaText(context: Context, flags: SchemaFlags): string {
  const { type, list, graph, target } = flags;
  if (type === undefined && (list || graph !== undefined)) {
    fail('INVALID_OPTION', `${list ? '--list' : '--graph'} needs --type`);
  }
  checkTypeName(context, type);
  try {
    const schema = context.generateJsonSchema(list ? [type!] : type, {
      ...jsonOptionsOf(flags),
      objectGraph: graph,
      target,
    });
    return `${JSON.stringify(schema, undefined, 2)}\n`;
  } catch (error) {
    throw blameGraphFlag(error);
  }
}

/** No file is replaced until all are written. */
function writeFiles(files: readonly (readonly [path: string, text: string])[]): void {
  const temporaries: string[] = [];
  let current = '';
  try {
    for (const [path, text] of files) {
      mkdirSync(dirname((current = path)), { recursive: true });
      temporaries.push(`${path}.${process.pid}.tmp`);
      writeFileSync(temporaries.at(-1)!, text);
    }
    files.forEach(([path], index) => renameSync(temporaries[index], (current = path)));
  } catch (cause) {
    for (const temporary of temporaries) rmSync(temporary, { force: true });
    const { code, message } = cause as NodeJS.ErrnoException;
    const reason =
      code === 'EISDIR'
        ? 'it is a folder'
        : code === 'EEXIST' || code === 'ENOTDIR'
          ? 'its folder is a file'
          : message;
    throw new OxbindError({ code: 'FILE_ERROR', message: `Cannot write "${current}": ${reason}` }, { cause });
  }
}
