import { fail } from '../errors/oxbind-error.js';
import { quote } from '../errors/wording.js';
import { indexOfForbiddenChar } from './chars.js';
import { escapeValue } from './escape.js';
import { isNCName } from './names.js';
import { encodingFault, withReferences, type OutputEncoding } from './output-encoding.js';
import { textFault } from './tag-writer.js';

/** The external DTD that a DOCTYPE names. The DOCTYPE takes its own name from the root element. */
export interface Doctype {
  /** The address of the DTD. */
  readonly systemId?: string;
  /** A public identifier such as `-//Apple//DTD PLIST 1.0//EN`. It needs a `systemId` beside it. */
  readonly publicId?: string;
}

/** A processing instruction before the root element. */
export interface ProcessingInstruction {
  /** The name after `<?`, such as `xml-stylesheet`. */
  readonly target: string;
  /** Text, which is written as it is, or pseudo-attributes such as `{ href: 'a.xsl' }`, which are escaped. */
  readonly data?: string | Readonly<Record<string, string>>;
}

export function declarationText({ name }: OutputEncoding, standalone?: boolean): string {
  const claim = standalone === undefined ? '' : ` standalone="${standalone ? 'yes' : 'no'}"`;
  return `<?xml version="1.0" encoding="${name}"${claim}?>`;
}

export function instructionText(
  { target, data = '' }: ProcessingInstruction,
  encoding: OutputEncoding,
): string {
  if (!isNCName(target) || target.toLowerCase() === 'xml') {
    refuse(`${quote(target)} is not a legal target for a processing instruction`);
  }
  const text = typeof data === 'string' ? data : pseudoAttributes(data, encoding);
  if (text.includes('?>')) refuse(`A processing instruction cannot hold "?>", but found ${quote(text)}`);
  return `<?${checked(text === '' ? target : `${target} ${text}`, encoding, 'The processing instruction')}?>`;
}

/** What follows the name in a DOCTYPE, such as ` SYSTEM "order.dtd"`. */
export function externalIdText({ publicId, systemId }: Doctype, encoding: OutputEncoding): string {
  if (systemId === undefined) {
    return publicId === undefined ? '' : refuse('A DOCTYPE with a publicId needs a systemId too');
  }
  if (publicId !== undefined && !/^[- \w'()+,./:=?;!*#@$%]*$/.test(publicId)) {
    refuse(
      `The publicId ${quote(publicId)} may hold only ASCII letters, digits, spaces and -'()+,./:=?;!*#@$_%`,
    );
  }
  const mark = systemId.includes('"') ? "'" : '"';
  if (systemId.includes(mark)) {
    refuse(`The systemId ${quote(systemId)} cannot hold both kinds of quotation mark`);
  }
  const literal = mark + checked(systemId, encoding, 'The systemId') + mark;
  return publicId === undefined ? ` SYSTEM ${literal}` : ` PUBLIC "${publicId}" ${literal}`;
}

function pseudoAttributes(data: Readonly<Record<string, string>>, encoding: OutputEncoding): string {
  const pairs = Object.entries(data).map(([name, value]) => {
    if (!isNCName(name)) refuse(`${quote(name)} is not a legal name for a pseudo-attribute`);
    const escaped = typeof value === 'string' ? escapeValue(value) : undefined;
    return `${name}="${withReferences(escaped ?? refuse(textFault(value, `The value of ${name}`)), encoding)}"`;
  });
  return pairs.join(' ');
}

function checked(text: string, encoding: OutputEncoding, what: string): string {
  const fault = indexOfForbiddenChar(text) >= 0 ? textFault(text, what) : encodingFault(text, encoding, what);
  return fault === undefined ? text : refuse(fault);
}

function refuse(message: string): never {
  return fail('INVALID_OPTION', message);
}
