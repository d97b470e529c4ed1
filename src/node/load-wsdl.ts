import { createDynamicContext, type DynamicContext } from '../context/dynamic-context.js';
import type { SoapBinding } from '../context/soap-binding.js';
import { checkOptions } from '../errors/option-rules.js';
import { fail } from '../errors/oxbind-error.js';
import { describeValue } from '../errors/wording.js';
import { OPERATION_NAMES, readWsdl } from '../wsdl/read-wsdl.js';
import { SCHEMA_OPTION_RULES, type SchemaOptions } from '../xsd/source.js';
import type { FilePath } from './files.js';
import { isPath, PATH, schemaFiles } from './schema-files.js';

/** The options of `loadWsdl`. */
export interface LoadWsdlOptions extends SchemaOptions {
  /** An OASIS catalog. An import is sought by `resolver`, then here, then in the file system. */
  readonly catalog?: FilePath;
  /** The names of the operations to keep. Default: all. */
  readonly operations?: readonly string[];
}

/** What `loadWsdl` gives. The `index.ts` that is generated from a WSDL exports the same two, typed. */
export interface LoadedWsdl {
  /** Binds all that the WSDL's schemas declare. */
  readonly context: DynamicContext;
  /** Each usable SOAP binding, by its name. */
  readonly bindings: Readonly<Record<string, SoapBinding>>;
}

/**
 * Reads a WSDL 1.1 file, for `createClient` and `createService` of `oxbind/soap`. It never opens the network: what is
 * imported from a URL must be mapped to a local file by the catalog or the resolver.
 */
export async function loadWsdl(file: FilePath, options: LoadWsdlOptions = {}): Promise<LoadedWsdl> {
  if (!isPath(file)) fail('INVALID_OPTION', `loadWsdl takes the path of a WSDL, not ${describeValue(file)}`);
  checkOptions(options, { ...SCHEMA_OPTION_RULES, catalog: PATH, operations: OPERATION_NAMES });
  const { catalog, operations, ...reading } = options;
  const { xsd: sources, resolver } = schemaFiles({ ...reading, xsd: file, catalog });
  const wsdl = readWsdl(sources, { ...reading, resolver, operations });
  const context = createDynamicContext({ ...reading, xsd: wsdl.schemas, resolver: wsdl.resolver });
  wsdl.checkElements(context.model.elements.keys());
  const bindings = wsdl.bindings.map((binding): [string, SoapBinding] => [
    binding.key,
    {
      ...binding.description,
      context,
      // Only a service needs these, and only once it is asked for its WSDL.
      get documents() {
        return wsdl.documentsOf(binding);
      },
    },
  ]);
  return { context, bindings: Object.fromEntries(bindings) };
}
