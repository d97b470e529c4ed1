import { Option, type Command } from 'commander';
import type { OutputOptions } from '../settings/output-options.js';
import type { ProcessingInstruction } from '../xml/write-prolog.js';
import { collect } from './options.js';

/** The output options as the command line spells them. */
export interface OutputFlags {
  readonly encoding?: string;
  readonly standalone?: 'yes' | 'no';
  readonly doctypeSystem?: string;
  readonly doctypePublic?: string;
  readonly processingInstruction?: readonly string[];
  readonly selfClosingTags?: boolean;
  readonly namespaceDeclarations?: 'root' | 'local';
}

export function addOutputOptions(command: Command): void {
  const standalone = new Option('--standalone <claim>', 'add standalone to the XML declaration');
  const declarations = new Option(
    '--namespace-declarations <place>',
    'declare every namespace on the root, or each where it is used',
  );
  command
    .option('--encoding <name>', 'the encoding of the output (default: UTF-8)')
    .addOption(standalone.choices(['yes', 'no']))
    .option('--doctype-system <address>', 'write a DOCTYPE that names this DTD')
    .option('--doctype-public <id>', 'the public identifier of that DTD')
    .option(
      '--processing-instruction <text>',
      `one before the root, such as 'xml-stylesheet href="a.xsl"' (repeatable)`,
      collect,
    )
    .option('--no-self-closing-tags', 'write <a></a> in place of <a/>')
    .addOption(declarations.choices(['root', 'local']));
}

export function outputOptionsOf(flags: OutputFlags): OutputOptions {
  const { standalone, doctypeSystem: systemId, doctypePublic: publicId } = flags;
  return {
    encoding: flags.encoding,
    standalone: standalone && standalone === 'yes',
    doctype: (systemId ?? publicId) === undefined ? undefined : { systemId, publicId },
    processingInstructions: flags.processingInstruction?.map(instructionOf),
    selfClosingTags: flags.selfClosingTags,
    namespaceDeclarations: flags.namespaceDeclarations,
  };
}

/** The first word is the target. People also paste the whole instruction, with its `<?` and `?>`. */
function instructionOf(given: string): ProcessingInstruction {
  const text = given.trim().replace(/^<\?(.*)\?>$/s, '$1');
  const [target] = text.split(/\s/, 1);
  return { target, data: text.slice(target.length).trim() };
}
