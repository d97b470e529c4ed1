import { OxbindError, type Place, type Unmarshaller } from 'oxbind';
import { listOf, quote } from '../../src/errors/wording.js';
import { fail } from '../../src/errors/oxbind-error.js';
import { isOfDocument, refusal } from './blame.js';
import { HttpError } from './http-error.js';
import { formatOf, parseMediaType, type Format } from './media-types.js';
import { quoted, type Incoming } from './messages.js';
import { contextFor, itemTypeOf, OneOf, rootsOfUnion, type BodyType } from './body-types.js';
import { bindingOptionsOf, readableTypesOf, type HttpOptions } from './options.js';

const START = { line: 1, column: 1, path: '/' };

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
  const unmarshaller = contextFor(type, options).createUnmarshaller({
    ...bindingOptionsOf(options),
    ...representation,
  });
  const item = itemTypeOf(type);
  const value =
    item instanceof OneOf
      ? readUnion(unmarshaller, bytes, item, Array.isArray(type), options)
      : unmarshaller.unmarshal(bytes, type as string);
  // With no class to expect, the unmarshaller takes one root or a list alike.
  if (!Array.isArray(value) || Array.isArray(type)) return value;
  return fail('UNEXPECTED_ROOT', 'Expected one object, but found an array', START);
}

/** The context may have many more roots than the union. The client hears only of those that the route takes. */
function readUnion(
  unmarshaller: Unmarshaller,
  bytes: Uint8Array,
  union: OneOf,
  isList: boolean,
  options: HttpOptions,
): unknown {
  const roots = rootsOfUnion(union, options);
  const refuse = ({ line, column, path }: Place): never => {
    const expected = listOf(roots.map(({ elementName }) => quote(String(elementName))));
    return fail('UNEXPECTED_ROOT', `Expected the root ${expected}`, { line, column, path });
  };
  let value: unknown;
  try {
    value = isList ? unmarshaller.unmarshal(bytes, []) : unmarshaller.unmarshal(bytes);
  } catch (error) {
    if (error instanceof OxbindError && error.problems[0].code === 'UNEXPECTED_ROOT') refuse(error);
    throw error;
  }
  const fits = (root: unknown): boolean => roots.some((info) => root instanceof info.class);
  return [value].flat().every(fits) ? value : refuse(START);
}
