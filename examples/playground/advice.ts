import type { Advice, Problem } from 'oxbind';

/** The advice that can be followed on this page. Any other names an option that it does not have, and is left out. */
const FOR_THIS_PAGE: Readonly<Partial<Record<Advice, string>>> = {
  PASS_CONTENT: '; paste its content',
  OMIT_ROOT_KEY: '; put the JSON under that key, or choose the plain shape',
  MAP_ROOT: '; add the schema that declares it',
  SUPPLY_IMPORT: '. Add that file with Open or New',
  SUPPLY_INCLUDE: '. Add that file with Open or New, under that name',
};

export function inTermsOfThePage({ message, fault, advice }: Problem): string {
  return advice ? fault + (FOR_THIS_PAGE[advice] ?? '') : message;
}
