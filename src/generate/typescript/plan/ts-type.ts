import { ancestorsOf, type AdapterPlan, type ClassPlan, type KeyType, type TsType } from './plan.js';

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
  return target.kind === 'class' && (declaration === target || ancestorsOf(declaration).includes(target));
}

function fitsChoice(keys: readonly KeyType[], branches: readonly (readonly KeyType[])[]): boolean {
  const byName = new Map(keys.map((key) => [key.name, key]));
  const hasAllKeys = (branch: readonly KeyType[]): boolean =>
    keys.every(({ name }) => branch.some((key) => key.name === name));
  return branches.some(
    (branch) => hasAllKeys(branch) && branch.every((key) => fitsKey(byName.get(key.name), key)),
  );
}

/** Whether a property, or its absence, satisfies `wanted`. */
export function fitsKey(key: KeyType | undefined, wanted: KeyType): boolean {
  if (!key) return wanted.optional;
  return (wanted.optional || !key.optional) && isAssignable(key.type, wanted.type);
}
