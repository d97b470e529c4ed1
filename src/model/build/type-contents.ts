import { emptyLayout } from '../layout.js';
import type { TypeModel } from '../types.js';

/** The fields of a type that its properties fill. */
export type TypeContents = Pick<
  TypeModel,
  'properties' | 'idProperty' | 'inverses' | 'locations' | 'layout' | 'slots'
>;

export function emptyContents(): TypeContents {
  return {
    properties: [],
    idProperty: undefined,
    inverses: [],
    locations: [],
    layout: emptyLayout(),
    slots: [],
  };
}
