// Schema documents go in, and annotated classes come out, in three steps:
//
// 1. `readSchemas` loads the documents and checks their syntax (documents/), and then resolves every name, which gives
//    the components that XSD defines (resolve/), and applies any binding files (bindings/).
// 2. The passes decide how the components become classes and properties, and record that in an outline (passes/).
// 3. `toDefinitions` writes the outline as annotations (emit/), and `describeSchemas` adds what a code generator needs.

import { resolveLimits } from '../errors/limits.js';
import { readBindings } from './bindings/read-bindings.js';
import { resolveBindings } from './bindings/simple-types.js';
import type { SchemaSet } from './components.js';
import { Declarations } from './documents/declarations.js';
import { describeMissing, loadDocuments } from './documents/load-documents.js';
import { SchemaNode } from './documents/schema-node.js';
import { Problems } from './problems.js';
import { resolveComponents } from './resolve/resolve-components.js';
import { SchemaScope } from './resolve/scope.js';
import type { BindingFileOptions, SchemaOptions, SchemaSource } from './source.js';

export type { SchemaSet } from './components.js';

export interface ReadSchemasOptions extends SchemaOptions, BindingFileOptions {
  /** Keeps `xs:documentation`, which `describeSchemas` needs. It is most of some schemas. */
  readonly documentation?: boolean;
}

/**
 * Reads schema documents, with all that they include and import, into components.
 *
 * @throws OxbindError INVALID_SCHEMA, with the file and line of each problem.
 */
export function readSchemas(sources: readonly SchemaSource[], options: ReadSchemasOptions = {}): SchemaSet {
  const problems = new Problems(options.onWarning);
  const limits = resolveLimits(options.limits);
  const { resolver, skipAssertions = false, documentation = false } = options;
  const settings = { problems, limits, resolver, skipAssertions, documentation };
  const loaded = loadDocuments(sources, settings);

  const { missingImports } = loaded;
  if (!loaded.complete) refuseImports(missingImports, problems);
  const onUndeclared = (): void => {
    if (missingImports.length > 0) refuseImports(missingImports, problems);
  };
  const components = resolveComponents(
    new SchemaScope(new Declarations(loaded, settings), problems, limits, onUndeclared),
  );
  for (const node of missingImports) {
    problems.warn(node, `${describeMissing(node)}. Nothing refers to it, so it is left out`, 'SUPPLY_IMPORT');
  }
  problems.throwIfAny();
  const files = [options.bindings ?? []].flat();
  const stated = files.length > 0 ? readBindings(files, loaded.roots, options.onWarning) : undefined;
  return {
    documents: loaded.roots,
    ...components,
    limits,
    bindings: stated && resolveBindings(stated, components),
  };
}

/** Stops at once: every name in a missing document would be one more problem, and hide the cause. */
function refuseImports(imports: readonly SchemaNode[], problems: Problems): void {
  for (const node of imports) problems.add(node, describeMissing(node), 'SUPPLY_IMPORT');
  problems.throwIfAny();
}
