import type { FacetViolation } from '../simple-type.js';
import { collapse, NORMALIZERS, type WhiteSpace } from '../white-space.js';
import type { Codec } from './codec.js';

const BAD_URI: FacetViolation = {
  facet: 'pattern',
  expected: 'a URI, with a scheme before any ":", at most one "#", and two hexadecimal digits after each "%"',
};

/** Most URIs have a scheme or no colon, and no escapes, which one pattern can tell. */
const USUAL_URI = /^(?:[a-zA-Z][a-zA-Z\d+.-]*:[^%#]*|[^%#:]*)(?:#[^%#]*)?$/;

/** Any text. */
export function stringCodec(whiteSpace: WhiteSpace): Codec<string> {
  return {
    jsType: 'string',
    primitive: 'string',
    whiteSpace,
    read: NORMALIZERS[whiteSpace],
    write: (value) => (typeof value === 'string' ? value : undefined),
    accepts: (value) => typeof value === 'string',
    jsonKindOf: () => 'string',
    normalize: NORMALIZERS[whiteSpace],
    form: () => 'a string',
  };
}

/** A token that passes `test`. */
export function tokenCodec(form: string, test: (text: string) => boolean): Codec<string> {
  const read = (text: string): string | undefined => {
    if (test(text)) return text;
    const collapsed = collapse(text);
    return test(collapsed) ? collapsed : undefined;
  };
  const accepts = (value: unknown): value is string => typeof value === 'string' && read(value) !== undefined;
  const write = (value: unknown): string | undefined => (accepts(value) ? value : undefined);
  return { ...stringCodec('collapse'), read, write, accepts, form: () => form };
}

/** Sloppy links are common and fit a string, so only validation looks at the form of a URI. */
export function uriCodec(): Codec<string> {
  return {
    ...stringCodec('collapse'),
    primitive: 'anyURI',
    check: (value) => (USUAL_URI.test(value) || isUri(collapse(value)) ? undefined : BAD_URI),
  };
}

export function isLanguage(text: string): boolean {
  return /^[a-zA-Z]{1,8}(?:-|$)/.test(text) && !/[^a-zA-Z\d-]|-(?:-|$)|[a-zA-Z\d]{9}/.test(text);
}

/** Characters that a URI cannot hold are taken as escaped, which leaves these few ways to go wrong. */
function isUri(text: string): boolean {
  if (/%(?![\da-fA-F]{2})/.test(text) || text.indexOf('#') !== text.lastIndexOf('#')) return false;
  return /^[a-zA-Z][a-zA-Z\d+.-]*:/.test(text) || !/^[^/?#:]*:/.test(text);
}
