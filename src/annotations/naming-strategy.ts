import type { OptionRule } from '../errors/option-rules.js';

/** What a default name is for. */
export type NameKind = 'element' | 'attribute' | 'root' | 'type';

/** MOXy's `XMLNameTransformer`. The name of a class comes with its package, if a mapping file gave it one. */
export interface XmlNameTransformer {
  transformElementName?(propertyName: string): string;
  transformAttributeName?(propertyName: string): string;
  transformRootElementName?(className: string): string;
  transformTypeName?(className: string): string;
}

/**
 * How the name of a property or class becomes an XML name, where the mapping states none. A function that returns
 * `undefined` leaves that name to the default.
 */
export type NamingStrategy =
  (typeof NAME_CASES)[number] | ((name: string, kind: NameKind) => string | undefined) | XmlNameTransformer;

export const NAME_CASES = ['default', 'kebab-case', 'snake_case', 'PascalCase'] as const;

export const TRANSFORMER_METHODS = {
  element: 'transformElementName',
  attribute: 'transformAttributeName',
  root: 'transformRootElementName',
  type: 'transformTypeName',
} as const;

export const NAMING_STRATEGY: OptionRule = [
  '"kebab-case", "snake_case", "PascalCase", "default", a function or a name transformer',
  (value) =>
    typeof value === 'function' ||
    NAME_CASES.some((name) => name === value) ||
    Object.values(TRANSFORMER_METHODS).some((method) => typeof Object(value)[method] === 'function'),
];
