// Between a handler and oxbind stand the application's interceptors, which may serialise its result or put an envelope
// around it. This works out what to write from what is left after all of them.
import { metamodel, NamedValue, narrowGraph, type AnyClass, type ClassInfo, type GraphOption } from 'oxbind';
import { fail } from '../../src/errors/oxbind-error.js';
import { ensureHiddenState, EVERY_GROUP, isPlainObject, UnmappedData } from '../../src/internal.js';
import { filtered, origins, streams, transformed } from '../class-transformer/executor.js';
import { contextFor } from '../http/body-types.js';
import type { Negotiation } from '../http/negotiation.js';
import { isStreamed, mapped, type Records } from '../http/records.js';
import { nameOfClass, objectsIn } from '../http/write.js';
import { contextOfRevived } from './exposed-context.js';
import { isUndecorated, revive } from './revive.js';

/** How many levels of an envelope are searched for the handler's result. */
const DEEPEST_ENVELOPE = 6;

/** What to write and how, given what the last interceptor gave (`final`) and what the handler had returned. */
export function resultToWrite(
  negotiation: Negotiation,
  final: unknown,
  returned: unknown,
): [Negotiation, unknown] {
  const result = new Result(negotiation, returned);
  const stream = streamIn(final, returned);
  if (stream) return [adjustable(negotiation), mapped(stream, (item) => result.root(item))];
  if (Array.isArray(final)) return [adjustable(negotiation), final.map((item) => result.root(item))];
  if (!isObject(final) || !result.isEnvelope(final)) return [adjustable(negotiation), result.root(final)];
  if (isUndecorated(sourceOf(final))) {
    return [adjustable(negotiation), new UnmappedData(result.envelope(final))];
  }
  // An envelope that has a mapping of its own is written by that, whatever type the route declares for what it holds.
  const { binding, options } = negotiation;
  const undeclared = {
    binding: { ...binding, declaredType: undefined },
    options: { ...options, declaredType: undefined },
  };
  const envelope = isPlainObject(final)
    ? revive(final)
    : instanceWith(final.constructor as AnyClass, revive({ ...final }) as object);
  return [adjustable({ ...negotiation, ...undeclared }), envelope];
}

/** The handler's result, which it can recognise after the interceptors have copied or wrapped it. */
class Result {
  /** The objects that the handler returned: the result, and its items. */
  readonly #own: ReadonlySet<unknown>;
  readonly #declared: ClassInfo | undefined;
  readonly #hasGraph: boolean;

  constructor(
    private readonly negotiation: Negotiation,
    returned: unknown,
  ) {
    const { options, binding } = negotiation;
    const type = options.declaredType as string | undefined;
    this.#own = new Set([returned, ...[returned].flat()].filter(isObject).map(sourceOf));
    this.#declared = type === undefined ? undefined : metamodel(type, { context: contextFor(type, options) });
    this.#hasGraph = binding.objectGraph !== undefined;
  }

