/**
 * Edits a document in place. Its bytes go in, and the same bytes come out with only the changes made to its objects.
 *
 * Opening is a usual read, followed by a `Snapshot` of each object. On writing, the snapshots tell which objects
 * changed. For each of those, a `Recorder` notes what the marshaller would write for its old and its new values.
 * `Origins` pairs the old elements with those of the `Source`, `align` pairs old with new, and `Patcher` turns the
 * differences into splices of the source. Nothing but the first read is spent on a part that did not change.
 */

import type { AnyClass } from '../datatypes/type-reference.js';
import { checkOptions, type OptionRule } from '../errors/option-rules.js';
import { withinStack } from '../errors/stack-guard.js';
import { getOrAdd } from '../get-or-add.js';
import { rootOf } from '../marshal/roots.js';
import { nameOf } from '../marshal/xml-document.js';
import type { Model } from '../model/model.js';
import { BINDING_OPTION_RULES, type BindingOptions, type Listener } from '../settings/options.js';
import { resolveSettings, type Settings } from '../settings/settings.js';
import { readDocument } from '../unmarshal/read-document.js';
import type { TextOrBytes } from '../xml/encoding.js';
import { Origins } from './origins.js';
import { Patcher } from './patcher.js';
import { Recorder, type Content } from './recorder.js';
import { SavedFile } from './saved-file.js';
import { refreshContent, snapshotsOf } from './object-snapshots.js';
import { Source } from './source.js';

const OPTION_NAMES = [
  'charset',
  'declaredType',
  'validate',
  'onUnknown',
  'namespacePrefixes',
  'listener',
  'limits',
  'codeGeneration',
] as const;

const OPTION_RULES: Record<string, OptionRule> = /* @__PURE__ */ Object.fromEntries(
  /* @__PURE__ */ OPTION_NAMES.map((name) => [name, BINDING_OPTION_RULES[name]]),
);

const callbackModels = /* @__PURE__ */ new WeakMap<Model, boolean>();

/** The options of `edit`. With `validate`, the document is checked when it is read, and again after each change. */
export type EditOptions = Pick<BindingOptions, (typeof OPTION_NAMES)[number]>;

/** A document whose objects can be changed, and which is written back with only those changes. */
export class EditableDocument<T = unknown> {
  /** The root of the document. Change it in place: an object keeps its text for as long as it is the same object. */
  readonly value: T;
  readonly #settings: Settings;
  readonly #type: AnyClass | string | undefined;
  readonly #file: SavedFile;
  /** The root element as it was read. */
  readonly #before: Content;
  readonly #readOrder = new Map<unknown, number>();
  #source: Source | undefined = undefined;

  /** @internal Use `edit` or `context.edit`. */
  constructor(
    model: Model,
    input: TextOrBytes,
    type: AnyClass | string | undefined,
    options: EditOptions = {},
  ) {
    checkOptions(options, OPTION_RULES);
    if (type !== undefined) model.requireType(type);
    this.#settings = resolveSettings(model, options);
    this.#type = type;
    this.#file = new SavedFile(input, options.charset);
    this.#file.checkDecoded(this.#settings.limits);
    this.value = this.#read(this.#file.utf8, { listener: this.#orderListener() }) as T;
    const recorder = Recorder.silent(this.#settings);
    this.#before = withinStack(() => snapshotsOf(this.#rootContent(recorder), undefined, recorder));
  }

  /** The document in its own encoding, with its byte order mark if it had one. */
  toBytes(): Uint8Array {
    return this.#file.toBytes(this.#edited());
  }

  /** The document as text. A byte order mark is kept, as U+FEFF. */
  toString(): string {
    return withinStack(() => this.#file.toString(this.#edited()));
  }

  /** The edited document in UTF-8, or `undefined` if nothing changed. */
  #edited(): Uint8Array | undefined {
    const settings = this.#settings;
    const edited = withinStack(() => {
      const silent = Recorder.silent(settings);
      const now = this.#rootContent(silent);
      if (refreshContent(this.#before, now, silent)) return undefined;
      const source = (this.#source ??= new Source(this.#file.utf8, settings.limits));
      const origins = new Origins(source, this.#before, silent, this.#readOrder);
      return new Patcher(settings, source, origins, this.#file).patchDocument(now);
    });
    if (edited && settings.validation) this.#read(edited, { listener: undefined, onUnknown: 'skip' });
    return edited;
  }

  #read(utf8: Uint8Array, changes: BindingOptions): unknown {
    const settings = this.#settings;
    const options = { ...settings.options, ...changes, charset: 'utf-8' };
    return readDocument({ ...settings, options }, utf8, this.#type);
  }

  #rootContent(recorder: Recorder): Content {
    const root = rootOf(recorder.session, this.#settings, this.value);
    return recorder.around({ ...root, name: nameOf(root) });
  }

  /** A callback may sort a list, so where there are callbacks, the order in which objects were read is noted. */
  #orderListener(): Listener | undefined {
    const { model, options } = this.#settings;
    const { listener } = options;
    if (!listener && !hasAfterUnmarshal(model)) return undefined;
    return {
      beforeUnmarshal: (object, parent) => {
        this.#readOrder.set(object, this.#readOrder.size);
        listener?.beforeUnmarshal?.(object, parent);
      },
      afterUnmarshal: (object, parent) => listener?.afterUnmarshal?.(object, parent),
    };
  }
}

function hasAfterUnmarshal(model: Model): boolean {
  return getOrAdd(callbackModels, model, () =>
    [...model.types.values()].some(({ callbacks }) => callbacks.has('afterUnmarshal')),
  );
}
