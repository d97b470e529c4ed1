import { dataOfJson } from '../../json/json-data.js';
import { JsonSplitter } from '../../json/json-splitter.js';
import { locateJson, locateSteps } from '../../json/locate-json.js';
import type { JsonDocument } from '../../json/parse-json.js';
import { withinStack } from '../../errors/stack-guard.js';
import type { JsonShape } from '../../model/json/shape.js';
import type { Settings } from '../../settings/settings.js';
import { ProblemLog } from '../../validate/problem-log.js';
import type { ByteWindow } from '../../xml/stream/byte-window.js';
import { JsonRoots } from '../json-document.js';
import { JsonReader } from '../json-reader.js';
import { PlainRoots } from '../plain-document.js';
import type { RootRequest } from '../roots.js';
import { ReadSession } from '../session.js';
import { validateJsonRoots } from '../validation.js';
import { completed, FINISHED, NEEDS_INPUT, type RecordReader } from './record-reader.js';

/** Reads each line of JSON Lines, or each item of an array, as a root. */
export class JsonRecords implements RecordReader {
  readonly enclosing = [];
  readonly #splitter: JsonSplitter;

  constructor(
    private readonly settings: Settings,
    private readonly shape: JsonShape,
    window: ByteWindow,
    private readonly request: RootRequest,
    lines: boolean | undefined,
  ) {
    this.#splitter = new JsonSplitter(window, settings.limits, lines);
  }

  read(): unknown {
    for (let next; (next = this.#splitter.next());) {
      const item = next;
      const { validation } = this.settings;
      const log = validation && new ProblemLog(validation);
      const bind = (): unknown => this.#bind(item, log);
      const record = log ? log.during(() => withinStack(bind)) : withinStack(bind);
      // A record that validation has forgiven may have no value.
      if (record !== undefined) return record;
    }
    return this.#splitter.isFinished ? FINISHED : NEEDS_INPUT;
  }

  #bind(item: JsonDocument, log: ProblemLog | undefined): unknown {
    const { settings, shape, request } = this;
    if (shape.kind === 'plain') {
      const roots = new PlainRoots(
        settings,
        shape,
        request,
        (steps) => this.#splitter.placeOf(locateSteps(item, steps)),
        log,
      );
      return completed(roots.session, roots.readRecord(dataOfJson(item.root)));
    }
    const { model, options, limits } = settings;
    const session = new ReadSession(model, options, limits, (position) =>
      this.#splitter.placeOf(locateJson(item, position)),
    );
    const validator = log && validateJsonRoots(session, shape, request, log);
    const record = new JsonRoots(new JsonReader(session, shape), request).read(item.root, 0);
    validator?.finish();
    return completed(session, record);
  }
}
