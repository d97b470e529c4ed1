import type { AnyClass } from '../../datatypes/type-reference.js';
import { isObject, type Kind } from '../../model/instances/value-kinds.js';
import { applyAdapter, objectValue } from '../../model/instances/values.js';
import {
  valuesOf,
  type Adapter,
  type ElementsProperty,
  type Property,
  type Term,
  type TypeModel,
  type ValueType,
} from '../../model/types.js';
import type { ClassShape } from './class-shape.js';

/** Finds the shape of an object's class, or its kind if it is not of a mapped class. */
export interface Classifier {
  /** With `open`, an undecorated class counts as mapped, as it does on marshalling. Without, it is foreign. */
  classify(value: object, open: boolean): Kind | ClassShape;
  shapeOfType(type: TypeModel): ClassShape;
}

export type Converter = Pick<Adapter, 'marshal' | 'unmarshal' | 'boundType'>;

/** How an object belongs where it stands: contained, referred to by ID, as a parent, or outside the mapping. */
export type Role = 'content' | 'reference' | 'parent' | 'unmapped';

/** What the mapping says about the values in one position: a property, its items, or a key of a choice. */
export class ValueMapping {
  /** The mapping of the members, if the value is a collection. */
  items: ValueMapping = this;
  /** The mapping of the keys, if the value is a Map. */
  mapKeys: ValueMapping = this;
  /** The mapping of each key, if the value is a choice. */
  branches: ReadonlyMap<string, ValueMapping> | undefined;
  /** The elements that a value here may be written as. */
  terms: readonly Term[] = [];
  /** The one class that the mapping expects here, if there is one. */
  declared: TypeModel | undefined;
  /** What the mapping expects of a value here, if that is one thing. */
  valueType: ValueType | undefined;
  /** The property of an object here that holds its element's name. */
  nameProperty: string | undefined;
  /** Whether a string here is the text of mixed content. */
  mixed = false;
  converters: readonly Converter[] = [];
  /** The mapping of what a converter makes of a value. */
  converted: ValueMapping = this;
  #prototype: unknown;
  #kind: Kind | ClassShape = 'record';

  constructor(
    readonly classifier: Classifier,
    readonly role: Role,
    private readonly open: boolean,
    /** The type whose property this is. */
    readonly owner?: TypeModel,
  ) {}

  get isLink(): boolean {
    return this.role === 'reference' || this.role === 'parent';
  }

  /** Whether the mapping has a list, a Set or a Map here. */
  get isCollection(): boolean {
    return this.items !== this;
  }

  /** Whether a list here is mixed content. */
  get isMixedList(): boolean {
    return this.isCollection && this.items.mixed;
  }

