// Reads the parts of plain data that no class describes: unknown elements, wildcard attributes and namespaces.
import { quote } from '../errors/wording.js';
import { dataIn, isRecord } from '../json/json-data.js';
import { ATTRIBUTES_KEY, CHILDREN_KEY, ELEMENT_KEY, NAMESPACES_KEY } from '../model/json/plain-shape.js';
import { XmlNode } from '../xml/node.js';
import { QName } from '../xml/qname.js';
import { EMPTY_SCOPE, extendScope, type Scope } from '../xml/scope.js';
import { checkedName, prefixFault } from './json-nodes.js';
import type { PlainReader } from './plain-reader.js';

/** The prefixes that an unknown element's names are written with, by namespace. */
type Prefixes = { readonly declared: ReadonlyMap<string, string>; readonly outer: Prefixes } | undefined;

export function readPlainNode(
  reader: PlainReader,
  rootName: QName,
  root: unknown,
  rootAt: number,
): XmlNode | undefined {
  const { places, session, shape } = reader;
  const read = (
    name: QName,
    data: unknown,
    at: number,
    outerScope: Scope,
    outer: Prefixes,
  ): XmlNode | undefined => {
    const declared = namespacesIn(reader, data, at);
    const namespaces = declared ? extendScope(outerScope, declared) : outerScope;
    const prefixes = declared
      ? {
          declared: new Map([...declared].flatMap(([prefix, uri]) => (prefix ? [[uri, prefix]] : []))),
          outer,
        }
      : outer;
    const prefixed = ({ namespace, localName }: QName): QName =>
      new QName(namespace, localName, prefixOf(namespace, prefixes, namespaces));
    const given = dataIn(data, ATTRIBUTES_KEY);
    const texts = given === undefined ? [] : textsIn(reader, given, places.within(at, ATTRIBUTES_KEY));
    const attributes = texts.map(([attribute, value]) => ({ name: prefixed(attribute), value }));
    const node = new XmlNode(namespaces.get('') === name.namespace ? name : prefixed(name), {
      attributes,
      namespaces,
    });
    const [children, childrenAt] = [dataIn(data, CHILDREN_KEY), places.within(at, CHILDREN_KEY)];
    if (!Array.isArray(children)) return reader.refuse('an array', children, childrenAt);
    for (const [index, child] of (children as unknown[]).entries()) {
      const [key, childAt] = [dataIn(child, ELEMENT_KEY), places.within(childrenAt, index)];
      const item =
        typeof key === 'string'
          ? reader.nested(childAt, () => read(shape.keys.parse(key), child, childAt, namespaces, prefixes))
          : typeof child === 'string'
            ? child
            : reader.refuse(`text or an object with ${ELEMENT_KEY}`, child, childAt);
      if (item !== undefined) node.children.push(item);
    }
    return checkedName(session, name, at) && node;
  };
  return read(rootName, root, rootAt, EMPTY_SCOPE, undefined);
}

function prefixOf(namespace: string, prefixes: Prefixes, scope: Scope): string {
  for (let level = prefixes; level; level = level.outer) {
    const prefix = level.declared.get(namespace);
    if (prefix && scope.get(prefix) === namespace) return prefix;
  }
  return '';
}

/** The attributes in an object of texts by `{uri}local`, each with its place. */
export function textsIn(
  reader: PlainReader,
  data: unknown,
  at: number,
): [name: QName, text: string, at: number][] {
  const seen = new Set<string>();
  return stringsIn(reader, data, at).flatMap(([key, text, keyAt]) => {
    const name = checkedName(reader.session, reader.shape.keys.parse(key), keyAt);
    if (name && seen.has(String(name))) {
      return (
        reader.session.reject(
          'INVALID_VALUE',
          `Two keys stand for the attribute ${quote(String(name))}`,
          keyAt,
        ) ?? []
      );
    }
    seen.add(String(name));
    return name ? [[name, text, keyAt]] : [];
  });
}

/** The namespaces that an object declares, by prefix. */
export function namespacesIn(
  reader: PlainReader,
  data: unknown,
  at: number,
): Map<string, string> | undefined {
  const given = dataIn(data, NAMESPACES_KEY);
  if (given === undefined) return undefined;
  const bindings = stringsIn(reader, given, reader.places.within(at, NAMESPACES_KEY)).filter(
    ([prefix, namespace, prefixAt]) => {
      const fault = prefixFault(prefix, namespace);
      return !fault || reader.session.reject('INVALID_VALUE', fault, prefixAt);
    },
  );
  return new Map(bindings.map(([prefix, namespace]) => [prefix, namespace]));
}

function stringsIn(
  reader: PlainReader,
  data: unknown,
  at: number,
): [key: string, text: string, at: number][] {
  if (!isRecord(data)) return reader.refuse('an object', data, at) ?? [];
  return Object.entries(data).flatMap(([key, text]) => {
    const keyAt = reader.places.within(at, key);
    return typeof text === 'string' ? [[key, text, keyAt]] : (reader.refuse('a string', text, keyAt) ?? []);
  });
}
