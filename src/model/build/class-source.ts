// Reads what the source text of a class says about its fields and its constructor. JavaScript has no other way to
// learn a constructor's parameters, or the fields of a class that cannot be made without arguments. Only statements
// such as `this.name = name` are recognised, which survive minifying; @XmlConstructor states anything else.

import { isClass, type AnyClass } from '../../datatypes/type-reference.js';

/** One parameter of a constructor, or one key of a parameter that is an object of properties. */
export interface Parameter {
  /** As the constructor calls it. */
  readonly name: string;
  /** The fields that it is stored in unchanged. */
  readonly fields: readonly string[];
  /** The fields whose values are worked out from it and from no other parameter, as by `this.name = raw.trim()`. */
  readonly derivedFields: readonly string[];
  /** Its default, if that is a literal. */
  readonly initial: unknown;
  readonly hasDefault: boolean;
  /** The keys that the constructor reads from it. */
  readonly keys: readonly Parameter[];
  /** Whether it is an object of properties beyond doubt: it is destructured, or passed to `Object.assign(this, …)`. */
  readonly isProps: boolean;
  /** Whether the constructor goes through its keys, or spreads them. It may then be an object of properties. */
  readonly isEnumerated: boolean;
}

export interface Signature {
  /** The class whose constructor it is: the one that was asked about, or a base. */
  readonly owner: AnyClass;
  readonly parameters: readonly Parameter[];
  /** Whether it only stores its arguments, so that calling it with none and assigning them comes to the same. */
  readonly onlyStores: boolean;
}

const NAME = String.raw`[\p{ID_Start}$_][\p{ID_Continue}$]*`;
/** Stands before a name that is neither part of a longer one nor a member of something. */
const FREE = String.raw`(?<![\p{ID_Continue}$#]|(?<!\.\.)\.)`;
const WHOLE = String.raw`(?![\p{ID_Continue}$])`;
/** Stands after an expression that is used as it is, or with a default. */
const UNCHANGED = String.raw`(?=\s*(?:[;,})]|$|\?\?|\|\|)|[ \t]*\r?\n\s*[^\s.?+*/-])`;
/**
 * Stands before a value that is stored in a field, and captures the field's name in one of two groups. Below ES2022, a
 * compiler may turn a field into a call such as `__publicField(this, "name", value)`, or of `Object.defineProperty`.
 */
