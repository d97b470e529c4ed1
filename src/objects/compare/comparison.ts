import type { TypedValue } from '../../datatypes/typed-value.js';
import { hiddenStateOf, isNil, NamedValue } from '../../model/instances/hidden-state.js';
import { isObject, isSame, type Kind } from '../../model/instances/value-kinds.js';
import type { XmlNode } from '../../xml/node.js';
import type { Locator, Trail } from '../locator.js';
import { elementNameAt, isSameName, statedName } from '../shape/names.js';
import type { ClassShape } from '../shape/class-shape.js';
import { liveNamespaces, namespacesUsedIn } from '../shape/prefixes.js';
import type { ValueMapping } from '../shape/value-mapping.js';
import { bare, contentFields, contentOf, convert, entriesOf, idOf, joinTexts } from './content.js';
import { Hasher, type HashCodeStrategy } from './hash-code.js';
import { match, type Matcher } from './matching.js';
import { rememberedRootType, rememberedTypesOf } from './remembered-types.js';

/** Overrides `equals` for chosen values. Give `hashCode` too, if equal values are to hash alike. */
export interface EqualsStrategy extends HashCodeStrategy {
  /** Whether two values are equal, or `undefined` for the usual rule. */
  equals?(left: unknown, right: unknown, locator: Locator): boolean | undefined;
}

/** What differs at a place: the values, or something that the document says about them. */
export type Aspect = 'value' | 'elementName' | 'nil' | 'xsiType' | 'namespaces';

export type Report = (trail: Trail | undefined, aspect: Aspect, left: unknown, right: unknown) => void;

type Pair = readonly [left: unknown, right: unknown, mapping: ValueMapping, trail: Trail | undefined];

/** One comparison of two graphs, with a stack of its own. A pair that is met again is taken to be equal. */
export class Comparison {
  readonly #stack: Pair[] = [];
  /** The targets of IDREFs, which wait so that they are reported where they are contained. */
  readonly #targets: (() => void)[] = [];
  readonly #seen = new Map<object, object | Set<object>>();
  #next: Pair[] = [];
  #differs = false;

  constructor(
    private readonly strategy: EqualsStrategy | undefined,
    /** With none, the first difference ends the comparison. */
    private readonly report?: Report,
    /** The comparison that started this one to test two values without reporting, such as two members of Sets. */
    private readonly outer?: Comparison,
    private readonly hasher: Hasher = new Hasher(strategy),
  ) {}

