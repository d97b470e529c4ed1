import { fail, failAdvising, type Place } from '../errors/oxbind-error.js';
import { listOf, quote } from '../errors/wording.js';
import { dataIn, DataPlaces, describeData, isRecord } from '../json/json-data.js';
import type { JsonStep } from '../json/json-path.js';
import { ensureHiddenState } from '../model/instances/hidden-state.js';
import { objectValue, UNTYPED } from '../model/instances/values.js';
import { CHILDREN_KEY, ELEMENT_KEY, TYPE_KEY, type PlainShape } from '../model/json/plain-shape.js';
import type { Settings } from '../settings/settings.js';
import { PlainValidator } from '../validate/json/plain-validator.js';
import type { ProblemLog } from '../validate/problem-log.js';
import { QName } from '../xml/qname.js';
import { Remembering } from './items.js';
import { PlainReader } from './plain-reader.js';
import { candidateRoots, rootNamed, rootResult, type Root, type RootRequest } from './roots.js';
import { ReadSession } from './session.js';
import { expectedRoot } from './validation.js';

const UNNAMED = /* @__PURE__ */ new QName('', 'root');

/** Reads the roots of one document of plain data: it finds out which element each stands for, and hands it to the reader. */
export class PlainRoots {
  readonly session: ReadSession;
  readonly #reader: PlainReader;
  readonly #validator: PlainValidator | undefined;

  /** `placeOf` gives the place of the value that some keys and indexes lead to. */
  constructor(
    { model, options, limits }: Settings,
    shape: PlainShape,
    private readonly request: RootRequest,
    placeOf: (steps: readonly JsonStep[]) => Place,
    log: ProblemLog | undefined,
  ) {
    const places = new DataPlaces();
    this.session = new ReadSession(model, options, limits, (at) => placeOf(places.stepsTo(at)));
    this.#reader = new PlainReader(this.session, shape, places);
    this.#validator = log && new PlainValidator(shape, places, this.session, log);
    if (log) this.session.report = log.addFromBinder;
  }

  /** A whole document: one root, or an array of them. */
  readDocument(data: unknown): unknown {
    if (!Array.isArray(data)) return this.request.list ? [this.readRecord(data)] : this.readRecord(data);
    const roots = Array.from(data as unknown[], (item, index) =>
      this.#read(item, this.#reader.places.within(0, index)),
    );
    this.#validator?.finish();
    return roots;
  }

  readRecord(data: unknown): unknown {
    const root = this.#read(data, 0);
    this.#validator?.finish();
    return root;
  }

  #read(data: unknown, at: number): unknown {
    const { session, request } = this;
    if (!isRecord(data)) {
      fail('UNEXPECTED_ROOT', `Expected an object, but found ${describeData(data)}`, session.locate(at));
    }
    const stated = dataIn(data, ELEMENT_KEY);
    const given = typeof stated === 'string' ? this.#reader.shape.elementNames.nameOf(stated) : undefined;
    const root =
      stated === undefined
        ? this.#unnamed(data, at)
        : ((given && this.#named(given, data)) ?? this.#failName(stated, at));
    const { value } = root;
    const name = given ?? root.declaration?.name;
    const declaration = root.declaration ?? (name ? undefined : request.type?.root);
    this.#validator?.root(
      expectedRoot(request, { declaration, value }),
      name ?? declaration?.name ?? UNNAMED,
      data,
      at,
    );
    const selection = request.selectionFor(value.kind === 'object' ? value.type : undefined);
    const read = this.#reader.element({ name: name ?? UNNAMED, value, selection }, data, at);
    const remembered = this.#reader.rememberedOf(value, data, read, at);
    const result = rootResult(session, name, remembered ? new Remembering(read, remembered) : read);
    const isTyped = given && !root.declaration && dataIn(data, TYPE_KEY) !== undefined;
    if (isTyped && typeof read === 'object' && read !== null && session.model.typeOf(read)) {
      ensureHiddenState(read).typedRoot = true;
    }
    return result;
  }

  /** Any name will do for a type, except that of a global element which holds something else. */
  #named(name: QName, data: unknown): Root | undefined {
    const { session, request } = this;
    if (dataIn(data, CHILDREN_KEY) !== undefined && !request.type) {
      return { declaration: undefined, value: UNTYPED };
    }
    const anyName = request.anyName || !session.model.elements.has(String(name));
    const isTyped = !request.type && dataIn(data, TYPE_KEY) !== undefined;
    return (
      rootNamed(session, { ...request, anyName }, name) ??
      (isTyped ? { declaration: undefined, value: UNTYPED } : undefined)
    );
  }

  #unnamed(data: object, at: number): Root {
    const { session, request } = this;
    const [only, ...others] = request.type ? [] : candidateRoots(session, request);
    const stated = dataIn(data, TYPE_KEY);
    const typed =
      !request.type && typeof stated === 'string'
        ? this.#reader.shape.typeNamed(stated, undefined)
        : undefined;
    const type = request.type ?? (typed && !typed.root ? typed : undefined);
    const root = type
      ? { declaration: undefined, value: objectValue(type) }
      : only && others.length === 0
        ? { declaration: only, value: only.value }
        : typed && { declaration: undefined, value: objectValue(typed) };
    if (!root) {
      failAdvising(
        'UNEXPECTED_ROOT',
        `Plain data without the key ${ELEMENT_KEY} does not say what it is`,
        'NAME_TYPE',
        session.locate(at),
      );
    }
    const actual = root.value.kind === 'object' ? root.value.type : undefined;
    const key = actual?.root?.name.localName;
    if (
      actual &&
      key !== undefined &&
      isRecord(dataIn(data, key)) &&
      Object.keys(data).length === 1 &&
      !this.#reader.shape.layoutOf(actual).members.has(key)
    ) {
      fail(
        'UNEXPECTED_ROOT',
        `Expected plain data, but found the root key ${quote(key)}, as in MOXy's shape`,
        session.locate(at),
      );
    }
    return root;
  }

  #failName(stated: unknown, at: number): never {
    const { session, request } = this;
    const expected = candidateRoots(session, request).map(({ name }) =>
      quote(this.#reader.shape.elementNames.keyOf(name)),
    );
    return fail(
      'UNEXPECTED_ROOT',
      `Expected ${listOf(expected)} under the key ${ELEMENT_KEY}, but found ${describeData(stated)}`,
      session.locate(at),
    );
  }
}
