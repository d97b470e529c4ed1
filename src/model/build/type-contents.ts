import { emptyLayout } from '../layout.js';
import type { TypeModel } from '../types.js';

/** The fields of a type that its properties fill. */
export type TypeContents = Pick<
  TypeModel,
  'properties' | 'idProperty' | 'keys' | 'inverses' | 'locations' | 'layout' | 'slots'
>;

export function emptyContents(): TypeContents {
  return {
    properties: [],
    idProperty: undefined,
    keys: [],
    inverses: [],
    locations: [],
    layout: emptyLayout(),
    slots: [],
  };
}
