import sax from 'sax';
import { characterNamed } from '../shared/character-references.js';

// sax swallows the character after a broken reference, even a "<" or a quote. So such characters are hidden from it
// behind stand-ins of the same length, which XML forbids, and positions stay true.
const AMPERSAND = '\uffff';
const DROPPED = '\ufffe';

const VERBATIM = String.raw`<!\[CDATA\[[^]*?(?:\]\]>|$)|<!--[^]*?(?:-->|$)`;
const FORBIDDEN = String.raw`[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]`;
const REFERENCE = String.raw`&(?:#x[\da-fA-F]{1,8};|#\d{1,10};|[A-Za-z][A-Za-z\d]{0,31};)?`;
const PREDEFINED = ['amp', 'lt', 'gt', 'quot', 'apos'];

type Report = (message: string, offset: number) => void;

/** Prepares a text for sax, reporting each character and reference that XML does not allow, by its offset. */
export function maskFaults(text: string, report: Report): string {
  return text
    .replace(new RegExp(FORBIDDEN, 'g'), (character, offset: number) => {
      const code = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
      report(`Dropped the character U+${code}`, offset);
      return DROPPED;
    })
    .replace(new RegExp(`${VERBATIM}|${REFERENCE}`, 'g'), (found, offset: number) => {
      const [masked, repair] = found.startsWith('&') ? maskReference(found) : [found];
      if (repair) report(repair, offset);
      return masked;
    });
}

function maskReference(found: string): [masked: string, repair?: string] {
  if (found === '&') return [AMPERSAND, 'Read a bare "&" as text'];
  const name = found.slice(1, -1);
  if (name.startsWith('#')) {
    if (characterNamed(name) !== undefined) return [found];
    return [DROPPED.repeat(found.length), `Dropped ${found}, a character that XML does not allow`];
  }
  if (PREDEFINED.includes(name)) return [found];
  return Object.hasOwn((sax as unknown as { ENTITIES: object }).ENTITIES, name)
    ? [found, `Read the HTML entity ${found} as its character`]
    : [AMPERSAND + found.slice(1), `Read the unknown entity ${found} as text`];
}

export function unmask(text: string): string {
  return text.replaceAll(AMPERSAND, '&').replaceAll(DROPPED, '');
}
