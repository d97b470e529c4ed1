import { fail, inFileOrder, OxbindError, type Problem } from '../errors/oxbind-error.js';
import { describeValue, quote } from '../errors/wording.js';
import type { XmlNode } from '../xml/node.js';
import { parseSavedXml } from '../xml/parse-xml.js';
import { isXmlContent, rootOf, SOURCE_FORMS, type XmlContent } from '../xml/source.js';

/** A mapping file as text, bytes or a parsed node; with its `location`, if errors are to name the file. */
export type MappingSource = XmlContent | { readonly location: string; readonly content: XmlContent };

export function parseSource(source: MappingSource): { file: string | undefined; root: XmlNode } {
  const { location: file, content } = isXmlContent(source)
    ? { location: undefined, content: source }
    : { ...source };
  if (!isXmlContent(content)) {
    fail('INVALID_OPTION', `A mapping file must be ${SOURCE_FORMS}, not ${describeValue(source)}`);
  }
  if (file === undefined && typeof content === 'string' && /^[^<\n]+\.(xml|xjb|json)$/i.test(content)) {
    const advice = "Read the file first, or use loadContext from 'oxbind/node'";
    fail('INVALID_OPTION', `Expected the text of a mapping file, but ${quote(content)} is a path. ${advice}`);
  }
  return { file, root: rootOf(content, file, 'INVALID_MAPPING', parseSavedXml) };
}

/** Throws all the problems as one error, those of each file in the order of their lines. */
export function throwProblems(problems: readonly Problem[]): void {
  if (problems.length > 0) throw new OxbindError(inFileOrder(problems), { code: 'INVALID_MAPPING' });
}
