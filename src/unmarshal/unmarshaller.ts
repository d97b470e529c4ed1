import type { AnyClass, ValueConstructor } from '../datatypes/type-reference.js';
import type { FrozenIf } from '../model/instances/freeze.js';
import type { Model } from '../model/model.js';
import type { BindingOptions } from '../settings/options.js';
import { resolveSettings, type Settings } from '../settings/settings.js';
import { readDocument, type Input, type WantedRoot } from './read-document.js';
import type { RecordStream } from './stream/record-stream.js';
import { streamRecords, type ReadStreamOptions, type StreamInput } from './stream/stream-records.js';

/** A root of no stated class holds only unknown values. `Frozen` would also keep one context from passing for another. */
type Untyped<IsFrozen extends boolean, Root> = IsFrozen extends true ? Readonly<Root> : Root;

/** Reads documents into objects. It keeps no state between calls, so one can serve a whole program. */
export class Unmarshaller<Default = unknown, IsFrozen extends boolean = false> {
  readonly #settings: Settings;

  /** @internal Use `context.createUnmarshaller`. */
  constructor(model: Model, options?: BindingOptions) {
    this.#settings = resolveSettings(model, options);
  }

  /** Reads a document whose root must be of this class. */
  unmarshal<T extends object>(input: Input, type: AnyClass<T>): FrozenIf<IsFrozen, T>;
  /** Reads a list of roots: a JSON array, the children of an XML element, or with `fragment` bare elements. */
  unmarshal<T extends object>(input: Input, type: readonly [AnyClass<T>]): FrozenIf<IsFrozen, T[]>;
  /** Reads a document into a class whose constructor is private or protected. */
  unmarshal<T extends object>(input: Input, type: ValueConstructor<T>): FrozenIf<IsFrozen, T>;
  unmarshal(input: Input, type: readonly [string] | readonly []): Untyped<IsFrozen, Default>[];
  /** Reads a document of the named type, or of whichever type its root says. A JSON array gives an array. */
  unmarshal(input: Input, type?: string): Untyped<IsFrozen, Default>;
  unmarshal(input: Input, type?: WantedRoot | ValueConstructor): unknown {
    return readDocument(this.#settings, input, type as WantedRoot);
  }

  /** Reads the records of a document of any size, one at a time, as the loop over the result asks for them. */
  stream<T extends object>(
    source: StreamInput,
    options: ReadStreamOptions & { readonly type: AnyClass<T> },
  ): RecordStream<FrozenIf<IsFrozen, T>>;
  /** Reads records of the named type, or of whichever type the mapping has for them. */
  stream(source: StreamInput, options?: ReadStreamOptions): RecordStream<Untyped<IsFrozen, Default>>;
  stream(source: StreamInput, options: ReadStreamOptions = {}): RecordStream<unknown> {
    return streamRecords(this.#settings, source, options);
  }
}