  run(...root: Pair): boolean {
    this.#stack.push(root);
    for (let target = 0; !this.#differs || this.report;) {
      const pair = this.#stack.pop();
      if (pair) this.#compare(...pair);
      else if (target < this.#targets.length) this.#targets[target++]();
      else break;
      for (let next; (next = this.#next.pop());) this.#stack.push(next);
    }
    return !this.#differs;
  }

  #compare(a: unknown, b: unknown, mapping: ValueMapping, trail: Trail | undefined): void {
    const verdict = trail && this.strategy?.equals?.(a, b, trail);
    if (verdict !== undefined) return this.#expect(verdict, trail, 'value', a, b);
    if (isSame(a, b)) return;
    if (!mapping.isLink && a !== undefined && b !== undefined && (statedName(a) ?? statedName(b))) {
      const [left, right] = [elementNameAt(a, mapping), elementNameAt(b, mapping)];
      this.#expect(isSameName(left, right), trail, 'elementName', left, right);
    }
    const [left, right] = [bare(a), bare(b)];
    if (a instanceof NamedValue || b instanceof NamedValue) {
      this.#expectSame(rememberedRootType(a), rememberedRootType(b), trail, 'xsiType');
    }
    const areAlike =
      isObject(left) && isObject(right) ? this.#objects(left, right, mapping, trail) : isSame(left, right);
    this.#expect(areAlike, trail, 'value', a, b);
  }

  /** `false` if they differ as a whole; if not, their members are still to be compared. */
  #objects(a: object, b: object, mapping: ValueMapping, trail: Trail | undefined): boolean {
    const [left, right] = [convert(a, mapping), convert(b, mapping)];
    if (left && right) {
      return !this.#isNew(a, b) || this.#tryOut(left.value, right.value, mapping.converted, undefined);
    }
    const [kind, other] = [mapping.kindOf(a), mapping.kindOf(b)];
    if (typeof kind === 'string') return kind === other && this.#builtIn(a, b, kind, mapping, trail);
    if (typeof other === 'string' || kind.type.class !== other.type.class) return false;
    if (!mapping.isLink) this.#mapped(a, b, kind, mapping, trail);
    else if (!this.#tryOut(idOf(a, mapping), idOf(b, mapping), mapping, undefined)) return false;
    else this.#targets.push(() => this.#mapped(a, b, kind, mapping, trail));
    return true;
  }

  #mapped(a: object, b: object, shape: ClassShape, mapping: ValueMapping, trail: Trail | undefined): void {
    if (!this.#isNew(a, b)) return;
    const fields = contentFields(shape, mapping, ['equals'], a, b);
    for (const field of fields) {
      this.#push(contentOf(field, a), contentOf(field, b), field.mapping, trail?.to(field.name));
    }
    if (!hiddenStateOf(a) && !hiddenStateOf(b)) return;
    this.#expect(isNil(a) === isNil(b), trail, 'nil', isNil(a), isNil(b));
    this.#expectSame(rememberedTypesOf(a, fields), rememberedTypesOf(b, fields), trail, 'xsiType');
    this.#expectSame(liveNamespaces(a, shape.type), liveNamespaces(b, shape.type), trail, 'namespaces');
  }

  #builtIn(a: object, b: object, kind: Kind, mapping: ValueMapping, trail: Trail | undefined): boolean {
    if (kind === 'date') return isSame((a as Date).getTime(), (b as Date).getTime());
    if (kind === 'bytes') return haveSameBytes(a as Uint8Array, b as Uint8Array);
    if (kind === 'constant' || kind === 'foreign') return a === b || isEqualByOwnMethod(a, b);
    if (kind === 'typed') {
      const [left, right] = [a as TypedValue, b as TypedValue];
      return left.type.equals(right.type) && this.#tryOut(left.value, right.value, mapping, undefined);
    }
    if (kind === 'node' && !(a as XmlNode).name.equals((b as XmlNode).name)) return false;
    if (!this.#isNew(a, b)) return true;
    if (kind === 'array') {
      this.#lists(a as unknown[], b as unknown[], mapping.isMixedList, mapping.items, trail);
    } else if (kind === 'node') this.#nodes(a as XmlNode, b as XmlNode, mapping, trail);
    else if (kind === 'set') this.#sets(a as Set<unknown>, b as Set<unknown>, mapping, trail);
    else if (kind === 'map') {
      this.#maps(a as Map<unknown, unknown>, b as Map<unknown, unknown>, mapping, trail);
    } else this.#records(a, b, mapping, trail);
    return true;
  }

  #lists(a: unknown[], b: unknown[], mixed: boolean, items: ValueMapping, trail: Trail | undefined): void {
    const [left, right] = mixed ? [joinTexts(a), joinTexts(b)] : [a, b];
    const common = Math.min(left.length, right.length);
    for (let index = 0; index < Math.max(left.length, right.length); index++) {
      // An `undefined` item at the end of the longer list equals the other's missing item, but the lists differ.
      const isHole = index >= common && left[index] === right[index];
      if (isHole) this.#expect(false, trail?.at(index), 'value', undefined, undefined);
      else this.#push(left[index], right[index], items, trail?.at(index));
    }
  }

  #nodes(a: XmlNode, b: XmlNode, mapping: ValueMapping, trail: Trail | undefined): void {
    this.#expectSame(usedNamespaces(a), usedNamespaces(b), trail, 'namespaces');
    this.#maps(attributesOf(a), attributesOf(b), mapping, trail?.to('attributes'));
    this.#lists(a.children, b.children, true, mapping, trail?.to('children'));
  }

