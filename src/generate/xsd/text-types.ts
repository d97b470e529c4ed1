import { builtInType } from '../../datatypes/built-in.js';
import { NO_PREFIXES } from '../../datatypes/codecs/codec.js';
import type { Datatype } from '../../datatypes/datatype.js';
import { simpleType } from '../../datatypes/define.js';
import { derivesFrom } from '../../datatypes/relations.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import { idValueOf } from '../../model/instances/values.js';
import type { Model } from '../../model/model.js';
import { withSubtypes, type Property, type ReferenceValue, type TextValue } from '../../model/types.js';
import { getOrAdd } from '../../get-or-add.js';
import { isRestriction } from '../simple-types.js';

/** The simple types that a schema needs beyond those of the mapping. Equal requests give the same object. */
export class TextTypes {
  readonly #numbers = new Map<object, number>();
  readonly #made = new Map<string, SimpleType>();
  readonly #literals = new Map<SimpleType, readonly string[]>();

  constructor(private readonly model: Model) {}

  /** A number that stands for an object in keys. */
  numberOf(object: object): number {
    return getOrAdd(this.#numbers, object, () => this.#numbers.size);
  }

  of(value: TextValue, property?: Property): SimpleType {
    if (value.kind === 'reference') return this.#reference(value);
    return property?.isId ? asId(value.type) : inXml(value.type);
  }

  literals(values: readonly string[]): SimpleType {
    const enumeration = [...new Set(values)];
    const type = getOrAdd(this.#made, JSON.stringify(enumeration), () =>
      simpleType({ base: 'string', enumeration }),
    );
    this.#literals.set(type, enumeration);
    return type;
  }

  union(types: readonly SimpleType[]): SimpleType {
    const members = [...new Set(types)];
    if (members.length === 1) return members[0];
    if (members.every((type) => this.#literals.has(type))) {
      return this.literals(members.flatMap((type) => this.#literals.get(type) ?? []));
    }
    if (members.some(isAnyText)) return builtInType('string');
    return getOrAdd(this.#made, `union ${members.map((type) => this.numberOf(type))}`, () =>
      simpleType({ union: members }),
    );
  }

  orEmpty(type: SimpleType): SimpleType {
    const value = (type as Datatype).codec.read('', NO_PREFIXES);
    return value !== undefined && !type.check(value, '') ? type : this.union([type, this.literals([''])]);
  }

  /** `xs:IDREF` can point only at an `xs:ID`, and `xs:IDREFS` would refuse an empty list. */
  #reference({ target, list }: ReferenceValue): SimpleType {
    const ids = (target ? withSubtypes(target) : [...this.model.types.values()]).flatMap(
      (type) => idValueOf(type)?.type ?? [],
    );
    const item = ids.every((type) => derivesFrom(asId(type), builtInType('ID'))) ? 'IDREF' : 'string';
    return list ? getOrAdd(this.#made, item, () => simpleType({ list: item })) : builtInType(item);
  }
}

/** The type without the levels that only say how its values are held. */
export function inXml(type: SimpleType): SimpleType {
  const { original, name, base, facets } = type as Datatype;
  if (original) return inXml(original);
  const addsNothing =
    !name && base && isRestriction(type) && Object.values(facets).every((facet) => facet === undefined);
  return addsNothing ? inXml(base) : type;
}

function asId(type: SimpleType): SimpleType {
  return inXml(type) === builtInType('string') ? builtInType('ID') : inXml(type);
}

function isAnyText(type: SimpleType): boolean {
  return type === builtInType('string') || type === builtInType('anySimpleType');
}
