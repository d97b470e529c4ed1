import { marshal, unmarshal, type AnyClass, type BindingOptions, type Context, type Input } from 'oxbind';

/** The options of reading and writing, and the context to do it in. */
export interface AdapterOptions extends BindingOptions {
  /** Default: the cached context of the class's decorators. */
  readonly context?: Context;
}

export function read<T extends object>(
  input: Input,
  type: AnyClass<T>,
  { context, ...options }: AdapterOptions,
): T {
  return context
    ? context.createUnmarshaller(options).unmarshal(input, type)
    : (unmarshal(input, type, options as never) as T);
}

export function write(value: unknown, { context, ...options }: AdapterOptions): string {
  return context ? context.createMarshaller(options).marshal(value) : marshal(value, options as never);
}
