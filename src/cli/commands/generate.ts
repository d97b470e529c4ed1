import { Option, type Command } from 'commander';
import { fail } from '../../errors/oxbind-error.js';
import { listOf } from '../../errors/wording.js';
import { FEATURES, type GeneratorConfig, type GeneratorFeature } from '../../generate/typescript/config.js';
import { generateFiles, type GenerateFilesOptions } from '../../node/generate-files.js';
import { loadConfig } from '../../node/load-config.js';
import { addPrefix, addSchemaOptions, collect } from '../options.js';
import type { Reporter } from '../reporter.js';
import type { Terminal } from '../terminal.js';

interface GenerateFlags extends Pick<GeneratorConfig, 'wildcards' | 'episode'> {
  readonly xsd?: string[];
  readonly bindings?: string[];
  readonly out?: string;
  readonly config?: string;
  readonly catalog?: string;
  readonly skipAssertions?: boolean;
  readonly check?: boolean;
  readonly roots?: string[];
  readonly operations?: string[];
  readonly wsdlDocuments: boolean;
  readonly with?: string[];
  readonly nullability: boolean;
  readonly decorators: boolean;
  readonly namespacePrefix?: Readonly<Record<string, string>>;
  readonly useEpisode?: string[];
}

const EXAMPLES = `
Examples:
  oxbind generate order.xsd --out src/order
  oxbind generate invoice.xsd --catalog catalog.xml --out src/invoice --with equals,builder
  oxbind generate UBL-Invoice-2.1.xsd --roots Invoice --out src/invoice
  oxbind generate samples/*.xml --out src/partner
  oxbind generate service.wsdl --operations getOrder,cancelOrder --out src/service
  oxbind generate --config oxbind.config.ts --check`;

export function addGenerate(program: Command, terminal: Terminal, reporter: Reporter): void {
  const command = program
    .command('generate')
    .description(
      'generate TypeScript classes from XML Schemas or sample documents, and SOAP bindings from WSDLs',
    )
    .argument('[schemas...]', 'the schemas or WSDLs, whose imports are found; or else sample documents')
    .option('--xsd <file>', 'a schema, as the other commands name it (repeatable)', collect)
    .option('-o, --out <folder>', 'where to write the modules')
    .option('--config <file>', 'a .ts, .js or .json file of options; flags add to it');
  addSchemaOptions(command)
    .option('--check', 'write nothing, and fail if the output is not up to date')
    .optionsGroup('What is generated:')
    .option(
      '--roots <names>',
      'only what these global elements or types reach; separated by commas (repeatable)',
      collect,
    )
    .option(
      '--operations <names>',
      'only what these operations of a WSDL need; separated by commas (repeatable)',
      collect,
    )
    .option('--no-wsdl-documents', 'leave out the text of the WSDL, which only a service needs')
    .option('--with <features>', `separated by commas (repeatable): ${FEATURES.join(', ')}`, collect)
    .option('--no-nullability', 'leave out @NonNull and @Nullable')
    .option('--no-decorators', 'call annotate in place of decorators, which compiles faster')
    .addOption(new Option('--wildcards <mode>', 'how wildcards bind').choices(['lax', 'strict', 'skip']))
    .option('--namespace-prefix <prefix=uri>', 'the prefix to write for a namespace (repeatable)', addPrefix)
    .option('--episode', 'also write episode.json, for later runs')
    .option('--use-episode <file[=module]>', 'import what an earlier run generated (repeatable)', collect)
    .addHelpText('after', EXAMPLES)
    .action(async (schemas: string[], flags: GenerateFlags) => {
      const options = optionsOf(
        [...schemas, ...(flags.xsd ?? [])],
        flags,
        flags.config === undefined ? {} : await loadConfig(flags.config),
      );
      const { written, removed } = await generateFiles({
        onWarning: (warning) => reporter.warn(warning),
        ...options,
      });
      const changed = [...written, ...removed];
      if (changed.length === 0) terminal.out(`${options.out}: up to date\n`);
      else if (!options.check) {
        terminal.out(`${options.out}: ${written.length} written, ${removed.length} removed\n`);
      } else {
        fail('FILE_ERROR', `"${options.out}" is out of date in ${listOf(changed, 'and')}; generate it again`);
      }
    });
}

function optionsOf(
  schemas: string[],
  flags: GenerateFlags,
  config: Partial<GenerateFilesOptions>,
): GenerateFilesOptions {
  const xsd = schemas.length > 0 ? schemas : (config.xsd ?? fail('INVALID_OPTION', 'No schema is given'));
  const features = flags.with?.flatMap((list) =>
    list.split(',').map((name) => name.trim() as GeneratorFeature),
  );
  const episodes = flags.useEpisode
    ?.map((text) => text.split(/=(.*)/s))
    .map(([file, from]) => ({ file, from }));
  return {
    ...config,
    xsd,
    out: flags.out ?? config.out ?? fail('INVALID_OPTION', 'No folder is given for the output. Add --out'),
    bindings: [config.bindings ?? [], flags.bindings ?? []].flat(),
    catalog: flags.catalog ?? config.catalog,
    skipAssertions: flags.skipAssertions ?? config.skipAssertions,
    check: flags.check ?? config.check,
    roots: flags.roots ? [...(config.roots ?? []), ...flags.roots.flatMap(splitNames)] : config.roots,
    operations: flags.operations
      ? [...(config.operations ?? []), ...flags.operations.flatMap(splitNames)]
      : config.operations,
    wsdlDocuments: flags.wsdlDocuments && config.wsdlDocuments,
    features: features ? [...(config.features ?? []), ...features] : config.features,
    nullability: flags.nullability && config.nullability,
    decorators: flags.decorators && config.decorators,
    wildcards: flags.wildcards ?? config.wildcards,
    namespacePrefixes: flags.namespacePrefix
      ? { ...config.namespacePrefixes, ...flags.namespacePrefix }
      : config.namespacePrefixes,
    episode: flags.episode ?? config.episode,
    episodes: [...(config.episodes ?? []), ...(episodes ?? [])],
  };
}

/** A comma within the braces of `{uri}local` separates nothing. */
function splitNames(list: string): string[] {
  return list.match(/(?:\{[^}]*\}|[^\s,])+/g) ?? [list];
}
