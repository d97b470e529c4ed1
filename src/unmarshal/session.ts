import type { ParseContext } from '../datatypes/simple-type.js';
import { splitItems, trim } from '../datatypes/white-space.js';
import type { Limits } from '../errors/limits.js';
import { OxbindError, type ErrorCode, type Place, type Problem } from '../errors/oxbind-error.js';
import type { JsonValue } from '../json/json-value.js';
import type { Model } from '../model/model.js';
import type { BindingOptions } from '../settings/options.js';
import type { Adapter, NullHandling, TextValue } from '../model/types.js';
import { applyAdapter } from '../model/instances/values.js';
import type { QName } from '../xml/qname.js';
import { Reference, References } from './references.js';
import type { Root } from './roots.js';

/**
 * What the readers of both formats share while they read one document. A `position` stands for a place in it.
 * Methods that meet a problem report it and give `undefined`, so that reading can go on if `report` returns.
 */
export class ReadSession {
  readonly references = new References(this);
  /** Whether anyone cares about unknown content. */
  readonly reportsUnknown: boolean;

  report: (problem: Problem, cause?: unknown) => void = (problem, cause) => {
    throw new OxbindError(problem, { cause });
  };

  /** Told of each root of a JSON document before it is read. */
  onJsonRoot?: (root: Root, name: QName | undefined, json: JsonValue, position: number) => void;

  constructor(
    readonly model: Model,
    readonly options: BindingOptions,
    readonly limits: Limits,
    readonly locate: (position: number) => Place,
  ) {
    this.reportsUnknown = (options.onUnknown ?? 'skip') !== 'skip';
  }

  reject(code: ErrorCode, message: string, position: number, attribute?: string): undefined {
    this.report({ code, message, ...this.#place(position, attribute) });
    return undefined;
  }

  /** `what` is a phrase such as `element "extra"`, and `hint` a sentence. */
  unknown(what: string, position: number, hint: string = '', attribute?: string): void {
    const { onUnknown } = this.options;
    if (!this.reportsUnknown) return;
    const message = hint ? `Unknown ${what}. ${hint}` : `Unknown ${what}`;
    const problem: Problem = {
      code: 'UNEXPECTED_CONTENT',
      message,
      found: what,
      ...this.#place(position, attribute),
    };
    if (typeof onUnknown === 'function') onUnknown(problem);
    else this.report(problem);
  }

  /** The value that a text spells, as the program sees it. */
  parse(
    value: TextValue,
    text: string,
    context: ParseContext,
    position: number,
    attribute?: string,
  ): unknown {
    if (value.kind === 'reference') {
      const refer = (id: string): Reference => new Reference(id, value.target, position, attribute);
      return value.list ? splitItems(text).map(refer) : refer(trim(text));
    }
    try {
      const parsed = value.type.parse(text, context);
      return value.adapter ? applyAdapter(value.adapter, 'unmarshal', parsed) : parsed;
    } catch (error) {
      return this.#reportAt(error, position, attribute);
    }
  }

  adapt(adapter: Adapter | undefined, value: unknown, position: number, attribute?: string): unknown {
    if (!adapter || value === undefined || value === null) return value;
    try {
      return applyAdapter(adapter, 'unmarshal', value);
    } catch (error) {
      return this.#reportAt(error, position, attribute);
    }
  }

  nullValue({ nullability }: NullHandling, position: number, attribute?: string): null | undefined {
    if (nullability !== 'nonNull') return null;
    return this.reject('NULL_NOT_ALLOWED', 'Expected a value, but found null (nil)', position, attribute);
  }

  #reportAt(error: unknown, position: number, attribute: string | undefined): undefined {
    if (!(error instanceof OxbindError)) throw error;
    const problem = { ...error.problems[0], ...this.#place(position, attribute) };
    if (error.code === 'LIMIT_EXCEEDED') throw new OxbindError(problem);
    this.report(problem, error.cause);
    return undefined;
  }

  #place(position: number, attribute: string | undefined): Place {
    const place = this.locate(position);
    return attribute === undefined ? place : { ...place, path: `${place.path}/@${attribute}` };
  }
}
