// Each rule stands here twice: once for the compiler, and once for the builder at run time.

/** The name of one item of a list: `line` for `lines`, `entry` for `entries`, `address` for `addresses`. */
// prettier-ignore
export type Singular<Name extends string> =
  Name extends `${infer Stem}ies` ? `${Stem}y`
  : Name extends `${string}${'ss' | 'x' | 'ch' | 'sh'}es` ? (Name extends `${infer Stem}es` ? Stem : never)
  : Name extends `${string}${'ss' | 'us' | 'is'}` ? Name
  : Name extends `${infer Stem}s` ? Stem
  : Name;

export function singular(name: string): string {
  if (name.endsWith('ies')) return `${name.slice(0, -3)}y`;
  if (/(?:ss|x|ch|sh)es$/.test(name)) return name.slice(0, -2);
  return /(?:ss|us|is)$/.test(name) ? name : name.replace(/s$/, '');
}

export type MethodName<Verb extends string, Name extends string> = `${Verb}${Capitalize<Name>}`;

export function methodName(verb: 'with' | 'add', name: string): string {
  return `${verb}${name.charAt(0).toUpperCase()}${name.slice(1)}`;
}
