import { withinStack } from '../../errors/stack-guard.js';
import type { ElementDeclaration } from '../../model/types.js';
import type { Settings } from '../../settings/settings.js';
import { ProblemLog } from '../../validate/problem-log.js';
import { ValidatingCursor } from '../../validate/validating-cursor.js';
import { END, END_OF_DOCUMENT, START } from '../../xml/cursor.js';
import type { NameTest } from '../../xml/name-test.js';
import type { XmlNode } from '../../xml/node.js';
import { startNode } from '../../xml/parse-xml.js';
import type { ByteWindow } from '../../xml/stream/byte-window.js';
import { StreamTokenizer } from '../../xml/stream/stream-tokenizer.js';
import { valueIn } from '../items.js';
import { rootResult, type RootRequest } from '../roots.js';
import { ReadSession } from '../session.js';
import { expectedRoot } from '../validation.js';
import { readRoot, refuseText } from '../xml-document.js';
import { XmlReader } from '../xml-reader.js';
import { checkRecordNamespace } from './foreign-record.js';
import { PathFollower, type RecordMapping } from './path-follower.js';
import { layoutWithin } from './record-path.js';
import { completed, FINISHED, NEEDS_INPUT, type RecordReader } from './record-reader.js';

/** Walks the elements around the records, and hands each record, once it is whole, to the ordinary reader. */
export class XmlRecords implements RecordReader {
  enclosing: readonly XmlNode[] = [];
  declaration: ElementDeclaration | undefined = undefined;
  readonly #cursor: StreamTokenizer;
  readonly #session: ReadSession;
  readonly #reader: XmlReader;
  readonly #follower: PathFollower;
  /** How many of the open elements are on the path, and how many are off it. */
  #depth = 0;
  #skipped = 0;
  /** Set while the cursor is on the START of a record. */
  #mapping: RecordMapping | undefined = undefined;
  /** The latest kind of record that was seen to be in the mapping's namespace. */
  #checked: RecordMapping | undefined = undefined;

  constructor(
    private readonly settings: Settings,
    window: ByteWindow,
    private readonly request: RootRequest,
    private readonly path: readonly NameTest[] | undefined,
  ) {
    const { model, options, limits } = settings;
    const cursor = (this.#cursor = new StreamTokenizer(window, limits, options.fragment ?? false));
    this.#session = new ReadSession(model, options, limits, (position) => cursor.locate(position));
    this.#reader = new XmlReader(this.#session, cursor);
    this.#follower = new PathFollower(this.#reader, request, path);
  }

  read(): unknown {
    const cursor = this.#cursor;
    for (;;) {
      if (!(this.#mapping ? cursor.hasRecord() : cursor.hasToken())) return NEEDS_INPUT;
      if (this.#mapping) {
        const record = this.#takeRecord(this.#mapping);
        // A record that validation has forgiven may have no value.
        if (record !== undefined) return record;
      } else if (!this.#step()) return FINISHED;
    }
  }

  #step(): boolean {
    const token = this.#cursor.step();
    if (token === END_OF_DOCUMENT) return false;
    if (this.#skipped > 0) this.#skipped += token === START ? 1 : token === END ? -1 : 0;
    else if (token === START) this.#start();
    else if (token === END) this.#depth--;
    else if (!this.path) refuseText(this.#reader);
    return true;
  }

  #start(): void {
    const cursor = this.#cursor;
    const found = this.#follower.follow(this.#depth);
    if (found === 'off') this.#skipped++;
    else if (found !== 'enclosing') this.#mapping = found;
    else {
      const node = startNode(cursor, cursor.lineAndColumn(cursor.position()));
      this.enclosing = [...this.enclosing.slice(0, this.#depth++), node];
    }
  }

  #takeRecord(mapping: RecordMapping): unknown {
    const { validation } = this.settings;
    const layout = mapping.root && !mapping.match && mapping !== this.#checked && layoutWithin(mapping.root);
    if (layout && checkRecordNamespace(this.#cursor, layout)) this.#checked = mapping;
    const record = validation
      ? this.#validated(mapping, new ProblemLog(validation))
      : withinStack(() => this.#bind(this.#reader, mapping));
    this.#cursor.leaveRecord();
    this.#mapping = undefined;
    this.declaration = mapping.root?.declaration;
    return record;
  }

  /** Each record has a validator of its own, so that nothing of it is remembered. */
  #validated(mapping: RecordMapping, log: ProblemLog): unknown {
    const session = this.#session;
    const expected = mapping.root && expectedRoot(this.request, mapping.root);
    const cursor = new ValidatingCursor(this.#cursor, session.model, session.limits, () => expected, log);
    const { report } = session;
    session.report = log.addFromBinder;
    return log.during(() => {
      cursor.takeStart();
      const record = withinStack(() => this.#bind(new XmlReader(session, cursor), mapping));
      cursor.validator.finish();
      // A problem between records must not go to a log that no one will read.
      session.report = report;
      return record;
    });
  }

  #bind(reader: XmlReader, mapping: RecordMapping): unknown {
    const { session } = reader;
    let record: unknown;
    if (!mapping.root) {
      record = readRoot(reader, this.request, this.path ? undefined : this.enclosing[0]?.name);
    } else {
      record = reader.element(
        mapping.expected,
        mapping.selection,
        undefined,
        mapping.match?.slot,
        mapping.match?.step.predicate?.name,
      );
      record = mapping.keepsName ? rootResult(session, mapping.name, record) : valueIn(record);
    }
    return completed(session, record);
  }
}
