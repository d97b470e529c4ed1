import type { DynamicEntity } from '../model/dynamic/dynamic-entity.js';
import type { BindingDescription, SoapOperation, WsdlDocuments } from '../wsdl/description.js';
import type { Context } from './context.js';

/** The operations of a binding that was loaded at run time, whose types the compiler cannot know. */
export interface UntypedOperations {
  readonly [name: string]: {
    readonly input: DynamicEntity;
    readonly output: DynamicEntity;
    readonly inputHeaders: Record<string, unknown>;
    readonly outputHeaders: Record<string, unknown>;
    readonly faults: Record<string, unknown>;
  };
}

/** A SOAP binding of a WSDL, for `createClient` and `createService`. `loadWsdl` and `oxbind generate` make these. */
export interface SoapBinding<Operations = UntypedOperations> extends Omit<BindingDescription, 'operations'> {
  readonly operations: { readonly [Name in keyof Operations]: SoapOperation };
  /** Binds the elements of its messages. */
  readonly context: Context;
  /** What a service answers `?wsdl` with. */
  readonly documents?: WsdlDocuments;
  /** Never set. It tells the compiler the types of each operation's messages. */
  readonly types?: Operations;
}
