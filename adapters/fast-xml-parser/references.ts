// By default fast-xml-parser decodes `&amp;` and its kin, but leaves `&#233;` as it is. This decodes what it has left.
import { characterNamed } from '../shared/character-references.js';
import type { TreeShape } from './tree-options.js';

const CHARACTER_REFERENCE = /&(#\d+|#x[\da-fA-F]+);/g;
const ANY_REFERENCE = /&(#\d+|#x[\da-fA-F]+|amp|lt|gt|quot|apos);/g;
const PREDEFINED: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** The trees of `toTree`, whose text has no references in it. */
export const decodedTrees = new WeakSet<object>();

/** The function that gives the true text of a value in this tree. */
export function decoderFor(
  tree: object,
  { processEntities = true, htmlEntities }: TreeShape,
): (text: string) => string {
  const isProcessed =
    typeof processEntities === 'object' ? processEntities.enabled !== false : processEntities;
  if (decodedTrees.has(tree) || (isProcessed && htmlEntities)) return (text) => text;
  return (text) => text.replace(isProcessed ? CHARACTER_REFERENCE : ANY_REFERENCE, characterOf);
}

function characterOf(reference: string, name: string): string {
  return name.startsWith('#') ? (characterNamed(name) ?? reference) : PREDEFINED[name];
}
