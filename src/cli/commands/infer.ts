import type { Command } from 'commander';
import { fail } from '../../errors/oxbind-error.js';
import { inferXsd, type InferOptions } from '../../infer/infer-xsd.js';
import { readDocument } from '../document.js';
import type { Terminal } from '../terminal.js';
import { writeXsd } from './schema.js';

interface InferFlags extends Pick<InferOptions, 'anyOrder' | 'charset'> {
  readonly out?: string;
}

const EXAMPLES = `
Examples:
  oxbind infer orders/*.xml > order.xsd
  oxbind infer invoices/*.xml --out schemas`;

export function addInfer(program: Command, terminal: Terminal): void {
  program
    .command('infer')
    .description('make an XML Schema from sample documents')
    .argument('[samples...]', 'the documents; - or none is standard input')
    .option('-o, --out <folder>', 'where to write a schema for each namespace (default: standard output)')
    .option('--any-order', 'give children whose order varies a property each; their order is then not kept')
    .option('--charset <name>', 'the encoding of the samples, over what they declare')
    .addHelpText('after', EXAMPLES)
    .action(async (files: string[], { out, ...options }: InferFlags) => {
      const samples = [];
      for (const file of files.length > 0 ? files : ['-']) {
        const { name, bytes, format } = await readDocument(file, options, terminal);
        if (format === 'json') {
          fail('MALFORMED_XML', 'A sample must be XML, and this is JSON', { file: name });
        }
        samples.push({ location: name, content: bytes });
      }
      writeXsd(inferXsd(samples, options), out, terminal);
    });
}
