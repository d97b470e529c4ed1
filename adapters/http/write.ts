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
import { failOption } from '../shared/fail.js';
import type { Chunks } from './chunks.js';
import { contentTypeOf } from './media-types.js';
import type { Reply } from './messages.js';
import { blamingFields, checkFields, throwBlamingFields, type ReplyPlan } from './plan.js';
import { afterFirst, discard, isStreamed, mapped, type Records } from './records.js';

const WITHOUT_BODY = [204, 205, 304];

/** The reply for a value. Any error but an HttpError is the server's fault. */
export function writeReply(plan: ReplyPlan, value: unknown): Reply {
  const isEmpty = value === undefined || value === null;
  const { status = isEmpty ? 204 : 200, path } = plan.options;
  const isValid = Number.isInteger(status) && status >= 200 && status <= 599;
  if (isEmpty || !isValid || WITHOUT_BODY.includes(status)) {
    discard(value);
    if (!isValid) failOption(`The option status must be from 200 to 599, not ${status}`);
    return { status, headers: { vary: 'Accept' }, body: undefined };
  }
  const isItemized = isStreamed(value) || (Array.isArray(value) && path !== undefined);
  const body = blamingFields(() => (isItemized ? writeStream(plan, value) : writeWhole(plan, value)));
  return { status, headers: { 'content-type': contentTypeOf(plan.mediaType), vary: 'Accept' }, body };
}

function writeWhole(plan: ReplyPlan, value: unknown): Uint8Array {
  const roots = rootsOf(value);
  const marshaller = contextOfReply(plan, roots).createMarshaller(bindingFor(roots[0], plan));
  return marshaller.marshalToBytes(plan.rootName ? namedWhole(value, plan.rootName) : value);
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

function writeStream(plan: ReplyPlan, records: Records): Chunks {
  const chunks = afterFirst(records, (first, all) => startDocument(plan, first, all));
  return { ...chunks, next: () => chunks.next().catch(throwBlamingFields) };
}

function startDocument(plan: ReplyPlan, first: unknown, all: Records): DocumentStream {
  const { path, enclosing } = plan.options;
  const context = contextOfReply(plan, [...(enclosing ?? []), first]);
  const binding = bindingFor(first, plan);
  if (plan.hasUncheckedFields) {
    checkFields(context, { ...binding, declaredType: unnamed(first)?.constructor as AnyClass | undefined });
  }
  const placement = { path, enclosing: binding.format === 'xml' ? enclosing : undefined };
  const { rootName } = plan;
  const records = rootName ? mapped(all, (record) => named(record, rootName)) : all;
  return context.createMarshaller(binding).stream(records, placement);
}

function contextOfReply({ options }: ReplyPlan, roots: readonly unknown[]): Context {
  return options.context ?? contextOfRoots(roots, options);
}

/** The name of a class is the server's own business. That of a dynamic type comes from a schema that both know. */
function bindingFor(root: unknown, { binding }: ReplyPlan): BindingOptions {
  return { markRootType: unnamed(root) instanceof DynamicEntity, ...binding };
}
