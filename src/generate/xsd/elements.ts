import type { ElementDeclaration } from '../../model/types.js';
import { isEmpty, isLeaf } from '../../particles/particle.js';
import { QName } from '../../xml/qname.js';
import type { Constraints } from './constraints.js';
import { flag, occursAttributes, tag, type Documents, type Tag } from './documents.js';
import { anyOrder } from './legal-content.js';
import { valueAttributes } from './simple-types.js';
import { mapLeaves, partKey, sourcesKey, type ContentPart, type LocalPart } from './structure.js';
import { legalHeadOf } from './substitution.js';
import type { NeededType, TypeTable } from './type-table.js';
import { homeOf, wildcardAttributes } from './wildcards.js';

/** Declares elements and content models. What only another namespace's schema can declare stands in a group there. */
export class ElementTags {
  /** The global elements that are neither abstract nor have substitutes, so that a reference can replace a local one. */
  readonly #globals = new Map<string, LocalPart>();
  readonly #groups = new Map<string, QName>();

  constructor(
    private readonly documents: Documents,
    private readonly table: TypeTable,
    private readonly constraints: Constraints,
    private readonly typeOf: (element: LocalPart) => NeededType,
  ) {}

  declareGlobal(element: LocalPart, global: ElementDeclaration): void {
    const { name, abstract, members } = global;
    const attributes = { substitutionGroup: legalHeadOf(global)?.name, abstract: flag(abstract) };
    this.documents.declare(name, this.#declaration(element, name.namespace, attributes));
    if (!abstract && members.length === 0) this.#globals.set(name.toString(), element);
  }

  /** The particle of a complex type in the schema of `target`, if it has one. */
  contentOf(stated: ContentPart, target: string): Tag[] {
    const content = mapLeaves(stated, (leaf) => (leaf.kind === 'local' ? this.#asReference(leaf) : leaf));
    if (isEmpty(content)) return [];
    if (isLeaf(content)) return [tag('sequence', {}, [this.#particle(content, target)])];
    const needsGroups =
      content.kind === 'all' && content.particles.some((part) => homeFor(part, target) !== target);
    return [this.#particle(needsGroups ? anyOrder(content) : content, target)];
  }

  /** A local element that is just like a global one is written as a reference to it. */
  #asReference(local: LocalPart): ContentPart {
    const { name, minOccurs, maxOccurs } = local;
    const global = this.#globals.get(name.toString());
    const isAlike = global && traitsKey(global) === traitsKey(local);
    return isAlike ? { kind: 'reference', name, covers: [global], minOccurs, maxOccurs } : local;
  }

  #declaration(element: LocalPart, target: string, attributes: Tag['attributes']): Tag {
    const { name, nillable, declaration, sources } = element;
    const [source] = sources;
    const text = source.kind === 'object' ? source.type.layout.text?.value : source;
    const takesText =
      sources.length === 1 && (source.kind !== 'object' || (text ?? source.type.layout.mixed));
    const declared = tag('element', {
      name: name.localName,
      type: undefined,
      ...attributes,
      nillable: flag(nillable),
      ...(takesText &&
        valueAttributes(
          text?.kind === 'simple' ? text.type : undefined,
          declaration?.defaultValue,
          declaration?.fixed,
        )),
      block: declaration?.block.join(' ') || undefined,
    });
    this.constraints.addTo(declared, declaration?.constraints ?? [], target);
    return this.table.attach(declared, 'type', this.typeOf(element), target);
  }

  #particle(part: ContentPart, target: string): Tag {
    const home = homeFor(part, target);
    const occurs = occursAttributes(part);
    if (home !== target) {
      return tag('group', { ref: this.#group({ ...part, minOccurs: 1, maxOccurs: 1 }, home), ...occurs });
    }
    if (part.kind === 'reference') return tag('element', { ref: part.name, ...occurs });
    if (part.kind === 'wildcard') {
      return tag('any', { ...wildcardAttributes(part.wildcard, target), ...occurs });
    }
    if (part.kind !== 'local') {
      return tag(
        part.kind,
        occurs,
        part.particles.map((member) => this.#particle(member, target)),
      );
    }
    const form = part.name.namespace === '' ? 'unqualified' : 'qualified';
    return this.#declaration(part, target, { ...occurs, form });
  }

  #group(part: ContentPart, home: string): QName {
    const key = part.kind === 'local' ? traitsKey(part) : partKey(part);
    let name = this.#groups.get(key);
    if (!name) {
      name = this.documents.claim(
        'group',
        part.kind === 'local' ? part.name : new QName(home, 'otherElements'),
      );
      this.#groups.set(key, name);
      this.documents.declare(name, tag('group', {}, this.contentOf(part, home)));
    }
    return name;
  }
}

/** Equal for elements that are declared alike. */
function traitsKey({ name, sources, nillable, declaration }: LocalPart): string {
  const { defaultValue, fixed, block = [], constraints = [] } = declaration ?? {};
  return JSON.stringify([name, sourcesKey(sources), nillable, defaultValue, fixed, block, constraints]);
}

function homeFor(part: ContentPart, target: string): string {
  if (part.kind === 'wildcard') return homeOf(part.wildcard) ?? target;
  return (part.kind === 'local' && part.name.namespace) || target;
}
