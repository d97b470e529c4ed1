import { either } from '../../particles/occurs.js';
import { compose, isEmpty, membersAs } from '../../particles/particle.js';
import { partKey, uniteLocals, type AttributePart, type ContentPart, type Structure } from './structure.js';
import type { TextTypes } from './text-types.js';
import { uniteWildcards } from './wildcards.js';

/** A structure that accepts what any of these does, for where XSD allows only one type. */
export function mergeStructures(structures: readonly Structure[], texts: TextTypes): Structure {
  if (structures.length === 1) return structures[0];
  const content = mergeSequences(structures.map((each) => membersAs('sequence', each.content)));
  const types = structures.flatMap(({ text }) => text ?? []);
  const mixed = structures.some((each) => each.mixed) || (types.length > 0 && !isEmpty(content));
  const text = types.length > 0 && !mixed ? texts.union(types) : undefined;
  const wildcards = structures.flatMap(({ anyAttribute }) => anyAttribute ?? []);
  return {
    attributes: mergeAttributes(structures, texts),
    anyAttribute: wildcards.length > 0 ? wildcards.reduce(uniteWildcards) : undefined,
    text: text && types.length < structures.length ? texts.orEmpty(text) : text,
    mixed,
    content,
  };
}

export function isSameUse(first: AttributePart, second: AttributePart | undefined): boolean {
  return first.type === second?.type && first.required === second.required && first.fixed === second.fixed;
}

function mergeAttributes(structures: readonly Structure[], texts: TextTypes): Map<string, AttributePart> {
  const keys = new Set(structures.flatMap(({ attributes }) => [...attributes.keys()]));
  return new Map(
    [...keys].map((key) => {
      const uses = structures.flatMap(({ attributes }) => attributes.get(key) ?? []);
      const required = uses.length === structures.length && uses.every((use) => use.required);
      const [first] = uses;
      const alike = uses.every(({ type, fixed }) => type === first.type && fixed === first.fixed);
      return [
        key,
        alike
          ? { ...first, required }
          : { name: first.name, type: texts.union(uses.map(({ type }) => type)), required },
      ];
    }),
  );
}

/** Sequences that begin alike share their beginning, and part ways in a choice. */
function mergeSequences(sequences: readonly (readonly ContentPart[])[]): ContentPart {
  if (sequences.length === 1) return compose('sequence', sequences[0]);
  const byHead = new Map<string, (readonly ContentPart[])[]>();
  for (const sequence of sequences.filter(({ length }) => length > 0)) {
    const [head] = sequence;
    const key = head.kind === 'local' ? head.name.toString() : partKey(head);
    byHead.set(key, [...(byHead.get(key) ?? []), sequence]);
  }
  const branches = [...byHead.values()].map((alike) =>
    compose('sequence', [
      alike.map(([head]) => head).reduce(mergeHeads),
      mergeSequences(alike.map((each) => each.slice(1))),
    ]),
  );
  return compose('choice', branches, {
    minOccurs: Number(sequences.every(({ length }) => length > 0)),
    maxOccurs: 1,
  });
}

function mergeHeads(first: ContentPart, second: ContentPart): ContentPart {
  if (first.kind !== 'local' || second.kind !== 'local') return first;
  return { ...uniteLocals(first, second), ...either(first, second) };
}
