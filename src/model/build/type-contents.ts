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

/** Whether a type is still waiting to be filled on demand. Only the types of a schema do, and reading them fills them. */
export function isPending(type: TypeModel): boolean {
  return !Object.hasOwn(type, 'layout');
}
