import { marshal, QName, XmlNode, type ErrorCode, type Problem } from 'oxbind';
import { withXmlCharacters } from '../shared/xml-characters.js';
import { HttpError, titleOf } from './http-error.js';
import { contentTypeOf, formatOf, negotiate, preferring, type Format } from './media-types.js';
import { joinVary, type Incoming, type Reply } from './messages.js';
import type { HttpOptions } from './options.js';
import { verdictOn, type Circumstances, type Verdict } from './verdict.js';

/** The members of RFC 9457, and two of our own. */
interface Details {
  readonly type: 'about:blank';
  readonly title: string;
  readonly status: number;
  readonly detail?: string;
  readonly code?: ErrorCode;
  readonly problems?: readonly Problem[];
}

export const PROBLEM_NAMESPACE = 'urn:ietf:rfc:7807';
const OFFERS = [
  'application/problem+json',
  'application/problem+xml',
  'application/json',
  'application/xml',
  'text/xml',
];
/** Messages are cut to this length: each of a hundred problems may quote a huge name from the document. */
const LONGEST_TEXT = 1000;

/** The problem details for any error. What is not known to be meant for the client is a 500 that shows nothing. */
export function problemReply(
  request: Incoming,
  error: unknown,
  options: HttpOptions,
  circumstances?: Circumstances,
): Reply & { readonly body: Uint8Array } {
  const verdict = verdictOn(error, circumstances);
  const details = detailsOf(error, verdict);
  if (details.status >= 500) report(error, options);
  const format = formatFor(request, options);
  const text = format === 'json' ? JSON.stringify(details) : marshal(nodeOf('problem', details));
  return {
    status: details.status,
    headers: {
      ...verdict.headers,
      'content-type': contentTypeOf(`application/problem+${format}`),
      vary: joinVary(verdict.headers.vary, 'Accept'),
    },
    body: new TextEncoder().encode(text),
  };
}

/** Reports why a stream has failed, and gives an error to end it with: some servers send the message of that. */
export function brokenOff(error: unknown, options: HttpOptions): HttpError {
  if (verdictOn(error).status >= 500) report(error, options);
  return new HttpError(500, 'The response broke off before its end');
}

function report(error: unknown, { onError = console.error }: HttpOptions): void {
  try {
    onError(error);
  } catch (failure) {
    console.error(error, failure);
  }
}

function detailsOf(error: unknown, { status, message }: Verdict): Details {
  const details = { type: 'about:blank', title: titleOf(status), status } as const;
  if (message !== undefined) return { ...details, detail: clean(message) };
  if (status >= 500 || !(error instanceof HttpError)) return details;
  const problems = error.problems.map(shown);
  const more = problems.length > 1 ? ` (and ${problems.length - 1} more)` : '';
  return { ...details, detail: problems[0].message + more, code: error.code, problems };
}

function shown({ code, message, path, line, column }: Problem): Problem {
  return { code, message: clean(message), path: path && clean(path), line, column };
}

function clean(text: string): string {
  const short = text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
  return withXmlCharacters(short);
}

/** A client that accepts neither format still gets one: a problem is worth more to it than a bare 406. */
function formatFor(request: Incoming, { format, produces }: HttpOptions): Format {
  const own = Array.isArray(produces)
    ? produces.filter((type) => typeof type === 'string' && formatOf(type))
    : [];
  const preferred = formatOf(request.header('content-type')) ?? format;
  const offers = preferring(preferred ?? 'json', [...OFFERS, ...own]);
  return formatOf(negotiate(request.header('accept'), offers) ?? offers[0]) ?? 'json';
}

/** The XML form is that of RFC 9457, appendix B: each item of an array is an element `i`. */
function nodeOf(name: string, value: unknown): XmlNode {
  const children =
    typeof value !== 'object'
      ? [String(value)]
      : Object.entries(value as object)
          .filter(([, part]) => part !== undefined)
          .map(([key, part]) => nodeOf(Array.isArray(value) ? 'i' : key, part));
  return new XmlNode(new QName(PROBLEM_NAMESPACE, name), { children });
}
