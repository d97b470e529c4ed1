// What a schema tells its reader, beside the rules that a validator checks.
import type { Property, Term, TypeModel } from '../../model/types.js';
import type { DocumentedProperty } from '../../xsd/documented-types.js';
import { isOpenApi, type JsonSchemaOptions } from './options.js';
import type { JsonSchema } from './schema.js';

/** The notes on one type and its properties. Only OpenAPI, which people read, has descriptions. */
export class Notes {
  constructor(
    private readonly type: TypeModel,
    private readonly options: JsonSchemaOptions,
  ) {}

  ofType(): JsonSchema {
    const { documentation, model, name } = this.type;
    return this.#description(() => documentation ?? model.documentedType?.(name)?.documentation);
  }

  /** JSON Schema speaks from the side of the client: what oxbind only reads, the client only writes. */
  ofProperty(property: Property, term?: Term): JsonSchema {
    const access = property.readOnly ? { writeOnly: true } : property.writeOnly ? { readOnly: true } : {};
    const isBranch = property.kind === 'elements' && property.terms.length > 1;
    const text = (): string | undefined => {
      const inSchema = documentedProperty(this.type, property.name);
      const nearest = isBranch && term ? inSchema?.keys.get(term.key ?? '') : inSchema;
      return property.documentation ?? nearest?.documentation;
    };
    return { ...access, ...this.#description(text) };
  }

  #description(text: () => string | undefined): JsonSchema {
    const description = isOpenApi(this.options) ? text() : undefined;
    return description === undefined ? {} : { description };
  }
}

function documentedProperty(type: TypeModel | undefined, name: string): DocumentedProperty | undefined {
  if (!type) return undefined;
  const own = type.model.documentedType?.(type.name)?.properties.find((each) => each.name === name);
  return own ?? documentedProperty(type.base, name);
}