const STORE = String.raw`this(?:\.(#?${NAME})\s*=(?!=)|,\s*["'](${NAME})["'],?(?:\s*\{[^{}]*\bvalue:)?)\s*`;
const COMMENTS_AND_LITERALS =
  /\/\/.*|\/\*[^]*?\*\/|(['"`])(?:\\[^]|(?!\1)[^\\])*\1|(?<=(?:[=(,:[!&|?{};>+*-]|return)\s*)\/(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[\n])+\//g;

/** A parameter of which the source says nothing. */
const UNUSED: Parameter = {
  name: '',
  fields: [],
  derivedFields: [],
  initial: undefined,
  hasDefault: false,
  keys: [],
  isProps: false,
  isEnumerated: false,
};

const signatures = /* @__PURE__ */ new WeakMap<AnyClass, Signature>();

/** The parameters that `new` takes for a class. */
export function signatureOf(type: AnyClass): Signature {
  let signature = signatures.get(type);
  if (!signature) signatures.set(type, (signature = readSignature(type)));
  return signature;
}

/** The fields that a class and its bases declare or assign, each with its initial value if that is a literal. */
export function fieldsInSource(type: AnyClass): Map<string, unknown> {
  const base = superclassOf(type);
  const fields = base ? fieldsInSource(base) : new Map<string, unknown>();
  const source = sourceOf(type);
  const members = classBody(source);
  const { body = '' } = constructorIn(source) ?? {};
  const declared = matches(
    String.raw`(?<=^|[;}\n])\s*(${NAME})[ \t]*(?:=\s*([^;\n]*))?(?=[;\r\n]|$)`,
    topLevelOf(members),
  );
  // The value is only looked ahead at, since a minifier joins the next assignment to it with a comma.
  const assigned = matches(String.raw`${STORE}(?=([^;\n]*))`, body);
  for (const { 0: all, 1: name, 2: value = '', index } of declared) {
    fields.set(name, literalValue(members.slice(index + all.length - value.length, index + all.length)));
  }
  for (const [, name, quoted, value] of assigned) {
    const field = name ?? quoted;
    if (!field.startsWith('#')) fields.set(field, literalValue(value) ?? fields.get(field));
  }
  const { parameters } = signatureOf(type);
  for (const { fields: names, initial } of parameters.flatMap((each) => [each, ...each.keys])) {
    for (const name of names) if (fields.has(name)) fields.set(name, fields.get(name) ?? initial);
  }
  return fields;
}

/** The field in which a class's constructor keeps a whole object of properties, as `private props` does. */
export function propsFieldIn(type: AnyClass): string | undefined {
  const fields = signatureOf(type).parameters.flatMap(({ fields }) => fields);
  return fields.find((field) => /^[_#]?props$/.test(field));
}

/** Whether getters hand on the keys of a class's props field, which is then no property itself. */
export function hasPropsGetters(type: AnyClass): boolean {
  const field = propsFieldIn(type);
  return field !== undefined && keysBehindGetters(type, field).length > 0;
}

/** The keys that the getters of a class hand on from one of its fields, as in `get name() { return this.props.name }`. */
export function keysBehindGetters(type: AnyClass, field: string): string[] {
  const base = superclassOf(type);
  const getter = String.raw`get\s+(${NAME})\s*\(\)\s*\{[^{}]*?this\.${escaped(field)}\??\.\1${WHOLE}`;
  return [
    ...(base ? keysBehindGetters(base, field) : []),
    ...matches(getter, sourceOf(type)).map(([, key]) => key),
  ];
}

function readSignature(type: AnyClass): Signature {
  const base = superclassOf(type);
  const inherited = base ? signatureOf(base) : { owner: type, parameters: [], onlyStores: true };
  // Most classes have no parameters, and generated code has thousands of those.
  const mayHaveAny = /(?:constructor|^function[^(]*)\s*\(\s*[^\s)]/.test(
    Function.prototype.toString.call(type),
  );
  const own = mayHaveAny || inherited.parameters.length > 0 ? constructorIn(sourceOf(type)) : undefined;
  if (!own) return inherited;
  const { body } = own;
  const passed = splitList(insideBrackets(body, /\bsuper\s*\(\s*\)/) ?? '');
  const declared = splitList(own.parameters).flatMap(
    (text) => parameterOf(text, body, passed, inherited) ?? [],
  );
  const parameters = declared.map((parameter) => ({
    ...parameter,
    derivedFields: [...parameter.derivedFields, ...fieldsDerivedFrom(parameter, declared, body)],
  }));
  const onlyStores = inherited.onlyStores && doesOnlyStore(body, parameters);
  return passed[0]?.startsWith('...')
    ? { ...inherited, onlyStores }
    : { owner: type, parameters, onlyStores };
}

function fieldsDerivedFrom(parameter: Parameter, all: readonly Parameter[], body: string): string[] {
  return matches(String.raw`${STORE}(?=([^;\n]*))`, body).flatMap(([, field, quoted, rest]) => {
    const [value] = splitAt(',', rest);
    const used = all.filter(
      ({ name }) => name && matches(`${FREE}${escaped(name)}${WHOLE}`, value).length > 0,
    );
    return used.length === 1 && used[0] === parameter ? (field ?? quoted) : [];
  });
}

/** `passed` are the arguments of the `super` call, which go to the parameters of `inherited`. */
function parameterOf(
  text: string,
  body: string,
  passed: readonly string[],
  inherited: Signature,
): Parameter | undefined {
  if (text.startsWith('...')) return undefined;
  const [target, fallback] = splitAt('=', text);
  const defaults = { hasDefault: fallback !== undefined, initial: literalValue(fallback ?? '') };
  const keysOf = (pattern: string): Parameter[] =>
    splitList(pattern).flatMap((entry) => {
      const [key, renamed = entry] = splitAt(':', entry);
      const local = parameterOf(renamed, body, passed, inherited);
      return local ? { ...local, name: splitAt('=', key)[0] } : [];
    });
  if (/^[{[]/.test(target)) {
    return {
      ...UNUSED,
      ...defaults,
      keys: target[0] === '{' ? keysOf(target.slice(1, -1)) : [],
      isProps: target[0] === '{',
    };
  }
  const name = escaped(target);
  const storedIn = (expression: string): string[] =>
    matches(`${STORE}${expression}${UNCHANGED}`, body).map(([, field, quoted]) => field ?? quoted);
  const above: Parameter | undefined = inherited.parameters[passed.indexOf(target)];
  const read = matches(String.raw`${FREE}${name}\??\.(${NAME})${WHOLE}(?!\s*\()`, body).map(([, key]) => key);
  const keys = [...new Set(read)].map((key): Parameter => {
    const onward: Parameter | undefined = inherited.parameters[passed.indexOf(`${target}.${key}`)];
    const fields = [...storedIn(String.raw`${name}\??\.${escaped(key)}`), ...(onward?.fields ?? [])];
    return { ...UNUSED, name: key, fields };
  });
  const destructured = matches(String.raw`\{([^{}]*)\}\s*=\s*${name}${UNCHANGED}`, body);
  const isAssigned =
    matches(String.raw`Object\.assign\(this,[^()]*${FREE}${name}${WHOLE}(?!\??\.)`, body).length > 0;
  const enumerates = String.raw`(?:Object\.(?:keys|entries)\(|\bin\s+|\{\s*\.\.\.)${name}${WHOLE}(?!\??\.)`;
  return {
    ...defaults,
    name: target,
    derivedFields: above?.derivedFields ?? [],
    isEnumerated: matches(enumerates, body).length > 0 || (above?.isEnumerated ?? false),
    fields: [...storedIn(name), ...(above?.fields ?? [])],
    keys: [...keys, ...destructured.flatMap(([, pattern]) => keysOf(pattern)), ...(above?.keys ?? [])],
    isProps: isAssigned || (above?.isProps ?? false),
  };
}

/** Whether, apart from storing them and passing them to `super`, a constructor uses neither its arguments nor `this`. */
function doesOnlyStore(body: string, parameters: readonly Parameter[]): boolean {
  if (parameters.some(({ name }) => name === '')) return false;
  const names = ['this', ...parameters.map(({ name }) => escaped(name))].join('|');
  const stores = String.raw`this\.${NAME}\s*=(?!=)(?:\s*${NAME}${UNCHANGED})?|super\([^()]*\)|\(this,(?:\s*${NAME}\))?`;
  return matches(`${FREE}(?:${names})${WHOLE}`, body.replace(new RegExp(stores, 'gu'), '')).length === 0;
}

/** The source of a class without its comments, and with no brackets left in strings and regular expressions. */
function sourceOf(type: AnyClass): string {
  return Function.prototype.toString
    .call(type)
    .replace(COMMENTS_AND_LITERALS, (text) =>
      /^\/[/*]/.test(text) ? ' ' : /^['"][\w$]*['"]$/.test(text) ? text : '""',
    );
}

function classBody(source: string): string {
  return source.startsWith('class') ? (insideBrackets(source, /\{\s*\}$/) ?? '') : '';
}

function constructorIn(source: string): { parameters: string; body: string } | undefined {
  const members = source.startsWith('class')
    ? classBody(source)
    : source.replace(/^function[^(]*/, 'constructor');
  const start = topLevelOf(members).search(/(?<![\w$.#])constructor\s*\(/);
  if (start < 0) return undefined;
  const rest = members.slice(start);
  return { parameters: insideBrackets(rest, /\(\s*\)/) ?? '', body: insideBrackets(rest, /\{\s*\}/) ?? '' };
}

/** The same text with spaces for all that stands inside brackets, so that a pattern sees only the top level. */
function topLevelOf(text: string): string {
  let depth = 0;
  return text.replace(/[[\]{}()]|[^[\]{}()]+/g, (part) => {
    const isTop = '([{'.includes(part) ? depth++ === 0 : ')]}'.includes(part) ? --depth === 0 : depth === 0;
    return isTop ? part : ' '.repeat(part.length);
  });
}

/** What stands in the first top-level brackets that a pattern matches. The pattern ends with the closing one. */
function insideBrackets(text: string, pattern: RegExp): string | undefined {
  const match = pattern.exec(topLevelOf(text));
  return match
    ? text.slice(match.index + match[0].search(/[({]/) + 1, match.index + match[0].length - 1)
    : undefined;
}

function splitAt(separator: string, text: string): [before: string, after?: string] {
  const at = topLevelOf(text).indexOf(separator);
  return at < 0 ? [text.trim()] : [text.slice(0, at).trim(), text.slice(at + 1).trim()];
}

function splitList(text: string): string[] {
  const [first, rest] = splitAt(',', text);
  return first ? [first, ...splitList(rest ?? '')] : [];
}

/** A value of the same type as an initialiser that plainly shows its type; otherwise `undefined`. */
function literalValue(source: string): unknown {
  const text = /^(?:[^,)(]|\([^()]*\))*/.exec(source)?.[0].trim() ?? '';
  if (/^(true|false|![01])$/.test(text)) return false;
  if (/^-?\d[\d_]*n$/.test(text)) return 0n;
  if (/^-?\.?\d[\w.]*$/.test(text) || text === 'Date.now()') return 0;
  if (/^(['"])[\w$]*\1$/.test(text)) return '';
  if (/^\[\s*\]$/.test(text)) return [];
  const made = /^new (Date|Set|Map)(?:\([^()]*\))?$/.exec(text)?.[1];
  return made === 'Date' ? new Date(0) : made === 'Set' ? new Set() : made && new Map();
}

function matches(pattern: string, text: string): RegExpExecArray[] {
  return [...text.matchAll(new RegExp(pattern, 'gu'))];
}

function escaped(name: string): string {
  return name.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
}

/** The class that a class extends, unless that is one of the language's own. */
export function superclassOf(type: AnyClass): AnyClass | undefined {
  const superclass = Object.getPrototypeOf(type) as AnyClass;
  return isClass(superclass) && !isBuiltIn(superclass) ? superclass : undefined;
}

/** Whether it is one of the language's own constructors, of any realm. */
export function isBuiltIn(type: unknown): type is { readonly name: string } {
  if (typeof type !== 'function' || !Object.hasOwn(globalThis, type.name)) return false;
  return Function.prototype.toString.call(type).includes('[native code]');
}
