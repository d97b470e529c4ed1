import { OxbindError, parseXml, type Problem, type XmlNode } from 'oxbind';
import { collect } from './body-bytes.js';
import type { Chunks } from './chunks.js';
import { HttpError } from './http-error.js';
import { formatOf } from './media-types.js';
import type { Incoming } from './messages.js';
import type { BodyType } from './body-types.js';
import { bodyLimitOf, type ReadBodyOptions } from './options.js';
import { bind, charsetOf, representationOf } from './read.js';

type Members = Readonly<Record<string, unknown>>;

/** Reads a service's response. A bad one throws a 502, so that a handler which lets it pass shows its client nothing. */
export async function readResponse(
  response: Incoming & { readonly status: number },
  chunks: Chunks,
  type: BodyType,
  options: ReadBodyOptions,
): Promise<unknown> {
  try {
    // The platform has undone any Content-Encoding, though it leaves the header.
    const bytes = await collect(chunks, bodyLimitOf(options), 'The response broke off before its end');
    if (response.status >= 300 && !options.anyStatus) throw failureOf(response, bytes);
    const { format } = options;
    const representation = format
      ? { format, charset: charsetOf(response, options) }
      : representationOf(response, options);
    return bind(bytes, representation, type, options);
  } catch (error) {
    if (!(error instanceof OxbindError) || !(error instanceof HttpError || error.line)) throw error;
    throw new HttpError(502, error.problems, { code: error.code, cause: error.cause });
  }
}

function failureOf(response: Incoming & { readonly status: number }, bytes: Uint8Array): HttpError {
  const { title, detail, problems } = problemDetailsIn(response, bytes);
  const words = [title, detail].filter((text) => typeof text === 'string').join(': ');
  const first: Problem = {
    code: 'HTTP_ERROR',
    message: `The service answered ${response.status} ${words}`.trim(),
  };
  const listed = Array.isArray(problems) ? problems.map((each) => Object(each) as Members) : [];
  return new HttpError(502, [first, ...listed.filter(({ path }) => typeof path === 'string').map(problemOf)]);
}

function problemOf({ message, path, line, column }: Members): Problem {
  const place = { path: String(path), line: Number(line) || undefined, column: Number(column) || undefined };
  return { code: 'HTTP_ERROR', message: String(message), ...place };
}

/** The members of an RFC 9457 body; none if the body is something else. */
function problemDetailsIn(response: Incoming, bytes: Uint8Array): Members {
  const contentType = response.header('content-type') ?? '';
  if (!/^application\/problem\+/i.test(contentType)) return {};
  try {
    if (formatOf(contentType) === 'json') {
      return Object(JSON.parse(new TextDecoder().decode(bytes))) as Members;
    }
    return Object(valueOf(parseXml(bytes))) as Members;
  } catch {
    return {};
  }
}

function valueOf(node: XmlNode): unknown {
  const children = node.elements();
  if (children.length === 0) return node.text;
  if (children[0].name.localName === 'i') return children.map(valueOf);
  return Object.fromEntries(children.map((child) => [child.name.localName, valueOf(child)]));
}
