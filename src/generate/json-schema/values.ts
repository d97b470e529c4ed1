import { fixedMembers } from '../../marshal/json-emitter.js';
import { markerOf } from '../../marshal/presence.js';
import { ALL, type Selection } from '../../model/graphs/selection.js';
import type { MoxyShape } from '../../model/json/moxy-shape.js';
import {
  withSubtypes,
  type ElementDeclaration,
  type Step,
  type TextValue,
  type TypeModel,
} from '../../model/types.js';
import { objectValue } from '../../model/instances/values.js';
import { isRequired } from '../required.js';
import { variantName, type Definitions } from './definitions.js';
import { Notes } from './notes.js';
import { ObjectSchemas } from './objects.js';
import type { JsonSchemaOptions } from './options.js';
import { anyOf, orNull, record, UNTYPED_SCHEMA, type JsonSchema } from './schema.js';
import { SimpleSchemas } from './simple-types.js';

/** What the place of a value adds to its type. */
interface ValuePlace {
  readonly selection?: Selection;
  readonly predicate?: Step['predicate'];
  readonly nillable?: boolean;
}

/** Describes values, with a definition for each named simple type and each variant of a mapped type. */
export class ValueSchemas {
  readonly #simple: SimpleSchemas;

  constructor(
    readonly shape: MoxyShape,
    readonly options: JsonSchemaOptions,
    private readonly definitions: Definitions,
  ) {
    this.#simple = new SimpleSchemas(definitions, options.numbersAsStrings ? 'quoted' : 'moxy');
  }

  text(value: TextValue, fixed?: string): JsonSchema {
    if (value.kind === 'reference') return value.list ? { type: 'string' } : { type: 'string', minLength: 1 };
    return this.#simple.of(value.type, fixed);
  }

  element({ value, fixed, nillable }: ElementDeclaration, place: ValuePlace): JsonSchema {
    if (value.kind === 'any') return UNTYPED_SCHEMA;
    if (value.kind === 'object') {
      return this.objects(value.type, withSubtypes(value.type), { ...place, nillable });
    }
    return this.beside(place.predicate, this.text(value, fixed));
  }

  /** A simple value, with the attribute of a predicate beside it if there is one. */
  beside(predicate: Step['predicate'], value: JsonSchema): JsonSchema {
    if (!predicate) return value;
    const { keys } = this.shape;
    const key = keys.attribute(predicate.name);
    return record([
      [key, { const: predicate.value }],
      [keys.textBeside(key), value],
    ]);
  }

  /** Objects of the types `actual`, where `declared` is expected. */
  objects(declared: TypeModel, actual: readonly TypeModel[], place: ValuePlace): JsonSchema {
    const writable = actual.filter((type) => !type.abstract && isNameable(type, declared));
    return anyOf(writable.flatMap((type) => this.#variants(type, declared, place)));
  }

  /** References to the ways in which one type is written in this place: with content, and perhaps as nil. */
  #variants(
    type: TypeModel,
    declared: TypeModel,
    { selection = ALL, predicate, nillable }: ValuePlace,
  ): JsonSchema[] {
    const { shape, options } = this;
    const fixed = fixedMembers(shape, type, objectValue(declared), predicate);
    const keepsAttributes =
      fixed.size + type.layout.attributes.length > 0 || (type.layout.anyAttribute ?? type.discriminator);
    const traits = [predicate?.value, markerOf(type, objectValue(declared)) && 'typed'];
    return (nillable && keepsAttributes ? [false, true] : [false]).map((isNil) => {
      const name = variantName(type, selection, options, [...traits, isNil && 'nil']);
      const build = (): JsonSchema => {
        const text = fixed.size === 0 && !isNil && shape.loneTextOf(type, selection);
        if (!text) return new ObjectSchemas(this, type, selection).object(shape.layoutOf(type), fixed, isNil);
        const scalar = orNull(this.text(text.value), text.writesNull);
        return isRequired(text.slot) ? scalar : anyOf([scalar, record([])]);
      };
      return this.definitions.refer([type, selection, JSON.stringify([...fixed, isNil])], name, () => ({
        ...build(),
        ...new Notes(type, this.options).ofType(),
      }));
    });
  }
}

/** An anonymous subtype cannot be written where the type key would have to name it. */
function isNameable(type: TypeModel, declared: TypeModel): boolean {
  return (
    type === declared ||
    type.xmlName !== undefined ||
    (type.discriminator?.value !== undefined && !!declared.discriminator)
  );
}
