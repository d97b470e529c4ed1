import type { IdentityConstraint } from '../../annotations/property-annotations.js';
import { QName } from '../../xml/qname.js';
import { getOrAdd } from '../../get-or-add.js';
import { tag, type Documents, type Tag, type TagValue } from './documents.js';

/** Writes identity constraints. An element that is declared twice needs new names for its constraints each time. */
export class Constraints {
  /** The name that each constraint was first given, by its name in the mapping. */
  readonly #names = new Map<string, QName>();
  readonly #references: { readonly parent: Tag; readonly keyref: Tag; readonly refer: string }[] = [];

  constructor(private readonly documents: Documents) {}

  addTo(element: Tag, constraints: readonly IdentityConstraint[], target: string): void {
    const own = new Map<string, QName>();
    const nameOf = (name: string): QName =>
      getOrAdd(own, name, () =>
        this.documents.claim('constraint', new QName(target, QName.parse(name).localName)),
      );
    for (const { name } of constraints) nameOf(name);
    for (const { kind, name, selector, fields, refer, xmlns = {} } of constraints) {
      const paths = [
        tag('selector', { xpath: pathOf(selector, xmlns) }),
        ...fields.map((field) => tag('field', { xpath: pathOf(field, xmlns) })),
      ];
      const constraint = tag(
        kind,
        { name: nameOf(name).localName, refer: refer === undefined ? undefined : own.get(refer) },
        paths,
      );
      if (!this.#names.has(name)) this.#names.set(name, nameOf(name));
      if (refer !== undefined && !own.has(refer)) {
        this.#references.push({ parent: element, keyref: constraint, refer });
      }
      element.children.push(constraint);
    }
  }

  /** Links each keyref to its key, and drops one whose key is on an element that no schema has. */
  finish(): void {
    for (const { parent, keyref, refer } of this.#references) {
      keyref.attributes.refer = this.#names.get(refer);
      if (!keyref.attributes.refer) parent.children.splice(parent.children.indexOf(keyref), 1);
    }
  }
}

/** The path with the schema's prefixes in place of its own. */
function pathOf(path: string, xmlns: Readonly<Record<string, string>>): TagValue {
  return path.split(/([^\s/|@:]+:(?!:))/).map((piece, index) => {
    const prefix = piece.slice(0, -1);
    return index % 2 === 1 && Object.hasOwn(xmlns, prefix) ? new QName(xmlns[prefix], '') : piece;
  });
}
