import { childStep, type Layout } from '../../model/layout.js';
import type { Step } from '../../model/types.js';
import { isRequired } from '../required.js';
import { NIL, type LocalPart } from './structure.js';

/** An element at a position brings a nil element for each earlier position that is unset. */
export function positioned(part: LocalPart, { children }: Layout, step: Step | undefined): LocalPart {
  const ordinal = step?.ordinal;
  if (ordinal === undefined) return part;
  const index = children.findIndex(
    (child) => childStep(child)?.ordinal === ordinal && childStep(child)!.name.equals(part.name),
  );
  const earlier = children.slice(0, index).filter((child) => childStep(child)?.name.equals(part.name));
  const certain = earlier.filter((child) => child.kind === 'slot' && isRequired(child));
  if (certain.length === ordinal - 1) return part;
  // A namesake just before it has counted its own gaps already.
  const counted =
    earlier.length > 0 && earlier.at(-1) === children[index - 1] ? earlier.at(-1) : certain.at(-1);
  const maxOccurs = ordinal - (counted ? (childStep(counted)!.ordinal ?? 0) : 0);
  const alone = earlier.length === 0 && part.minOccurs > 0;
  return {
    ...part,
    sources: [...part.sources, NIL],
    nillable: true,
    minOccurs: alone ? ordinal : part.minOccurs,
    maxOccurs,
  };
}
