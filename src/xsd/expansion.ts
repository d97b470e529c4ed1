import { failLimit, type Limits } from '../errors/limits.js';
import type { SchemaNode } from './documents/schema-node.js';

/** What one particle or member type counts for against `maxEntityExpansion`. */
const BYTES_OF_A_PART = 10;

/** Refuses definitions that, like entities, stand for far more parts than their text has. */
export function checkExpanded(
  limits: Limits,
  parts: number,
  what: string,
  node: SchemaNode | undefined,
): void {
  if (parts * BYTES_OF_A_PART <= limits.maxEntityExpansion) return;
  failLimit(limits, 'maxEntityExpansion', `${what} expand too far`, node?.place);
}
