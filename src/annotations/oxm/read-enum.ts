import { quote, suggest } from '../../errors/wording.js';
import type { EnumConstants } from '../java/enums.js';
import type { MappingElement } from './mapping-element.js';

/** The XML text of each constant that an `<xml-enum>` lists. */
export function readSpellings(
  xmlEnum: MappingElement,
  constants: EnumConstants | undefined,
): Map<string, string> {
  // The base type changes no document: MOXy writes the text of a constant as a string in JSON too.
  xmlEnum.allow('value');
  const spellings = new Map<string, string>();
  for (const element of xmlEnum.children('xml-enum-value')) {
    const name = element.required('java-enum-value');
    const text = element.text();
    if (name && constants && !constants.has(name)) {
      element.report(`The enum has no constant ${quote(name)}. ${suggest(name, constants.keys())}`);
    }
    spellings.set(name, text);
  }
  if (spellings.size === 0 && !constants) xmlEnum.report('<xml-enum> needs an <xml-enum-value>');
  return spellings;
}
