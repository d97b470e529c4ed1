// The rules of JSON, resolved once. A model and the JSON options go in. Out comes a `JsonLayout` for each type, whose
// members say what every key stands for, when it is an array, and what null and an empty list mean there. The readers,
// the writers, the validator and the JSON Schema generator follow those members, and decide none of this themselves.
import { BUILT_IN_NAMES } from '../../datatypes/built-in.js';
import { scalarText } from '../../json/json-items.js';
import { JsonObject, type JsonValue } from '../../json/json-value.js';
import { XSD_NAMESPACE } from '../../xml/namespaces.js';
import { QName } from '../../xml/qname.js';
import { ALL, NONE, selectSlot, type Selection } from '../graphs/selection.js';
import type { Layout, OpenMatch } from '../layout.js';
import type { Model } from '../model.js';
import { withSubtypes, type TypeModel } from '../types.js';
import type { ElementMember, GroupMember, JsonLayout, NamesakesMember, TextMember } from './members.js';
import { MoxyLayout } from './moxy-layout.js';
import { JsonKeys, NameTable, SECOND_ATTRIBUTE_PREFIX, SECOND_TYPE_KEY } from './names.js';
import type { JsonOptions } from './options.js';

/** A program may take its options from requests, so only this many shapes of one model are kept. */
const MOST_SHAPES = 32;

const shapesByModel = /* @__PURE__ */ new WeakMap<Model, Map<string, JsonShape>>();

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

/** The shape for these options. Everything that is worked out or compiled for it lives only as long as it does. */
export function jsonShapeOf(model: Model, options: JsonOptions): JsonShape {
  const { attributePrefix, valueWrapper, typeAttributeName, namespacePrefixes, namespaceSeparator } = options;
  const { wrapperAsArrayName, marshalEmptyCollections, reduceAnyArrays } = options;
  const naming = { attributePrefix, valueWrapper, typeAttributeName, namespacePrefixes, namespaceSeparator };
  const relevant = { ...naming, wrapperAsArrayName, marshalEmptyCollections, reduceAnyArrays };
  const signature = JSON.stringify(relevant);
  const shapes = shapesByModel.get(model) ?? new Map<string, JsonShape>();
  const shape = shapes.get(signature) ?? new JsonShape(model, relevant);
  // A Map keeps the order of insertion, so its first key is that of the shape which was used longest ago.
  shapes.delete(signature);
  shapesByModel.set(model, shapes.set(signature, shape));
  if (shapes.size > MOST_SHAPES) shapes.delete([...shapes.keys()][0]);
  return shape;
}

/** How the types of one model look in JSON under one set of options. */
export class JsonShape {
  readonly keys: JsonKeys;
  readonly #layouts = new Map<TypeModel, JsonLayout>();
  readonly #typeNames = new Map<TypeModel | undefined, NameTable>();
  #elementNames: NameTable | undefined;

  constructor(
    readonly model: Model,
    private readonly options: JsonOptions,
  ) {
    this.keys = new JsonKeys(options);
  }

  layoutOf(type: TypeModel): JsonLayout {
    let layout = this.#layouts.get(type);
    if (!layout) this.#layouts.set(type, (layout = new MoxyLayout(type.layout, this.keys, this.options)));
    return layout;
  }

  /** The names of the global elements, for root keys and wildcards. */
  get elementNames(): NameTable {
    return (this.#elementNames ??= new NameTable(
      [...this.model.elements.values()].map(({ name }) => name),
      this.keys,
    ));
  }

  /** The names of the types that may stand where `declared` is expected, or with none in an untyped place. */
  typeNames(declared?: TypeModel): NameTable {
    let table = this.#typeNames.get(declared);
    if (table) return table;
    const { simpleTypes, typesByXmlName } = this.model;
    const simple = [...BUILT_IN_NAMES].map((name) => ({ name: new QName(XSD_NAMESPACE, name) }));
    const names = [
      ...(declared ? [] : [...simple, ...simpleTypes.values()]).map(({ name }) => name),
      ...(declared ? withSubtypes(declared) : [...typesByXmlName.values()]).map(({ xmlName }) => xmlName),
    ];
    this.#typeNames.set(declared, (table = new NameTable(names, this.keys)));
    return table;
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
    )
      return undefined;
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
  return text === undefined ? undefined : { key, text, offset: json.offsets[json.keys.indexOf(key)] };
}
