import type { Place } from '../../errors/oxbind-error.js';
import { JsonSplitter } from '../../json/json-splitter.js';
import { locateJson } from '../../json/locate-json.js';
import type { JsonDocument } from '../../json/parse-json.js';
import { withinStack } from '../../errors/stack-guard.js';
import type { JsonShape } from '../../model/json/shape.js';
import type { Settings } from '../../settings/settings.js';
import { ProblemLog } from '../../validate/problem-log.js';
import type { ByteWindow } from '../../xml/stream/byte-window.js';
import { JsonRoots } from '../json-document.js';
import { JsonReader } from '../json-reader.js';
import type { RootRequest } from '../roots.js';
import { ReadSession } from '../session.js';
import { validateJsonRoots } from '../validation.js';
import { completed, FINISHED, NEEDS_INPUT, type RecordReader } from './record-reader.js';

/** Reads each line of JSON Lines, or each item of an array, as a root. */
export class JsonRecords implements RecordReader {
  readonly enclosing = [];
  readonly #splitter: JsonSplitter;
  readonly #reader: JsonReader;
  /** The record that is being read. */
  #item: JsonDocument = { root: null, locate: () => ({ line: 1, column: 1 }) };

  constructor(
    private readonly settings: Settings,
    shape: JsonShape,
    window: ByteWindow,
    private readonly request: RootRequest,
    lines: boolean | undefined,
  ) {
    const { model, options, limits } = settings;
    const locate = (position: number): Place => this.#splitter.placeOf(locateJson(this.#item, position));
    this.#splitter = new JsonSplitter(window, limits, lines);
    this.#reader = new JsonReader(new ReadSession(model, options, limits, locate), shape);
  }

  read(): unknown {
    for (let item; (item = this.#splitter.next());) {
      this.#item = item;
      const { validation } = this.settings;
      const log = validation && new ProblemLog(validation);
      const bind = (): unknown => this.#bind(this.#item, log);
      const record = log ? log.during(() => withinStack(bind)) : withinStack(bind);
      // A record that validation has forgiven may have no value.
      if (record !== undefined) return record;
    }
    return this.#splitter.isFinished ? FINISHED : NEEDS_INPUT;
  }

  #bind({ root }: JsonDocument, log: ProblemLog | undefined): unknown {
    const { session, shape } = this.#reader;
    const validator = log && validateJsonRoots(session, shape, this.request, log);
    const record = new JsonRoots(this.#reader, this.request).read(root, 0);
    validator?.finish();
    return completed(session, record);
  }
}
