import type { SimpleType } from '../../datatypes/simple-type.js';
import { fixedAttributes, markerOf } from '../../marshal/presence.js';
import type { JsonKeys } from '../../model/json/keys.js';
import { subtypeSpellings } from '../../model/json/names.js';
import { collapsesToText, jsonShapeOf, writesNull } from '../../model/json/shape.js';
import { ALL, NONE, selectSlot, type Selection } from '../../model/graphs/selection.js';
import {
  withSubtypes,
  type ElementDeclaration,
  type Step,
  type TextValue,
  type TypeModel,
} from '../../model/types.js';
import { objectValue } from '../../model/instances/values.js';
import { XSD_NAMESPACE } from '../../xml/namespaces.js';
import { isRequired } from '../required.js';
import type { Definitions } from './definitions.js';
import { objectSchema } from './objects.js';
import type { JsonSchemaOptions } from './options.js';
import type { ValuePlace, ValueDescriber } from './owner.js';
import { anyOf, orNull, record, type JsonSchema } from './schema.js';
import { scalarOf, simpleSchema } from './simple-types.js';

/** One way in which the objects of one type are written. */
interface Variant {
  readonly type: TypeModel;
  readonly selection: Selection;
  readonly predicate: Step['predicate'];
  /** The value of the type key. */
  readonly marker: string | undefined;
  readonly nil: boolean;
}

/** Describes values, with a definition for each named simple type and each variant of a mapped type. */
export class ValueSchemas implements ValueDescriber {
  constructor(
    readonly keys: JsonKeys,
    readonly options: JsonSchemaOptions,
    private readonly definitions: Definitions,
  ) {}

  text(value: TextValue, fixed?: string): JsonSchema {
    if (value.kind === 'reference') return value.list ? { type: 'string' } : { type: 'string', minLength: 1 };
    const only = fixed === undefined ? undefined : scalarOf(value.type, fixed);
    return only === undefined ? this.#simple(value.type) : { const: only };
  }

  element({ value, fixed, nillable }: ElementDeclaration, position: ValuePlace): JsonSchema {
    if (value.kind === 'any') return this.untyped();
    if (value.kind === 'object') {
      return this.objects(value.type, withSubtypes(value.type), { ...position, nillable });
    }
    return this.beside(position.predicate, this.text(value, fixed));
  }

  untyped(): JsonSchema {
    return { anyOf: ['object', 'string', 'number', 'boolean'].map((type) => ({ type })) };
  }

  beside(predicate: Step['predicate'], value: JsonSchema): JsonSchema {
    if (!predicate) return value;
    return record([
      [this.keys.attribute(predicate.name), { const: predicate.value }],
      [this.keys.text, value],
    ]);
  }

  objects(declared: TypeModel, actual: readonly TypeModel[], position: ValuePlace): JsonSchema {
    const writable = actual.filter((type) => !type.abstract && isNameable(type, declared));
    return anyOf(
      writable.flatMap((type) => this.#variants(type, declared, position)).map((each) => this.#refer(each)),
    );
  }

  #variants(
    type: TypeModel,
    declared: TypeModel,
    { selection = ALL, predicate, nillable }: ValuePlace,
  ): Variant[] {
    const name = markerOf(type, objectValue(declared));
    const marker = name && subtypeSpellings(declared, this.keys).spell(name);
    const variant = { type, selection, predicate, marker, nil: false };
    const { attributes, anyAttribute } = type.layout;
    const keepsAttributes =
      attributes.length > 0 || (anyAttribute ?? marker ?? type.discriminator ?? predicate);
    return nillable && keepsAttributes ? [variant, { ...variant, nil: true }] : [variant];
  }

  #refer(variant: Variant): JsonSchema {
    const { type, selection, predicate, marker, nil } = variant;
    const { objectGraph } = this.options;
    const traits = [
      selection !== ALL && (typeof objectGraph === 'string' ? objectGraph : 'partial'),
      predicate?.value,
      marker && 'typed',
      nil && 'nil',
    ];
    const name = [type.name.replace(/.*\./, ''), ...traits].filter(Boolean).join('-');
    const parts = [type, selection, JSON.stringify([predicate, marker, nil])];
    return this.definitions.refer(parts, name, () => this.#object(variant));
  }

  #object({ type, selection, predicate, marker, nil }: Variant): JsonSchema {
    const { keys } = this;
    const fixed = fixedAttributes(type, predicate);
    const { text } = type.layout;
    const plain = marker === undefined && !nil && fixed.length === 0;
    if (
      !text ||
      !plain ||
      !collapsesToText(type, jsonShapeOf(type.layout, keys), selection) ||
      selectSlot(selection, type, text) === NONE
    ) {
      return objectSchema({ values: this, type, selection }, type.layout, { fixed, marker, nil });
    }
    const scalar = orNull(this.text(text.value), writesNull(text.property.nulls));
    return isRequired(text) ? scalar : anyOf([scalar, record([])]);
  }

  #simple(type: SimpleType): JsonSchema {
    const { name } = type;
    if (!name || name.namespace === XSD_NAMESPACE) return simpleSchema(type);
    const schema = simpleSchema(type);
    // Types of one name differ in JSON if their values are held in different ways.
    return this.definitions.refer([name.toString(), JSON.stringify(schema)], name.localName, () => schema);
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
