import { rememberedNameOf } from '../../model/instances/hidden-state.js';
import type { Adapter, Term, TypeModel } from '../../model/types.js';
import type { CheckedChild } from '../../validate/validator.js';
import type { ValueRule } from '../../validate/value-rule.js';
import type { WildcardGuide } from '../../validate/wildcard-guide.js';
import { ByteRun } from '../../xml/byte-run.js';
import { NO_DECLARATIONS, type Declarations } from '../../xml/declarations.js';
import type { Name } from '../../xml/qname.js';
import { isEvident, named, type Recipient } from '../items.js';
import type { ReadSession } from '../session.js';
import { namingOf } from './checks.js';
import type { ChildTable } from './child-table.js';
import type { ChildFacts, ReadElement } from './xml-contract.js';

/** The labels that are not those of a term or a group. */
export const END_TAG = -1;
export const GENERAL = 0;

/** How a child is read. */
export interface Reading {
  readonly label: number;
  readonly read: ReadElement;
  /** Set with validation. */
  readonly check?: CheckedChild | undefined;
  /** Set if `read` makes objects of this type. */
  readonly type?: TypeModel | undefined;
}

/** One kind of child element, with how its start tag was written when it was last seen. */
export class Child implements ChildFacts {
  /** The start tag up to its first ordinary attribute: the name, any declarations, `xsi:type` and `xsi:nil`. */
  readonly markup = new ByteRun();
  /** The declarations under which that markup means this child; `undefined` while no markup is known. */
  outer: Declarations | undefined = undefined;
  inner = NO_DECLARATIONS;
  nameLength = 0;
  /** Where the markup's prefix ends, counted from the `<`; -1 if the markup has more than a name. */
  prefixEnd = -1;
  /** Whether one of its tags has had a declaration, `xsi:type` or `xsi:nil` after an ordinary attribute. */
  needsScan = false;

  /** The children that came after it the last two times that the guess was wrong. */
  next: Child = this;
  other: Child = this;

  readonly label: number;
  readonly read: ReadElement;
  readonly check: CheckedChild | undefined;
  readonly naming: ValueRule | undefined;
  readonly hasDefault: boolean;
  /** Set if it stands under a wildcard. With no declaration, it is then read as a node. */
  readonly wildcard: Term | undefined;
  readonly isNode: boolean;
  /** The same element with an `xsi:type`, or with `xsi:nil`. */
  readonly variants: Child[] = [];

  private readonly adapter: Adapter | undefined;
  /** Whether its values are written under its name without being told, and whether one value shows that for all. */
  private isEvident: boolean;
  private readonly hasOneClass: boolean;

  /** `recipient` is `undefined` for a grouping element. `stated` is what sets a variant apart. */
  constructor(
    readonly table: ChildTable,
    readonly name: Name,
    readonly recipient: Recipient | undefined,
    { label, read, check, type }: Reading,
    readonly stated?: Name | 'nil',
  ) {
    const declaration = recipient?.declaration;
    this.label = label;
    this.read = read;
    this.check = check;
    this.naming = namingOf(check?.grammar.value);
    this.hasDefault = declaration?.defaultValue !== undefined;
    this.wildcard = recipient?.term.kind === 'wildcard' ? recipient.term : undefined;
    this.isNode = this.wildcard !== undefined && !declaration;
    this.adapter = declaration?.value.adapter;
    this.isEvident = !declaration || isEvident(recipient.slot.property, recipient.term);
    this.hasOneClass = type !== undefined && !type.hasFactory && !type.construction && !this.adapter;
  }

  /** What is stored for a value that was read: after its adapter, and in a form that leads back to this element. */
  itemFor(read: unknown, session: ReadSession, position: number): unknown {
    const value = this.adapter ? session.adapt(this.adapter, read, position) : read;
    if (this.isEvident || value === undefined) return value;
    const { slot, term, declaration } = this.recipient as Required<Recipient>;
    const item = named(session, slot.property, term, declaration, value);
    this.isEvident = this.hasOneClass && item === value && !rememberedNameOf(value as object);
    return item;
  }

  /** Its label, unless its place in the content model leads elsewhere than its name does. */
  labelUnder(guide: WildcardGuide, position: number): number {
    return this.label > GENERAL && guide.wildcardFor(this.name, position)?.term !== this.wildcard
      ? GENERAL
      : this.label;
  }
}
