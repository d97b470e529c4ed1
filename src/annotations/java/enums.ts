import { XmlAdapter } from '../../datatypes/adapter.js';
import { simpleType } from '../../datatypes/define.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import type { ItemType } from '../../datatypes/type-reference.js';
import { fail } from '../../errors/oxbind-error.js';
import { describeValue, listOf, quote, suggest } from '../../errors/wording.js';
import { isNCName } from '../../xml/names.js';
import { simpleNameOf } from '../registry.js';

/** The value of each constant, by its name. */
export type EnumConstants = ReadonlyMap<string, unknown>;

/** The constants of a TypeScript enum or of an object like one; `undefined` for anything else. */
export function constantsOf(entry: unknown): EnumConstants | undefined {
  if (typeof entry !== 'object' || entry === null || 'marshal' in entry) return undefined;
  // A numeric enum also maps each number back to its name.
  const constants = Object.entries(entry).filter(([name]) => Number.isNaN(Number(name)));
  const isValue = ([, value]: [string, unknown]): boolean => ['string', 'number'].includes(typeof value);
  return constants.length > 0 && constants.every(isValue) ? new Map(constants) : undefined;
}

/** The complaint about a name that a file gives for a constant, if the registry's enum lacks it. */
export function unknownConstant(name: string, constants: EnumConstants | undefined): string | undefined {
  if (!name || !constants || constants.has(name)) return undefined;
  return `The enum has no constant ${quote(name)}. ${suggest(name, constants.keys())}`;
}

/**
 * The type of an enum. A program sees each constant's value, or its name if the registry has no such enum.
 * A document has the constant's entry in `xmlTexts`, or else its name.
 */
export function enumType(
  className: string,
  namespace: string | undefined,
  xmlTexts: ReadonlyMap<string, string>,
  constants: EnumConstants = new Map([...xmlTexts.keys()].map((name) => [name, name])),
): ItemType {
  const texts = new Map([...constants].map(([name, value]) => [value, xmlTexts.get(name) ?? name]));
  const name = simpleNameOf(className).replace(/^\p{Lu}+(?!\p{Ll})|^\p{Lu}/u, (head) => head.toLowerCase());
  const enumeration = [...new Set(texts.values())];
  const base = { base: 'string', enumeration } as const;
  const type = simpleType({ ...base, name: isNCName(name) ? name : undefined, namespace });
  return [...texts].every(([value, text]) => value === text) ? type : new EnumAdapter(type, texts);
}

/** Between the values of an enum and their texts in a document. */
export class EnumAdapter extends XmlAdapter<string, unknown> {
  readonly #texts: ReadonlyMap<unknown, string>;
  readonly #values: ReadonlyMap<string, unknown>;

  constructor(
    override readonly valueType: SimpleType,
    texts: ReadonlyMap<unknown, string>,
  ) {
    super();
    this.#texts = texts;
    this.#values = new Map([...texts].map(([value, text]) => [text, value]));
  }

  get members(): unknown[] {
    return [...this.#texts.keys()];
  }

  marshal(value: unknown): string {
    const text = this.#texts.get(value);
    if (text !== undefined) return text;
    const expected = listOf([...this.#texts.keys()].map((each) => JSON.stringify(each)));
    return fail('INVALID_VALUE', `Expected ${expected}, but found ${describeValue(value)}`);
  }

  unmarshal(text: string): unknown {
    return this.#values.get(text);
  }
}
