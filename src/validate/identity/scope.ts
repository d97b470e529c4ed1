import { keyOfValue } from '../../datatypes/facets/value-space.js';
import type { IdentityConstraint } from '../../annotations/property-annotations.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import { listOf, quote } from '../../errors/wording.js';
import { getOrAdd } from '../../get-or-add.js';
import type { Fault, Report } from '../source.js';
import type { KeyTable } from './key-table.js';
import { startOfPaths, type PathState } from './path-state.js';
import { parsePaths } from './paths.js';

export interface FieldValue {
  /** Equal for equal values. */
  readonly key: string;
  readonly text: string;
}

/** `faulty` has been reported as something else; `complex` is an element that has no simple value. */
export type FieldContent = FieldValue | 'nil' | 'faulty' | 'complex';

/** `value` is `undefined` if the text was not of its type. */
export function fieldContent(type: SimpleType, value: unknown, text: string): FieldContent {
  return value === undefined ? 'faulty' : { key: keyOfValue(type, value), text };
}

/** An element that a selector has picked. */
export interface Row {
  readonly scope: ConstraintScope;
  readonly position: unknown;
  readonly fields: (FieldContent | undefined)[];
}

/** What is worked out once for the constraints of one element declaration. */
interface ConstraintPaths {
  /** Of all their selectors, each union by the index of its constraint. */
  readonly start: PathState;
  /** By the same index. */
  readonly startsOfFields: readonly PathState[];
  /** The names of the keys that the keyrefs among them refer to. */
  readonly referred: ReadonlySet<string | undefined>;
}

const pathsByConstraints = /* @__PURE__ */ new WeakMap<readonly IdentityConstraint[], ConstraintPaths>();

function pathsOf(constraints: readonly IdentityConstraint[]): ConstraintPaths {
  return getOrAdd(pathsByConstraints, constraints, () => ({
    start: startOfPaths(constraints.map((each) => parsePaths(each.selector, each))),
    startsOfFields: constraints.map((each) =>
      startOfPaths(each.fields.map((field) => parsePaths(field, each))),
    ),
    referred: new Set(constraints.map(({ refer }) => refer)),
  }));
}

/** The constraints of one element. A schema may declare hundreds, so each gets its scope only with its first row. */
export class ConstraintScopes {
  readonly start: PathState;
  readonly referred: ConstraintPaths['referred'];
  private readonly startsOfFields: readonly PathState[];
  private readonly scopes: ConstraintScope[] = [];

  constructor(
    private readonly constraints: readonly IdentityConstraint[],
    private readonly report: Report,
    private readonly isPartial: boolean,
  ) {
    ({
      start: this.start,
      referred: this.referred,
      startsOfFields: this.startsOfFields,
    } = pathsOf(constraints));
  }

  at(index: number): ConstraintScope {
    const { constraints, startsOfFields, report, isPartial } = this;
    return (this.scopes[index] ??= new ConstraintScope(
      constraints[index],
      startsOfFields[index],
      report,
      isPartial,
    ));
  }

  /** Those that have had a row, in the order of their declaration. */
  used(): ConstraintScope[] {
    return this.scopes.filter((scope) => scope !== undefined);
  }
}

/** One identity constraint, within one element that declares it. */
export class ConstraintScope {
  readonly keys = new Set<string>();
  private readonly references: Row[] = [];

  constructor(
    readonly constraint: IdentityConstraint,
    readonly startOfFields: PathState,
    private readonly report: Report,
    /** Whether an object graph may have left fields and keys out. */
    private readonly isPartial: boolean,
  ) {}

  newRow(position: unknown): Row {
    return { scope: this, position, fields: new Array(this.constraint.fields.length) };
  }

  setField(row: Row, index: number, content: FieldContent, isNillable: boolean): void {
    const before = row.fields[index];
    if (before === 'faulty') return;
    row.fields[index] = content;
    if (before !== undefined) this.refuseField(row, index, 'several values', 'one value');
    else if (content === 'complex') this.refuseField(row, index, 'complex content', 'a simple value');
    else if (isNillable && this.constraint.kind === 'key') {
      this.refuseField(row, index, 'a nillable element', 'an element that cannot be nil');
    }
  }

  finishRow(row: Row): void {
    const { kind, fields } = this.constraint;
    const missing = row.fields.findIndex((field) => field === undefined);
    if (missing >= 0 && kind === 'key' && !this.isPartial) {
      this.refuseField(row, missing, 'nothing', 'a value');
    }
    if (missing >= 0 || row.fields.some((field) => typeof field === 'string')) return;
    if (kind === 'keyref') this.references.push(row);
    else if (this.keys.size === this.keys.add(keyOf(row)).size) {
      const message = `The value ${textOf(row)} occurs more than once for ${this.label()}`;
      this.report(faultOf(message, textOf(row), `a different ${listOf(fields)}`), row.position);
    }
  }

  checkReferences(table: KeyTable | undefined): void {
    if (this.isPartial) return;
    for (const row of this.references) {
      if (table?.has(keyOf(row))) continue;
      const expected = `a value of the key ${withoutNamespace(this.constraint.refer ?? '')}`;
      const message = `Expected ${expected} for ${this.label()}, but found ${textOf(row)}`;
      this.report(faultOf(message, textOf(row), expected), row.position);
    }
  }

  private refuseField(row: Row, index: number, found: string, expected: string): void {
    row.fields[index] = 'faulty';
    const field = `the field ${this.constraint.fields[index]} of ${this.label()}`;
    this.report(
      faultOf(`Expected ${expected} for ${field}, but found ${found}`, found, expected),
      row.position,
    );
  }

  private label(): string {
    const { kind, name } = this.constraint;
    return `the ${kind === 'unique' ? 'unique constraint' : kind} ${withoutNamespace(name)}`;
  }
}

function keyOf({ fields }: Row): string {
  const values = fields as FieldValue[];
  if (values.length === 1) return values[0].key;
  let joined = '';
  for (const { key } of values) joined += `${key.length} ${key}`;
  return joined;
}

function textOf({ fields }: Row): string {
  const texts = (fields as FieldValue[]).map(({ text }) => quote(text));
  return texts.length === 1 ? texts[0] : `(${texts.join(', ')})`;
}

function withoutNamespace(name: string): string {
  return name.slice(name.lastIndexOf('}') + 1);
}

function faultOf(message: string, found: string, expected: string): Fault {
  return { code: 'BAD_REFERENCE', message, found, expected };
}
