import {
  contextOf,
  marshal,
  QName,
  XmlNode,
  type BindingOptions,
  type Context,
  type GraphOption,
  type AnyClass,
} from 'oxbind';
import type { AdapterOptions } from '../shared/context.js';
import { failOption } from '../shared/fail.js';
import { formatOf, parseMediaType } from './media-types.js';

/** A class, or the name of a type in `context`. In brackets, a list of them. */
export type BodyType = AnyClass<object> | string | readonly [AnyClass<object> | string];

/** The options of reading and writing, and those of HTTP. Each side passes over the other's. */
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

/** The options of writing a response, in any framework. */
export interface ReplyOptions<T = unknown> extends HttpOptions {
  /** The properties to write. `?fields=` can only narrow it. */
  readonly objectGraph?: GraphOption<T>;
  /** Default: 200, or 204 for no value. */
  readonly status?: number;
  /** XML: the element of the value, or of each item, as `local` or `{uri}local`. A class with no root element needs it. */
  readonly xmlRootName?: string;
  /** Where the items of a list stand, such as `/feed/entry`. */
  readonly path?: string;
  /** XML: the elements of `path` around the items, as for `marshaller.stream`. */
  readonly enclosing?: readonly object[];
}

const DEFAULT_BODY_LIMIT = 10 * 1024 * 1024;
const DEFAULT_OFFERS = ['application/xml', 'application/json', 'text/xml'];
const NOT_FOR_BINDING = new Set(
  'context bodyLimit produces fields onError anyStatus status headers xmlRootName path enclosing'.split(' '),
);

/** What is left for the marshaller or unmarshaller, which refuses whatever it does not know. */
export function bindingOptionsOf(options: HttpOptions): BindingOptions {
  return Object.fromEntries(Object.entries(options).filter(([name]) => !NOT_FOR_BINDING.has(name)));
}

/** The type itself, or that of the items of a list. */
export function itemTypeOf(type: BodyType | undefined): AnyClass<object> | string | undefined {
  return [type].flat()[0];
}

export function contextFor(type: BodyType, { context }: HttpOptions): Context {
  const item = itemTypeOf(type);
  if (context) return context;
  if (typeof item === 'function') return contextOf(item);
  return failOption(
    typeof item === 'string'
      ? `The type "${item}" is given by name, which needs the option context`
      : `Expected a class or the name of a type, but found ${item === undefined ? 'none' : 'something else'}`,
  );
}

export function bodyLimitOf({ bodyLimit = DEFAULT_BODY_LIMIT }: HttpOptions): number {
  if (typeof bodyLimit === 'number' && bodyLimit >= 0) return bodyLimit;
  return failOption(`The option bodyLimit must be a number of bytes, not ${JSON.stringify(bodyLimit)}`);
}

export function xmlRootNameOf({ xmlRootName, path }: ReplyOptions): QName | undefined {
  if (xmlRootName === undefined) return undefined;
  if (path !== undefined) failOption('The options xmlRootName and path both name the items; give only one');
  try {
    const name = QName.parse(xmlRootName);
    // Only writing checks a name.
    marshal(new XmlNode(name));
    return name;
  } catch {
    return failOption(
      `The option xmlRootName must be local or {uri}local, not ${JSON.stringify(xmlRootName)}`,
    );
  }
}

export function fieldsParameterOf({ fields = 'fields' }: HttpOptions): string | undefined {
  return fields || undefined;
}

export function offersOf({ produces = DEFAULT_OFFERS, format }: HttpOptions): string[] {
  if (!Array.isArray(produces) || !produces.every(isOffer)) {
    failOption('The option produces must be an array of XML or JSON media types, with no charset');
  }
  const offers = produces.filter((offer) => !format || formatOf(offer) === format);
  return offers.length > 0
    ? offers
    : failOption('The options produces and format leave no media type to write');
}

function isOffer(offer: unknown): boolean {
  if (typeof offer !== 'string' || /[^ -~]/.test(offer)) return false;
  return formatOf(offer) !== undefined && !parseMediaType(offer)!.parameters.has('charset');
}

/** The media types to tell clients of. Any other XML or JSON type is read too. */
export function readableTypesOf({ format }: HttpOptions): string[] {
  return offersOf({ format });
}
