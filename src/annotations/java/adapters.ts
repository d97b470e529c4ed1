import { XmlAdapter } from '../../datatypes/adapter.js';
import {
  CollapsedStringAdapter,
  HexBinaryAdapter,
  NormalizedStringAdapter,
} from '../../datatypes/standard-adapters.js';
import type { TypeReference, ValueConstructor } from '../../datatypes/type-reference.js';
import { isClass } from '../registry.js';

export type Adapter = XmlAdapter<unknown, unknown>;

export interface AdapterTypes {
  readonly valueType?: TypeReference;
  readonly boundType?: ValueConstructor;
}

/** The class of one of JAXB's own adapters. */
export function standardAdapter(name: string): unknown {
  const adapters = { CollapsedStringAdapter, HexBinaryAdapter, NormalizedStringAdapter };
  const simpleName = name.replace(/^(javax|jakarta)\.xml\.bind\.annotation\.adapters\./, '');
  return Object.hasOwn(adapters, simpleName) ? adapters[simpleName as keyof typeof adapters] : undefined;
}

/** The adapter that a registry entry is or makes. Any object with the two methods will do. */
export function toAdapter(entry: unknown): Adapter | undefined {
  const converts = (value: Partial<Adapter> | undefined | null): boolean =>
    typeof value?.marshal === 'function' && typeof value.unmarshal === 'function';
  const makesOne = isClass(entry) && (entry.prototype instanceof XmlAdapter || converts(entry.prototype));
  const adapter = (makesOne ? new (entry as unknown as new () => object)() : entry) as Adapter;
  if (!converts(adapter)) return undefined;
  return adapter instanceof XmlAdapter ? adapter : new DescribedAdapter(adapter, {});
}

/** The same adapter, with the types that it does not state itself taken from a mapping file. */
export function described(adapter: Adapter, types: AdapterTypes): Adapter {
  const adds = (types.valueType && !adapter.valueType) || (types.boundType && !adapter.boundType);
  return adds ? new DescribedAdapter(adapter, types) : adapter;
}

/** The same adapter, for values of this type in the document. */
export function retyped(adapter: Adapter, valueType: TypeReference): Adapter {
  return Object.assign(new DescribedAdapter(adapter, {}), { valueType });
}

class DescribedAdapter extends XmlAdapter<unknown, unknown> {
  override readonly valueType?: TypeReference;
  override readonly boundType?: ValueConstructor;

  constructor(
    private readonly adapter: Adapter,
    types: AdapterTypes,
  ) {
    super();
    this.valueType = adapter.valueType ?? types.valueType;
    this.boundType = adapter.boundType ?? types.boundType;
  }

  marshal(value: unknown): unknown {
    return this.adapter.marshal(value);
  }

  unmarshal(value: unknown): unknown {
    return this.adapter.unmarshal(value);
  }
}
