import type { Occurs } from '../../model/particle.js';
import { QName } from '../../xml/qname.js';
import type { Constraints } from './constraints.js';
import { flag, tag, type Documents, type Tag } from './documents.js';
import { anyOrder } from './legal-content.js';
import { homeOf, wildcardAttributes } from './namespace-sets.js';
import { valueAttributes } from './simple-types.js';
import { isEmpty, isLeaf, partKey, type LocalPart, type Part } from './structure.js';
import type { TypeReference, TypeTable } from './type-table.js';

/** Declares elements and content models. What only another namespace's schema can declare stands in a group there. */
export class Elements {
  readonly #groups = new Map<unknown, Map<string, QName>>();

  constructor(
    private readonly documents: Documents,
    private readonly table: TypeTable,
    private readonly constraints: Constraints,
    private readonly typeOf: (element: LocalPart) => TypeReference,
  ) {}

  /** The particle of a complex type in the schema of `target`, if it has one. */
  contentOf(content: Part, target: string): Tag[] {
    if (isEmpty(content)) return [];
    if (isLeaf(content)) return [tag('sequence', {}, [this.#particle(content, target)])];
    const needsGroups =
      content.kind === 'all' && content.parts.some((part) => homeFor(part, target) !== target);
    return [this.#particle(needsGroups ? anyOrder(content) : content, target)];
  }

  declaration(element: LocalPart, target: string, attributes: Tag['attributes']): Tag {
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

  #particle(part: Part, target: string): Tag {
    const home = homeFor(part, target);
    const occurs = occursAttributes(part);
    if (home !== target)
      return tag('group', { ref: this.#group({ ...part, minOccurs: 1, maxOccurs: 1 }, home), ...occurs });
    if (part.kind === 'reference') return tag('element', { ref: part.name, ...occurs });
    if (part.kind === 'wildcard') return tag('any', { ...wildcardAttributes(part.set, target), ...occurs });
    if (part.kind !== 'local')
      return tag(
        part.kind,
        occurs,
        part.parts.map((member) => this.#particle(member, target)),
      );
    const form = part.name.namespace === '' ? 'unqualified' : 'qualified';
    return this.declaration(part, target, { ...occurs, form });
  }

  #group(part: Part, home: string): QName {
    const { declaration, name: wanted } =
      part.kind === 'local' ? part : { declaration: undefined, name: new QName(home, 'otherElements') };
    const hasTraits =
      declaration &&
      (declaration.defaultValue ?? declaration.constraints[0] ?? declaration.block[0]) !== undefined;
    const owner = hasTraits ? declaration : undefined;
    if (!this.#groups.has(owner)) this.#groups.set(owner, new Map());
    const groups = this.#groups.get(owner)!;
    let name = groups.get(partKey(part));
    if (!name) {
      groups.set(partKey(part), (name = this.documents.claim('group', wanted)));
      this.documents.declare(name, tag('group', {}, this.contentOf(part, home)));
    }
    return name;
  }
}

function homeFor(part: Part, target: string): string {
  if (part.kind === 'wildcard') return homeOf(part.set) ?? target;
  return (part.kind === 'local' && part.name.namespace) || target;
}

function occursAttributes({ minOccurs, maxOccurs }: Occurs): Tag['attributes'] {
  const most = maxOccurs === Infinity ? 'unbounded' : String(maxOccurs);
  return {
    minOccurs: minOccurs === 1 ? undefined : String(minOccurs),
    maxOccurs: maxOccurs === 1 ? undefined : most,
  };
}
