import type { Layout } from '../../model/layout.js';
import { admits, type TypeModel } from '../../model/types.js';
import { EQUALS } from '../../xml/ascii.js';
import { NEXT_SIBLING, type RawName } from '../../xml/name-table.js';
import { isInstanceName, XSI_NAMESPACE } from '../../xml/namespaces.js';
import { expandedName, isSameName } from '../../xml/qname.js';
import type { ReadSession } from '../session.js';
import { ChildFinder } from './child-finder.js';

/** What `otherAttribute` gives, apart from the index of a mapped attribute. */
export const REFUSED = -1;
export const PASSED = -2;
export const WILD = -3;

/** The attributes that generated code does not know by their bytes: those with a prefix, and those that are not mapped. */
export abstract class OtherAttributes extends ChildFinder {
  abstract readonly session: ReadSession;
  /** The position of the element that the general engine offered. It has checked that start tag, and validated it. */
  protected offered = -1;
  /** After WILD: the attribute's expanded name and its value. */
  wildName = '';
  wildValue = '';
  /** The local names and namespaces of the tag's attributes that came here, in turn, to find one that occurs twice. */
  private readonly seen: string[] = [];
  private seenCount = 0;
  private latest: RawName | undefined = undefined;

  /** With validation: whether the validator would let an attribute pass that no property maps. */
  protected abstract allows(layout: Layout, wildName: string | undefined): boolean;

  /**
   * Reads the name of the attribute at `at`, which is the tag's first such one if `isFirst`. For a mapped attribute it
   * gives its index in the layout, and leaves `pos` on the value. For any other it leaves `pos` after the value.
   */
  otherAttribute(at: number, position: number, isFirst: boolean, type: TypeModel, layout: Layout): number {
    const { bytes, scanner } = this;
    if (isFirst) this.seenCount = 0;
    if (at >= bytes.length || bytes[at] < 0x41) return REFUSED;
    scanner.pos = at;
    const what = 'the name of an attribute';
    const name = this.latest
      ? scanner.nameAfter(this.latest, NEXT_SIBLING, what)
      : scanner.qualifiedName(what);
    const { prefix, localName } = (this.latest = name);
    const valueAt = (this.pos = scanner.pos + 1);
    const isOffered = position === this.offered;
    const isScanned = isOffered || position === this.scanned;
    if (bytes[scanner.pos] !== EQUALS) return REFUSED;
    if (name.declares !== undefined) return isScanned ? this.#pass(valueAt) : REFUSED;
    const namespace = prefix === '' ? '' : this.scope.resolve(prefix);
    if (namespace === undefined) return REFUSED;
    const { attributes, anyAttribute } = layout;
    for (let index = 0; namespace !== XSI_NAMESPACE && index < attributes.length; index++) {
      const mapped = attributes[index].property.declaration.name;
      if (mapped.localName === localName && mapped.namespace === namespace) return index;
    }
    if (!isOffered && !this.#isNew(namespace, localName)) return REFUSED;
    if (namespace === XSI_NAMESPACE && isInstanceName(localName)) {
      const changesMeaning = localName === 'type' || localName === 'nil';
      return !changesMeaning || isOffered || (isScanned && this.isTypeOrNil(at))
        ? this.#pass(valueAt)
        : REFUSED;
    }
    if (layout === type.layout && isSameName({ namespace, localName }, type.discriminator?.name)) {
      return isOffered ? this.#pass(valueAt) : REFUSED;
    }
    if (anyAttribute === undefined || !admits(anyAttribute.property.wildcard, namespace)) {
      return !this.session.reportsUnknown && (isOffered || this.allows(layout, undefined))
        ? this.#pass(valueAt)
        : REFUSED;
    }
    const value = this.quoted(valueAt);
    this.wildName = expandedName(namespace, localName);
    this.wildValue = value ?? '';
    return value !== undefined && (isOffered || this.allows(layout, this.wildName)) ? WILD : REFUSED;
  }

  #pass(valueAt: number): number {
    return this.passesQuoted(valueAt) ? PASSED : REFUSED;
  }

  #isNew(namespace: string, localName: string): boolean {
    const { seen, seenCount } = this;
    for (let index = 0; index < seenCount; index += 2) {
      if (seen[index] === localName && seen[index + 1] === namespace) return false;
    }
    seen[seenCount] = localName;
    seen[seenCount + 1] = namespace;
    return (this.seenCount += 2) <= 2 * this.spareAttributes;
  }
}
