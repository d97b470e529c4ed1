// The command line: arguments go in, and output and an exit code come out. Each file in commands/ turns its flags into
// calls of the library. All printing goes through a Terminal, which tests replace, and all problems through the Reporter.

import { Command, CommanderError } from 'commander';
import { addConvert } from './commands/convert.js';
import { addGenerate } from './commands/generate.js';
import { addInfer } from './commands/infer.js';
import { addSchema } from './commands/schema.js';
import { addValidate } from './commands/validate.js';
import { Reporter } from './reporter.js';
import { EXIT, type Terminal } from './terminal.js';

/** Each adds one command to the program. */
const COMMANDS = [addConvert, addValidate, addGenerate, addSchema, addInfer];

/** Runs the command line and gives its exit code. */
export async function run(args: readonly string[], terminal: Terminal, version: string): Promise<number> {
  const reporter = new Reporter(terminal);
  const program = new Command('oxbind')
    .description('Convert and check XML and JSON by a schema or a mapping.')
    .version(version)
    .exitOverride()
    .configureOutput({ writeOut: terminal.out, writeErr: terminal.error })
    .showHelpAfterError('Add --help for the usage.')
    .addHelpText('after', '\nExit codes: 0 success, 1 a bad document, schema or mapping, 2 bad usage.');
  for (const add of COMMANDS) add(program, terminal, reporter);
  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.badUsage;
    reporter.fail(error);
  }
  return reporter.finish();
}
