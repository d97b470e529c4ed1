import { NONE } from '../../model/graphs/selection.js';
import { setOwn } from '../../model/instances/containers.js';
import { NamedValue, stateSymbolsOf } from '../../model/instances/hidden-state.js';
import { isTypeSymbol } from '../../model/instances/type-symbols.js';
import type { Kind } from '../../model/instances/value-kinds.js';
import { XmlNode } from '../../xml/node.js';
import type { ValueMapping } from '../shape/value-mapping.js';
import type { CopyScope } from './rules.js';

interface Copying {
  copy(value: unknown, mapping: ValueMapping, at?: CopyScope): unknown;
}

/** A copy of a built-in value without its members. It is registered before they are copied, as they may lead back to it. */
export function shellOf(value: object, kind: Kind): object {
  switch (kind) {
    case 'array':
      return [];
    case 'set':
      return new Set();
    case 'map':
      return new Map();
    case 'date':
      return new Date((value as Date).getTime());
    case 'bytes':
      // A Buffer's own slice shares its memory.
      return Uint8Array.prototype.slice.call(value);
    case 'named':
      return new NamedValue((value as NamedValue).name, undefined);
    case 'node': {
      const { name, attributes, namespaces, line, column } = value as XmlNode;
      const copies = attributes.map((each) => ({ ...each }));
      return new XmlNode(name, { attributes: copies, namespaces, line, column });
    }
    default:
      return Object.getPrototypeOf(value) === null ? (Object.create(null) as object) : {};
  }
}

/** Copies the members of a built-in value into its shell. */
export function fillShell(
  copier: Copying,
  value: object,
  shell: object,
  mapping: ValueMapping,
  at?: CopyScope,
): void {
  const kind = mapping.kindOf(value);
  if (kind === 'array' || kind === 'set') {
    let index = 0;
    for (const each of value as Iterable<unknown>) {
      const item = copier.copy(each, mapping.items, atMember(at, index++));
      if (item === undefined && each !== undefined) continue;
      if (kind === 'array') (shell as unknown[]).push(item);
      else (shell as Set<unknown>).add(item);
    }
  } else if (kind === 'map') {
    for (const [key, each] of value as Map<unknown, unknown>) {
      const ownKey = copier.copy(key, mapping.mapKeys);
      (shell as Map<unknown, unknown>).set(ownKey, copier.copy(each, mapping.items, atMember(at, key)));
    }
  } else if (kind === 'record') {
    for (const [key, each] of Object.entries(value)) {
      setOwn(shell, key, copier.copy(each, mapping.ofKey(key), atKey(at, key)));
    }
    const typeSymbols = Object.getOwnPropertySymbols(value).filter(isTypeSymbol);
    for (const symbol of [...stateSymbolsOf(value), ...typeSymbols]) Reflect.set(shell, symbol, undefined);
  } else if (kind === 'named') {
    (shell as NamedValue).value = copier.copy((value as NamedValue).value, mapping, atKey(at, 'value'));
  } else if (kind === 'node') {
    (shell as XmlNode).children = (value as XmlNode).children.map(
      (child) => copier.copy(child, mapping) as XmlNode,
    );
  }
}

/** The selected keys of a choice; `undefined` if none of those is set. */
export function copyChoice(
  copier: Copying,
  choice: object,
  mapping: ValueMapping,
  at: CopyScope,
): object | undefined {
  const entries = Object.entries(choice).flatMap(([key, each]) => {
    const selection = at.selection.selectKey(key);
    if (selection === NONE || each === undefined) return [];
    return [[key, copier.copy(each, mapping.ofKey(key), { selection, trail: at.trail?.to(key) })] as const];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function atMember(at: CopyScope | undefined, key: unknown): CopyScope | undefined {
  return at?.trail ? { ...at, trail: at.trail.at(key) } : at;
}

function atKey(at: CopyScope | undefined, key: string): CopyScope | undefined {
  return at?.trail ? { ...at, trail: at.trail.to(key) } : at;
}
