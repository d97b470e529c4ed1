/** A verdict on which oxbind and xmllint (libxml2 2.9) are meant to differ. */
export interface Difference {
  readonly reason: string;
  readonly example: string;
  readonly refusedBy: 'oxbind' | 'xmllint';
  /** What the one that refuses says. */
  readonly complaint: RegExp;
  /** What the document must hold as well, where the complaint has other causes too. */
  readonly document?: RegExp;
}

/** Numbers in brackets are productions of XML 1.0, and sections are those of Namespaces in XML 1.0. */
export const DIFFERENCES: Difference[] = [
  {
    reason: 'an encoding need not be known under every spelling',
    example: '<?xml version="1.0" encoding="UTF-7"?><a/>',
    refusedBy: 'oxbind',
    complaint: /not one that this platform decodes/,
  },
  {
    reason: 'a version has a digit after its point [26]',
    example: '<?xml version="1."?><a/>',
    refusedBy: 'oxbind',
    complaint: /^Found "1\." as the version/,
  },
  {
    reason: 'white space comes before standalone [32]',
    example: '<?xml version="1.0" encoding="UTF-8"standalone="yes"?><a/>',
    refusedBy: 'oxbind',
    complaint: /^Found "s"; expected "\?>"/,
    document: /["']standalone/,
  },
  {
    reason: 'white space follows <!DOCTYPE [28]',
    example: '<!DOCTYPEa><a/>',
    refusedBy: 'oxbind',
    complaint: /expected white space/,
    document: /<!DOCTYPE[^ \t\r\n]/,
  },
  {
    reason: 'the internal subset stands before the ">" of the DOCTYPE [28]',
    example: '<!DOCTYPE a >[<!ENTITY e "1">]><a/>',
    refusedBy: 'oxbind',
    complaint: /^Found "\["; expected "<" to start the root element/,
    document: /<!DOCTYPE[^[]*>\[/,
  },
  {
    reason: 'NUL is no character, even after the root [2]',
    example: '<a/>\0',
    refusedBy: 'oxbind',
    complaint: /^XML does not allow the character U\+0000 \(at .*, \/\)$/,
    document: />\s*\0/,
  },
  {
    reason: 'the name of a notation has no colon (section 7)',
    example: '<!DOCTYPE a [<!ENTITY e SYSTEM "e" NDATA p:n>]><a/>',
    refusedBy: 'oxbind',
    complaint: /name of a notation, and a colon/,
  },
  {
    reason: 'the name of an entity has no colon, even in a value that is never used (section 7)',
    example: '<!DOCTYPE a [<!ENTITY e "&p:f;">]><a/>',
    refusedBy: 'oxbind',
    complaint: /^Found an "&" that does not start a reference/,
    document: /<!ENTITY[^]*&[^\s&;<]*:[^\s&;<]*;/,
  },
  {
    reason: 'a declaration that a DTD adds cannot undeclare a prefix either (section 3)',
    example: '<!DOCTYPE a [<!ATTLIST a xmlns:p CDATA "">]><a/>',
    refusedBy: 'oxbind',
    complaint: /cannot be bound to an empty namespace/,
    document: /<!ATTLIST[^>]*xmlns:[^>]*(""|'')/,
  },
  {
    reason: 'a declaration that a DTD adds has one colon at most (section 3)',
    example: '<!DOCTYPE a [<!ATTLIST a xmlns:p:q CDATA "urn:p">]><a/>',
    refusedBy: 'oxbind',
    complaint: /^The DTD adds an attribute with the illegal name "xmlns:/,
  },
  {
    reason: 'an attribute that a DTD adds has a name on each side of one colon (section 3)',
    example: '<!DOCTYPE a [<!ATTLIST a xml: CDATA "1">]><a/>',
    refusedBy: 'oxbind',
    complaint: /^The DTD adds an attribute with the illegal name "(:[^"]*|[^"]*:|[^"]*:[^"]*:[^"]*)"/,
  },
  {
    reason: 'a name follows NDATA [76]',
    example: '<!DOCTYPE a [<!ENTITY e SYSTEM "e" NDATA >]><a/>',
    refusedBy: 'oxbind',
    complaint: /expected the name of a notation/,
    document: /NDATA\s+>/,
  },
  {
    reason: 'a namespace need not be checked for being a URI (section 8)',
    example: '<a xmlns:p="urn:&#10;p"/>',
    refusedBy: 'xmllint',
    complaint: /^xmlns\S*: '[^]*' is not a valid URI/,
  },
  {
    reason: 'a system identifier may be any text [11]',
    example: '<!DOCTYPE a [<!ENTITY e SYSTEM "e#f">]><a/>',
    refusedBy: 'xmllint',
    complaint: /^Invalid URI|^Fragment not allowed/,
  },
  {
    reason: 'a parameter entity may be referred to twice in a row [28b]',
    example: `<!DOCTYPE a [<!ENTITY % p "<!ENTITY e '1'>">%p;%p;]><a/>`,
    refusedBy: 'xmllint',
    complaint: /^internal error: xmlParseInternalSubset/,
    document: /(%[^\s%;]+;)\s*\1/,
  },
  {
    reason: 'an undeclared parameter entity is only invalid [69]',
    example: '<!DOCTYPE a [%p;]><a/>',
    refusedBy: 'xmllint',
    complaint: /^PEReference: %.* not found/,
  },
  {
    reason: 'an undeclared entity is only invalid once the DTD uses parameter entities [68]',
    example: '<!DOCTYPE a [<!ENTITY % p "">%p;]><a>&e;</a>',
    refusedBy: 'xmllint',
    complaint: /^Entity '.*' not defined/,
    document: /%[^\s%;]+;/,
  },
];

export function isMeant(refusedBy: Difference['refusedBy'], complaint: string, document: string) {
  return DIFFERENCES.some(
    (each) =>
      each.refusedBy === refusedBy &&
      each.complaint.test(complaint) &&
      (each.document?.test(document) ?? true),
  );
}
