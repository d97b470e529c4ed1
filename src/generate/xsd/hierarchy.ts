import { derivesFrom } from '../../datatypes/define.js';
import { withSubtypes, type TypeModel } from '../../model/types.js';
import { competes } from './ambiguity.js';
import { isLegal, legalContent } from './legal-content.js';
import { isSameUse, mergeStructures } from './merge.js';
import { includes, union } from './namespace-sets.js';
import {
  compose,
  EMPTY_STRUCTURE,
  isEmpty,
  leavesOf,
  partKey,
  stepsOf,
  type Part,
  type Structure,
} from './structure.js';
import type { Structures } from './structures.js';
import type { Texts } from './texts.js';

/** A complex type as its schema will have it. */
export interface Definition {
  /** All that it accepts, in legal form. */
  readonly structure: Structure;
  /** What its own declaration states: for an extension, what it adds. */
  readonly own: Structure;
  readonly derivation: 'extension' | 'restriction' | undefined;
  /** Its content before it was made legal, which that of a subtype must begin with. */
  readonly stated: Part;
}

/**
 * Defines each type by its base. Where XSD cannot derive a subtype (it adds to an inherited grouping element, say) or
 * no xsi:type will name it (a discriminator does), the base accepts what all its subtypes do, and they add nothing.
 */
export class Hierarchy {
  readonly #definitions = new Map<TypeModel, Definition>();

  constructor(
    private readonly structures: Structures,
    private readonly texts: Texts,
  ) {}

  definitionOf(type: TypeModel): Definition {
    let top = type;
    while (top.base) top = top.base;
    if (!this.#definitions.has(top)) this.#define(top, undefined);
    return this.#definitions.get(type)!;
  }

  #define(type: TypeModel, base: Definition | undefined): boolean {
    const discriminates = type.discriminator !== undefined && type.subtypes.length > 0;
    const alone = discriminates ? undefined : derive(type, this.structures.ofType(type), base);
    if (!alone || !type.subtypes.every((subtype) => this.#define(subtype, alone)))
      return this.#defineAsOne(type, base);
    this.#definitions.set(type, alone);
    return true;
  }

  #defineAsOne(type: TypeModel, base: Definition | undefined): boolean {
    const family = withSubtypes(type);
    const written = family.filter(({ abstract }) => !abstract);
    const structures = (written.length > 0 ? written : family).map((each) => this.structures.ofType(each));
    const definition = derive(type, mergeStructures(structures, this.texts), base);
    if (!definition) return false;
    const own = { ...EMPTY_STRUCTURE, mixed: definition.structure.mixed };
    for (const each of family)
      this.#definitions.set(
        each,
        each === type ? definition : { ...definition, own, derivation: 'extension' },
      );
    return true;
  }
}

function derive(type: TypeModel, stated: Structure, base: Definition | undefined): Definition | undefined {
  if (base && type.derivation === 'extension') return extend(stated, base);
  const structure = { ...stated, content: legalContent(stated.content) };
  if (base && !narrows(structure, base.structure)) return undefined;
  return { structure, own: structure, derivation: base && 'restriction', stated: stated.content };
}

function extend(
  stated: Structure,
  { structure: base, stated: inherited }: Definition,
): Definition | undefined {
  const steps = stepsOf(stated.content);
  const kept = stepsOf(inherited).every(
    (step, index) => steps[index] && partKey(step) === partKey(steps[index]),
  );
  if (!kept || !keepsAttributes(stated, base) || stated.text !== base.text) return undefined;
  if (stated.mixed !== base.mixed && (base.mixed || !isEmpty(base.content))) return undefined;
  const added = legalContent(compose('sequence', steps.slice(stepsOf(inherited).length)));
  const content = compose('sequence', [base.content, added]);
  if (!isLegal(content)) return undefined;
  const attributes = new Map([...stated.attributes].filter(([key]) => !base.attributes.has(key)));
  const widens = JSON.stringify(stated.anyAttribute) !== JSON.stringify(base.anyAttribute);
  const own = {
    ...stated,
    attributes,
    anyAttribute: widens ? stated.anyAttribute : undefined,
    content: added,
  };
  return { structure: { ...stated, content }, own, derivation: 'extension', stated: stated.content };
}

function keepsAttributes({ attributes, anyAttribute }: Structure, base: Structure): boolean {
  const kept = [...base.attributes].every(
    ([key, use]) => attributes.has(key) && isSameUse(use, attributes.get(key)!),
  );
  if (!kept || !base.anyAttribute) return kept;
  return (
    anyAttribute !== undefined &&
    String(union(anyAttribute, base.anyAttribute).namespaces) === String(anyAttribute.namespaces)
  );
}

/** Whether a restriction has only what its base allows. That its order and counts fit is left to its author. */
function narrows({ attributes, anyAttribute, text, mixed, content }: Structure, base: Structure): boolean {
  const allowed = [...attributes].every(([key, { name, type }]) => {
    const inherited = base.attributes.get(key);
    return inherited
      ? derivesFrom(type, inherited.type)
      : base.anyAttribute && includes(base.anyAttribute, name.namespace);
  });
  const kept = [...base.attributes].every(
    ([key, { required }]) => !required || attributes.get(key)?.required,
  );
  const fits =
    text && base.text ? derivesFrom(text, base.text) : !base.text && (base.mixed || (!text && !mixed));
  const leaves = leavesOf(base.content);
  const known = leavesOf(content).every((leaf) => leaves.some((other) => competes(leaf, other)));
  return allowed && kept && fits && known && (!anyAttribute || base.anyAttribute !== undefined);
}
