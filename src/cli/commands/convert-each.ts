import { createReadStream, statSync } from 'node:fs';
import type { Context } from '../../context/context.js';
import { fail, type Problem } from '../../errors/oxbind-error.js';
import { LostOrderFinder } from '../../marshal/lost-order.js';
import type { Marshaller } from '../../marshal/marshaller.js';
import { DeclaredRecord } from '../../marshal/stream/placement.js';
import { localPath, readFailure } from '../../node/files.js';
import type { BindingOptions } from '../../settings/options.js';
import { resolveSettings } from '../../settings/settings.js';
import type { RecordStream } from '../../unmarshal/stream/record-stream.js';
import { inputOf, type Format } from '../document.js';
import { jsonOptionsOf, type InputFlags, type JsonFlags } from '../options.js';
import type { OutputFlags } from '../output-flags.js';
import { ReadProgress } from '../progress.js';
import type { Reporter } from '../reporter.js';
import type { Terminal } from '../terminal.js';
import { blameGraphFlag } from '../mapping.js';

export interface EachFlags extends InputFlags, JsonFlags, OutputFlags {
  readonly validate?: boolean;
  readonly lenient?: boolean;
  readonly onUnknown: 'warn' | 'skip' | 'error';
  readonly unknownTypes?: 'error' | 'declared';
  readonly to?: Format;
  readonly graph?: string;
}

/** Writes the records at a path as JSON Lines. Those before a fault in the document are written. */
export async function convertEach(
  context: Context,
  file: string | undefined,
  path: string,
  flags: EachFlags,
  terminal: Terminal,
  reporter: Reporter,
): Promise<void> {
  if (flags.from === 'json' || flags.to === 'xml') {
    fail('INVALID_OPTION', '--each reads XML and writes JSON Lines');
  }
  if (flags.lenient) {
    fail('INVALID_OPTION', '--lenient needs the whole document, so it cannot go with --each');
  }
  const isInput = file === undefined || file === '-';
  const document = { name: isInput ? '<stdin>' : file };
  const progress = new ReadProgress(terminal.status);
  const chunks = counted(isInput ? inputOf(terminal) : fileChunks(localPath(file), progress), progress);
  const warn = (problem: Problem): void => reporter.warn(problem, document);
  try {
    const { charset, validate, onUnknown, type } = flags;
    const options = {
      ...jsonOptionsOf(flags),
      charset,
      validate,
      onUnknown: onUnknown === 'warn' ? warn : onUnknown,
      unknownTypes: flags.unknownTypes,
    };
    const records = context.createUnmarshaller(options).stream(chunks, { path, type });
    const writing = writingOptionsOf(path, flags);
    const finder = new LostOrderFinder(resolveSettings(context.model, writing));
    let loss: Problem | undefined;
    await writeLines(context.createMarshaller(writing), records, terminal, (record) => {
      progress.records++;
      if (!loss && (loss = finder.find(record))) warn(loss);
    });
    if (progress.records === 0) {
      warn({ code: 'UNEXPECTED_CONTENT', message: `There is no element at ${path}` });
    } else if (terminal.status) terminal.error(`${progress.toString()}\n`);
  } catch (error) {
    reporter.fail(blameGraphFlag(error), document);
  }
}

/** A line has a root key only on request, or where the path does not say which element it is. */
function writingOptionsOf(path: string, flags: EachFlags): BindingOptions {
  const { includeRoot = path.endsWith('*'), type: declaredType, graph: objectGraph } = flags;
  return {
    ...jsonOptionsOf(flags),
    format: 'json',
    encoding: flags.encoding,
    includeRoot,
    declaredType,
    objectGraph,
  };
}

async function writeLines(
  marshaller: Marshaller,
  records: RecordStream<unknown>,
  terminal: Terminal,
  onRecord: (record: unknown) => void,
): Promise<void> {
  const failures: unknown[] = [];
  async function* untilFailure(): AsyncGenerator<unknown> {
    try {
      for await (const record of records) {
        onRecord(record);
        yield records.declaration ? new DeclaredRecord(records.declaration, record) : record;
      }
    } catch (error) {
      failures.push(error);
    }
  }
  for await (const chunk of marshaller.stream(untilFailure(), { lines: true })) {
    if (!(await terminal.send(chunk))) break;
  }
  if (failures.length > 0) throw failures[0];
}

async function* fileChunks(location: string, progress: ReadProgress): AsyncGenerator<Uint8Array> {
  try {
    progress.total = statSync(location).size;
    yield* createReadStream(location);
  } catch (cause) {
    throw readFailure(location, cause);
  }
}

async function* counted(
  chunks: AsyncIterable<Uint8Array>,
  progress: ReadProgress,
): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    progress.addBytes(chunk.length);
    yield chunk;
  }
}
