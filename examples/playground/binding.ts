// All that the playground asks of oxbind. Nothing here touches the page.
import { createDynamicContext, generateTypeScript, inferXsd, OxbindError, parseXml } from 'oxbind';
import type { DynamicContext, Problem } from 'oxbind';
import { inTermsOfThePage } from './advice.js';
import type { TextFile } from './workspace.js';

export type Format = 'xml' | 'json';
export type JsonShape = 'moxy' | 'plain';

/** Files to show, a remark on them, or both. */
export interface Output {
  readonly files?: readonly TextFile[];
  readonly note?: string;
}

export interface Mapping {
  readonly context: DynamicContext;
  readonly source: 'XSD' | 'oxm.xml' | 'samples';
  /** Absent for an oxm.xml. */
  readonly xsd?: readonly TextFile[];
}

/** Text that is blank has neither a value nor problems. */
export interface Outcome<Value> {
  readonly value?: Value;
  readonly problems: readonly Problem[];
}

const SCHEMA_NOTES = {
  XSD: undefined,
  'oxm.xml': 'This comes from the XSD that the mapping implies.',
  samples:
    'This comes from a schema that was inferred from one document, so it knows only what that one has.',
};

/** Reads XSDs and oxm.xml files, each as its root element says. */
export function readMapping(files: readonly TextFile[]): Outcome<Mapping> {
  const filled = files.filter(({ text }) => text.trim() !== '');
  if (filled.length === 0) return { problems: [] };
  return outcomeOf(() => {
    const oxm = filled.filter(isOxm);
    if (oxm.length === 0) {
      return { context: createDynamicContext({ xsd: sourcesOf(filled) }), source: 'XSD', xsd: filled };
    }
    const xsd = filled.filter((file) => !oxm.includes(file));
    const context = createDynamicContext({
      xsd: xsd.length > 0 ? sourcesOf(xsd) : undefined,
      oxm: sourcesOf(oxm),
    });
    return { context, source: 'oxm.xml' };
  });
}

export function inferMapping(document: string): Outcome<Mapping> {
  if (document.trim() === '' || formatOf(document) === 'json') return { problems: [] };
  return outcomeOf(() => {
    const xsd = filesOf(inferXsd([document]));
    return { context: createDynamicContext({ xsd: sourcesOf(xsd) }), source: 'samples', xsd };
  });
}

export function formatOf(text: string): Format {
  return /^\s*[[{]/.test(text) ? 'json' : 'xml';
}

/** Validates a document and reads as much of it as can be read. */
export function readDocument({ context }: Mapping, text: string, jsonShape: JsonShape): Outcome<unknown> {
  if (text.trim() === '') return { problems: [] };
  // The library would read an array as a list of roots, which has no XML form that a schema knows.
  if (text.trimStart().startsWith('[')) {
    const line = text.slice(0, text.indexOf('[')).split('\n').length;
    return {
      problems: [{ code: 'UNEXPECTED_ROOT', message: 'Expected one document, but found an array', line }],
    };
  }
  const forgiven: Problem[] = [];
  const onProblem = (problem: Problem): boolean => forgiven.push(problem) > 0;
  // The page's policy forbids generated code, and would report even the attempt.
  const options = { format: formatOf(text), jsonShape, validate: { onProblem }, codeGeneration: false };
  const { value, problems } = outcomeOf(() => context.createUnmarshaller(options).unmarshal(text));
  // What ends the reading, such as a wrong root, may have been reported on the way.
  const isNew = ({ code, path }: Problem): boolean =>
    !forgiven.some((known) => known.code === code && known.path === path);
  return { value, problems: [...forgiven, ...problems.filter(isNew)] };
}

export function write(
  { context }: Mapping,
  { value, problems }: Outcome<unknown>,
  format: Format,
  jsonShape: JsonShape,
): Output {
  if (value === undefined) {
    return { note: problems.length > 0 ? 'The document cannot be read.' : 'Paste a document to convert.' };
  }
  const marshaller = context.createMarshaller({ format, jsonShape, indent: true, codeGeneration: false });
  return outputOf(
    () => [{ name: `document.${format}`, text: marshaller.marshal(value) }],
    problems.length > 0 ? 'The document has problems. What could not be read is left out.' : undefined,
  );
}

export function xsdOf(mapping: Mapping): Output {
  return outputOf(() => schemasOf(mapping), SCHEMA_NOTES[mapping.source]);
}

export function typeScriptOf(mapping: Mapping): Output {
  return outputOf(() => {
    const files = filesOf(generateTypeScript({ xsd: sourcesOf(schemasOf(mapping)) }));
    // The generator starts with the index and the namespaces, but the classes are what a reader is after.
    const isSupport = ({ name }: TextFile): number => Number(name === 'index.ts' || name === 'namespaces.ts');
    return files.toSorted((a, b) => isSupport(a) - isSupport(b));
  }, SCHEMA_NOTES[mapping.source]);
}

export function jsonSchemaOf({ context }: Mapping, jsonShape: JsonShape): Output {
  return outputOf(() => [
    {
      name: 'schema.json',
      text: JSON.stringify(context.generateJsonSchema(undefined, { jsonShape }), undefined, 2),
    },
  ]);
}

function isOxm({ text }: TextFile): boolean {
  return outcomeOf(() => parseXml(text)).value?.name.localName === 'xml-bindings';
}

function schemasOf({ context, xsd }: Mapping): readonly TextFile[] {
  return xsd ?? filesOf(context.generateXsd());
}

function sourcesOf(files: readonly TextFile[]): { location: string; content: string }[] {
  return files.map(({ name, text }) => ({ location: name, content: text }));
}

function filesOf(generated: readonly { fileName: string; text: string }[]): TextFile[] {
  return generated.map(({ fileName, text }) => ({ name: fileName, text }));
}

function outputOf(produce: () => readonly TextFile[], note?: string): Output {
  const { value: files, problems } = outcomeOf(produce);
  return files ? { files, note } : { note: problems.map(inTermsOfThePage).join('\n') };
}

function outcomeOf<Value>(produce: () => Value): Outcome<Value> {
  try {
    return { value: produce(), problems: [] };
  } catch (error) {
    if (error instanceof OxbindError) return { problems: error.problems };
    throw error;
  }
}
