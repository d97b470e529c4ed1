import type { JsonWriter } from '../json/json-writer.js';
import { failClash, writesNull, type JsonMember, type JsonShape } from '../model/json/shape.js';
import { type Layout } from '../model/layout.js';
import { type Property } from '../model/types.js';
import { type Visit } from './session.js';

/** One JSON object while it is written. */
export interface Target {
  readonly visit: Visit;
  readonly layout: Layout;
  readonly shape: JsonShape;
  /** The keys written so far that the shape does not have, each with what it stands for. */
  extras: Map<string, string> | undefined;
  /** The keys of namesakes that have been written together. */
  picked?: Set<string>;
}

export function isWritten(value: unknown, { nulls }: Property): boolean {
  return value === null ? writesNull(nulls) : value !== undefined;
}

/** Writes the key of a mapped name, unless something else has it too. */
export function writeKey(writer: JsonWriter, members: ReadonlyMap<string, JsonMember>, key: string): void {
  const member = members.get(key);
  if (member?.kind === 'clash') failClash(key, member.rivals);
  writer.key(key);
}

/** Writes a key that the shape does not have; `meaning` says what it stands for. */
export function writeExtraKey(writer: JsonWriter, target: Target, key: string, meaning: string): void {
  const rival = target.shape.members.has(key) ? 'a mapped name' : target.extras?.get(key);
  if (rival) failClash(key, [rival, meaning]);
  (target.extras ??= new Map()).set(key, meaning);
  writer.key(key);
}
