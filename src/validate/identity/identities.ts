import type { IdentityConstraint } from '../../annotations/property-annotations.js';
import { passes } from '../../xml/name-test.js';
import type { Name } from '../../xml/qname.js';
import type { Report } from '../source.js';
import { KeyTable } from './key-table.js';
import { leadsHere, type Path } from './paths.js';
import { ConstraintScope, type FieldContent, type Row } from './scope.js';

/** An open element at or below one that has constraints. */
interface Level extends Name {
  /** The fields that its value is for. */
  feeds: [row: Row, index: number][] | undefined;
  /** By the name of the constraint. */
  tables: Map<string, KeyTable> | undefined;
}

/** Checks unique, key and keyref. It hears of an element only if that has constraints, or while `isActive`. */
export class Identities {
  isActive = false;
  /** Whether an object graph may have left fields and keys out. */
  isPartial = false;
  private readonly open: Level[] = [];
  private readonly scopes: ConstraintScope[] = [];
  private readonly rows: Row[] = [];

  constructor(private readonly report: Report) {}

  start({ namespace, localName }: Name, constraints: readonly IdentityConstraint[], position: unknown): void {
    const { open, scopes, rows } = this;
    const level: Level = { namespace, localName, feeds: undefined, tables: undefined };
    const depth = open.push(level);
    this.isActive = true;
    for (const each of constraints) {
      scopes.push(new ConstraintScope(each, depth, this.report, this.isPartial));
    }
    for (const scope of scopes) {
      if (this.selects(scope.paths.selector, scope.depth)) rows.push({ scope, depth, position, fields: [] });
    }
    for (const row of rows) {
      const { fields } = row.scope.paths;
      for (let index = 0; index < fields.length; index++) {
        if (this.selects(fields[index], row.depth)) (level.feeds ??= []).push([row, index]);
      }
    }
  }

  /** Whether the innermost element is a field. */
  get wantsValue(): boolean {
    return this.isActive && this.open[this.open.length - 1].feeds !== undefined;
  }

  /** Whether an attribute of the innermost element could be a field. */
  get wantsAttributes(): boolean {
    return this.rows.length > 0;
  }

  /** Whether some field is an attribute of the innermost element. */
  get selectsAttribute(): boolean {
    for (const { scope, depth } of this.rows) {
      for (const paths of scope.paths.fields) {
        for (const path of paths) if (path.attribute && leadsHere(path, this.open, depth)) return true;
      }
    }
    return false;
  }

  /** Whether any selector or field leads to a child of this name. */
  leadsTo(name: Name): boolean {
    const open: Name[] = this.open;
    let isFound = false;
    open.push(name);
    for (const { paths, depth } of this.scopes) {
      for (const path of paths.selector) isFound ||= leadsHere(path, open, depth);
    }
    for (const { scope, depth } of this.rows) {
      for (const paths of scope.paths.fields)
        for (const path of paths) isFound ||= leadsHere(path, open, depth);
    }
    open.pop();
    return isFound;
  }

  /** `content` is asked only if the attribute is a field. */
  attribute(name: Name, content: () => FieldContent): void {
    for (const row of this.rows) {
      const { fields } = row.scope.paths;
      for (let index = 0; index < fields.length; index++) {
        if (this.selects(fields[index], row.depth, name)) row.scope.setField(row, index, content(), false);
      }
    }
  }

  value(content: FieldContent, isNillable: boolean): void {
    for (const [row, index] of this.open[this.open.length - 1].feeds ?? []) {
      row.scope.setField(row, index, content, isNillable);
    }
  }

  end(): void {
    const { open, rows, scopes } = this;
    const depth = open.length;
    const level = open[depth - 1];
    open.pop();
    this.isActive = depth > 1;
    for (let row = rows.at(-1); row?.depth === depth; row = rows.at(-1)) {
      rows.pop();
      row.scope.finishRow(row);
    }
    if (scopes.at(-1)?.depth === depth) this.endScopes(level, depth);
    if (level.tables) this.handUp(level.tables);
  }

  private selects(paths: readonly Path[], from: number, attribute?: Name): boolean {
    for (const path of paths) {
      const fits = attribute ? path.attribute && passes(path.attribute, attribute) : !path.attribute;
      if (fits && leadsHere(path, this.open, from)) return true;
    }
    return false;
  }

  private endScopes(level: Level, depth: number): void {
    const ending = this.scopes.splice(this.scopes.findLastIndex((scope) => scope.depth < depth) + 1);
    for (const { constraint, keys } of ending) {
      if (constraint.kind !== 'keyref') tableOf(level, constraint.name).own(keys);
    }
    for (const scope of ending) scope.checkReferences(level.tables?.get(scope.constraint.refer ?? ''));
  }

  /** A keyref sees the keys of its element's descendants too. */
  private handUp(tables: ReadonlyMap<string, KeyTable>): void {
    for (const [name, table] of tables) {
      const isWanted = this.scopes.some(({ constraint }) => constraint.refer === name);
      if (isWanted) tableOf(this.open[this.open.length - 1], name).inherit(table);
    }
  }
}

function tableOf(level: Level, name: string): KeyTable {
  const tables = (level.tables ??= new Map<string, KeyTable>());
  const table = tables.get(name) ?? new KeyTable();
  tables.set(name, table);
  return table;
}
