import {
  DynamicEntity,
  metamodel,
  NamedValue,
  QName,
  XmlNode,
  type AnyClass,
  type BindingOptions,
  type ClassInfo,
  type Context,
  type DocumentStream,
} from 'oxbind';
import { defaultMappingOf, hiddenStateOf, isPlainObject, UnmappedData } from '../../src/internal.js';
import { contextOfRoots, rootsOf, unnamed } from '../shared/context.js';
import type { Chunks } from './chunks.js';
import { contentTypeOf } from './media-types.js';
import type { Reply } from './messages.js';
import { blamingFields, checkFields, throwBlamingFields, type Negotiation } from './negotiation.js';
import { afterFirst, discard, isStreamed, mapped, type Records } from './records.js';

export const WITHOUT_BODY = [204, 205, 304];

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
  return {
    status,
    headers: {
      'content-type': contentTypeOf(negotiation.mediaType, negotiation.binding.encoding),
      vary: 'Accept',
    },
    body,
  };
}

function writeWhole(given: Negotiation, value: unknown): Uint8Array {
  const roots = value instanceof NamedValue && !Array.isArray(value.value) ? [value] : rootsOf(value);
  const writable = roots.map((root) => asWritable(given, root));
  const negotiation = { ...given, ...given.adjust?.(writable) };
  const context = contextOfReply(negotiation, writable);
  const items = writable.map((root) => withName(negotiation, context, root));
  const list = value instanceof NamedValue ? new NamedValue(value.name, items) : items;
  const marshaller = context.createMarshaller(bindingFor(writable[0], negotiation));
  return marshaller.marshalToBytes(Array.isArray(unnamed(value)) ? list : items[0]);
}

function writeStream(negotiation: Negotiation, records: Records): Chunks {
  const chunks = afterFirst(records, (first, all) =>
    startDocument(negotiation, asWritable(negotiation, first), all),
  );
  return { ...chunks, next: () => chunks.next().catch(throwBlamingFields) };
}

function startDocument(given: Negotiation, first: unknown, all: Records): DocumentStream {
  const negotiation = { ...given, ...given.adjust?.([first]) };
  const { path, enclosing } = negotiation.options;
  const context = contextOfReply(negotiation, [...(enclosing ?? []), first]);
  const binding = bindingFor(first, negotiation);
  if (negotiation.hasUncheckedFields) {
    checkFields(context, { ...binding, declaredType: unnamed(first)?.constructor as AnyClass | undefined });
  }
  const records =
    path === undefined
      ? mapped(all, (record) => withName(negotiation, context, asWritable(negotiation, record)))
      : all;
  return context
    .createMarshaller(binding)
    .stream(records, { path, enclosing: binding.format === 'xml' ? enclosing : undefined });
}

/** A plain object of no declared type is written as it is. An object graph could not be applied to it, so then it is refused. */
function asWritable({ binding }: Negotiation, root: unknown): unknown {
  const isData =
    isPlainObject(root) && binding.declaredType === undefined && binding.objectGraph === undefined;
  return isData ? new UnmappedData(root) : root;
}

/** XML needs a name for each root: the handler's, else that of the options, else its own, else that of its type. */
function withName({ binding, rootName }: Negotiation, context: Context, root: unknown): unknown {
  if (binding.format !== 'xml' || root instanceof NamedValue) return root;
  const name = rootName ?? missingNameOf(root, context, binding.declaredType);
  return name ? new NamedValue(name, root) : root;
}

function missingNameOf(
  root: unknown,
  context: Context,
  declaredType: BindingOptions['declaredType'],
): QName | undefined {
  if (root instanceof UnmappedData) return hiddenStateOf(root)?.elementName ?? new QName('', 'response');
  if (
    typeof root !== 'object' ||
    root === null ||
    root instanceof XmlNode ||
    hiddenStateOf(root)?.elementName
  ) {
    return undefined;
  }
  const own = isPlainObject(root) ? undefined : infoOf(root.constructor as AnyClass, context);
  const declared = declaredType && !own?.elementName ? infoOf([declaredType].flat()[0], context) : undefined;
  const info = declared ?? own;
  if (!info || (own ?? info).elementName) return undefined;
  return info.elementName ?? info.typeName ?? nameOfClass(info.class);
}

/** What the context does not map is left for the marshaller to refuse. */
function infoOf(type: AnyClass | string, context: Context): ClassInfo | undefined {
  try {
    return metamodel(type as string, { context });
  } catch {
    return undefined;
  }
}

/** The name of a class with a small initial, as for a root element. */
export function nameOfClass({ name }: AnyClass<unknown>): QName {
  return new QName('', /^[A-Za-z_]\w*$/.test(name) ? name[0].toLowerCase() + name.slice(1) : 'response');
}

function contextOfReply({ options }: Negotiation, roots: readonly unknown[]): Context {
  return options.context ?? contextOfRoots(objectsIn(roots), options);
}

/** The roots, with the objects that any unmapped data among them holds. */
export function objectsIn(roots: readonly unknown[]): unknown[] {
  const found = new Set(roots.map(unnamed));
  const data = new Set<unknown>([...found].filter((root) => root instanceof UnmappedData));
  for (const each of data) {
    found.delete(each);
    const isCollection = each instanceof Map || each instanceof Set;
    for (const part of isCollection ? each.values() : Object.values(each as object)) {
      if (typeof part !== 'object' || part === null) continue;
      const isData =
        isPlainObject(part) || [Array, Map, Set, UnmappedData].some((type) => part instanceof type);
      if (isData) data.add(part);
      else if (!('toJSON' in part) || defaultMappingOf(part.constructor as AnyClass) !== 'undecorated') {
        found.add(part);
      }
    }
  }
  return [...found];
}

/** A root gets no type marker, which would show a class name. A dynamic type keeps it, since its name is the schema's. */
function bindingFor(root: unknown, { binding }: Negotiation): BindingOptions {
  return { markRootType: unnamed(root) instanceof DynamicEntity, ...binding };
}
