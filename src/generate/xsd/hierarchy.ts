import { withSubtypes, type TypeModel } from '../../model/types.js';
import { compose, isEmpty, membersAs } from '../../particles/particle.js';
import { isSubset } from '../../particles/wildcard.js';
import type { LayoutStructures } from './layout-structures.js';
import { isLegal, legalContent } from './legal-content.js';
import { isSameUse, mergeStructures } from './merge.js';
import { narrows, openToRestriction } from './restriction.js';
import { EMPTY_STRUCTURE, partKey, type ContentPart, type Structure } from './structure.js';
import type { TextTypes } from './text-types.js';

/** A complex type as its schema will have it. */
export interface TypeDefinition {
  /** All that it accepts, in legal form. */
  readonly structure: Structure;
  /** What its own declaration states: for an extension, what it adds. */
  readonly own: Structure;
  readonly derivation: 'extension' | 'restriction' | undefined;
  /** Its content before it was made legal, which that of a subtype must begin with. */
  readonly stated: ContentPart;
}

/**
 * Defines each type by its base. Where XSD cannot derive a subtype (it adds to an inherited grouping element, say) or
 * no xsi:type will name it (a discriminator does), the base accepts what all its subtypes do, and they add nothing.
 */
export class Hierarchy {
  readonly #definitions = new Map<TypeModel, TypeDefinition>();

  constructor(
    private readonly structures: LayoutStructures,
    private readonly texts: TextTypes,
  ) {}

  definitionOf(type: TypeModel): TypeDefinition {
    let top = type;
    while (top.base) top = top.base;
    if (!this.#definitions.has(top)) this.#define(top, undefined);
    return this.#definitions.get(type)!;
  }

  /** Gives false if XSD cannot derive the type from `base`, which must then be defined as one with its subtypes. */
  #define(type: TypeModel, base: TypeDefinition | undefined): boolean {
    const discriminates = (type.discriminator ?? type.extractor) !== undefined && type.subtypes.length > 0;
    const alone = discriminates ? undefined : derive(type, this.structures.ofType(type), base);
    if (!alone || !type.subtypes.every((subtype) => this.#define(subtype, alone))) {
      return this.#defineAsOne(type, base);
    }
    this.#definitions.set(type, alone);
    return true;
  }

  #defineAsOne(type: TypeModel, base: TypeDefinition | undefined): boolean {
    const family = withSubtypes(type);
    const written = family.filter(({ abstract }) => !abstract);
    const structures = (written.length > 0 ? written : family).map((each) => this.structures.ofType(each));
    const definition = derive(type, mergeStructures(structures, this.texts), base);
    if (!definition) return false;
    const own = { ...EMPTY_STRUCTURE, mixed: definition.structure.mixed };
    for (const each of family) {
      this.#definitions.set(
        each,
        each === type ? definition : { ...definition, own, derivation: 'extension' },
      );
    }
    return true;
  }
}

function derive(
  type: TypeModel,
  stated: Structure,
  base: TypeDefinition | undefined,
): TypeDefinition | undefined {
  if (base && type.derivation === 'extension') return extend(type, stated, base);
  const structure = { ...stated, content: contentFor(type, stated.content) };
  if (base && !narrows(structure, base.structure)) return undefined;
  return { structure, own: structure, derivation: base && 'restriction', stated: stated.content };
}

function extend(
  type: TypeModel,
  stated: Structure,
  { structure: base, stated: inherited }: TypeDefinition,
): TypeDefinition | undefined {
  const steps = membersAs('sequence', stated.content);
  const kept = membersAs('sequence', inherited).every(
    (step, index) => steps[index] && partKey(step) === partKey(steps[index]),
  );
  if (!kept || !keepsAttributes(stated, base) || stated.text !== base.text) return undefined;
  if (stated.mixed !== base.mixed && (base.mixed || !isEmpty(base.content))) return undefined;
  const added = contentFor(type, compose('sequence', steps.slice(membersAs('sequence', inherited).length)));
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

function contentFor(type: TypeModel, stated: ContentPart): ContentPart {
  const content = legalContent(stated);
  const isRestricted = withSubtypes(type).some((each) => each !== type && each.derivation === 'restriction');
  return isRestricted ? openToRestriction(content) : content;
}

function keepsAttributes({ attributes, anyAttribute }: Structure, base: Structure): boolean {
  const kept = [...base.attributes].every(([key, use]) => isSameUse(use, attributes.get(key)));
  if (!kept || !base.anyAttribute) return kept;
  return anyAttribute !== undefined && isSubset(base.anyAttribute, anyAttribute);
}
