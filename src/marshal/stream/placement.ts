import { fail } from '../../errors/oxbind-error.js';
import { quote } from '../../errors/wording.js';
import { ALL } from '../../model/graphs/selection.js';
import { isSoleElement } from '../../model/json/moxy-layout.js';
import { plainKeyOf } from '../../model/json/plain-shape.js';
import type { Layout, Slot } from '../../model/layout.js';
import { NamedValue } from '../../model/instances/hidden-state.js';
import type { Model } from '../../model/model.js';
import type { ElementDeclaration, ElementsProperty } from '../../model/types.js';
import {
  globalsPassing,
  layoutWithin,
  matchesPassing,
  parsePath,
} from '../../unmarshal/stream/record-path.js';
import { passes, type NameTest } from '../../xml/name-test.js';
import { XmlNode } from '../../xml/node.js';
import { QName } from '../../xml/qname.js';
import { rootOf, type Root, type RootRequest } from '../roots.js';
import type { WriteSession } from '../session.js';

/** One step of the path, with what the mapping says of it. */
export interface Level {
  readonly name: QName;
  readonly declaration?: ElementDeclaration;
  readonly layout?: Layout;
  readonly isWrapper?: boolean;
  /** The property that holds the element, unless it is a root, a grouping element or not mapped. */
  readonly slot?: Slot<ElementsProperty>;
}

/** A record that says itself which element it is, for a source whose records stand in many places. */
export class DeclaredRecord {
  constructor(
    readonly declaration: ElementDeclaration,
    readonly value: unknown,
  ) {}
}

/** Where the records stand in a document. */
export class Placement {
  /** The enclosing elements, outermost first. */
  readonly levels: Level[] = [];
  readonly #test: NameTest;
  readonly #record: Level | undefined;

  constructor(
    private readonly model: Model,
    path: string,
    prefixes: ReadonlyMap<string, string>,
    enclosing: readonly object[] = [],
  ) {
    const tests = parsePath(path, prefixes);
    const last = tests.pop();
    if (!last || tests.length < Math.max(1, enclosing.length)) {
      const needed = enclosing.length > 0 ? 'each enclosing element' : 'an enclosing element';
      fail('INVALID_OPTION', `The path ${quote(path)} must name ${needed}, and then the records`);
    }
    this.#test = last;
    for (const test of tests) this.levels.push(this.#enclose(test, enclosing[this.levels.length]));
    this.#record = this.#mapped(this.#test);
  }

  /** A record as the element that the path asks for. */
  rootOf(session: WriteSession, request: RootRequest, record: unknown): Root {
    const declaration = this.#record?.declaration;
    if (declaration && !(record instanceof XmlNode)) {
      return declaredRoot(session, request, declaration, record);
    }
    const { namespace = '', localName } = this.#test;
    if (localName === undefined) return rootOf(session, request, record);
    const isSimple = typeof record !== 'object' || record === null;
    const root = rootOf(session, request, isSimple ? new NamedValue(localName, record) : record);
    if (root.name && passes(this.#test, root.name)) return root;
    return { ...root, name: new QName(namespace, localName), declaration: undefined };
  }

  /** The names that lead to the array of records in JSON. */
  keyNames(wrapperAsArrayName: boolean): QName[] {
    const names = this.levels.map(({ name }) => name);
    const { namespace = '', localName } = this.#test;
    const isWrapped = wrapperAsArrayName && this.levels.at(-1)?.isWrapper;
    if (localName === undefined || isWrapped) return names;
    return [...names, this.#record?.name ?? new QName(namespace, localName)];
  }

  /** The keys that lead to the array of records in plain data, which are the names of properties. */
  plainKeys(): string[] {
    const levels = [...this.levels.slice(1), this.#record];
    return levels.flatMap((level) => {
      if (level?.isWrapper !== undefined) return [];
      const slot = level?.slot;
      if (!slot || !isSoleElement(slot.property) || slot.property.list !== (level === this.#record)) {
        fail(
          'INVALID_OPTION',
          'In the plain shape, a path must lead through properties of one object to a list of one element; leave the path out for an array of records',
        );
      }
      return [...slot.via, slot.property].map(({ name }) => plainKeyOf(name));
    });
  }

  #enclose(test: NameTest, given: object | undefined): Level {
    if (given instanceof XmlNode && !passes(test, given.name)) {
      fail('INVALID_OPTION', `The enclosing element ${quote(given.name.toString())} is not on the path`);
    }
    const type = given && this.model.typeOf(given);
    const own = given instanceof XmlNode ? given.name : type?.root?.name;
    const name = own && passes(test, own) ? own : undefined;
    const level = this.#mapped(name ?? test);
    if (level) return name ? { ...level, name } : level;
    if (name) return { name, layout: type?.layout };
    if (test.localName === undefined) {
      fail('INVALID_OPTION', 'An enclosing element needs a name; only the last step of the path may be *');
    }
    return { name: new QName(test.namespace ?? '', test.localName), layout: type?.layout };
  }

  /** What the mapping has for the next step, if it names an element. */
  #mapped(test: NameTest): Level | undefined {
    if (test.localName === undefined) return undefined;
    const parent = this.levels.at(-1);
    const [match] = matchesPassing(parent?.layout, test);
    if (match?.kind === 'group') {
      const { layout, wraps } = match.group;
      return { name: match.step.name, layout, isWrapper: wraps.length > 0 };
    }
    const declaration = parent ? match?.declaration : globalsPassing(this.model, test).at(0);
    return (
      declaration && {
        name: declaration.name,
        declaration,
        layout: layoutWithin(declaration),
        slot: match?.slot,
      }
    );
  }
}

/** A value as an element that the mapping declares, so that a subtype is marked as it would be there. */
export function declaredRoot(
  session: WriteSession,
  request: RootRequest,
  declaration: ElementDeclaration,
  given: unknown,
): Root {
  const { name, value: type } = declaration;
  const item: unknown = given instanceof NamedValue ? given.value : given;
  const value = session.adapt(type.adapter, item) ?? null;
  return {
    name,
    type,
    value,
    nullAs: 'nil',
    selection: type.kind === 'object' ? request.selectionFor(type.type) : ALL,
    declaration,
    remembered: undefined,
    predicate: undefined,
    property: undefined,
    term: undefined,
  };
}