  /** A DTO with none of oxbind's decorators is written just as the serialiser has left it, unless a graph must narrow it. */
  root(value: unknown): unknown {
    if (!isPlainObject(value)) return value;
    const { context, path } = this.negotiation.options;
    const source = sourceOf(value);
    const isDto = !isPlainObject(source) && !(source instanceof NamedValue) && isUndecorated(source);
    if (!isDto || context || this.#hasGraph || path !== undefined) return revive(value);
    const data = new UnmappedData(asSerialised(value));
    ensureHiddenState(data).elementName = nameOfClass(source.constructor as AnyClass);
    return data;
  }

  /**
   * An envelope holds the handler's result. That cannot always be traced: the result may be `null`, or come from a cache.
   * Then an envelope is what does not have the keys of the declared type.
   */
  isEnvelope(final: object): boolean {
    const source = sourceOf(final);
    if (this.#own.has(source)) return false;
    if (this.#isIn(final, DEEPEST_ENVELOPE)) return true;
    const declared = this.#declared;
    if (!isUndecorated(source) || (declared && source instanceof declared.class)) return false;
    const isEmpty = this.#own.size === 0;
    if (!declared) return isEmpty && !this.#hasGraph;
    return !Object.keys(final)[isEmpty ? 'every' : 'some']((key) => Object.hasOwn(declared.properties, key));
  }

  /** The envelope as plain data, with each object that it holds ready to be written by its mapping. */
  envelope(envelope: object): unknown {
    const isTraced = this.#isIn(envelope, DEEPEST_ENVELOPE);
    const convert = (part: unknown, depth: number): unknown => {
      if (!isObject(part) || depth === 0) return part;
      if (Array.isArray(part)) return part.map((each) => convert(each, depth - 1));
      if (this.#own.has(sourceOf(part))) return this.#asDeclared(this.root(part));
      if (part !== envelope && !isPlainObject(sourceOf(part))) return this.root(part);
      if (part !== envelope && !isTraced && this.#hasGraph) refuseGraph();
      return Object.fromEntries(Object.entries(part).map(([key, each]) => [key, convert(each, depth - 1)]));
    };
    return convert(envelope, DEEPEST_ENVELOPE + 2);
  }

  #isIn(part: unknown, depth: number): boolean {
    if (!isObject(part) || ArrayBuffer.isView(part)) return false;
    return (
      this.#own.has(sourceOf(part)) ||
      (depth > 0 && Object.values(part).some((each) => this.#isIn(each, depth - 1)))
    );
  }

  /** A plain result counts as the declared type in an envelope too, so it shows only what the mapping and the graph allow. */
  #asDeclared(value: unknown): unknown {
    if (!isPlainObject(value)) return value;
    if (this.#declared) return instanceWith(this.#declared.class, value);
    return this.#hasGraph ? refuseGraph() : value;
  }
}

/** A stream cannot stand in an envelope, so it is sent alone, as Nest 12 does. */
function streamIn(final: unknown, returned: unknown): Records | undefined {
  const mayBeWrapped = isObject(returned) && streams.has(returned) && isObject(final);
  const candidates: unknown[] = mayBeWrapped ? [final, ...Object.values(final)] : [final];
  const found = candidates.filter(isObject).find((each) => isStreamed(each) || streams.has(each));
  return found && (isStreamed(found) ? found : streams.get(found)?.());
}

function asSerialised(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(asSerialised);
  if (!isPlainObject(value)) return value;
  if (!isUndecorated(sourceOf(value))) return revive(value);
  return Object.fromEntries(Object.entries(filtered(value)).map(([key, each]) => [key, asSerialised(each)]));
}

/** For objects that a serialiser has filtered: it has applied the groups already, and `@Expose` may name and add properties. */
function adjustable(negotiation: Negotiation): Negotiation {
  const { binding, options } = negotiation;
  const adjust = (roots: readonly unknown[]): Partial<Negotiation> => {
    const objects = objectsIn(roots).filter(isObject);
    if (objects.length === 0 || !objects.every((each) => transformed.onWriting.has(each))) return {};
    if (options.context) {
      const graph = binding.objectGraph as GraphOption | undefined;
      return { binding: { ...binding, objectGraph: narrowGraph(EVERY_GROUP, graph) } };
    }
    const classes = new Set([options.declaredType ?? [], objects.map((each) => each.constructor)].flat());
    return { options: { ...options, context: contextOfRevived([...classes] as AnyClass[]) } };
  };
  return { ...negotiation, adjust };
}

/** The object that a serialiser made this copy of, or else the object itself. */
function sourceOf(value: object): object {
  return origins.get(value)?.source ?? value;
}

function instanceWith({ prototype }: AnyClass<unknown>, fields: object): object {
  return Object.create(prototype as object, Object.getOwnPropertyDescriptors(fields)) as object;
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

function refuseGraph(): never {
  return fail(
    'INVALID_GRAPH',
    'The response holds plain data of no known type, which an object graph cannot narrow',
  );
}
