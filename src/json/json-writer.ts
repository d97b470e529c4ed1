import { DEFAULT_LIMITS, failLimit, type Limits } from '../errors/limits.js';
import { LineBreaks } from '../xml/line-breaks.js';
import { TextOutput } from '../xml/text-output.js';
import { formatJsonPath, type JsonStep } from './json-path.js';

// eslint-disable-next-line no-control-regex
const NEEDS_ESCAPE = /[\x00-\x1f"\\\ud800-\udfff]/;
const MOST_CACHED_KEYS = 4096;

/** Writes JSON to a string, laid out as `JSON.stringify` would. The caller sees to it that keys are distinct. */
export class JsonWriter {
  depth = 0;
  /** How many of those levels a reader does not see: 1 for JSON Lines. */
  outside = 0;
  isEmpty = true;
  isAfterKey = false;
  /** For each open array the index of its latest item, and for each open object its latest key. */
  readonly steps: (string | number | undefined)[] = [];
  /** Each key with its quotes and colon. */
  private readonly labels = new Map<string, string>();
  private readonly breaks: LineBreaks | undefined;

  constructor(
    indent?: string,
    readonly output: TextOutput = new TextOutput(),
    /** What a reader with the same limits would refuse is not written. */
    private readonly limits: Limits = DEFAULT_LIMITS,
  ) {
    this.breaks = indent ? new LineBreaks(indent) : undefined;
  }

  startObject(): void {
    this.open('{', undefined);
  }

  key(name: string): void {
    this.separate();
    this.output.write(this.labels.get(name) ?? this.addLabel(name));
    this.steps[this.depth - 1] = name;
    this.isAfterKey = true;
  }

  /** A member whose value is a string. */
  pair(key: string, text: string): void {
    this.key(key);
    this.string(text);
  }

  endObject(): void {
    this.close('}');
  }

  startArray(): void {
    this.open('[', -1);
  }

  endArray(): void {
    this.close(']');
  }

  /** Starts JSON Lines, which count as an array in paths. The writer must have no indentation. */
  startLines(): void {
    this.steps[this.depth++] = -1;
    this.outside = 1;
  }

  endLine(): void {
    this.output.write('\n');
    this.isEmpty = true;
  }

  string(text: string): void {
    this.literal(NEEDS_ESCAPE.test(text) ? JSON.stringify(text) : '"' + text + '"');
  }

  /** Plain data, which the caller has checked against the limits. */
  data(data: unknown): void {
    if (!this.breaks || typeof data !== 'object' || data === null) return this.literal(JSON.stringify(data));
    if (Array.isArray(data)) {
      this.startArray();
      for (const item of data) this.data(item);
      return this.endArray();
    }
    this.startObject();
    for (const [key, value] of Object.entries(data)) {
      this.key(key);
      this.data(value);
    }
    this.endObject();
  }

  /** A number, `true`, `false` or `null`, already spelled. */
  literal(text: string): void {
    if (this.isAfterKey) this.isAfterKey = false;
    else if (this.depth > 0) {
      this.separate();
      (this.steps[this.depth - 1] as number)++;
    }
    this.output.write(text);
  }

  /** Takes over between two members or items, after generated code has written to `output` and updated `steps`. */
  continueAt(depth: number, isEmpty: boolean): void {
    this.depth = depth;
    this.isEmpty = isEmpty;
    this.isAfterKey = false;
  }

  /** The path of the value that is due: that of the key just written, or of the next item of an array. */
  path(): string {
    return formatJsonPath(this.stepsToNext());
  }

  stepsToNext(): JsonStep[] {
    const steps = this.steps.slice(0, this.depth);
    const last = steps.pop();
    if (typeof last === 'number') steps.push(last + 1);
    else if (this.isAfterKey) steps.push(last);
    return steps.filter((step) => step !== undefined);
  }

  /** All that was written. */
  finish(): string {
    return this.output.toString();
  }

  private open(bracket: string, step: number | undefined): void {
    if (this.depth - this.outside >= this.limits.maxDepth) {
      failLimit(this.limits, 'maxDepth', 'Arrays and objects nest too deeply');
    }
    this.literal(bracket);
    this.steps[this.depth++] = step;
    this.isEmpty = true;
  }

  private close(bracket: string): void {
    this.depth--;
    if (this.breaks !== undefined && !this.isEmpty) this.output.write(this.breaks.at(this.depth));
    this.output.write(bracket);
    this.isEmpty = false;
  }

  private separate(): void {
    if (!this.isEmpty) this.output.write(',');
    if (this.breaks !== undefined) this.output.write(this.breaks.at(this.depth));
    this.isEmpty = false;
  }

  private addLabel(name: string): string {
    if (name.length > this.limits.maxNameLength) failLimit(this.limits, 'maxNameLength', 'A key is too long');
    const label = [JSON.stringify(name), this.breaks === undefined ? ':' : ': '].join('');
    if (this.labels.size < MOST_CACHED_KEYS) this.labels.set(name, label);
    return label;
  }
}
