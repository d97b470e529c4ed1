// The SOAP bindings of a WSDL: an interface that types the operations of each, and its description as a literal.
// The names of these files hold a dot, which those of the namespaces' modules never do.
import type { DocumentedBinding } from '../../../wsdl/bindings.js';
import {
  declarationOf,
  type SoapOperation,
  type SoapPart,
  type WsdlDocuments,
} from '../../../wsdl/description.js';
import type { Wsdl } from '../../../wsdl/read-wsdl.js';
import { getOrAdd } from '../../../get-or-add.js';
import { className, NameSpace } from '../../../xsd/names.js';
import type { Plan } from '../plan/plan.js';
import { typeOfElement } from '../plan/type-fields.js';
import { group, indent, LINE, lines, type Doc } from './doc.js';
import { sourceFile, type GeneratedFile } from './files.js';
import { FileScope, siblingPath } from './scope.js';
import { braces, brackets, documented, namesFrom, property, stringLiteral } from './syntax.js';
import { printType } from './types.js';

const BINDINGS_FILE = 'soap.bindings';
const DOCUMENTS_FILE = 'soap.documents';

/** The files for a WSDL. With `embedsDocuments`, they hold its text for a service to give out. */
export function printSoapFiles(plan: Plan, wsdl: Wsdl, embedsDocuments: boolean): GeneratedFile[] {
  const scope = new FileScope(plan, { name: BINDINGS_FILE, modules: [], declarations: [] });
  const names = interfaceNames(plan, wsdl);
  const bindingType = scope.imported({ name: 'SoapBinding', from: 'oxbind/soap' }, 'type');
  const constants = new Map<WsdlDocuments, string>();
  const documentsOf = (binding: DocumentedBinding): string => {
    const name = getOrAdd(constants, wsdl.documentsOf(binding), () => `wsdl${constants.size + 1}`);
    return scope.imported({ name, from: siblingPath(plan, DOCUMENTS_FILE) });
  };
  const types = wsdl.bindings.map(({ key, documentation }, index) =>
    documented(documentation, ['readonly ', property(key, [bindingType, '<', names[index], '>'])]),
  );
  const values = wsdl.bindings.map((binding) => {
    const documents = embedsDocuments ? [property('documents', documentsOf(binding))] : [];
    return property(binding.key, braces(['context', ...documents, ...printEntries(binding.description)]));
  });
  const body = [
    ...wsdl.bindings.map((binding, index) => printInterface(scope, binding, names[index])),
    ['export interface Bindings ', braces(types, ';', true)],
    [
      `export const bindingsFor = (context: ${scope.library('Context', 'type')}): Bindings => (`,
      braces(values),
      ');',
    ],
  ];
  const documentFiles = embedsDocuments ? [printDocuments(constants)] : [];
  return [sourceFile(BINDINGS_FILE, [lines(scope.printImports()), ...body]), ...documentFiles];
}

/** What the index has for a WSDL, after its `context`. */
export function printSoapExports(scope: FileScope, wsdl: Wsdl): Doc[] {
  const from = siblingPath(scope.plan, BINDINGS_FILE);
  const types = interfaceNames(scope.plan, wsdl).map((name) => `type ${name}`);
  return [
    documented(
      "The SOAP bindings by name, for `createClient` and `createService` of 'oxbind/soap'.",
      `export const bindings = /* @__PURE__ */ ${scope.imported({ name: 'bindingsFor', from })}(context);`,
    ),
    namesFrom('export', types, from),
  ];
}

/** The index exports these beside the classes, so they take none of their names. */
function interfaceNames({ modules }: Plan, { bindings }: Wsdl): string[] {
  const names = new NameSpace(modules.flatMap(({ declarations }) => declarations.map(({ name }) => name)));
  return bindings.map(({ key }) => names.claim(`${className(key)}Operations`));
}

function printInterface(scope: FileScope, binding: DocumentedBinding, name: string): Doc {
  const operations = Object.entries(binding.description.operations).map(([key, operation]) =>
    documented(binding.operationDocumentation.get(key), property(key, printOperationType(scope, operation))),
  );
  return documented(binding.documentation, [`export interface ${name} `, braces(operations, ';', true)]);
}

function printOperationType(scope: FileScope, { input, output, faults }: SoapOperation): Doc {
  const typeOf = (part: SoapPart): Doc => printType(scope, typeOfElement(scope.plan, declarationOf(part)));
  const byName = (parts: readonly SoapPart[]): Doc =>
    braces(
      parts.map((part) => property(part.name, typeOf(part))),
      ';',
    );
  const body = (key: string, parts: readonly SoapPart[] = []): Doc[] =>
    parts.length === 0 ? [] : [property(key, parts.length === 1 ? typeOf(parts[0]) : byName(parts))];
  const named = (key: string, parts: readonly SoapPart[] | undefined): Doc[] =>
    parts ? [property(key, byName(parts))] : [];
  const members = [
    ...body('input', input.body),
    ...body('output', output?.body),
    ...named('inputHeaders', input.headers),
    ...named('outputHeaders', output?.headers),
    ...named('faults', faults),
  ];
  return members.length > 0 ? braces(members, ';') : 'object';
}

function printEntries(data: object): Doc[] {
  return Object.entries(data).map(([key, value]) => property(key, printData(value)));
}

function printData(value: unknown): Doc {
  if (typeof value === 'string') return stringLiteral(value);
  if (typeof value !== 'object' || value === null) return String(value);
  return Array.isArray(value) ? brackets(value.map(printData)) : braces(printEntries(value));
}

function printDocuments(constants: ReadonlyMap<WsdlDocuments, string>): GeneratedFile {
  const declarations = [...constants].map(([documents, name]) => {
    const entries = Object.entries(documents).map(([query, text]) => [
      `${query === 'wsdl' ? query : stringLiteral(query)}:`,
      group(indent([LINE, stringLiteral(text)])),
    ]);
    return documented('A WSDL and all that it imports, which a service gives out as `?wsdl` and so on.', [
      `export const ${name}: Readonly<Record<string, string>> = `,
      braces(entries, ',', true),
      ';',
    ]);
  });
  return sourceFile(DOCUMENTS_FILE, declarations);
}
