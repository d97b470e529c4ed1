/* eslint-disable no-misleading-character-class -- names may hold combining marks and joiners */
const NCNAME_START =
  /^[A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c\u200d\u2070-\u218f\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\u{10000}-\u{effff}]/u;
const NOT_NAME_CHAR =
  /[^-.0-9:A-Z_a-z\xb7\xc0-\xd6\xd8-\xf6\xf8-\u037d\u037f-\u1fff\u200c\u200d\u203f\u2040\u2070-\u218f\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\u{10000}-\u{effff}]/u;

/** 2 for a character that may start a name, and 1 for one that may only follow. */
const ASCII_ROLES = /* @__PURE__ */ Uint8Array.from({ length: 0x80 }, (_, code) => {
  const char = String.fromCharCode(code);
  return /[A-Z_a-z]/.test(char) ? 2 : Number(/[-.\d]/.test(char));
});

/** Whether the text is an XML name without a colon, as a prefix or a local name must be. */
export function isNCName(text: string): boolean {
  return isAsciiNCName(text) || (NCNAME_START.test(text) && !text.includes(':') && isNmtoken(text));
}

/** For the usual name, a loop takes a third of the time of the patterns. */
function isAsciiNCName(text: string): boolean {
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= 0x80 || ASCII_ROLES[code] < (at === 0 ? 2 : 1)) return false;
  }
  return text !== '';
}

/** Whether the text is a name by XML 1.0, fifth edition. */
export function isName(text: string): boolean {
  return (text.startsWith(':') || NCNAME_START.test(text)) && isNmtoken(text);
}

/** Whether the text is one or more of the characters that a name may contain. */
export function isNmtoken(text: string): boolean {
  return text !== '' && !NOT_NAME_CHAR.test(text);
}
