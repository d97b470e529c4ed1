import { InvalidArgumentError, Option, type Command } from 'commander';
import type { JsonOptions } from '../model/json/options.js';
import type { Format } from './document.js';

/** How the documents of a command are to be read. */
export interface InputFlags {
  readonly from?: Format;
  readonly type?: string;
  readonly charset?: string;
}

export interface JsonFlags extends Omit<JsonOptions, 'namespacePrefixes'> {
  readonly namespacePrefix?: Readonly<Record<string, string>>;
}

export function addInputOptions(command: Command): void {
  command
    .optionsGroup('Input:')
    .addOption(
      formatOption('--from <format>', 'the format of the input (default: told by its first character)'),
    )
    .option('--type <name>', 'the type of the root, for a document that does not name a known root element')
    .option('--charset <name>', 'the encoding of the input, over what it declares');
}

/** A switch has both spellings, so that a script need not know the default. */
export function addJsonOptions(command: Command): void {
  command
    .optionsGroup('JSON, read or written:')
    .addOption(
      new Option(
        '--json-shape <shape>',
        'plain mirrors the objects, and loses nothing (default: moxy)',
      ).choices(['moxy', 'plain']),
    )
    .option('--numbers-as-strings', 'write decimals and big integers as strings')
    .option('--include-root', 'keep the key of the root element, even with --each')
    .option('--no-include-root', 'leave out the key of the root element (reading then needs --type)')
    .option('--attribute-prefix <text>', 'put before the keys of attributes, such as @')
    .option('--value-wrapper <key>', 'the key of text that stands beside attributes (default: value)')
    .option('--wrapper-as-array-name', 'the key of a wrapper element holds its array directly')
    .option('--marshal-empty-collections', 'write empty lists, even of types from a schema')
    .option('--no-marshal-empty-collections', 'leave out empty lists')
    .option('--reduce-any-arrays', 'write a wildcard name that occurs once without an array')
    .option(
      '--namespace-prefix <prefix=uri>',
      'a prefix for JSON keys and XML output (repeatable)',
      addPrefix,
    )
    .option('--namespace-separator <text>', 'between the prefix and the name in a key (default: .)')
    .option('--type-attribute-name <key>', 'the key that names a subtype (default: type)');
}

export function jsonOptionsOf(flags: JsonFlags): JsonOptions {
  return {
    jsonShape: flags.jsonShape,
    numbersAsStrings: flags.numbersAsStrings,
    includeRoot: flags.includeRoot,
    attributePrefix: flags.attributePrefix,
    valueWrapper: flags.valueWrapper,
    wrapperAsArrayName: flags.wrapperAsArrayName,
    marshalEmptyCollections: flags.marshalEmptyCollections,
    reduceAnyArrays: flags.reduceAnyArrays,
    namespacePrefixes: flags.namespacePrefix,
    namespaceSeparator: flags.namespaceSeparator,
    typeAttributeName: flags.typeAttributeName,
  };
}

export function formatOption(flags: string, description: string): Option {
  return new Option(flags, description).choices(['xml', 'json']);
}

/** Gathers the values of an option that may be repeated. */
export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function addPrefix(
  value: string,
  earlier: Readonly<Record<string, string>> = {},
): Record<string, string> {
  const [, prefix, uri] = /^([^=:/]*)=(.+)$/s.exec(value) ?? [];
  if (uri === undefined) throw new InvalidArgumentError('Expected prefix=uri, such as s=urn:shop.');
  return { ...earlier, [uri]: prefix };
}

/** How XML Schemas are read. */
export function addSchemaOptions(command: Command): Command {
  return command
    .option('--catalog <file>', 'an OASIS catalog that maps imported schemas to local files')
    .option('--bindings <file>', 'a JAXB binding file (.xjb) for the schemas (repeatable)', collect)
    .option('--skip-assertions', 'pass over the assertions of XSD 1.1');
}
