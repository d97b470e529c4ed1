import { builtInType } from '../../datatypes/built-in.js';
import { fixedAttributes, type FixedAttribute } from '../../marshal/presence.js';
import { particleOf, particleOfLayout } from '../../model/content/content-model.js';
import type { GroupParticle, Particle, TermParticle } from '../../model/content/particle.js';
import { childStep, type Group, type Layout, type Slot } from '../../model/layout.js';
import type { Model } from '../../model/model.js';
import {
  withSubtypes,
  type ElementDeclaration,
  type ElementsProperty,
  type ElementTerm,
  type Step,
  type TypeModel,
  type ValueType,
  type Wildcard,
} from '../../model/types.js';
import { ONCE } from '../../particles/occurs.js';
import { compose, isEmpty, NO_CONTENT } from '../../particles/particle.js';
import { XSI_NAMESPACE } from '../../xml/namespaces.js';
import type { QName } from '../../xml/qname.js';
import { isAlwaysWritten, isRequired } from '../required.js';
import {
  EMPTY,
  NIL,
  type AttributePart,
  type ContentPart,
  type ElementSource,
  type LocalPart,
  type Structure,
} from './structure.js';
import { withSubstitutes } from './substitution.js';
import type { TextTypes } from './text-types.js';
import { legalWildcard } from './wildcards.js';

/** Turns the model's layouts into structures that accept what the marshaller writes. They may not be legal XSD yet. */
export class LayoutStructures {
  /** The attributes that predicates add to the elements of a type. */
  readonly #predicates = new Map<TypeModel, QName[]>();
  /** Global elements that some property writes as nil. */
  readonly #writtenAsNil = new Set<ElementDeclaration>();

  constructor(
    model: Model,
    private readonly texts: TextTypes,
  ) {
    const properties = new Set([...model.types.values()].flatMap((type) => type.properties));
    for (const property of properties) if (property.kind === 'elements') this.#note(property);
  }

  ofType(type: TypeModel): Structure {
    const structure = this.#ofLayout(type, type.layout, particleOf(type), fixedAttributes(type, undefined));
    const added = (this.#predicates.get(type) ?? []).map((name) => ({
      name,
      type: builtInType('string'),
      required: false,
    }));
    return { ...structure, attributes: byName([...added, ...structure.attributes.values()]) };
  }

  ofGroup(owner: TypeModel, { layout, step }: Group): Structure {
    return this.#ofLayout(owner, layout, particleOfLayout(layout), step.predicate ? [step.predicate] : []);
  }

  /** An element by itself, whether it is local or global. */
  local(
    declaration: ElementDeclaration,
    property?: ElementsProperty,
    predicate?: Step['predicate'],
  ): LocalPart {
    const { name, value } = declaration;
    const types = value.kind === 'object' ? withSubtypes(value.type) : [];
    const isEmptied = property?.itemNulls.writeAs === 'empty';
    const isNull =
      declaration.nillable || this.#writtenAsNil.has(declaration) || property?.itemNulls.writeAs === 'nil';
    const nillable = isNull || types.some(({ layout }) => hasNilText(layout));
    const blanks = [...(isEmptied ? [EMPTY] : []), ...(isNull && types[0]?.discriminator ? [NIL] : [])];
    return {
      kind: 'local',
      name,
      sources: [this.#source(value, property, predicate), ...blanks],
      nillable,
      declaration,
      ...ONCE,
    };
  }

  fixedUse({ name, value }: FixedAttribute): AttributePart {
    return { name, type: this.texts.literals([value]), required: true };
  }

  #note({ terms, itemNulls }: ElementsProperty): void {
    for (const term of terms.filter((each) => each.kind === 'element')) {
      const [declaration] = term.elements;
      const { value } = declaration;
      if (itemNulls.writeAs === 'nil' && !term.elements.some(({ nillable }) => nillable)) {
        for (const element of term.elements) this.#writtenAsNil.add(element);
      }
      if (!term.predicate || value.kind !== 'object') continue;
      for (const type of withSubtypes(value.type)) {
        this.#predicates.set(type, [...(this.#predicates.get(type) ?? []), term.predicate.name]);
      }
    }
  }

  #ofLayout(
    owner: TypeModel,
    layout: Layout,
    particle: Particle,
    fixed: readonly FixedAttribute[],
  ): Structure {
    const { text, anyAttribute } = layout;
    const content = this.#part(owner, layout, particle);
    const mixed = layout.mixed !== undefined || (text !== undefined && !isEmpty(content));
    const type = text && !mixed ? this.texts.of(text.value, text.property) : undefined;
    const mayBeEmpty = text && (!isRequired(text) || text.property.nulls.writeAs === 'empty');
    return {
      attributes: byName([
        ...layout.attributes.map((slot) => this.#attribute(slot)),
        ...fixed.map((each) => this.fixedUse(each)),
      ]),
      anyAttribute: anyAttribute && wildcardAt(owner, anyAttribute, anyAttribute.property.wildcard),
      text: type && mayBeEmpty ? this.texts.orEmpty(type) : type,
      mixed,
      content,
    };
  }

  #attribute(slot: Layout['attributes'][number]): AttributePart {
    const { property } = slot;
    const { name, value, defaultValue, fixed } = property.declaration;
    const type = this.texts.of(value, property);
    const emptied = property.nulls.writeAs === 'empty';
    return {
      name,
      type: emptied ? this.texts.orEmpty(type) : type,
      required: isRequired(slot),
      defaultValue,
      fixed,
    };
  }

  #part(owner: TypeModel, layout: Layout, particle: Particle): ContentPart {
    if (particle.kind === 'group') {
      return positioned(this.#group(owner, particle), layout, particle.group.step);
    }
    if (particle.kind !== 'term') {
      return compose(
        particle.kind,
        particle.particles.map((each) => this.#part(owner, layout, each)),
        particle,
      );
    }
    const { slot, term, maxOccurs } = particle;
    const occurs = { minOccurs: slot.property.readOnly ? 0 : particle.minOccurs, maxOccurs };
    if (term.kind !== 'element') {
      return compose(
        'sequence',
        [{ kind: 'wildcard', wildcard: openWildcard(owner, particle), ...ONCE }],
        occurs,
      );
    }
    if (term.elements[0].global) return compose('choice', this.#references(term), occurs);
    const local = { ...this.local(term.elements[0], slot.property, term.predicate), ...occurs };
    return maxOccurs === 0 ? NO_CONTENT : positioned(local, layout, childStep(slot));
  }

  #group(owner: TypeModel, { group, minOccurs, maxOccurs }: GroupParticle): LocalPart {
    const { step, slots, wraps, layout } = group;
    // A subtype has Group objects of its own. The key makes them equal to its base's if they hold the same properties.
    const parts = slots.map(({ via, property }) =>
      [...via, property].map((each) => this.texts.numberOf(each)).join('.'),
    );
    const source: ElementSource = {
      kind: 'group',
      group,
      owner,
      key: `group ${depthOf(group)} ${parts.join(' ')}`,
    };
    const nillable = hasNilText(layout) || wraps.some(({ property }) => property.nulls.writeAs === 'nil');
    const least = slots.some(isAlwaysWritten) ? minOccurs : 0;
    return {
      kind: 'local',
      name: step.name,
      sources: [source],
      nillable,
      declaration: undefined,
      minOccurs: least,
      maxOccurs,
    };
  }

  /** One reference for each element that no other of them brings as a substitute. */
  #references({ elements, declarations }: ElementTerm): ContentPart[] {
    const taken = declarations.some(({ block }) => block.includes('substitution')) ? declarations : elements;
    const brought = new Set(taken.flatMap((element) => withSubstitutes(element).slice(1)));
    return taken
      .filter((element) => !brought.has(element))
      .map((element) => ({
        kind: 'reference',
        name: element.name,
        covers: withSubstitutes(element).map((each) => this.local(each)),
        ...ONCE,
      }));
  }

  #source(
    value: ValueType,
    property: ElementsProperty | undefined,
    predicate: Step['predicate'],
  ): ElementSource {
    if (value.kind === 'object') {
      return { kind: 'object', type: value.type, key: `object ${this.texts.numberOf(value.type)}` };
    }
    if (value.kind === 'any' && (!value.simpleOnly || predicate)) return { kind: 'anyType', key: 'anyType' };
    const type = value.kind === 'any' ? builtInType('anySimpleType') : this.texts.of(value, property);
    return {
      kind: 'simple',
      type,
      predicate,
      key: `simple ${this.texts.numberOf(type)} ${JSON.stringify(predicate)}`,
    };
  }
}

