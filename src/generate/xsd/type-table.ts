import { QName } from '../../xml/qname.js';
import { getOrAdd } from '../../get-or-add.js';
import type { Documents, Tag } from './documents.js';

/** A type that some declaration needs. */
export interface TypeRequest {
  /** Equal for requests of the same type. */
  readonly key: unknown;
  /** `undefined` for an anonymous type. */
  readonly name: QName | undefined;
  /** What to call an anonymous type, should it need a name. */
  readonly hint: string;
  readonly build: (namespace: string) => Tag;
}

/** A built-in type, or one that is to be defined. */
export type NeededType = QName | TypeRequest;

interface Entry {
  readonly request: TypeRequest;
  readonly namespace: string;
  readonly uses: [user: Tag, attribute: string][];
  name: QName | undefined;
}

/**
 * Defines each type once. An anonymous type stays in place if one declaration uses it, and else gets a name: a
 * copy would be another type, which XSD allows neither for namesakes nor in a restriction.
 */
export class TypeTable {
  readonly #entries = new Map<unknown, Entry>();

  constructor(private readonly documents: Documents) {}

  /** Gives `user`, which stands in the schema of `namespace`, this type: by an attribute or as its first child. */
  attach(user: Tag, attribute: string, type: NeededType, namespace: string): Tag {
    if (type instanceof QName) user.attributes[attribute] = type;
    else this.#entry(type, namespace).uses.push([user, attribute]);
    return user;
  }

  /** For a place where XSD takes only a name. */
  nameOf(type: NeededType, namespace: string): QName {
    return type instanceof QName ? type : this.#name(this.#entry(type, namespace));
  }

  /** Builds every type that was asked for, and those that they ask for. */
  finish(): void {
    const built = new Map<Entry, Tag>();
    for (const entry of this.#entries.values()) built.set(entry, entry.request.build(entry.namespace));
    for (const [entry, definition] of built) {
      if (!entry.name && entry.uses.length === 1) entry.uses[0][0].children.unshift(definition);
      else {
        for (const [user, attribute] of entry.uses) user.attributes[attribute] = this.#name(entry);
        this.documents.declare(this.#name(entry), definition);
      }
    }
  }

  #entry(request: TypeRequest, namespace: string): Entry {
    return getOrAdd(this.#entries, request.key, () => {
      const name = request.name && this.documents.claim('type', request.name);
      return { request, namespace: name?.namespace ?? namespace, uses: [], name };
    });
  }

  #name(entry: Entry): QName {
    const hint = entry.request.hint.replace(/[^\w.-]/g, '_').replace(/^(?![A-Za-z_])/, '_');
    return (entry.name ??= this.documents.claim('type', new QName(entry.namespace, hint)));
  }
}
