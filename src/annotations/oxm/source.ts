import { fail, OxbindError, placed, type Problem } from '../../errors/oxbind-error.js';
import { describeValue, quote } from '../../errors/wording.js';
import { XmlNode } from '../../xml/node.js';
import { parseSavedXml } from '../../xml/parse-xml.js';
import { MappingElement } from './mapping-element.js';

type Content = string | Uint8Array | XmlNode;

/** A mapping file as text, bytes or a parsed node; with its `location`, if errors are to name the file. */
export type MappingSource = Content | { readonly location: string; readonly content: Content };

/** The root element of a mapping file. What its readers find wrong is added to `problems`. */
export function openSource(source: MappingSource, problems: Problem[]): MappingElement {
  const { file, root } = parseSource(source);
  return new MappingElement(root, file, problems);
}

export function parseSource(source: MappingSource): { file: string | undefined; root: XmlNode } {
  const { location: file, content } = isContent(source)
    ? { location: undefined, content: source }
    : { ...source };
  if (!isContent(content)) {
    const expected = 'text, bytes, an XmlNode or { location, content }';
    fail('INVALID_OPTION', `A mapping file must be ${expected}, not ${describeValue(source)}`);
  }
  if (file === undefined && typeof content === 'string' && /^[^<\n]+\.xml$/i.test(content)) {
    const advice = "Read the file first, or use loadContext from 'oxbind/node'";
    fail('INVALID_OPTION', `Expected the text of a mapping file, but ${quote(content)} is a path. ${advice}`);
  }
  return { file, root: content instanceof XmlNode ? content : parse(content, file) };
}

/** Throws all the problems as one error, those of each file in the order of their lines. */
export function throwProblems(problems: readonly Problem[]): void {
  if (problems.length === 0) return;
  const files = [...new Set(problems.map(({ file }) => file))];
  const byPlace = (a: Problem, b: Problem): number =>
    files.indexOf(a.file) - files.indexOf(b.file) || (a.line ?? 0) - (b.line ?? 0);
  throw new OxbindError(problems.toSorted(byPlace), { code: 'INVALID_MAPPING' });
}

function isContent(value: unknown): value is Content {
  return typeof value === 'string' || ArrayBuffer.isView(value) || value instanceof XmlNode;
}

function parse(content: string | Uint8Array, file: string | undefined): XmlNode {
  try {
    return parseSavedXml(content);
  } catch (error) {
    if (!(error instanceof OxbindError)) throw error;
    const { problems, code } = placed(error, { file });
    throw new OxbindError(problems, { code: code === 'MALFORMED_XML' ? 'INVALID_MAPPING' : code });
  }
}