function openWildcard(owner: TypeModel, { slot, term }: TermParticle): Wildcard {
  if (term.kind === 'wildcard') return wildcardAt(owner, slot, term.wildcard);
  const namespace = term.kind === 'variable' ? term.namespace : undefined;
  const namespaces = namespace === undefined ? undefined : [namespace];
  return legalWildcard({ namespaces, processContents: 'skip' });
}

/** `##other` is seen from the type that declares the property. */
function wildcardAt(type: TypeModel, slot: Slot, wildcard: Wildcard): Wildcard {
  if (type.base?.properties.includes(slot.via[0] ?? slot.property)) {
    return wildcardAt(type.base, slot, wildcard);
  }
  return legalWildcard(wildcard, (type.xmlName ?? type.root?.name)?.namespace ?? type.schema.namespace ?? '');
}

function depthOf({ layout }: Group): number {
  return 1 + Math.max(0, ...layout.children.map((child) => (child.kind === 'group' ? depthOf(child) : 0)));
}

function hasNilText({ text }: Layout): boolean {
  return text?.property.nulls.writeAs === 'nil';
}

/** The last of each name. The attributes of `xsi` are allowed everywhere, and may not be declared. */
function byName(uses: readonly AttributePart[]): Map<string, AttributePart> {
  return new Map(
    uses.filter(({ name }) => name.namespace !== XSI_NAMESPACE).map((use) => [use.name.toString(), use]),
  );
}

/** For a path such as `a[3]`, the marshaller writes a nil element for each earlier position that is unset. */
function positioned(part: LocalPart, { children }: Layout, step: Step | undefined): LocalPart {
  const ordinal = step?.ordinal;
  if (ordinal === undefined) return part;
  const index = children.findIndex(
    (child) => childStep(child)?.ordinal === ordinal && childStep(child)?.name.equals(part.name),
  );
  const earlier = children.slice(0, index).filter((child) => childStep(child)?.name.equals(part.name));
  const certain = earlier.filter((child) => child.kind === 'slot' && isRequired(child));
  if (certain.length === ordinal - 1) return part;
  // A namesake just before it has counted its own gaps already.
  const counted =
    earlier.length > 0 && earlier.at(-1) === children[index - 1] ? earlier.at(-1) : certain.at(-1);
  const maxOccurs = ordinal - ((counted && childStep(counted)?.ordinal) ?? 0);
  const alone = earlier.length === 0 && part.minOccurs > 0;
  return {
    ...part,
    sources: [...part.sources, NIL],
    nillable: true,
    minOccurs: alone ? ordinal : part.minOccurs,
    maxOccurs,
  };
}
