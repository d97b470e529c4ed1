// Decides which elements of the samples are to be described together.
//
// Elements with children or attributes share a complex type with all others of their name, wherever they stand, so
// `<address>` is one class and a tree is a recursive one. Plain text is typed anew under each parent type, so `<id>` can
// be a number in an order and a string in a customer.

import { QName } from '../xml/qname.js';
import { getOrAdd } from '../get-or-add.js';
import type { SampleElement } from './samples.js';

/** The elements that one `xs:element` stands for. */
export interface ElementGroup {
  readonly name: QName;
  /** The complex type that declares it; `undefined` if it is global. */
  readonly owner: TypeGroup | undefined;
  readonly elements: SampleElement[];
  type: TypeGroup | 'simple' | 'anyType';
}

/** The elements that one complex type stands for, along with the subtypes that they name in `xsi:type`. */
export interface TypeGroup {
  /** Its preferred name, which is that of its first element. */
  readonly name: QName;
  readonly elements: SampleElement[];
  /** The group that it has become part of, since one element has the types of both. */
  mergedInto: TypeGroup | undefined;
}

export interface Groups {
  readonly declarations: readonly ElementGroup[];
  readonly types: readonly TypeGroup[];
}

export function groupElements(elements: readonly SampleElement[]): Groups {
  return new Grouper().group(elements);
}

class Grouper {
  readonly #types = new Map<string, TypeGroup>();
  /** The elements whose declaration has the type `anyType`, and that name no subtype. */
  readonly #untyped = new Set<SampleElement>();

  group(elements: readonly SampleElement[]): Groups {
    let declarations: ElementGroup[];
    // When two types merge, so do the declarations of their children, which may call for further merges.
    do declarations = this.#declarationsOf(elements);
    while (declarations.filter((each) => this.#reconcile(each)).length > 0);
    for (const declaration of declarations) this.#assignType(declaration);
    return { declarations, types: [...this.#types.values()].filter((type) => type.elements.length > 0) };
  }

  #declarationsOf(elements: readonly SampleElement[]): ElementGroup[] {
    const byOwner = new Map<TypeGroup | undefined, Map<string, ElementGroup>>();
    const declarations: ElementGroup[] = [];
    for (const element of elements) {
      const { name } = element.node;
      const owner = this.#ownerOf(element);
      const declaration = getOrAdd(
        getOrAdd(byOwner, owner, () => new Map<string, ElementGroup>()),
        name.toString(),
        (): ElementGroup => ({ name, owner, elements: [], type: 'simple' }),
      );
      if (declaration.elements.push(element) === 1) declarations.push(declaration);
    }
    return declarations;
  }

  /** A type can declare only elements of its own namespace or of none. Under `anyType`, only global elements are known. */
  #ownerOf({ node, parent }: SampleElement): TypeGroup | undefined {
    const owner = parent && !this.#untyped.has(parent) ? this.#typeOf(parent) : undefined;
    return node.name.namespace === '' || node.name.namespace === owner?.name.namespace ? owner : undefined;
  }

  /** Makes one type fit all that a declaration's elements say in `xsi:type`. Gives whether anything had to change. */
  #reconcile({ elements }: ElementGroup): boolean {
    if (this.#needsAnyType(elements)) {
      const { size } = this.#untyped;
      for (const element of elements) if (!element.subtype) this.#untyped.add(element);
      return this.#untyped.size > size;
    }
    if (!elements.some(({ subtype }) => subtype)) return false;
    const [first, ...others] = new Set(elements.map((element) => this.#typeOf(element)));
    for (const other of others) other.mergedInto = first;
    return others.length > 0;
  }

  #assignType(declaration: ElementGroup): void {
    const { name, elements } = declaration;
    if (this.#needsAnyType(elements)) {
      declaration.type = 'anyType';
      for (const element of elements) if (element.subtype) this.#typeOf(element).elements.push(element);
      return;
    }
    if (elements.some(({ hasChildren, subtype }) => hasChildren || subtype)) {
      declaration.type = this.#typeOf(elements[0]);
    } else if (elements.some(({ attributes }) => attributes.length > 0)) {
      declaration.type = this.#typeAt(`text ${name}`, name);
    } else return;
    for (const element of elements) declaration.type.elements.push(element);
  }

  #needsAnyType(elements: readonly SampleElement[]): boolean {
    return elements.some((element) => element.builtInType ?? this.#untyped.has(element));
  }

  #typeOf({ node: { name }, subtype }: SampleElement): TypeGroup {
    return this.#typeAt(
      subtype ? `type ${subtype}` : `element ${name}`,
      subtype ? new QName(subtype.namespace, name.localName) : name,
    );
  }

  #typeAt(key: string, name: QName): TypeGroup {
    let type = getOrAdd(this.#types, key, (): TypeGroup => ({
      name,
      elements: [],
      mergedInto: undefined,
    }));
    while (type.mergedInto) type = type.mergedInto;
    return type;
  }
}
