import { fail, OxbindError } from '../../errors/oxbind-error.js';
import { describeValue } from '../../errors/wording.js';
import { modelOf } from '../default-model.js';
import { isSubtype, type TypeModel } from '../types.js';
import { classOfInstance, isPlainObject } from './containers.js';
import { checkExtracted, hasSameShape, typeOfRow } from './subtypes.js';
import { builtInKind, isObject } from './value-kinds.js';

/** The type that an object is written as where `declared` is expected. */
export function typeInPlaceOf(value: unknown, declared: TypeModel): TypeModel {
  const type = isObject(value) ? declared.model.typeOf(value) : undefined;
  if (type && isSubtype(type, declared)) {
    if (declared.extractor) checkExtracted(value as object, type, declared);
    return type;
  }
  if (isPlainObject(value)) return typeOfRow(value, declared);
  if (!type && value instanceof declared.class) {
    const fix = `list it in @XmlSeeAlso on ${declared.name}, or pass it to createContext`;
    fail('UNKNOWN_TYPE', `The class ${classOfInstance(value).name} is not in this context; ${fix}`);
  }
  const other = type ?? ownTypeOf(value);
  if (other && hasSameShape(other, declared)) return declared;
  return fail('INVALID_VALUE', `Expected an instance of ${declared.name}, but found ${describeValue(value)}`);
}

/** The type that an instance of a class outside the context has by its own decorators, if it can be mapped. */
function ownTypeOf(value: unknown): TypeModel | undefined {
  try {
    return isObject(value) && !builtInKind(value) ? modelOf(classOfInstance(value)).typeOf(value) : undefined;
  } catch (error) {
    if (error instanceof OxbindError) return undefined;
    throw error;
  }
}
