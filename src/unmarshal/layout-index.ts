// The index of a layout holds what the general engine would otherwise work out again for each element: which
// property a name belongs to, and whether any of the rarer rules applies to it. It learns a name when a document first
// has it.
import { isPlainNumber, mayHavePoint } from '../compiler/type-facts.js';
import type { Codec } from '../datatypes/codecs/codec.js';
import type { Datatype } from '../datatypes/datatype.js';
import { getOrAdd } from '../get-or-add.js';
import { usesExtractor } from '../model/instances/subtypes.js';
import type { ElementMatch, Layout, Slot } from '../model/layout.js';
import type { AttributeProperty, SimpleValue, TypeModel } from '../model/types.js';
import { WildcardGuide } from '../validate/wildcard-guide.js';
import { isSameName, type Name } from '../xml/qname.js';
import { plainKeysOf } from './frame.js';
import { isEvident } from './items.js';

const indexes = /* @__PURE__ */ new WeakMap<Layout, LayoutIndex>();

/** `layout` is that of `type`, or of a grouping element in it. */
export function indexOfLayout(type: TypeModel, layout: Layout): LayoutIndex {
  return indexes.get(layout) ?? getOrAdd(indexes, layout, () => new LayoutIndex(type, layout));
}

export class LayoutIndex {
  /** Whether its children need a WildcardGuide. */
  readonly isGuided: boolean;
  readonly plainKeys: ReturnType<typeof plainKeysOf>;
  /** By local name. The keys are the cursor's own strings, which compare by address. */
  readonly #attributes = new Map<string, KnownAttribute>();
  /** By index in the tag, the attribute that stood there last time. */
  readonly #lastAttributes: (KnownAttribute | undefined)[] = [];
  readonly #children = new Map<string, KnownChild>();

  constructor(
    type: TypeModel,
    readonly layout: Layout,
  ) {
    this.plainKeys = plainKeysOf(type);
    this.isGuided = WildcardGuide.for(type, layout) !== undefined;
  }

  /** The attribute of this name, which stands at `index` in its tag. */
  attribute(index: number, namespace: string, localName: string): KnownAttribute | undefined {
    const likely = index < this.#lastAttributes.length ? this.#lastAttributes[index] : undefined;
    if (likely !== undefined && likely.localName === localName && likely.namespace === namespace) {
      return likely;
    }
    const found = this.#attributeNamed(namespace, localName);
    if (index <= this.#lastAttributes.length) this.#lastAttributes[index] = found;
    return found;
  }

  #attributeNamed(namespace: string, localName: string): KnownAttribute | undefined {
    const known = this.#attributes.get(localName);
    if (known !== undefined && known.namespace === namespace) return known;
    for (const slot of this.layout.attributes) {
      const { name } = slot.property.declaration;
      if (name.localName !== localName || name.namespace !== namespace) continue;
      const attribute = new KnownAttribute(namespace, localName, slot);
      this.#attributes.set(localName, attribute);
      return attribute;
    }
    return undefined;
  }

  /** The child of this name, if the name alone says what it is. */
  child(name: Name): KnownChild | undefined {
    const known = this.#children.get(name.localName);
    if (known !== undefined) return known.namespace === name.namespace ? known : undefined;
    const matches = this.layout.counts ? undefined : this.layout.byName.get(name.localName);
    const match = matches?.find(({ step }) => isSameName(step.name, name));
    if (match?.kind !== 'element' || match.step.predicate) return undefined;
    const child = new KnownChild(name.namespace, match);
    this.#children.set(name.localName, child);
    return child;
  }
}

export class KnownAttribute {
  readonly index: number;
  /** Set if the attribute needs only to be parsed and kept. */
  readonly codec: Codec | undefined = undefined;
  /** Set if a short number may be taken as it is, where the codec accepts it. */
  readonly digits: 'whole' | 'withPoint' | undefined = undefined;

  constructor(
    readonly namespace: string,
    readonly localName: string,
    readonly slot: Slot<AttributeProperty>,
  ) {
    const {
      declaration: { value },
      nulls,
    } = slot.property;
    this.index = slot.index;
    if (!isOwnAndRead(slot) || nulls.emptyIsNull || value.adapter || value.kind !== 'simple') return;
    this.codec = (value.type as Datatype).codec;
    if (isPlainNumber(value.type)) this.digits = mayHavePoint(value.type) ? 'withPoint' : 'whole';
  }
}

export class KnownChild {
  readonly index: number;
  readonly isList: boolean;
  /** Whether its value goes into the slot, or the slot's list, as it is. */
  readonly isStoredAsIs: boolean;
  /** One of these is set if no rule about nulls, defaults or subtypes applies to an element with no xsi attribute. */
  readonly plainValue: SimpleValue | undefined = undefined;
  readonly plainType: TypeModel | undefined = undefined;
  #typeIndex: LayoutIndex | undefined = undefined;

  constructor(
    readonly namespace: string,
    readonly match: ElementMatch,
  ) {
    const { slot, term, declaration } = match;
    const { property } = slot;
    const { value } = declaration;
    this.index = slot.index;
    this.isList = property.list;
    this.isStoredAsIs = !property.keyed && isEvident(property, term);
    if (!isOwnAndRead(slot) || property.itemNulls.emptyIsNull || declaration.defaultValue !== undefined) {
      return;
    }
    if (value.kind === 'simple' && !value.adapter) this.plainValue = value;
    else if (value.kind === 'object' && !value.adapter && isSettled(value.type)) this.plainType = value.type;
  }

  /** The index of the layout of `plainType`. */
  indexOfType(type: TypeModel): LayoutIndex {
    return (this.#typeIndex ??= indexOfLayout(type, type.layout));
  }
}

function isOwnAndRead({ via, property }: Slot): boolean {
  return via.length === 0 && !property.writeOnly;
}

/** Whether only an xsi:type could give an element of this declared type any other type. */
function isSettled(type: TypeModel): boolean {
  return !type.abstract && !type.discriminator && !usesExtractor(type);
}
