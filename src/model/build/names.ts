import type { XmlSchemaOptions } from '../../annotations/class-annotations.js';
import { NAMING_STRATEGY, type NameKind } from '../../annotations/naming-strategy.js';
import type { NameOptions } from '../../annotations/property-annotations.js';
import { quote, reasonOf } from '../../errors/wording.js';
import { isNCName } from '../../xml/names.js';
import { XML_NAMESPACE } from '../../xml/namespaces.js';
import { QName } from '../../xml/qname.js';
import { nameByStrategy } from '../default-names.js';
import type { Step } from '../types.js';
import { refuse, type ModelBuilder, type NameDefaults } from './builder.js';

export function scopeOf(
  { options }: ModelBuilder,
  schema: XmlSchemaOptions,
  namespace: string,
): NameDefaults {
  const naming = schema.namingStrategy ?? options.namingStrategy ?? 'default';
  return {
    schema,
    naming: NAMING_STRATEGY[1](naming) ? naming : 'default',
    elementNamespace: schema.elementFormDefault === 'qualified' ? namespace : '',
    attributeNamespace: schema.attributeFormDefault === 'qualified' ? namespace : '',
  };
}

/** The local name that the naming strategy gives a property or a class. */
export function defaultName({ naming }: NameDefaults, kind: NameKind, name: string): string {
  try {
    return nameByStrategy(naming, kind, name);
  } catch (error) {
    return refuse(`the naming strategy failed on ${quote(name)}: ${reasonOf(error)}`);
  }
}

/** The name of a property's element or attribute: as its options state it, or else from the property's name. */
export function nodeName(
  scope: NameDefaults,
  kind: 'element' | 'attribute',
  property: string,
  options: NameOptions = {},
): QName {
  const usual = kind === 'element' ? scope.elementNamespace : scope.attributeNamespace;
  return xmlName(options.namespace ?? usual, options.name ?? defaultName(scope, kind, property));
}

export function xmlName(namespace: string, localName: string): QName {
  if (typeof localName === 'string' && isNCName(localName)) return new QName(namespace, localName);
  const fix = String(localName).includes(':')
    ? 'give the local name, and the URI as `namespace`'
    : 'give a `name`';
  return refuse(`${quote(String(localName))} is not an XML name; ${fix}`);
}

/** A name as a path spells it, with a prefix from the schema's `xmlns` or none. */
export function prefixedName(text: string, { schema }: NameDefaults, unprefixed: string): QName {
  const colon = text.indexOf(':');
  if (colon < 0) return xmlName(unprefixed, text);
  const prefix = text.slice(0, colon);
  const namespace = schema.xmlns && Object.hasOwn(schema.xmlns, prefix) ? schema.xmlns[prefix] : undefined;
  if (namespace === undefined && prefix !== 'xml') {
    refuse(`the prefix ${quote(prefix)} is not declared; add it to the xmlns of @XmlSchema`);
  }
  return xmlName(namespace ?? XML_NAMESPACE, text.slice(colon + 1));
}

export interface Path {
  /** The elements on the way; none for `.`, `text()` and `@name`. */
  readonly steps: readonly Step[];
  readonly attribute?: QName;
  /** Whether it ends in `text()`. */
  readonly text?: boolean;
}

const ELEMENT_STEP =
  /([^/[\]@()\s]+)(?:\[\s*(?:(\d+)|@([^=\s\]]+)\s*=\s*(?:'([^']*)'|"([^"]*)"))\s*\])?(?:\/(?!$)|$)/y;
const FORMS = `name, name[2], name[@key='value'], and at the end @name or text()`;

export function parsePath(path: string, scope: NameDefaults): Path {
  const steps: Step[] = [];
  if (path === '.') return { steps };
  let position = path.startsWith('./') ? 2 : 0;
  do {
    const rest = path.slice(position);
    if (rest === 'text()') return { steps, text: true };
    if (/^@[^/[]+$/.test(rest)) {
      return { steps, attribute: prefixedName(rest.slice(1), scope, scope.attributeNamespace) };
    }
    ELEMENT_STEP.lastIndex = position;
    const match = ELEMENT_STEP.exec(path);
    if (!match) {
      refuse(`the path ${quote(path)} cannot be read from ${quote(rest)} on; its steps may be ${FORMS}`);
    }
    steps.push(stepOf(match, scope));
    position += match[0].length;
  } while (position < path.length);
  return { steps };
}

function stepOf(
  [step, element, ordinal, attribute, single, double]: RegExpExecArray,
  scope: NameDefaults,
): Step {
  const name = prefixedName(element, scope, scope.schema.xmlns?.[''] ?? scope.elementNamespace);
  if (attribute !== undefined) {
    const predicate = {
      name: prefixedName(attribute, scope, scope.attributeNamespace),
      value: single ?? double,
    };
    return { name, predicate };
  }
  if (ordinal === undefined) return { name };
  const number = Number(ordinal);
  if (number < 1 || number > 10_000) refuse(`the position in ${quote(step)} must be from 1 to 10000`);
  return { name, ordinal: number };
}

/** The step as a path spells it, with expanded names. Equal steps have equal texts. */
export function stepText({ name, ordinal, predicate }: Step): string {
  if (predicate) return `${name}[@${predicate.name}=${JSON.stringify(predicate.value)}]`;
  return ordinal === undefined ? name.toString() : `${name}[${ordinal}]`;
}
