import { contextOf, NamedValue, type AnyClass, type BindingOptions, type Context, type Input } from 'oxbind';

/** The options of reading and writing, and the context to do it in. */
export interface AdapterOptions extends BindingOptions {
  /** Default: the cached context of the class's decorators. */
  readonly context?: Context;
}

export function read<T extends object>(
  input: Input,
  type: AnyClass<T>,
  { context = contextOf(type), ...options }: AdapterOptions,
): T {
  return context.createUnmarshaller(options).unmarshal(input, type);
}

export function write(value: unknown, { context, ...options }: AdapterOptions): string {
  return (context ?? contextOfRoots(rootsOf(value), options)).createMarshaller(options).marshal(value);
}

/** The objects that a value is written as: itself, or the items of a list. */
export function rootsOf(value: unknown): readonly unknown[] {
  const content = unnamed(value);
  return Array.isArray(content) ? content : [content];
}

export function unnamed(value: unknown): unknown {
  return value instanceof NamedValue ? value.value : value;
}

/** The cached context that knows the class of each root, and the declared one, for which a bare instance stands. */
export function contextOfRoots(roots: readonly unknown[], { declaredType }: BindingOptions): Context {
  const [declared] = [declaredType].flat();
  if (typeof declared !== 'function') return contextOf(roots);
  return contextOf([Object.create(declared.prototype as object), ...roots]);
}
