import type { AnyClass } from '../../datatypes/type-reference.js';
import {
  valuesOf,
  type Adapter,
  type ElementsProperty,
  type Property,
  type Term,
  type TypeModel,
  type ValueType,
} from '../../model/types.js';
import { isObject, type Kind } from '../../model/instances/value-kinds.js';
import { applyAdapter } from '../../model/instances/values.js';
import type { Plan } from './plan.js';

/** Tells what objects are. */
export interface Classifier {
  /** With `open`, any class counts as mapped, as it does on marshalling. */
  classify(value: object, open: boolean): Kind | Plan;
  planOfType(type: TypeModel): Plan;
}

export type Converter = Pick<Adapter, 'marshal' | 'unmarshal' | 'boundType'>;

/** How an object belongs where it stands: contained, referred to by ID, as a parent, or outside the mapping. */
export type Role = 'content' | 'reference' | 'parent' | 'unmapped';

/** What the mapping says about the values in one position: a property, its items, or a key of a choice. */
export class Site {
  /** The site of the members, if the value is a collection. */
  items: Site = this;
  /** The site of the keys, if the value is a Map. */
  mapKeys: Site = this;
  /** The site of each key, if the value is a choice. */
  branches: ReadonlyMap<string, Site> | undefined;
  /** The elements that a value here may be written as. */
  terms: readonly Term[] = [];
  /** The one class that the mapping expects here, if there is one. */
  declared: TypeModel | undefined;
  /** The property of an object here that holds its element's name. */
  nameProperty: string | undefined;
  /** Whether a string here is the text of mixed content. */
  mixed = false;
  converters: readonly Converter[] = [];
  /** The site of what a converter makes of a value. */
  converted: Site = this;
  #prototype: unknown;
  #kind: Kind | Plan = 'record';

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

  kindOf(value: object): Kind | Plan {
    const prototype: unknown = Object.getPrototypeOf(value);
    // Most sites only ever see one class.
    if (prototype === this.#prototype) return this.#kind;
    this.#kind = this.classifier.classify(value, this.open);
    this.#prototype = prototype;
    return this.#kind;
  }

  planOf(value: unknown): Plan | undefined {
    const kind = isObject(value) ? this.kindOf(value) : undefined;
    return typeof kind === 'object' ? kind : undefined;
  }

  /** The same position, for values that are known to be of one class. */
  narrowedTo(declared: TypeModel | undefined): Site {
    const { terms, converters, converted } = this;
    return Object.assign(new Site(this.classifier, this.role, this.open, this.owner), {
      terms,
      converters,
      converted,
      declared,
    });
  }

  /** The site of one key of a plain object. */
  ofKey(key: string): Site {
    return this.branches?.get(key) ?? this.items;
  }

  /** The adapter through which alone a value can be seen, because it is or holds a foreign object. */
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

/** The site of a property's whole value. */
export function siteOf(classifier: Classifier, owner: TypeModel, property: Property): Site {
  const role = roleOf(property);
  const make: MakeSite = (converters, inner) => {
    const site = new Site(classifier, role, role !== 'unmapped' && converters.length === 0, owner);
    if (converters.length === 0) return site;
    return Object.assign(site, { converters, converted: inner ?? make([]) });
  };
  const site = property.collection === 'map' ? mapSite(make, property) : unconvertedSite(make, property);
  // The adapter of a collection is only the model's own way to an array.
  return property.adapter && !property.collection ? make([converterOf(property.adapter)], site) : site;
}

type MakeSite = (converters: readonly Converter[], converted?: Site) => Site;

function roleOf({ kind, refers }: Property): Role {
  if (kind === 'transient' || kind === 'location') return 'unmapped';
  return kind === 'inverse' ? 'parent' : refers ? 'reference' : 'content';
}

function unconvertedSite(make: MakeSite, property: Property): Site {
  if (property.kind === 'self') return Object.assign(make([]), { declared: property.type });
  if (property.kind === 'elements' && (property.list || !property.collection)) {
    const item = property.keyed ? choiceSite(make, property) : elementSite(make, property.terms);
    return property.list ? listSite(make, Object.assign(item, { mixed: property.mixed })) : item;
  }
  const adapters = adaptersOf(valuesOf(property));
  return property.collection ? listSite(make, make(adapters.map(forOneItem))) : make(adapters);
}

function choiceSite(make: MakeSite, { terms }: ElementsProperty): Site {
  const branches = terms.map((term): [string, Site] => {
    const site = elementSite(make, [term]);
    return [term.key!, term.list ? listSite(make, site) : site];
  });
  return Object.assign(make([]), { branches: new Map(branches), terms });
}

function elementSite(make: MakeSite, terms: readonly Term[]): Site {
  const values = terms.flatMap(valuesOfTerm);
  const [term] = terms;
  const head = term?.kind === 'element' && term.declarations.length > 1 ? undefined : values[0];
  const declared = terms.length === 1 && head?.kind === 'object' && !head.adapter ? head.type : undefined;
  const nameProperty = term?.kind === 'variable' ? term.nameProperty : undefined;
  return Object.assign(make(adaptersOf(values)), { terms, declared, nameProperty });
}

function listSite(make: MakeSite, items: Site): Site {
  return Object.assign(make([]), { items });
}

/** The model holds a Map as a list of entries, each with a key and a value. */
function mapSite(make: MakeSite, property: Property): Site {
  const site = make([]);
  const [entry] = valuesOf(property);
  if (entry?.kind !== 'object') return site;
  const [mapKeys, items] = entry.type.properties.map((each) => siteOf(site.classifier, entry.type, each));
  return Object.assign(site, { mapKeys, items });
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
