import { XmlAdapter } from '../../datatypes/adapter.js';
import { simpleType } from '../../datatypes/define.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import type { ItemType } from '../../datatypes/type-reference.js';
import { fail } from '../../errors/oxbind-error.js';
import { describeValue, listOf } from '../../errors/wording.js';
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

/** A program sees each constant's value, or with no `constants` its name. XML has its spelling, or its name. */
export function enumType(
  className: string,
  namespace: string | undefined,
  spellings: ReadonlyMap<string, string>,
  constants: EnumConstants = new Map([...spellings.keys()].map((name) => [name, name])),
): ItemType {
  const texts = new Map([...constants].map(([name, value]) => [value, spellings.get(name) ?? name]));
  const name = simpleNameOf(className).replace(/^\p{Lu}+(?!\p{Ll})|^\p{Lu}/u, (head) => head.toLowerCase());
  const enumeration = [...new Set(texts.values())];
  const type = simpleType({
    name: isNCName(name) ? name : undefined,
    namespace,
    base: 'string',
    enumeration,
  });
  return [...texts].every(([value, text]) => value === text) ? type : new EnumAdapter(type, texts);
}

class EnumAdapter extends XmlAdapter<string, unknown> {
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
