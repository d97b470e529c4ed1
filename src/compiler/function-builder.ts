// What the compilers share. A compiler turns one type of the model into JavaScript source, and a FunctionBuilder turns
// that source into a function. Objects that the source needs are passed in as constants, never printed.

/** Builds one generated function. Text from a mapping enters its source only through `literal` and `wordsOf`. */
export class FunctionBuilder {
  readonly #constants = new Map<unknown, string>();
  readonly #links: string[] = [];

  /** The name by which the source refers to a value. */
  constant(value: unknown): string {
    const name = this.#constants.get(value) ?? `k${this.#constants.size}`;
    this.#constants.set(value, name);
    return name;
  }

  /** An expression for a function that is made on first use, so that types which never occur are never compiled. */
  link(make: () => unknown): string {
    const name = `link${this.#links.length}`;
    this.#links.push(name);
    return `(${name} ??= ${this.constant(make)}())`;
  }

  compile<Compiled>(parameters: string, body: string): Compiled {
    const constants = [...this.#constants.values()].join();
    const links = this.#links.map((name) => `var ${name};`).join('');
    // The optimiser folds constants into the code, as it does not parameters.
    const source = `'use strict'; const [${constants}] = values; ${links} return (function (${parameters}) {\n${body}\n});`;
    return new Function('values', source)([...this.#constants.keys()]) as Compiled;
  }
}

export function literal(text: string): string {
  return JSON.stringify(text);
}

/** `source` if the condition holds, else nothing. */
export function when(condition: unknown, source: string): string {
  return condition ? source : '';
}
