import '../src/model/build/optional/enumeration.js';
import type { EnumValues } from '../src/annotations/property-annotations.js';
import { decorator, type MemberDecorator } from './decorator.js';

/**
 * Allows only these values: a list of strings, or a TypeScript enum (a numeric one is written by member name).
 * `xmlValues` gives the text of those that XML spells differently.
 */
export function XmlEnum(values: EnumValues, xmlValues?: Readonly<Record<string, string>>): MemberDecorator {
  return decorator('XmlEnum', xmlValues ? { value: values, xmlValues } : { value: values });
}
