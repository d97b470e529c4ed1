import { create, QName, type XmlNode, type BindingOptions, type Context } from 'oxbind';
import { readEmbedded, requireElement, writeEmbedded } from '../../src/context/embedded.js';
import { fail } from '../../src/errors/oxbind-error.js';
import { describeValue, quote, suggest } from '../../src/errors/wording.js';
import { isPlainObject } from '../../src/model/instances/containers.js';
import { fromUsualLiteral } from '../../src/objects/build/usual-literal.js';
import { resolveSettings, type Settings } from '../../src/settings/settings.js';
import { declarationOf, type SoapPart } from '../../src/wsdl/description.js';
import type { XmlCursor } from '../../src/xml/cursor.js';
import { NodeCursor } from '../../src/xml/node-cursor.js';
import type { XmlWriter } from '../../src/xml/writer.js';

/** A part of a message, with the value that it is to have. */
export type PartValue = readonly [part: SoapPart, value: unknown];

/** Reads and writes the parts of messages, by a binding's context. */
export class PartBinder {
  readonly settings: Settings;
  /** The writer keeps its markup for a name with the QName itself. */
  readonly #names = new Map<string, QName>();

  constructor(
    private readonly context: Context,
    options: BindingOptions,
  ) {
    this.settings = resolveSettings(context.model, options);
  }

  /** On START: reads the element, through its END. */
  read(cursor: XmlCursor, part: SoapPart): unknown {
    return readEmbedded(this.settings, cursor, requireElement(this.settings, declarationOf(part)));
  }

  readNode(node: XmlNode, part: SoapPart): unknown {
    const cursor = new NodeCursor(node, this.settings.limits);
    cursor.next();
    return this.read(cursor, part);
  }

  /** A plain object is made an instance first, which refuses a misspelt key and a missing value. */
  write(writer: XmlWriter, [part, given]: PartValue): void {
    const declaration = requireElement(this.settings, declarationOf(part));
    const name = this.#nameOf(part);
    const { value: declared, nillable } = declaration;
    const literal = declared.kind === 'object' && given === undefined ? {} : given;
    if (literal === undefined || (literal === null && !nillable)) {
      fail('MISSING_CONTENT', `The element ${quote(name.localName)} needs a value, but was given ${literal}`);
    }
    const value =
      declared.kind === 'object' && isPlainObject(literal)
        ? (fromUsualLiteral(declared.type, literal) ??
          create(declared.type.class, literal, { context: this.context }))
        : literal;
    writeEmbedded(this.settings, writer, declaration, name, value);
  }

  #nameOf({ element }: SoapPart): QName {
    let name = this.#names.get(element);
    if (!name) this.#names.set(element, (name = QName.parse(element)));
    return name;
  }
}

/** The value of a Body: that of its only part, or for several an object with a key for each. */
export function bodyValueOf(parts: readonly SoapPart[], values: readonly unknown[]): unknown {
  if (parts.length <= 1) return values[0];
  return Object.fromEntries(parts.map(({ name }, index) => [name, values[index]]));
}

/** The inverse of `bodyValueOf`. */
export function bodyParts(parts: readonly SoapPart[], value: unknown): PartValue[] {
  if (parts.length === 1) return [[parts[0], value]];
  const values = byPartName(value ?? {}, parts, 'part');
  return parts.map((part) => [part, values.get(part.name)]);
}

/** The headers that have a value, in the order of the WSDL. */
export function headerParts(
  parts: readonly SoapPart[],
  given: unknown,
  defaults?: ReadonlyMap<string, unknown>,
): PartValue[] {
  const values = byPartName(given ?? {}, parts, 'header');
  return parts
    .map((part): PartValue => [part, (values.has(part.name) ? values : defaults)?.get(part.name)])
    .filter(([, value]) => value !== undefined);
}

/** The entries of an object, each of whose keys must name one of the parts. */
export function byPartName(
  given: unknown,
  parts: readonly SoapPart[],
  what: 'part' | 'header',
): Map<string, unknown> {
  if (!isPlainObject(given)) {
    fail(
      'INVALID_VALUE',
      `Expected an object with a key for each ${what}, but found ${describeValue(given)}`,
    );
  }
  const values = new Map(Object.entries(given));
  for (const key of values.keys()) {
    if (parts.some(({ name }) => name === key)) continue;
    const hint = suggest(key, new Set(parts.map(({ name }) => name)));
    const aside = what === 'header' ? ' Headers of HTTP go in httpHeaders.' : '';
    fail('UNKNOWN_PROPERTY', `The WSDL declares no ${what} ${quote(key)} here. ${hint}${aside}`);
  }
  return values;
}
