import type { AdapterPlan, ClassPlan, SimplePlan } from './plan.js';

/** A TypeScript type, in as much detail as it takes to print it and to tell whether it fits another. */
export type TsType =
  /** A primitive, or a global such as `Uint8Array`. */
  | { readonly kind: 'keyword'; readonly text: string }
  | { readonly kind: 'literal'; readonly value: string; readonly documentation?: string | undefined }
  /** An export of oxbind. */
  | { readonly kind: 'library'; readonly name: string; readonly argument?: TsType }
  | { readonly kind: 'declared'; readonly declaration: ClassPlan | AdapterPlan }
  | { readonly kind: 'alias'; readonly declaration: SimplePlan; readonly meaning: TsType }
  | { readonly kind: 'list'; readonly item: TsType; readonly readonly: boolean }
  | { readonly kind: 'union'; readonly members: readonly TsType[] }
  | { readonly kind: 'choice'; readonly branches: readonly (readonly KeyType[])[] };

export interface KeyType {
  readonly name: string;
  readonly type: TsType;
  readonly optional: boolean;
  readonly documentation?: string | undefined;
}

export function keyword(text: string): TsType {
  return { kind: 'keyword', text };
}

export function isKeyword(type: TsType, text: string): boolean {
  return type.kind === 'keyword' && type.text === text;
}

export function membersOf(type: TsType): readonly TsType[] {
  return type.kind === 'union' ? type.members : [type];
}

/** Without the members that another one covers, unless that would lose the name of an enumeration. */
export function union(types: readonly TsType[]): TsType {
  const members: TsType[] = [];
  const literals = new Set<string>();
  for (const type of types.flatMap(membersOf)) {
    if (isKeyword(type, 'unknown')) return type;
    const known =
      type.kind === 'literal' ? literals.has(type.value) : members.some((other) => covers(other, type));
    if (type.kind === 'literal') literals.add(type.value);
    if (!known) members.push(type);
  }
  return members.length === 1 ? members[0] : { kind: 'union', members };
}

function covers(wider: TsType, type: TsType): boolean {
  if (wider.kind === 'alias' && type.kind === 'alias') return wider.declaration === type.declaration;
  return wider.kind === type.kind && isAssignable(type, wider);
}

/** Whether the compiler is sure to take a `type` for a `target`. It may take more. */
export function isAssignable(type: TsType, target: TsType): boolean {
  if (isKeyword(target, 'unknown') || isKeyword(target, 'any') || isKeyword(type, 'never')) return true;
  if (isKeyword(type, 'any')) return !isKeyword(target, 'never');
  if (type.kind === 'alias' && target.kind === 'alias' && type.declaration === target.declaration) {
    return true;
  }
  if (type.kind === 'alias') return isAssignable(type.meaning, target);
  if (type.kind === 'union') return type.members.every((member) => isAssignable(member, target));
  switch (target.kind) {
    case 'alias':
      return isAssignable(type, target.meaning);
    case 'union':
      return target.members.some((member) => isAssignable(type, member));
    case 'keyword':
      return isKeyword(type, target.text) || fitsKeyword(type, target.text);
    case 'literal':
      return type.kind === 'literal' && type.value === target.value;
    case 'library':
      if (type.kind !== 'library' || type.name !== target.name) return false;
      return !target.argument || isAssignable(type.argument ?? keyword('unknown'), target.argument);
    case 'declared':
      return type.kind === 'declared' && descends(type.declaration, target.declaration);
    case 'list':
      return (
        type.kind === 'list' && (target.readonly || !type.readonly) && isAssignable(type.item, target.item)
      );
    case 'choice':
      return type.kind === 'choice' && type.branches.every((branch) => fitsChoice(branch, target.branches));
  }
}

function fitsKeyword(type: TsType, text: string): boolean {
  if (text === 'string') return type.kind === 'literal';
  const isClass = type.kind === 'declared' && type.declaration.kind === 'class';
  return text === 'object' && (isClass || type.kind === 'library');
}

function descends(declaration: ClassPlan | AdapterPlan, target: ClassPlan | AdapterPlan): boolean {
  if (declaration.kind === 'adapter') {
    return target.kind === 'adapter' && target.adapter === declaration.adapter;
  }
  for (let level: ClassPlan | undefined = declaration; level; level = level.base) {
    if (level === target) return true;
  }
  return false;
}

function fitsChoice(keys: readonly KeyType[], branches: readonly (readonly KeyType[])[]): boolean {
  return branches.some(
    (branch) =>
      keys.every(({ name }) => branch.some((key) => key.name === name)) &&
      branch.every((wanted) =>
        fitsKey(
          keys.find(({ name }) => name === wanted.name),
          wanted,
        ),
      ),
  );
}

/** Whether a property, or its absence, satisfies `wanted`. */
export function fitsKey(key: KeyType | undefined, wanted: KeyType): boolean {
  if (!key) return wanted.optional;
  return (wanted.optional || !key.optional) && isAssignable(key.type, wanted.type);
}
