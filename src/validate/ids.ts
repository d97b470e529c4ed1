import type { Datatype } from '../datatypes/datatype.js';
import { collapse, splitItems } from '../datatypes/white-space.js';
import { quote } from '../errors/wording.js';
import type { Property } from '../model/types.js';
import type { Name } from '../xml/qname.js';
import type { Fault, Report, Source } from './source.js';
import type { ValueRule } from './value-rule.js';

interface Reference {
  readonly id: string;
  readonly position: unknown;
  readonly attribute: Name | undefined;
}

/** The IDs of one document, and the references to them. */
export class Ids {
  private readonly ids = new Set<string>();
  /** An `@XmlID` that is not an `xs:ID` need differ only from the others of its property. */
  private readonly objectIds = new Map<Property, Set<string>>();
  private readonly pending: Reference[] = [];

  constructor(
    private readonly source: Source,
    private readonly report: Report,
  ) {}

  /** Records the IDs and references in a text, which is known to be of its type. */
  note(
    { type, idOf, refers }: ValueRule,
    text: string,
    position: unknown,
    attribute: Name | undefined,
  ): void {
    if (refers) {
      const id = collapse(text);
      if (!this.source.isBeingRead && !this.has(id)) this.pending.push({ id, position, attribute });
    } else if (idOf && type.builtIn !== 'ID') {
      const ids = this.objectIds.get(idOf) ?? new Set();
      this.objectIds.set(idOf, ids);
      this.define(ids, collapse(text), position, attribute);
    } else this.noteParts(type, text, position, attribute);
  }

  reportDangling(): void {
    for (const { id, position, attribute } of this.pending.splice(0)) {
      if (this.has(id)) continue;
      for (const item of splitItems(id).filter((each) => !this.has(each))) {
        const message = `No element has the ID ${quote(item)}`;
        this.report(badName(message, item, 'an ID that occurs in the document'), position, attribute);
      }
    }
  }

  private noteParts(type: Datatype, text: string, position: unknown, attribute: Name | undefined): void {
    const { itemType, memberTypes, builtIn } = type;
    if (itemType) {
      for (const item of splitItems(text)) this.noteParts(itemType, item, position, attribute);
    } else if (memberTypes) {
      const member = memberTypes.find((each) => this.takes(each, text));
      if (member) this.noteParts(member, text, position, attribute);
    } else this.noteName(builtIn, collapse(text), position, attribute);
  }

  private noteName(builtIn: string, id: string, position: unknown, attribute: Name | undefined): void {
    if (builtIn === 'ID') this.define(this.ids, id, position, attribute);
    else if (builtIn === 'IDREF' && !this.ids.has(id)) this.pending.push({ id, position, attribute });
    else if (builtIn === 'ENTITY' && !this.source.hasEntity(id)) {
      const message = `The document declares no unparsed entity ${quote(id)}`;
      this.report(badName(message, id, 'the name of an unparsed entity'), position, attribute);
    }
  }

  private define(ids: Set<string>, id: string, position: unknown, attribute: Name | undefined): void {
    if (ids.size < ids.add(id).size) return;
    const message = `The ID ${quote(id)} occurs more than once`;
    this.report(badName(message, id, 'an ID that no other element has'), position, attribute);
  }

  private has(id: string): boolean {
    if (this.ids.has(id)) return true;
    for (const ids of this.objectIds.values()) if (ids.has(id)) return true;
    return false;
  }

  private takes(type: Datatype, text: string): boolean {
    const value = type.codec.read(text, this.source.context);
    return value !== undefined && type.check(value, text) === undefined;
  }
}

function badName(message: string, name: string, expected: string): Fault {
  return { code: 'BAD_REFERENCE', message, found: quote(name), expected };
}
