import { builtInType } from '../../datatypes/built-in.js';
import { derivesFrom } from '../../datatypes/relations.js';
import { wildcardKey, type Wildcard } from '../../particles/wildcard.js';
import { XML_NAMESPACE } from '../../xml/namespaces.js';
import { QName } from '../../xml/qname.js';
import { tag, type Documents, type Tag } from './documents.js';
import { simpleReference, valueAttributes } from './simple-types.js';
import type { AttributePart, Structure } from './structure.js';
import type { TypeTable } from './type-table.js';
import { homeOf, wildcardAttributes } from './wildcards.js';

/** Declares attributes. One of another namespace stands in a group in that namespace's schema, unless it is global. */
export class AttributeTags {
  readonly #globals = new Map<string, AttributePart>();
  readonly #groups = new Map<string, { readonly use: AttributePart | undefined; readonly name: QName }[]>();

  constructor(
    private readonly documents: Documents,
    private readonly table: TypeTable,
  ) {}

  declareGlobal(use: AttributePart): void {
    this.#globals.set(use.name.toString(), use);
    this.documents.declare(use.name, this.#declaration({ ...use, required: false }, use.name.namespace, {}));
  }

  /** The attributes of a complex type in the schema of `target`. */
  tagsOf({ attributes, anyAttribute }: Structure, target: string): Tag[] {
    const uses = withOneId([...attributes.values()]).map((use) => this.#use(use, target));
    return anyAttribute ? [...uses, this.#wildcard(anyAttribute, target)] : uses;
  }

  /**
   * The tag by which a restriction removes an attribute of its base. It must stand in the type itself, since XSD
   * ignores it in an attribute group.
   */
  prohibition({ name, type }: AttributePart, target: string): Tag {
    if (name.namespace === '' || name.namespace === target) {
      return tag('attribute', {
        name: name.localName,
        form: name.namespace ? 'qualified' : undefined,
        use: 'prohibited',
      });
    }
    if (!this.#globals.has(name.toString())) this.declareGlobal({ name, type, required: false });
    return tag('attribute', { ref: name, use: 'prohibited' });
  }

  #use(use: AttributePart, target: string): Tag {
    const { name, type, fixed } = use;
    if (name.namespace === XML_NAMESPACE && !this.#globals.has(name.toString())) {
      this.declareGlobal({ name, type, required: false });
    }
    const global = name.namespace === '' ? undefined : this.#globals.get(name.toString());
    if (global?.type === type && (global.fixed === undefined || global.fixed === fixed)) {
      return tag('attribute', {
        ref: name,
        ...traitsOf(global.fixed === undefined ? use : { name, type, required: use.required }),
      });
    }
    const local = (home: string): Tag =>
      this.#declaration(use, home, { name: name.localName, form: name.namespace ? 'qualified' : undefined });
    return name.namespace === '' || name.namespace === target
      ? local(target)
      : this.#grouped(name, name.toString(), use, () => local(name.namespace));
  }

  #wildcard(wildcard: Wildcard, target: string): Tag {
    const home = homeOf(wildcard) ?? target;
    const build = (): Tag => tag('anyAttribute', wildcardAttributes(wildcard, home));
    if (home === target) return build();
    return this.#grouped(new QName(home, 'otherAttributes'), wildcardKey(wildcard), undefined, build);
  }

  #grouped(wanted: QName, key: string, use: AttributePart | undefined, build: () => Tag): Tag {
    const known = this.#groups.get(key) ?? [];
    const traits = (each: AttributePart | undefined): string => JSON.stringify(each && traitsOf(each));
    let name = known.find(
      (group) => group.use?.type === use?.type && traits(group.use) === traits(use),
    )?.name;
    if (!name) {
      name = this.documents.claim('attributeGroup', wanted);
      this.#groups.set(key, [...known, { use, name }]);
      this.documents.declare(name, tag('attributeGroup', {}, [build()]));
    }
    return tag('attributeGroup', { ref: name });
  }

  #declaration(use: AttributePart, target: string, naming: Tag['attributes']): Tag {
    const declaration = tag('attribute', { ...naming, type: undefined, ...traitsOf(use) });
    return this.table.attach(
      declaration,
      'type',
      simpleReference(this.table, use.type, use.name.localName),
      target,
    );
  }
}

function traitsOf({ type, required, defaultValue, fixed }: AttributePart): Tag['attributes'] {
  return {
    use: required ? 'required' : undefined,
    ...valueAttributes(type, required ? undefined : defaultValue, fixed),
  };
}

/** An element may have only one attribute of the type ID. */
function withOneId(uses: readonly AttributePart[]): AttributePart[] {
  const [, ...further] = uses.filter(
    ({ type }) => type.variety === 'atomic' && derivesFrom(type, builtInType('ID')),
  );
  return uses.map((use) => (further.includes(use) ? { ...use, type: builtInType('NCName') } : use));
}
