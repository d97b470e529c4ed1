// Checks unique, key and keyref while a document passes. An element that declares constraints starts to watch for what
// their selectors pick. Each picked element is a row, which watches for its fields, and is judged when it ends.
import type { IdentityConstraint } from '../../annotations/property-annotations.js';
import { passes, type NameTest } from '../../xml/name-test.js';
import type { Name } from '../../xml/qname.js';
import type { Report } from '../source.js';
import { KeyTable } from './key-table.js';
import type { PathState } from './path-state.js';
import { ConstraintScopes, type FieldContent, type Row } from './scope.js';

/** Some paths, as far as they have come, and what they are followed for. */
interface Watch<Owner> {
  readonly state: PathState;
  readonly owner: Owner;
}

const NOTHING: readonly never[] = [];

/** An open element that has constraints, or that some path reaches. */
class Level {
  selectors: readonly Watch<ConstraintScopes>[] = NOTHING;
  fields: readonly Watch<Row>[] = NOTHING;
  /** The rows for which a selector has picked this element. */
  rows: readonly Row[] = NOTHING;
  /** The constraints that it declares. */
  scopes: ConstraintScopes | undefined = undefined;
  /** By the name of the constraint. */
  tables: Map<string, KeyTable> | undefined = undefined;

  constructor(
    readonly outer: Level | undefined,
    /** How many elements that need no level lie between it and `outer`. */
    readonly gap: number,
  ) {}
}

/** The validator tells it of an element only if that has constraints, or while `isActive` is set. */
export class Identities {
  isActive = false;
  /** Whether an object graph may have left fields and keys out. */
  isPartial = false;
  /** Whether the innermost element is a field. */
  wantsValue = false;
  /** Whether an attribute of the element that has just started could be a field. */
  wantsAttributes = false;
  private level: Level | undefined = undefined;
  /** How many elements that no path reaches are open inside `level`. */
  private gap = 0;

  constructor(private readonly report: Report) {}

  /** Whether no path can reach a child of the innermost element. */
  get isIdle(): boolean {
    return !this.isActive || this.gap > 0;
  }

  start(name: Name, constraints: readonly IdentityConstraint[], position: unknown): void {
    const parent = this.gap === 0 ? this.level : undefined;
    let selectors = parent ? advance(parent.selectors, name) : NOTHING;
    let fields = parent ? advance(parent.fields, name) : NOTHING;
    this.wantsValue = this.wantsAttributes = false;
    if (constraints.length === 0 && selectors.length === 0 && fields.length === 0) return void this.gap++;
    const level = this.open(this.gap);
    if (constraints.length > 0) {
      level.scopes = new ConstraintScopes(constraints, this.report, this.isPartial);
      selectors = added(selectors, { state: level.scopes.start, owner: level.scopes });
    }
    for (const { state, owner } of selectors) {
      for (const index of state.selecting) {
        const row = owner.at(index).newRow(position);
        level.rows = added(level.rows, row);
        fields = added(fields, { state: row.scope.startOfFields, owner: row });
      }
    }
    for (const { state } of fields) {
      this.wantsValue ||= state.selecting.length > 0;
      this.wantsAttributes ||= state.attributes.length > 0;
    }
    level.selectors = selectors;
    level.fields = fields;
  }

  /** Whether a selector or a field picks a child of this name. */
  leadsTo(name: Name): boolean {
    const { level } = this;
    return (
      level !== undefined && this.gap === 0 && (picks(level.selectors, name) || picks(level.fields, name))
    );
  }

  /** For the element that has just started. `content` is asked only if the attribute is a field. */
  attribute(name: Name, content: () => FieldContent): void {
    if (!this.wantsAttributes) return;
    for (const { state, owner: row } of this.level?.fields ?? NOTHING) {
      for (const { union, tests } of state.attributes) {
        if (tests.some((test) => passes(test, name))) row.scope.setField(row, union, content(), false);
      }
    }
  }

