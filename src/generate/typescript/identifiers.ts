import { capitalize } from '../../xsd/names.js';

/** Globals that generated code or a compiler's helpers for decorators use, which a declaration must not hide. */
export const GLOBALS: readonly string[] = /* @__PURE__ */ words(`
  Array BigInt Boolean Error Function Infinity Iterable Map NaN NoInfer Number Object Partial Promise ReadonlyMap Reflect
  ReferenceError ReturnType String Symbol TypeError Uint8Array WeakMap`);

/** What a module cannot declare, and the names that generated modules give to things of their own. */
export const RESERVED_WORDS: readonly string[] = /* @__PURE__ */ words(`
  any arguments await bigint boolean break case catch class const continue debugger default delete do else enum
  eval export exports extends false finally for function globalThis if implements import in infer instanceof
  interface keyof let module never new null number object package private protected public readonly require
  return static string super switch symbol then this throw true try type typeof undefined unique unknown var void
  while with yield
  classes context ns registries registry schema`);

/** A property of such a name would hide what every object has, and `constructor` cannot be a field at all. */
export function isObjectMember(name: string): boolean {
  return name in Object.prototype;
}

/** `ISO_CODE` and `ISOCode` both give `IsoCode`. The result may be empty, or begin with a digit. */
export function pascalCase(text: string): string {
  const parts = text.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{Nd}+|\p{Lo}+/gu) ?? [];
  return parts.map((part) => capitalize(part.toLowerCase())).join('');
}

export function kebabCase(name: string): string {
  return name.replace(/(?<=[a-z\d])[A-Z]/g, '-$&').toLowerCase();
}

function words(text: string): string[] {
  return text.trim().split(/\s+/);
}
