import { failAdvising, fail } from '../../errors/oxbind-error.js';
import { quote, suggest } from '../../errors/wording.js';
import type { ElementMatch, Layout, Match } from '../../model/layout.js';
import type { Selection } from '../../model/graphs/selection.js';
import { admits, isSubtype, type ValueType } from '../../model/types.js';
import { objectValue, UNTYPED } from '../../model/instances/values.js';
import { attributeOf } from '../../xml/cursor.js';
import { ANY_NAME, passes, type NameTest } from '../../xml/name-test.js';
import { isSameName, QName } from '../../xml/qname.js';
import { holdsRoots, htmlHint, rootNamed, type Root, type RootRequest } from '../roots.js';
import type { Expected, XmlReader } from '../xml-reader.js';
import { globalsPassing, layoutWithin } from './record-path.js';

/** How to read a record. With no `root`, nothing is known of it, unless it has an xsi:type. */
export type RecordMapping = { readonly name: QName; readonly match: ElementMatch | undefined } & (
  | { readonly root: undefined }
  | {
      readonly root: Root;
      readonly expected: Expected;
      readonly selection: Selection;
      /** Whether the value must tell which element it came from, as a root does. */
      readonly keepsName: boolean;
    }
);

/** Follows a path through a document and through the mapping at once. */
export class PathFollower {
  readonly #tests: NameTest[];
  /** What the mapping has for each enclosing element. */
  readonly #layouts: (Layout | undefined)[] = [];
  #latest: RecordMapping | undefined = undefined;

  /** With no path, the records are the roots of a list, as `unmarshal` finds them. */
  constructor(
    private readonly reader: XmlReader,
    private readonly request: RootRequest,
    private readonly path: readonly NameTest[] | undefined,
  ) {
    this.#tests = path ? [...path] : [ANY_NAME];
  }

  /** On START, inside `depth` elements that are on the path: what this one is. */
  follow(depth: number): RecordMapping | 'enclosing' | 'off' {
    const { cursor } = this.reader;
    if (depth === 0) this.#checkRoot();
    const test = this.#tests[depth];
    if (!passes(test, cursor)) return 'off';
    const namesakes = depth > 0 ? this.#layouts[depth - 1]?.byName.get(cursor.localName) : undefined;
    const match = namesakes && this.#pick(namesakes);
    // Where the mapping knows a name, a namesake in another namespace is not what a bare name means.
    const isBare = test.localName !== undefined && test.namespace === undefined;
    if (isBare && namesakes?.every(({ step }) => step.name.namespace !== cursor.namespace)) return 'off';
    if (depth === this.#tests.length - 1) {
      return this.#mappingFor(match?.kind === 'element' ? match : undefined);
    }
    if (this.path) this.#checkNextStep((this.#layouts[depth] = this.#layoutHere(match)), depth + 1);
    return 'enclosing';
  }

  #checkRoot(): void {
    const { cursor, session } = this.reader;
    if (session.options.fragment) return;
    const name = new QName(cursor.namespace, cursor.localName);
    const [test] = this.#tests;
    if (!passes(test, name)) {
      const expected = new QName(test.namespace ?? '', test.localName ?? '*').toString();
      const message = `Expected the root ${quote(expected)}, but found ${quote(name.toString())}${htmlHint(name)}`;
      fail('UNEXPECTED_ROOT', message, session.locate(cursor.position()));
    }
    if (!this.path && holdsRoots(session, this.request, name)) this.#tests.push(ANY_NAME);
  }

  #pick(matches: readonly Match[]): Match | undefined {
    const { cursor } = this.reader;
    return matches.find(
      ({ step: { name, predicate } }) =>
        name.namespace === cursor.namespace &&
        (!predicate || attributeOf(cursor, predicate.name) === predicate.value),
    );
  }

  #layoutHere(match: Match | undefined): Layout | undefined {
    if (match?.kind === 'group') return match.group.layout;
    const { cursor, values, session } = this.reader;
    const { elements, typesByXmlName } = session.model;
    values.scanAttributes();
    const stated = values.xsiType && typesByXmlName.get(values.xsiType.toString());
    const declaration =
      match?.declaration ?? elements.get(new QName(cursor.namespace, cursor.localName).toString());
    return stated?.layout ?? (declaration && layoutWithin(declaration));
  }

  /** A misspelled step would otherwise give no records and no word of why. */
  #checkNextStep(layout: Layout | undefined, depth: number): void {
    const { localName } = this.#tests[depth];
    if (!layout || localName === undefined || layout.byName.has(localName) || layout.open.length > 0) return;
    const { model } = this.reader.session;
    if (
      this.request.type ||
      this.#tests.slice(depth).some((test) => globalsPassing(model, test).length > 0)
    ) {
      return;
    }
    const where = `The mapping has no element ${quote(localName)} in ${quote(this.reader.cursor.localName)}`;
    failAdvising('INVALID_OPTION', `${where}. ${suggest(localName, layout.byName.keys())}`, 'CORRECT_PATH');
  }

  #mappingFor(match: ElementMatch | undefined): RecordMapping {
    const { cursor } = this.reader;
    const latest = this.#latest;
    return latest && latest.match === match && isSameName(latest.name, cursor)
      ? latest
      : (this.#latest = this.#findMapping(new QName(cursor.namespace, cursor.localName), match));
  }

  #findMapping(name: QName, match: ElementMatch | undefined): RecordMapping {
    const { request, path } = this;
    const root = match
      ? { declaration: match.declaration, value: this.#narrowed(match.declaration.value) }
      : (rootNamed(this.reader.session, path ? { ...request, anyName: true } : request, name) ??
        this.#wildcardItem(name));
    if (!root) return { name, match, root };
    const { value, declaration } = root;
    return {
      name,
      match,
      root,
      expected: { value, defaultValue: declaration?.defaultValue },
      selection: request.selectionFor(value.kind === 'object' ? value.type : undefined),
      keepsName: this.#tests.at(-1)?.localName === undefined || (!match && value.kind === 'object'),
    };
  }

  /** An undeclared element that a wildcard of its parent admits is read as it would be there. */
  #wildcardItem({ namespace }: QName): Root | undefined {
    const open = this.#layouts[this.#tests.length - 2]?.open ?? [];
    const isAdmitted = open.some(({ term }) => term.kind === 'wildcard' && admits(term.wildcard, namespace));
    return isAdmitted ? { declaration: undefined, value: UNTYPED } : undefined;
  }

  /** The caller's type wins, unless the mapping's is one of its kind. */
  #narrowed(value: ValueType): ValueType {
    const { type } = this.request;
    return !type || (value.kind === 'object' && !value.adapter && isSubtype(value.type, type))
      ? value
      : objectValue(type);
  }
}
