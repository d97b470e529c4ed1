// Writes data that no mapping describes, such as the envelope that a framework puts around a response. In JSON it looks
// as `JSON.stringify` would write it. In XML each key is an element, which repeats for an array. Mapped objects within it
// are written by their mapping.
import { failLimit } from '../errors/limits.js';
import { fail } from '../errors/oxbind-error.js';
import { describeValue } from '../errors/wording.js';
import { ALL } from '../model/graphs/selection.js';
import { EXPANDED_NAMES, objectValue, XSI_NIL } from '../model/instances/values.js';
import { isNCName } from '../xml/names.js';
import { QName } from '../xml/qname.js';
import type { OutputElement } from './elements.js';
import type { JsonEmitter } from './json-emitter.js';
import type { WriteSession } from './session.js';
import type { XmlEmitter } from './xml-emitter.js';

/** Stands for a root, or for a property's value, that is to be written whatever type the mapping gives it. */
export class UnmappedData {
  constructor(readonly data: unknown) {}
}

type Element = Omit<OutputElement, 'name'>;

type Form =
  | { readonly kind: 'null' }
  | { readonly kind: 'string' | 'literal'; readonly text: string }
  | { readonly kind: 'array'; readonly items: readonly unknown[] }
  | { readonly kind: 'record'; readonly entries: readonly [string, unknown][] }
  | { readonly kind: 'mapped'; readonly element: Element };

export function writeUnmappedJson(emitter: JsonEmitter, data: unknown, around?: Element, depth = 0): void {
  const { writer } = emitter;
  const form = formOf(emitter.session, data, around, depth);
  if (form.kind === 'mapped') emitter.value(form.element);
  else if (form.kind === 'array') {
    writer.startArray();
    for (const item of form.items) writeUnmappedJson(emitter, item, around, depth + 1);
    writer.endArray();
  } else if (form.kind === 'record') {
    writer.startObject();
    for (const [key, value] of form.entries) {
      writer.key(key);
      writeUnmappedJson(emitter, value, around, depth + 1);
    }
    writer.endObject();
  } else if (form.kind === 'null') writer.literal('null');
  else writer[form.kind](form.text);
}

/** Writes an element for the data, or one for each item of an array. `key` is for a name that XML does not allow. */
export function writeUnmappedElements(
  emitter: XmlEmitter,
  around: OutputElement,
  data: unknown,
  depth = 0,
  key?: string,
): void {
  for (const item of Array.isArray(data) || data instanceof Set ? data : [data]) {
    emitter.sink.startElement(around.name);
    if (key !== undefined) emitter.sink.attribute(new QName('', 'key'), key);
    writeUnmappedContent(emitter, around, item, depth + 1);
    emitter.sink.endElement();
  }
}

/** Writes the content of an element that has been started. */
export function writeUnmappedContent(
  emitter: XmlEmitter,
  around: OutputElement,
  data: unknown,
  depth = 0,
): void {
  const form = formOf(emitter.session, data, around, depth);
  const child = (name: string): OutputElement => ({ ...around, name: new QName('', name) });
  if (form.kind === 'mapped') emitter.content({ ...form.element, name: around.name });
  else if (form.kind === 'array') writeUnmappedElements(emitter, child('item'), form.items, depth);
  else if (form.kind === 'record') {
    for (const [key, value] of form.entries) {
      if (isNCName(key)) writeUnmappedElements(emitter, child(key), value, depth);
      else writeUnmappedElements(emitter, child('entry'), value, depth, key);
    }
  } else if (form.kind === 'null') emitter.sink.attribute(XSI_NIL, 'true');
  else emitter.sink.text(form.text);
}

/** The text of an attribute. */
export function unmappedText(session: WriteSession, data: unknown): string {
  const form = formOf(session, data, undefined, 0);
  return 'text' in form
    ? form.text
    : fail('INVALID_VALUE', `Expected a simple value, but found ${describeValue(data)}`);
}

export function formOf(
  session: WriteSession,
  given: unknown,
  around: Element | undefined,
  depth: number,
): Form {
  if (depth > session.limits.maxDepth) failLimit(session.limits, 'maxDepth', 'Objects nest too deeply');
  const data = given instanceof UnmappedData ? given.data : given;
  if (typeof data === 'string') return { kind: 'string', text: data };
  if (typeof data === 'boolean' || typeof data === 'bigint' || Number.isFinite(data)) {
    return { kind: 'literal', text: String(data) };
  }
  if (typeof data !== 'object' || data === null) return { kind: 'null' };
  if (Array.isArray(data) || data instanceof Set) return { kind: 'array', items: [...data] };
  const type = session.model.typeOf(data);
  if (type) {
    // Within the data of a root, each mapped object is a root for the object graph.
    const selection = around?.property
      ? around.selection
      : around
        ? session.settings.selectionFor(type)
        : ALL;
    const blank = {
      nullAs: 'nil',
      remembered: undefined,
      predicate: undefined,
      term: undefined,
      declaration: undefined,
    } as const;
    return {
      kind: 'mapped',
      element: { ...blank, property: around?.property, type: objectValue(type), value: data, selection },
    };
  }
  if (data instanceof Uint8Array) {
    return { kind: 'string', text: session.typed(data)[0].printJson(data, EXPANDED_NAMES) };
  }
  if ('toJSON' in data && typeof data.toJSON === 'function') {
    return formOf(session, data.toJSON(), around, depth + 1);
  }
  const entries =
    data instanceof Map
      ? [...data].map(([key, value]): [string, unknown] => [String(key), value])
      : Object.entries(data);
  return {
    kind: 'record',
    entries: entries.filter(([, value]) => value !== undefined && typeof value !== 'function'),
  };
}