  #records(a: object, b: object, mapping: ValueMapping, trail: Trail | undefined): void {
    const [left, right] = [new Map(entriesOf(a, mapping)), new Map(entriesOf(b, mapping))];
    for (const key of new Set([...left.keys(), ...right.keys()])) {
      this.#push(left.get(key), right.get(key), mapping.ofKey(key), trail?.to(key));
    }
  }

  #sets(a: Set<unknown>, b: Set<unknown>, mapping: ValueMapping, trail: Trail | undefined): void {
    for (const { left, right, index, isLone } of match(a, b, this.#matcher(mapping.items, trail))) {
      if (isLone) this.#expect(false, trail?.at(index), 'value', left, right);
      else this.#push(left, right, mapping.items, trail?.at(index));
    }
  }

  #maps(
    a: Map<unknown, unknown>,
    b: Map<unknown, unknown>,
    mapping: ValueMapping,
    trail: Trail | undefined,
  ): void {
    for (const { left, right, isLone } of match(
      a.keys(),
      b.keys(),
      this.#matcher(mapping.mapKeys, undefined),
    )) {
      const at = trail?.at(left ?? right);
      const areKeysEqual =
        !isLone && (isSame(left, right) || this.#tryOut(left, right, mapping.mapKeys, undefined));
      if (areKeysEqual) this.#push(a.get(left), b.get(right), mapping.items, at);
      else this.#expect(false, at, 'value', a.get(left), b.get(right));
    }
  }

  #matcher(mapping: ValueMapping, trail: Trail | undefined): Matcher {
    // A strategy with no hashCode may find any two values equal, so all members then get the same hash.
    const isBlind = trail && this.strategy?.equals && !this.strategy.hashCode;
    return {
      hash: (value, index) => (isBlind ? 0 : this.hasher.hash(value, mapping, trail?.at(index))),
      equals: (left, right, index) => this.#tryOut(left, right, mapping, trail?.at(index)),
    };
  }

  #tryOut(a: unknown, b: unknown, mapping: ValueMapping, trail: Trail | undefined): boolean {
    return (
      isSame(a, b) || new Comparison(this.strategy, undefined, this, this.hasher).run(a, b, mapping, trail)
    );
  }

  #push(a: unknown, b: unknown, mapping: ValueMapping, trail: Trail | undefined): void {
    if (a !== b || this.strategy) this.#next.push([a, b, mapping, trail]);
  }

  #isNew(a: object, b: object): boolean {
    if (this.#hasSeen(a, b)) return false;
    const others = this.#seen.get(a);
    if (others instanceof Partners) others.add(b);
    else this.#seen.set(a, others ? new Partners([others, b]) : b);
    return true;
  }

  #hasSeen(a: object, b: object): boolean {
    const others = this.#seen.get(a);
    if (others === b || (others instanceof Partners && others.has(b))) return true;
    return this.outer !== undefined && this.outer.#hasSeen(a, b);
  }

  #expectSame(a: Texts = new Map(), b: Texts = new Map(), trail: Trail | undefined, aspect: Aspect): void {
    const areSame = a.size === b.size && [...a].every(([key, text]) => b.get(key) === text);
    this.#expect(areSame, trail, aspect, a, b);
  }

  #expect(holds: boolean, trail: Trail | undefined, aspect: Aspect, left: unknown, right: unknown): void {
    if (holds) return;
    this.#differs = true;
    this.report?.(trail, aspect, left, right);
  }
}

type Texts = ReadonlyMap<string, string>;

/**
 * The objects that one object has been compared with, if there are several. It is a subclass because a lone partner may
 * itself be a Set.
 */
class Partners extends Set<object> {}

function haveSameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, index) => isSame(byte, b[index]));
}

function isEqualByOwnMethod(a: { equals?: unknown }, b: object): boolean {
  return a.constructor === b.constructor && typeof a.equals === 'function' && a.equals(b) === true;
}

/** By `{uri}local`, since neither their order nor their prefixes matter. */
function attributesOf({ attributes }: XmlNode): Map<string, string> {
  return new Map(attributes.map(({ name, value }) => [name.toString(), value]));
}

function usedNamespaces(node: XmlNode): Map<string, string> {
  const texts = [...node.attributes.map(({ value }) => value), ...joinTexts(node.children)];
  return namespacesUsedIn(texts, (prefix) => node.resolvePrefix(prefix));
}
