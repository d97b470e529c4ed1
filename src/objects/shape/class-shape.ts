import type { AnyClass } from '../../datatypes/type-reference.js';
import { fail } from '../../errors/oxbind-error.js';
import { quote, suggest } from '../../errors/wording.js';
import { collectionOf } from '../../model/instances/containers.js';
import type { Property, TypeModel } from '../../model/types.js';
import { extraField, type Field, type MappedField } from './field.js';
import { ValueMapping, mappingOf, type Classifier } from './value-mapping.js';

/** What the object functions know about one class, worked out once. */
export class ClassShape {
  /** In document order. */
  readonly fields: readonly MappedField[];
  readonly byName: ReadonlyMap<string, MappedField>;
  /** The mapping of the fields that the type does not have. */
  readonly extraMapping: ValueMapping;
  /** A new instance of exactly this class. If `needsConstructor`, it is a stand-in to fill and pass to `construct`. */
  readonly create: () => object;

  constructor(
    classifier: Classifier,
    readonly type: TypeModel,
    /** The type's class, or a subclass that adds nothing to it. */
    readonly runtimeClass: AnyClass,
    /** Whether nothing says how the class is mapped, so that all its fields are taken to be content. */
    readonly isUndescribed: boolean,
  ) {
    const [create, sample] = creatorOf(type, runtimeClass);
    this.create = create;
    this.fields = type.properties.map((property) => {
      const { name, get, set } = property;
      const mapping = mappingOf(classifier, type, property);
      return { name, property, mapping, startsAs: initialCollection(property, sample), get, set };
    });
    this.byName = new Map(this.fields.map((field) => [field.name, field]));
    this.extraMapping = new ValueMapping(
      classifier,
      isUndescribed ? 'content' : 'unmapped',
      isUndescribed,
      type,
    );
  }

  get needsConstructor(): boolean {
    return this.type.construction?.isRequired === true;
  }

  get name(): string {
    return this.type.class.name;
  }

  require(name: string): MappedField {
    const field = this.byName.get(name);
    if (field) return field;
    const hint = suggest(String(name), this.byName.keys());
    return fail('UNKNOWN_PROPERTY', `${this.name} has no property ${quote(String(name))}. ${hint}`);
  }

  fieldOrExtra(name: string): Field {
    return this.byName.get(name) ?? extraField(name, this.extraMapping);
  }

  /** The fields of these instances that the type does not have. */
  extrasOf(object: object, other?: object): Field[] {
    const names = other ? new Set([...Object.keys(object), ...Object.keys(other)]) : Object.keys(object);
    const extras: Field[] = [];
    for (const name of names) if (!this.byName.has(name)) extras.push(extraField(name, this.extraMapping));
    return extras;
  }

  /** Compares classes rather than types, since the two may come from different models. */
  derivesFrom(base: ClassShape): boolean {
    for (let level: TypeModel | undefined = this.type; level; level = level.base) {
      if (level.class === base.type.class) return true;
    }
    return this.runtimeClass.prototype instanceof base.runtimeClass;
  }

  /** The field of this class that corresponds to a field of `of`: one that both inherit, or an unmapped one. */
  counterpart(field: Field, of: ClassShape): Field | undefined {
    if (of === this) return field;
    const own = this.byName.get(field.name);
    if (!field.property) return own ?? (of.derivesFrom(this) ? undefined : field);
    const isShared =
      own?.property.label === field.property.label || this.derivesFrom(of) || of.derivesFrom(this);
    return isShared ? own : undefined;
  }

  isRelatedTo(other: ClassShape): boolean {
    if (this.derivesFrom(other) || other.derivesFrom(this)) return true;
    return this.fields.some((field) => other.counterpart(field, this));
  }

  requireRelated(other: ClassShape): void {
    if (this.isRelatedTo(other)) return;
    fail('UNKNOWN_TYPE', `${this.name} and ${other.name} have no mapped base class in common`);
  }
}

/** Prefers a way that runs the constructor, without which an instance has no `#private` fields. */
function creatorOf(type: TypeModel, runtimeClass: AnyClass): [create: () => object, sample: object] {
  const construct = (): object => new (runtimeClass as unknown as new () => object)();
  const isAbstract = type.abstract && runtimeClass === type.class;
  for (const create of isAbstract ? [] : [type.create, construct]) {
    const sample = attempt(create);
    if (sample && Object.getPrototypeOf(sample) === runtimeClass.prototype) return [create, sample];
  }
  const bare = (): object => Object.create(runtimeClass.prototype as object) as object;
  return [bare, bare()];
}

function initialCollection(property: Property, sample: object): Field['startsAs'] {
  return collectionOf(attempt(() => property.get(sample)));
}

/** A constructor may need arguments, and a getter may need fields that an empty instance lacks. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
