import { Readable } from 'node:stream';
import { run } from '../../src/cli/program.js';

/** Runs the command line in this process. With no `input`, standard input is a keyboard. */
export async function oxbind(args, input = undefined, changes = {}) {
  const result = { out: '', error: '', code: 0 };
  const terminal = {
    input: input === undefined ? undefined : Readable.from([Buffer.from(input)]),
    out: (text) => void (result.out += text),
    error: (text) => void (result.error += text),
    send: async (bytes) => ((result.out += Buffer.from(bytes).toString()), true),
    ...changes,
  };
  result.code = await run(args, terminal, '1.2.3');
  return result;
}
