import type { SimpleType } from '../../datatypes/simple-type.js';
import { Decimal } from '../../datatypes/values/decimal.js';
import { scalarText } from '../../json/json-items.js';
import { JsonObject, type JsonValue } from '../../json/json-value.js';
import type { QName } from '../../xml/qname.js';
import { getOrAdd } from '../../get-or-add.js';
import { ALL, NONE, selectSlot, type Selection } from '../graphs/selection.js';
import type { Layout, OpenMatch } from '../layout.js';
import type { TypeModel } from '../types.js';
import type { ElementMember, GroupMember, NamesakesMember, TextMember } from './members.js';
import { MoxyLayout } from './moxy-layout.js';
import { ModelNames, SECOND_ATTRIBUTE_PREFIX, SECOND_TYPE_KEY } from './names.js';
import { jsTypeOf } from './plain-values.js';

/** A member of a JSON object whose value is a scalar. */
export interface Statement {
  readonly key: string;
  readonly text: string;
  readonly offset: number;
}

/** What a JSON object says of its own type: the value of its discriminator, or the name of the type. */
export type StatedType = Statement &
  (
    | { readonly by: 'discriminator'; readonly attribute: QName }
    | { readonly by: 'name'; readonly name: QName }
  );

/** The shape that MOXy gives JSON, and the questions that its reader and its validator both ask of a document. */
export class MoxyShape extends ModelNames {
  readonly kind = 'moxy';
  readonly #layouts = new Map<TypeModel, MoxyLayout>();

  layoutOf(type: TypeModel): MoxyLayout {
    return (
      this.#layouts.get(type) ??
      getOrAdd(this.#layouts, type, () => new MoxyLayout(type.layout, this.keys, this.options, type))
    );
  }

  /** Whether a simple value is written as a string. */
  isString(type: SimpleType, value: unknown): boolean {
    if (type.jsonKindOf(value) === 'string') return true;
    return (
      this.options.numbersAsStrings === true &&
      (typeof value === 'bigint' ||
        value instanceof Decimal ||
        ['bigint', 'Decimal'].includes(jsTypeOf(type)))
    );
  }

  /** Whether an object has only the names of the type's properties as keys, where the shape has other keys for them. */
  looksPlain(type: TypeModel, { keys }: JsonObject): boolean {
    const { members, takesOtherKeys, plainKeys } = this.layoutOf(type);
    if (!plainKeys.has(keys[0]) && !keys[0]?.startsWith('$')) return false;
    const named = keys.filter((key) => !key.startsWith('$'));
    // One such key alone may well be the name of a wildcard's element.
    return (
      named.length > Number(takesOtherKeys) &&
      named.every((key) => plainKeys.has(key)) &&
      !keys.some((key) => members.has(key))
    );
  }

  /** The member that stands alone for a whole object: it has only text, or the graph selects nothing else. */
  loneTextOf(type: TypeModel, selection: Selection): TextMember | undefined {
    const { text, isScalar } = this.layoutOf(type);
    if (!text || selection === ALL) return isScalar ? text : undefined;
    const selected = type.slots.filter((slot) => selectSlot(selection, type, slot) !== NONE);
    return selected.length === 1 && selected[0].index === text.slot.index ? text : undefined;
  }

  /** `predicateKey` is the key that picked the object from its namesakes, and so cannot name a type. */
  statedType(
    json: JsonValue,
    declared: TypeModel | undefined,
    predicateKey?: string,
  ): StatedType | undefined {
    if (!(json instanceof JsonObject)) return undefined;
    const attribute = declared?.discriminator?.name;
    const label = attribute && this.attributeIn(json, attribute);
    if (attribute && label) return { ...label, by: 'discriminator', attribute };
    const stated = statementIn(json, SECOND_TYPE_KEY) ?? statementIn(json, this.keys.type);
    if (
      !stated ||
      stated.key === predicateKey ||
      (declared && this.layoutOf(declared).members.has(stated.key))
    ) {
      return undefined;
    }
    const name = this.typeNames(declared).nameOf(stated.text);
    const isPossible = !declared || declared.subtypes.length > 0 || declared.xmlName?.equals(name);
    return isPossible ? { ...stated, by: 'name', name } : undefined;
  }

  /** Finds an attribute before the object's type is known, and with it whether an element has taken its key. */
  attributeIn(json: JsonValue, name: QName): Statement | undefined {
    if (!(json instanceof JsonObject)) return undefined;
    const key = this.keys.attribute(name);
    return statementIn(json, SECOND_ATTRIBUTE_PREFIX + key) ?? statementIn(json, key);
  }

  /** The namesake that the item at `index` of their array stands for. */
  namesakeOf(
    { members }: NamesakesMember,
    json: JsonValue,
    index: number,
  ): ElementMember | GroupMember | undefined {
    const picked = members.find(({ step: { ordinal, predicate } }) =>
      predicate ? this.attributeIn(json, predicate.name)?.text === predicate.value : ordinal === index + 1,
    );
    return picked ?? members.find(({ step }) => !(step.ordinal ?? step.predicate));
  }

  /** The element that an unmapped key stands for, and the wildcards or variable nodes that may take it. */
  openElementOf(
    { open }: Layout,
    key: string,
  ): { readonly name: QName; readonly takers: readonly OpenMatch[] } {
    // A name that two wildcards hold has the number of the second after it, as in `note#2`.
    const [, stem = key, number] = /^(.*)#([1-9]\d*)$/s.exec(key) ?? [];
    const takers = number ? open.slice(Number(number) - 1, Number(number)) : open;
    const variable = takers.map(({ term }) => term).find((term) => term.kind === 'variable');
    return {
      name: variable ? this.keys.parse(stem, variable.namespace) : this.elementNames.nameOf(stem),
      takers,
    };
  }
}

function statementIn(json: JsonObject, key: string): Statement | undefined {
  const text = scalarText(json.get(key));
  return text === undefined ? undefined : { key, text, offset: json.offsets[json.indexOf(key)] };
}