  kindOf(value: object): Kind | ClassShape {
    const prototype: unknown = Object.getPrototypeOf(value);
    // Most places only ever hold one class, so the last answer is kept.
    if (prototype === this.#prototype) return this.#kind;
    this.#kind = this.classifier.classify(value, this.open);
    this.#prototype = prototype;
    return this.#kind;
  }

  shapeOf(value: unknown): ClassShape | undefined {
    const kind = isObject(value) ? this.kindOf(value) : undefined;
    return typeof kind === 'object' ? kind : undefined;
  }

  /** The same position, for values that are known to be of one type. */
  narrowedTo(valueType: ValueType): ValueMapping {
    const declared = valueType.kind === 'object' && !valueType.adapter ? valueType.type : undefined;
    const { terms, converters, converted } = this;
    return Object.assign(new ValueMapping(this.classifier, this.role, this.open, this.owner), {
      terms,
      converters,
      converted,
      declared,
      valueType,
    });
  }

  /** The mapping of one key of a plain object. */
  ofKey(key: string): ValueMapping {
    return this.branches?.get(key) ?? this.items;
  }

  /** The adapter to see a value through, if the value is or holds a foreign object such as a URL. */
  converterFor(value: object): Converter | undefined {
    if (this.converters.length === 0 || !this.#holdsForeign(value)) return undefined;
    const binds = ({ boundType }: Converter): boolean =>
      !!boundType && value instanceof (boundType as AnyClass);
    const isOnlyChoice = ({ boundType }: Converter): boolean => !boundType || this.terms.length <= 1;
    return this.converters.find(binds) ?? this.converters.find(isOnlyChoice);
  }

  #holdsForeign(value: object): boolean {
    const found = new Set([value]);
    for (const each of found) {
      const kind = this.kindOf(each);
      if (kind === 'foreign') return true;
      const isIterable = kind === 'array' || kind === 'set' || kind === 'map';
      const members = isIterable ? (each as Iterable<unknown>) : kind === 'record' ? Object.values(each) : [];
      for (const member of members) if (isObject(member)) found.add(member);
    }
    return false;
  }
}

/** The mapping of a property's whole value. */
export function mappingOf(classifier: Classifier, owner: TypeModel, property: Property): ValueMapping {
  const role = roleOf(property);
  const make: MakeMapping = (converters, inner) => {
    const mapping = new ValueMapping(classifier, role, role !== 'unmapped' && converters.length === 0, owner);
    if (converters.length === 0) return mapping;
    return Object.assign(mapping, { converters, converted: inner ?? make([]) });
  };
  const isMap = property.collection === 'map' || (property.kind === 'elements' && property.entries?.isRecord);
  const mapping = isMap ? mapMapping(make, property) : unconvertedMapping(make, property);
  // A Set or a Map has an adapter too, but only to turn it into an array for readers and writers.
  return property.adapter && !property.collection && !isMap
    ? make([converterOf(property.adapter)], mapping)
    : mapping;
}

type MakeMapping = (converters: readonly Converter[], converted?: ValueMapping) => ValueMapping;

function roleOf({ kind, refers }: Property): Role {
  if (kind === 'transient' || kind === 'location') return 'unmapped';
  return kind === 'inverse' ? 'parent' : refers ? 'reference' : 'content';
}

function unconvertedMapping(make: MakeMapping, property: Property): ValueMapping {
  if (property.kind === 'self') {
    return Object.assign(make([]), { declared: property.type, valueType: objectValue(property.type) });
  }
  if (property.kind === 'elements' && (property.list || !property.collection)) {
    const item = property.keyed ? choiceMapping(make, property) : elementMapping(make, property.terms);
    return property.list ? listMapping(make, Object.assign(item, { mixed: property.mixed })) : item;
  }
  const [value] = valuesOf(property) as (ValueType | undefined)[];
  const adapters = adaptersOf(valuesOf(property));
  if (!property.collection) return Object.assign(make(adapters), { valueType: value });
  const itemType = value?.kind === 'simple' && !value.adapter ? value.type.itemType : undefined;
  const valueType = itemType && { kind: 'simple', type: itemType, adapter: undefined };
  return listMapping(make, Object.assign(make(adapters.map(forOneItem)), { valueType }));
}

function choiceMapping(make: MakeMapping, { terms }: ElementsProperty): ValueMapping {
  const branches = terms.map((term): [string, ValueMapping] => {
    const mapping = elementMapping(make, [term]);
    return [term.key!, term.list ? listMapping(make, mapping) : mapping];
  });
  return Object.assign(make([]), { branches: new Map(branches), terms });
}

function elementMapping(make: MakeMapping, terms: readonly Term[]): ValueMapping {
  const values = terms.flatMap(valuesOfTerm);
  const [term] = terms;
  const head = term?.kind === 'element' && term.declarations.length > 1 ? undefined : values[0];
  const declared = terms.length === 1 && head?.kind === 'object' && !head.adapter ? head.type : undefined;
  const nameProperty = term?.kind === 'variable' ? term.nameProperty : undefined;
  return Object.assign(make(adaptersOf(values)), {
    terms,
    declared,
    nameProperty,
    valueType: terms.length === 1 ? head : undefined,
  });
}

function listMapping(make: MakeMapping, items: ValueMapping): ValueMapping {
  return Object.assign(make([]), { items });
}

/** The model holds a Map as a list of entries, each with a key and a value. */
function mapMapping(make: MakeMapping, property: Property): ValueMapping {
  const mapping = make([]);
  const [entry] = valuesOf(property);
  if (entry?.kind !== 'object') return mapping;
  const [mapKeys, items] = entry.type.properties.map((each) =>
    mappingOf(mapping.classifier, entry.type, each),
  );
  const holdsLists = property.kind === 'elements' && property.entries?.repeatsKeys;
  return Object.assign(mapping, { mapKeys, items: holdsLists ? listMapping(make, items) : items });
}

function valuesOfTerm(term: Term): ValueType[] {
  if (term.kind === 'wildcard') return [];
  return term.kind === 'variable' ? [term.value] : term.elements.map(({ value }) => value);
}

function adaptersOf(values: readonly ValueType[]): Converter[] {
  return values.flatMap(({ adapter }) => (adapter ? converterOf(adapter) : []));
}

function converterOf(adapter: Adapter): Converter {
  return {
    boundType: adapter.boundType,
    marshal: (value) => applyAdapter(adapter, 'marshal', value),
    unmarshal: (value) => applyAdapter(adapter, 'unmarshal', value),
  };
}

/** The adapter of a space-separated list takes all the items at once. */
function forOneItem(adapter: Converter): Converter {
  return {
    marshal: (item) => (adapter.marshal([item]) as unknown[])[0],
    unmarshal: (item) => (adapter.unmarshal([item]) as unknown[])[0],
  };
}
