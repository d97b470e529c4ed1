/* eslint-disable no-control-regex -- these patterns look for control characters */
import { indexOfForbiddenChar } from './chars.js';

const TEXT_NEEDS_CARE = /[\x00-\x08\x0b-\x1f&<>\ud800-\udfff\ufffe\uffff]/;
const VALUE_NEEDS_CARE = /[\x00-\x1f&<>"\ud800-\udfff\ufffe\uffff]/;
const REFERENCES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};

/** Text as element content, or `undefined` if XML forbids one of its characters. */
export function escapeText(text: string): string | undefined {
  return TEXT_NEEDS_CARE.test(text) ? escape(text, /[&<>\r]/g) : text;
}

/** Text as it stands between double quotes, or `undefined` if XML forbids one of its characters. */
export function escapeValue(text: string): string | undefined {
  return VALUE_NEEDS_CARE.test(text) ? escape(text, /[&<>"\t\n\r]/g) : text;
}

/** Text as CDATA sections, or `undefined` if XML forbids one of its characters. */
export function escapeCdata(text: string): string | undefined {
  if (indexOfForbiddenChar(text) >= 0) return undefined;
  return `<![CDATA[${text.replaceAll(']]>', ']]]]><![CDATA[>').replaceAll('\r', ']]>&#13;<![CDATA[')}]]>`;
}

function escape(text: string, special: RegExp): string | undefined {
  return indexOfForbiddenChar(text) >= 0 ? undefined : text.replace(special, (char) => REFERENCES[char]);
}
