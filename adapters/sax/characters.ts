import sax from 'sax';

// sax swallows the character after a broken reference, even a "<" or a quote. So such characters are hidden from it
// behind stand-ins of the same length, which XML forbids, and positions stay true.
const AMPERSAND = '\uffff';
const DROPPED = '\ufffe';

const VERBATIM = String.raw`<!\[CDATA\[[^]*?(?:\]\]>|$)|<!--[^]*?(?:-->|$)`;
const FORBIDDEN = String.raw`[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]`;
const REFERENCE = String.raw`&(?:#x([\da-fA-F]{1,8});|#(\d{1,10});|([A-Za-z][A-Za-z\d]{0,31});)?`;
const PREDEFINED = ['amp', 'lt', 'gt', 'quot', 'apos'];

/** Prepares a text for sax, reporting each character and reference that XML does not allow, by its offset. */
export function maskFaults(text: string, report: (message: string, offset: number) => void): string {
  const allowed = text.replace(new RegExp(FORBIDDEN, 'g'), (character, offset: number) => {
    report(
      `Dropped the character U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`,
      offset,
    );
    return DROPPED;
  });
  const mask = (
    found: string,
    hex: string | undefined,
    decimal: string | undefined,
    name: string | undefined,
    offset: number,
  ): string => {
    if (found.startsWith('<') || PREDEFINED.includes(name!)) return found;
    if (name !== undefined && Object.hasOwn((sax as unknown as { ENTITIES: object }).ENTITIES, name)) {
      report(`Read the HTML entity ${found} as its character`, offset);
      return found;
    }
    if (hex === undefined && decimal === undefined) {
      report(
        name === undefined ? 'Read a bare "&" as text' : `Read the unknown entity ${found} as text`,
        offset,
      );
      return AMPERSAND + found.slice(1);
    }
    if (isAllowed(hex === undefined ? Number(decimal) : parseInt(hex, 16))) return found;
    report(`Dropped ${found}, a character that XML does not allow`, offset);
    return DROPPED.repeat(found.length);
  };
  return allowed.replace(new RegExp(`${VERBATIM}|${REFERENCE}`, 'g'), mask);
}

export function unmask(text: string): string {
  return text.replaceAll(AMPERSAND, '&').replaceAll(DROPPED, '');
}

function isAllowed(code: number): boolean {
  if (code < 0x20) return code === 0x9 || code === 0xa || code === 0xd;
  return code < 0xd800 || (code > 0xdfff && code < 0xfffe) || (code > 0xffff && code <= 0x10ffff);
}
