import type { Annotation } from '../../../annotations/annotation.js';
import type { BranchOptions } from '../../../annotations/property-annotations.js';
import type { TypeReference } from '../../../datatypes/type-reference.js';
import { has } from '../config.js';
import type { ModulePlan } from '../plan/plan.js';
import { declarationOf, itemOf } from '../plan/references.js';
import type { Doc } from './doc.js';
import type { FileScope } from './scope.js';
import { braces, brackets, call, longList, property, stringLiteral } from './syntax.js';

/** The call of the decorator that records an annotation. */
export function printAnnotation(scope: FileScope, module: ModulePlan, annotation: Annotation): Doc {
  const name = scope.library(annotation.kind);
  if (annotation.kind === 'Ignored') return call(name, (annotation.operations ?? []).map(stringLiteral));
  const { value: branches, ...rest } = annotation as { value?: Record<string, BranchOptions> };
  const entries = entriesOf(rest).filter(([key]) => key !== 'kind' && key !== 'origin');
  const options = entries.length > 0 ? [printOptions(scope, module, Object.fromEntries(entries))] : [];
  if (!branches) return call(name, options);
  const keys = Object.entries(branches).map(([key, each]) =>
    // With legacy decorators, TypeScript 7 renames a bare key that is spelled like its class.
    scope.declares(key)
      ? [stringLiteral(key), ': ', printOptions(scope, module, each)]
      : property(key, printOptions(scope, module, each)),
  );
  return call(name, [braces(keys), ...options]);
}

/** With the feature `documentation`, the decorator that keeps the text of a comment for run time. */
export function printDocumentation(scope: FileScope, text: string | undefined): Doc[] {
  const isWanted = text !== undefined && has(scope.plan.config, 'documentation');
  return isWanted ? [call(scope.library('Documentation'), [stringLiteral(text)])] : [];
}

/** An object of options, in which types and namespaces are named rather than spelled out. */
function printOptions(scope: FileScope, module: ModulePlan, options: object): Doc {
  const print = ([key, value]: [string, unknown]): Doc => {
    if (key === 'type' || key === 'restricts') return printReference(scope, module, value as TypeReference);
    if (key === 'xmlns') return printNamespaces(scope, value as Record<string, string>);
    return printValue(scope, module, value, /^(namespaces?|notNamespaces)$/.test(key));
  };
  return braces(entriesOf(options).map((entry) => property(entry[0], print(entry))));
}

/** Prettier gives each object of a table its own line. */
export function printTable(scope: FileScope, module: ModulePlan, rows: readonly object[]): Doc {
  const broken = rows.length > 1 && rows.every((row) => entriesOf(row).length > 1);
  const items = rows.map((row) => printOptions(scope, module, row));
  return longList(items, broken);
}

export function printNamespaces(scope: FileScope, byPrefix: Readonly<Record<string, string>>): Doc {
  return braces(Object.entries(byPrefix).map(([prefix, uri]) => property(prefix, scope.namespace(uri))));
}

function printValue(scope: FileScope, module: ModulePlan, value: unknown, isNamespace: boolean): Doc {
  if (typeof value === 'string') return isNamespace ? scope.namespace(value) : stringLiteral(value);
  if (typeof value !== 'object' || !value) return String(value);
  if (!Array.isArray(value)) return printOptions(scope, module, value);
  if (typeof value[0] === 'object') return printTable(scope, module, value);
  return brackets(value.map((item) => printValue(scope, module, item, isNamespace)));
}

/** In a thunk only if it may not have been loaded yet, since each thunk is one more type for the compiler to work out. */
function printReference(scope: FileScope, module: ModulePlan, reference: TypeReference): string {
  const item = itemOf(reference);
  const declaration = declarationOf(scope.plan, module, item);
  const name = declaration ? scope.nameOf(declaration) : stringLiteral(item as string);
  const type = Array.isArray(reference) ? `[${name}]` : name;
  return declaration && (declaration === scope.current || !scope.isLoaded(declaration))
    ? `() => ${type}`
    : type;
}

function entriesOf(options: object): [string, unknown][] {
  return Object.entries(options).filter(([, value]) => value !== undefined);
}
