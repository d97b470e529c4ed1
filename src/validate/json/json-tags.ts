import { scalarText } from '../../json/json-items.js';
import { JsonObject, type JsonValue } from '../../json/json-value.js';
import type { JsonKeys } from '../../model/json/keys.js';
import { subtypeSpellings, typeSpellings } from '../../model/json/names.js';
import { jsonShapeOf } from '../../model/json/shape.js';
import type { Layout } from '../../model/layout.js';
import type { Model } from '../../model/model.js';
import { admits, type AttributeProperty, type TypeModel, type Wildcard } from '../../model/types.js';
import { XSI_NIL, XSI_TYPE } from '../../model/instances/values.js';
import type { QName } from '../../xml/qname.js';
import { labelled } from '../actual-type.js';
import { typeNamed } from '../derivation.js';
import type { ElementRule } from '../element-rule.js';
import { grammarOf, grammarOfType, type Grammar } from '../grammar.js';
import type { HeldAttribute } from '../held-events.js';
import type { Fault } from '../source.js';
import { jsonText, jsonTextFor } from './json-text.js';

interface JsonAttribute extends HeldAttribute {
  /** Set if it is present but no single value, and so has been reported. */
  readonly isRefused?: boolean;
}

export type PlacedAttribute = JsonAttribute & { readonly offset: number };

/** The element that a JSON value stands for. */
export interface JsonTag {
  readonly json: JsonValue;
  readonly offset: number;
  /** By key. `undefined` for a key that is accounted for, but gives the validator nothing to check. */
  readonly attributes: Map<string, JsonAttribute | undefined>;
  /** The same by `{uri}local`, once one of them has a problem. */
  byName?: Map<string, PlacedAttribute>;
}

/** Works out the attributes that a JSON value stands for, xsi:type and xsi:nil among them. */
export class JsonTags {
  constructor(
    private readonly model: Model,
    private readonly keys: JsonKeys,
    private readonly refuse: (fault: Fault, offset: number) => void,
  ) {}

  /** The type that an untyped value names, if it names a known one. */
  statedType(json: JsonValue): QName | undefined {
    const stated = json instanceof JsonObject ? json.get(this.keys.type) : undefined;
    const name = typeof stated === 'string' ? typeSpellings(this.model, this.keys).read(stated) : undefined;
    return name && typeNamed(this.model, name) ? name : undefined;
  }

  /** Adds the attributes to the tag, and gives the grammar that they lead to. */
  complete(tag: JsonTag, rule: ElementRule): Grammar {
    const { json, attributes } = tag;
    const grammar = json instanceof JsonObject ? this.typed(tag, json, rule) : grammarOf(rule);
    const isNull = json === null || (json instanceof JsonObject && json.get(this.keys.text) === null);
    const meansEmpty = rule.mayBeEmpty || (json !== null && (rule.group || grammar.value?.mayBeEmpty));
    if (isNull && (rule.isNillable || !meansEmpty)) {
      attributes.set(this.keys.text, { name: XSI_NIL, value: 'true' });
    }
    if (json instanceof JsonObject && grammar.layout) this.addAttributes(tag, json, grammar.layout);
    return grammar;
  }

  /** The text of an element; `undefined` once anything that is no text is refused. */
  textOf(json: JsonValue, offset: number, { value }: Grammar): string | undefined {
    const isList = value !== undefined && (value.refers || value.type.variety === 'list');
    return this.unlessRefused(jsonText(json, value?.type, isList), offset);
  }

  private unlessRefused(text: string | Fault, offset: number): string | undefined {
    if (typeof text === 'string') return text;
    this.refuse(text, offset);
    return undefined;
  }

  private typed({ attributes }: JsonTag, json: JsonObject, rule: ElementRule): Grammar {
    const { keys } = this;
    const declared = grammarOf(rule);
    const discriminator = declared.type?.discriminator?.name;
    const label = discriminator && scalarText(json.get(keys.attribute(discriminator)));
    if (label !== undefined) {
      attributes.set(keys.attribute(discriminator!), { name: discriminator!, value: label });
      return grammarOfType(labelled(declared.type!, label) ?? declared.type!, rule.selection);
    }
    const name = declared.type
      ? this.subtype(json, declared.type)
      : rule.group
        ? undefined
        : this.statedType(json);
    if (!name) return declared;
    attributes.set(keys.type, { name: XSI_TYPE, value: name.toString() });
    const type = typeNamed(this.model, name);
    return type ? grammarOfType(type, rule.selection) : declared;
  }

  private subtype(json: JsonObject, declared: TypeModel): QName | undefined {
    const { keys } = this;
    const stated = scalarText(json.get(keys.type));
    if (stated === undefined || jsonShapeOf(declared.layout, keys).members.has(keys.type)) return undefined;
    const name = subtypeSpellings(declared, keys).read(stated);
    return declared.subtypes.length > 0 || declared.xmlName?.equals(name) ? name : undefined;
  }

  private addAttributes({ attributes }: JsonTag, json: JsonObject, layout: Layout): void {
    const { members } = jsonShapeOf(layout, this.keys);
    json.keys.forEach((key, index) => {
      const [member, given] = [members.get(key), json.values[index]];
      if (member?.kind === 'attribute') {
        attributes.set(key, this.attributeOf(member.slot.property, given, json.offsets[index]));
      } else if (!member && !attributes.has(key) && layout.anyAttribute) {
        this.addWild(attributes, key, scalarText(given), layout.anyAttribute.property.wildcard);
      }
    });
  }

  private attributeOf(
    property: AttributeProperty,
    json: JsonValue,
    offset: number,
  ): JsonAttribute | undefined {
    const { name, value: type } = property.declaration;
    if (json === null) return property.nulls.writeAs === 'empty' ? { name, value: '' } : undefined;
    const value = this.unlessRefused(jsonTextFor(type, json), offset);
    return { name, value: value ?? '', isRefused: value === undefined };
  }

  private addWild(
    attributes: JsonTag['attributes'],
    key: string,
    value: string | undefined,
    wildcard: Wildcard,
  ): void {
    const spelled = this.keys.parseAttribute(key);
    if (!spelled || value === undefined) return;
    const name = this.declaredAs(spelled, wildcard) ?? spelled;
    if (admits(wildcard, name.namespace)) attributes.set(key, { name, value });
    // A key without a prefix does not say its namespace, so the wildcard cannot refuse it.
    else if (name.namespace === '') attributes.set(key, undefined);
  }

  /** The global attribute that a key with no namespace must mean, if it is to be valid. */
  private declaredAs({ namespace, localName }: QName, wildcard: Wildcard): QName | undefined {
    if (namespace !== '' || (wildcard.processContents !== 'strict' && admits(wildcard, ''))) return undefined;
    const names = [...this.model.attributes.values()].map(({ name }) => name);
    return names.find((name) => name.localName === localName && admits(wildcard, name.namespace));
  }
}
