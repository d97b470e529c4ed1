import { marshal, QName, XmlNode, type BindingOptions, type GraphOption } from 'oxbind';
import {
  BOOLEAN,
  checkOptions,
  FUNCTION,
  OBJECT,
  STRING,
  type OptionRule,
} from '../../src/errors/option-rules.js';
import { BINDING_OPTION_RULES } from '../../src/settings/options.js';
import type { AdapterOptions } from '../shared/context.js';
import { fail } from '../../src/errors/oxbind-error.js';
import { formatOf, parseMediaType } from './media-types.js';

/** The options of reading and writing, and those of HTTP. Reading ignores the options of writing, and the reverse. */
export interface HttpOptions extends AdapterOptions {
  /** The one format to read and write. Default: both, by `Content-Type` and `Accept`. */
  readonly format?: 'xml' | 'json';
  /** The most bytes that a body may have, before and after decompression. Default: 10 MB. */
  readonly bodyLimit?: number;
  /** The media types to write, the preferred one first. Default: application/xml, application/json, text/xml. */
  readonly produces?: readonly string[];
  /** The query parameter that narrows a response, or `false` for none. Default: `fields`. */
  readonly fields?: string | false;
  /** Told of each error that the client hears of only as a 5xx or a broken stream. Default: `console.error`. */
  readonly onError?: (error: unknown) => void;
}

/** The options of `readBody`. */
export interface ReadBodyOptions<T = unknown> extends HttpOptions {
  /** The properties that may be set. */
  readonly objectGraph?: GraphOption<T>;
  /** Reads a `Response` whose status is not 2xx as well, such as a SOAP fault. */
  readonly anyStatus?: boolean;
}

/** The options of `problem`. */
export interface ProblemOptions extends HttpOptions {
  /** Whose fault it is if your own call to `unmarshal` has failed. For `'server'` that is a bare 500. Default: `'client'`. */
  readonly blame?: 'client' | 'server';
}

/** The options of writing a response, in any framework. */
export interface ReplyOptions<T = unknown> extends HttpOptions {
  /** The properties to write. `?fields=` can only narrow it. */
  readonly objectGraph?: GraphOption<T>;
  /** Default: 200, or 204 for no value. */
  readonly status?: number;
  /** XML: the element of the value, or of each item, as `local` or `{uri}local`. Default: its root element, or else the name of its type. */
  readonly xmlRootName?: string;
  /** Where the items of a list stand, such as `/feed/entry`. */
  readonly path?: string;
  /** XML: the elements of `path` around the items, as for `marshaller.stream`. */
  readonly enclosing?: readonly object[];
}

const DEFAULT_BODY_LIMIT = 10 * 1024 * 1024;
const DEFAULT_OFFERS = ['application/xml', 'application/json', 'text/xml'];

const HTTP_RULES: Record<
  Exclude<keyof (ReplyOptions & ReadBodyOptions & ProblemOptions) | 'headers', keyof BindingOptions>,
  OptionRule
> = {
  context: OBJECT,
  bodyLimit: ['a number of bytes', (value) => typeof value === 'number' && value >= 0],
  produces: [
    'an array of XML or JSON media types, with no charset',
    (value) => Array.isArray(value) && value.every(isOffer),
  ],
  fields: [
    'the name of a query parameter, or false',
    (value) => typeof value === 'string' || value === false,
  ],
  onError: FUNCTION,
  anyStatus: BOOLEAN,
  blame: ['"client" or "server"', (value) => value === 'client' || value === 'server'],
  status: [
    'from 200 to 599',
    (value) => Number.isInteger(value) && Number(value) >= 200 && Number(value) <= 599,
  ],
  headers: OBJECT,
  xmlRootName: ['local or {uri}local', isElementName],
  path: STRING,
  enclosing: ['an array of objects', Array.isArray],
};
const RULES = { ...BINDING_OPTION_RULES, ...HTTP_RULES };

/** Refuses an option that is unknown, has the wrong form or contradicts another. */
export function checkHttpOptions(options: ReplyOptions): void {
  checkOptions(options, RULES);
  if (options.xmlRootName !== undefined && options.path !== undefined) {
    fail('INVALID_OPTION', 'The options xmlRootName and path both name the items; give only one');
  }
  if (offersOf(options).length === 0) {
    fail('INVALID_OPTION', 'The options produces and format leave no media type to write');
  }
}

/** The options for the marshaller or unmarshaller. */
export function bindingOptionsOf(options: HttpOptions): BindingOptions {
  return Object.fromEntries(Object.entries(options).filter(([name]) => !Object.hasOwn(HTTP_RULES, name)));
}

/** The options for writing one media type. JSON is always UTF-8, so `encoding` is for XML alone. */
export function writingOptionsOf(options: HttpOptions, mediaType: string): BindingOptions {
  const format = formatOf(mediaType);
  return { ...bindingOptionsOf(options), format, ...(format === 'json' && { encoding: undefined }) };
}

export function bodyLimitOf({ bodyLimit = DEFAULT_BODY_LIMIT }: HttpOptions): number {
  return bodyLimit;
}

export function fieldsParameterOf({ fields = 'fields' }: HttpOptions): string | undefined {
  return fields || undefined;
}

/** The media types that a response may have, the preferred one first. */
export function offersOf({ produces = DEFAULT_OFFERS, format }: HttpOptions): string[] {
  return produces.filter((offer) => !format || formatOf(offer) === format);
}

function isOffer(offer: unknown): boolean {
  if (typeof offer !== 'string' || /[^ -~]/.test(offer)) return false;
  return formatOf(offer) !== undefined && !parseMediaType(offer)?.parameters.has('charset');
}

function isElementName(name: unknown): boolean {
  try {
    // A QName takes any text, and only writing checks it.
    return typeof name === 'string' && marshal(new XmlNode(QName.parse(name))) !== '';
  } catch {
    return false;
  }
}

/** The media types to tell clients of. Any other XML or JSON type is read too. */
export function readableTypesOf({ format }: HttpOptions): string[] {
  return offersOf({ format });
}