  /**
   * In place of `attribute`, for a caller that can look attributes up. `ruleOf` picks the fields that it can do that for.
   * If there is any other, nothing is done, and the answer is `false`.
   */
  takeAttributes<Rule>(
    ruleOf: (test: NameTest) => Rule | undefined,
    contentOf: (rule: Rule) => FieldContent | undefined,
  ): boolean {
    const fields = this.level?.fields ?? NOTHING;
    for (const { state } of fields) {
      for (const { tests } of state.attributes) if (tests.length > 1 || !ruleOf(tests[0])) return false;
    }
    for (const { state, owner: row } of fields) {
      for (const { union, tests } of state.attributes) {
        const content = contentOf(ruleOf(tests[0]) as Rule);
        if (content) row.scope.setField(row, union, content, false);
      }
    }
    return true;
  }

  /** For the innermost element, if it is a field. */
  value(content: FieldContent, isNillable: boolean): void {
    for (const { state, owner: row } of this.level?.fields ?? NOTHING) {
      for (const index of state.selecting) row.scope.setField(row, index, content, isNillable);
    }
  }

  end(): void {
    const { level } = this;
    this.wantsAttributes = false;
    if (this.gap > 0 || !level) return void this.gap--;
    this.level = level.outer;
    this.gap = level.gap;
    this.isActive = level.outer !== undefined;
    const { rows, scopes } = level;
    for (let index = rows.length - 1; index >= 0; index--) rows[index].scope.finishRow(rows[index]);
    if (scopes) this.endScopes(level, scopes);
    if (level.tables) this.handUp(level.tables);
  }

  private open(gap: number): Level {
    this.isActive = true;
    this.gap = 0;
    return (this.level = new Level(this.level, gap));
  }

  private endScopes(level: Level, scopes: ConstraintScopes): void {
    const used = scopes.used();
    for (const { constraint, keys } of used) {
      const isWanted = constraint.kind !== 'keyref' && isReferredTo(constraint.name, level);
      if (isWanted) tableOf(level, constraint.name).own(keys);
    }
    for (const scope of used) scope.checkReferences(level.tables?.get(scope.constraint.refer ?? ''));
  }

  /** A keyref sees the keys of its element's descendants too. */
  private handUp(tables: ReadonlyMap<string, KeyTable>): void {
    for (const [name, table] of tables) {
      if (!this.level || !isReferredTo(name, this.level)) continue;
      // A parent that no path reached has had no level until now.
      tableOf(this.gap > 0 ? this.open(this.gap - 1) : this.level, name).inherit(table);
    }
  }
}

/** The watches at a child, without those that have nothing more to find. */
function advance<Owner>(watches: readonly Watch<Owner>[], name: Name): readonly Watch<Owner>[] {
  let advanced: readonly Watch<Owner>[] = NOTHING;
  for (const watch of watches) {
    if (!watch.state.goesOn) continue;
    const state = watch.state.after(name);
    if (state.goesOn || state.selecting.length > 0 || state.attributes.length > 0) {
      advanced = added(advanced, state === watch.state ? watch : { state, owner: watch.owner });
    }
  }
  return advanced;
}

function picks(watches: readonly Watch<unknown>[], name: Name): boolean {
  for (const { state } of watches) {
    const next = state.goesOn ? state.after(name) : undefined;
    if (next && (next.selecting.length > 0 || next.attributes.length > 0)) return true;
  }
  return false;
}

/** Adds to a list in place, unless it is the shared empty one. */
function added<Item>(items: readonly Item[], item: Item): readonly Item[] {
  if (items === NOTHING) return [item];
  (items as Item[]).push(item);
  return items;
}

/** Whether a keyref of this element, or of one around it, refers to a key. */
function isReferredTo(key: string, from: Level): boolean {
  for (let level: Level | undefined = from; level; level = level.outer) {
    if (level.scopes?.referred.has(key)) return true;
  }
  return false;
}

function tableOf(level: Level, name: string): KeyTable {
  const tables = (level.tables ??= new Map<string, KeyTable>());
  const table = tables.get(name) ?? new KeyTable();
  tables.set(name, table);
  return table;
}
