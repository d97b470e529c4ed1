import { OxbindError } from 'oxbind';
import { fail } from '../../src/errors/oxbind-error.js';
import { isOfDocument, refusal } from './blame.js';
import { HttpError } from './http-error.js';
import { formatOf, parseMediaType, type Format } from './media-types.js';
import { quoted, type Incoming } from './messages.js';
import { bindingOptionsOf, contextFor, readableTypesOf, type BodyType, type HttpOptions } from './options.js';

/** How the bytes of a body are to be understood. */
export interface Representation {
  readonly format: Format;
  readonly charset: string | undefined;
}

/** Reads a request's body. What is the client's fault is thrown as an HttpError. */
export async function readRequest(
  request: Incoming,
  bytes: () => Promise<Uint8Array>,
  type: BodyType,
  options: HttpOptions,
): Promise<unknown> {
  const representation = representationOf(request, options);
  const body = await bytes();
  try {
    return bind(body, representation, type, options);
  } catch (error) {
    const isTooMuch = error instanceof OxbindError && error.code === 'LIMIT_EXCEEDED';
    throw isTooMuch || isOfDocument(error) ? refusal(error) : error;
  }
}

export function representationOf(message: Incoming, options: HttpOptions): Representation {
  const contentType = message.header('content-type');
  const format = formatOf(contentType);
  if (format && format === (options.format ?? format)) {
    return { format, charset: charsetOf(message, options) };
  }
  const readable = readableTypesOf(options).join(', ');
  const found = contentType ? quoted(contentType) : 'none';
  throw new HttpError(415, `Expected a Content-Type such as ${readable}, but found ${found}`, {
    headers: { accept: readable },
  });
}

export function charsetOf(message: Incoming, options: HttpOptions): string | undefined {
  const charset = parseMediaType(message.header('content-type') ?? '')?.parameters.get('charset');
  if (!charset) return options.charset;
  try {
    new TextDecoder(charset);
    return charset;
  } catch {
    const detail = `The charset ${quoted(charset)} cannot be decoded; send UTF-8`;
    throw new HttpError(415, detail, { code: 'BAD_ENCODING' });
  }
}

export function bind(
  bytes: Uint8Array,
  representation: Representation,
  type: BodyType,
  options: HttpOptions,
): unknown {
  const value = contextFor(type, options)
    .createUnmarshaller({ ...bindingOptionsOf(options), ...representation })
    .unmarshal(bytes, type as string);
  // For a type that is given by name, the unmarshaller takes one root or a list alike.
  if (!Array.isArray(value) || Array.isArray(type)) return value;
  return fail('UNEXPECTED_ROOT', 'Expected one object, but found an array', {
    line: 1,
    column: 1,
    path: '/',
  });
}
