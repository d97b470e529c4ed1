const NOT_IN_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** For text that must be sent whatever it holds, such as a message: U+FFFD replaces each character that XML forbids. */
export function withXmlCharacters(text: string): string {
  return text.replace(NOT_IN_XML, '\ufffd');
}
