// The model is what every engine reads in place of annotations. build/ makes it, and it does not change afterwards. It
// holds a TypeModel for each class (types.ts), whose layout says where each property stands in an element (layout.ts),
// and the global elements that a document may start with.

import type { SimpleType } from '../datatypes/simple-type.js';
import type { AnyClass } from '../datatypes/type-reference.js';
import { fail } from '../errors/oxbind-error.js';
import { describeValue, quote, suggest } from '../errors/wording.js';
import type { DocumentedType } from '../xsd/documented-types.js';
import type { AttributeDeclaration, ElementDeclaration, TypeModel } from './types.js';

/** Everything that one context knows. Maps of XML names are keyed by `{uri}local`. */
export class Model {
  readonly types = new Map<AnyClass, TypeModel>();
  readonly typesByXmlName = new Map<string, TypeModel>();
  readonly elements = new Map<string, ElementDeclaration>();
  readonly attributes = new Map<string, AttributeDeclaration>();
  /** The named simple types, apart from the built-in ones. */
  readonly simpleTypes = new Map<string, SimpleType>();
  /** The preferred prefix of each namespace. */
  readonly prefixes = new Map<string, string>();
  /** The groups that its properties are in. */
  readonly groups = new Set<string>();
  /** In a model that was made from XML Schemas, finds what they say of the type of this name. */
  documentedType: ((name: string) => DocumentedType | undefined) | undefined;
  readonly #byPrototype = new WeakMap<object, TypeModel | null>();

  constructor(
    /** Whether a subclass outside the context adds nothing to its base, as an ORM's proxy does. */
    private readonly addsNothing: (subclass: AnyClass) => boolean,
    /** Finds a class that a mapping file names. */
    readonly classNamed: (name: string) => AnyClass | undefined,
  ) {}

  /** The type of an instance; `undefined` for a plain object or an instance of a class outside the context. */
  typeOf(value: object): TypeModel | undefined {
    const prototype = Object.getPrototypeOf(value) as object | null;
    if (prototype === null) return undefined;
    let type = this.#byPrototype.get(prototype);
    if (type === undefined) {
      this.#byPrototype.set(prototype, (type = this.#nearest(prototype.constructor) ?? null));
    }
    return type ?? undefined;
  }

  /** The type of a class or of a name, which may leave out the package if that is not ambiguous. */
  requireType(reference: AnyClass | string): TypeModel {
    if (typeof reference !== 'string' && typeof reference !== 'function') {
      return fail(
        'INVALID_OPTION',
        `Expected a class or the name of a type, not ${describeValue(reference)}`,
      );
    }
    const found = typeof reference === 'string' ? this.typesNamed(reference) : this.#typesOfClass(reference);
    if (found.length === 1) return found[0];
    const name = typeof reference === 'string' ? reference : reference.name;
    const known = (found.length > 0 ? found : [...this.types.values()]).map((type) => type.name);
    const fault = found.length > 0 ? 'is ambiguous' : 'is not in this context';
    return fail('UNKNOWN_TYPE', `The type ${quote(name)} ${fault}. ${suggest(name, known)}`);
  }

  typesNamed(name: string): TypeModel[] {
    const all = [...this.types.values()];
    const exact = all.filter((type) => type.name === name);
    return exact.length > 0 ? exact : all.filter((type) => type.name.endsWith(`.${name}`));
  }

  #typesOfClass(type: AnyClass): TypeModel[] {
    const found = this.types.get(type);
    return found ? [found] : [];
  }

  #nearest(type: unknown): TypeModel | undefined {
    if (typeof type !== 'function' || type === Function.prototype) return undefined;
    const known = this.types.get(type as AnyClass);
    if (known) return known;
    const base = this.#nearest(Object.getPrototypeOf(type));
    return base && this.addsNothing(type as AnyClass) ? base : undefined;
  }
}
