import {
  DynamicEntity,
  NamedValue,
  type AnyClass,
  type BindingOptions,
  type Context,
  type DocumentStream,
  type QName,
} from 'oxbind';
import { contextOfRoots, rootsOf, unnamed } from '../shared/context.js';
import type { Chunks } from './chunks.js';
import { contentTypeOf } from './media-types.js';
import type { Reply } from './messages.js';
import { blamingFields, checkFields, throwBlamingFields, type Negotiation } from './negotiation.js';
import { afterFirst, discard, isStreamed, mapped, type Records } from './records.js';

const WITHOUT_BODY = [204, 205, 304];

/** The reply for a value. Any error but an HttpError is the server's fault. */
export function writeReply(negotiation: Negotiation, value: unknown): Reply {
  const isEmpty = value === undefined || value === null;
  const { status = isEmpty ? 204 : 200, path } = negotiation.options;
  if (isEmpty || WITHOUT_BODY.includes(status)) {
    discard(value);
    return { status, headers: { vary: 'Accept' }, body: undefined };
  }
  const isItemized = isStreamed(value) || (Array.isArray(value) && path !== undefined);
  const body = blamingFields(() =>
    isItemized ? writeStream(negotiation, value) : writeWhole(negotiation, value),
  );
  return { status, headers: { 'content-type': contentTypeOf(negotiation.mediaType), vary: 'Accept' }, body };
}

function writeWhole(negotiation: Negotiation, value: unknown): Uint8Array {
  const roots = rootsOf(value);
  const marshaller = contextOfReply(negotiation, roots).createMarshaller(bindingFor(roots[0], negotiation));
  return marshaller.marshalToBytes(negotiation.rootName ? namedWhole(value, negotiation.rootName) : value);
}

function namedWhole(value: unknown, name: QName): unknown {
  const content = unnamed(value);
  if (!Array.isArray(content)) return named(value, name);
  const items = content.map((item) => named(item, name));
  return value instanceof NamedValue ? new NamedValue(value.name, items) : items;
}

/** A name that the handler gives comes first. */
function named(root: unknown, name: QName): unknown {
  return root instanceof NamedValue ? root : new NamedValue(name, root);
}

function writeStream(negotiation: Negotiation, records: Records): Chunks {
  const chunks = afterFirst(records, (first, all) => startDocument(negotiation, first, all));
  return { ...chunks, next: () => chunks.next().catch(throwBlamingFields) };
}

function startDocument(negotiation: Negotiation, first: unknown, all: Records): DocumentStream {
  const { path, enclosing } = negotiation.options;
  const context = contextOfReply(negotiation, [...(enclosing ?? []), first]);
  const binding = bindingFor(first, negotiation);
  if (negotiation.hasUncheckedFields) {
    checkFields(context, { ...binding, declaredType: unnamed(first)?.constructor as AnyClass | undefined });
  }
  const placement = { path, enclosing: binding.format === 'xml' ? enclosing : undefined };
  const { rootName } = negotiation;
  const records = rootName ? mapped(all, (record) => named(record, rootName)) : all;
  return context.createMarshaller(binding).stream(records, placement);
}

function contextOfReply({ options }: Negotiation, roots: readonly unknown[]): Context {
  return options.context ?? contextOfRoots(roots, options);
}

/** A root gets no type marker, which would show a class name. A dynamic type keeps it, since its name is the schema's. */
function bindingFor(root: unknown, { binding }: Negotiation): BindingOptions {
  return { markRootType: unnamed(root) instanceof DynamicEntity, ...binding };
}
