// All that the playground asks of oxbind. Nothing here touches the page.
import { createDynamicContext, generateTypeScript, OxbindError, parseXml } from 'oxbind';
import type { DynamicContext, Problem } from 'oxbind';

export type Format = 'xml' | 'json';

/** Text to show, a remark on it, or both. */
export interface Output {
  readonly text?: string;
  readonly note?: string;
}

export interface Mapping {
  readonly context: DynamicContext;
  /** Absent for an oxm.xml. */
  readonly xsd?: string;
}

/** Text that is blank has neither a value nor problems. */
export interface Outcome<Value> {
  readonly value?: Value;
  readonly problems: readonly Problem[];
}

/** Reads an XSD or an oxm.xml, whichever its root element says. */
export function readMapping(text: string): Outcome<Mapping> {
  if (text.trim() === '') return { problems: [] };
  try {
    const value =
      parseXml(text).name.localName === 'xml-bindings'
        ? { context: createDynamicContext({ oxm: text }) }
        : { context: createDynamicContext({ xsd: text }), xsd: text };
    return { value, problems: [] };
  } catch (error) {
    return { problems: problemsOf(error) };
  }
}

export function formatOf(text: string): Format {
  return /^\s*[[{]/.test(text) ? 'json' : 'xml';
}

/** Validates a document and reads as much of it as can be read. */
export function readDocument({ context }: Mapping, text: string): Outcome<unknown> {
  if (text.trim() === '') return { problems: [] };
  const problems: Problem[] = [];
  const onProblem = (problem: Problem): boolean => {
    problems.push(problem);
    return true;
  };
  try {
    const unmarshaller = context.createUnmarshaller({
      format: formatOf(text),
      validate: { onProblem },
      // The page's policy forbids generated code, and would report even the attempt.
      codeGeneration: false,
    });
    return { value: unmarshaller.unmarshal(text), problems };
  } catch (error) {
    return { problems: [...problems, ...problemsOf(error)] };
  }
}

export function write({ context }: Mapping, { value, problems }: Outcome<unknown>, format: Format): Output {
  if (value === undefined) {
    return { note: problems.length > 0 ? 'The document cannot be read.' : 'Paste a document to convert.' };
  }
  return attempt(() => ({
    text: context.createMarshaller({ format, indent: true, codeGeneration: false }).marshal(value),
    note: problems.length > 0 ? 'The document has problems. What could not be read is left out.' : undefined,
  }));
}

export function typeScriptOf({ context, xsd }: Mapping): Output {
  return attempt(() => {
    const schemas =
      xsd ?? context.generateXsd().map(({ fileName, text }) => ({ location: fileName, content: text }));
    // The index comes first from the generator, but the classes are what a reader is after.
    const [index, ...modules] = generateTypeScript({ xsd: schemas });
    return {
      text: [...modules, index].map(({ fileName, text }) => `// ${fileName}\n${text}`).join('\n'),
      note: xsd === undefined ? 'Generated from the XSD that this mapping implies.' : undefined,
    };
  });
}

export function jsonSchemaOf({ context }: Mapping): Output {
  return attempt(() => ({ text: JSON.stringify(context.generateJsonSchema(), undefined, 2) }));
}

function attempt(produce: () => Output): Output {
  try {
    return produce();
  } catch (error) {
    return { note: error instanceof Error ? error.message : String(error) };
  }
}

function problemsOf(error: unknown): readonly Problem[] {
  if (error instanceof OxbindError) return error.problems;
  throw error;
}
