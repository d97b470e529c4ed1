import { failLimit, resolveLimits, type Limits } from '../../errors/limits.js';
import { checkOptions, OBJECT } from '../../errors/option-rules.js';
import { fail } from '../../errors/oxbind-error.js';
import { withinStack } from '../../errors/stack-guard.js';
import { describeValue, quote } from '../../errors/wording.js';
import { getOrAdd } from '../../get-or-add.js';
import { withSubtypes } from '../types.js';
import { requireValid } from './check.js';
import { RESOLVE, type GraphExpression } from './graph-types.js';
import { WHOLE, type Rule } from './rule.js';
import { Selections } from './selections.js';

/**
 * Reads a list of properties such as `name,billingAddress(city)`, as a client gives it in `?fields=`. It can name
 * only what is written. Every error that the text causes, now or when the graph is used, has a `column`.
 */
export function parseFields(
  text: string,
  options: { readonly limits?: Partial<Limits> } = {},
): GraphExpression {
  if (typeof text !== 'string') {
    fail('INVALID_OPTION', `The fields must be a string, not ${describeValue(text)}`);
  }
  checkOptions(options, { limits: OBJECT });
  const subgraph = [withinStack(() => new FieldsParser(text, resolveLimits(options.limits)).parse())];
  const selection = new Selections().of(subgraph);
  return {
    [RESOLVE](type, within) {
      requireValid(type.model, subgraph, withSubtypes(type), within);
      return selection;
    },
  };
}

class FieldsParser {
  readonly #tokens = /[(),]|[^\s(),]+/g;
  /** `''` at the end. */
  #token = '';
  #column = 1;

  constructor(
    private readonly text: string,
    private readonly limits: Limits,
  ) {}

  parse(): Rule {
    const root = fieldsRule();
    this.#list(root, 1);
    return this.#token === '' ? root : this.#refuse('a comma');
  }

  #list(rule: Rule, depth: number): void {
    if (depth > this.limits.maxDepth) {
      failLimit(this.limits, 'maxDepth', 'The fields nest too deeply', { column: this.#column });
    }
    do this.#field(rule, depth);
    while (this.#token === ',');
  }

  #field({ nodes, columns }: Rule, depth: number): void {
    const name = this.#advance();
    if ('(),'.includes(name)) this.#refuse('a property name');
    if (!nodes.has(name)) columns?.set(name, this.#column);
    if (this.#advance() !== '(') return void nodes.set(name, WHOLE);
    // A name that is given twice selects what either mention does.
    const node = getOrAdd(nodes, name, () => [fieldsRule()]);
    this.#list(node === WHOLE ? fieldsRule() : (node[0] as Rule), depth + 1);
    if (this.#token !== ')') this.#refuse('a comma or ")"');
    this.#advance();
  }

  #advance(): string {
    const match = this.#tokens.exec(this.text);
    this.#column = (match?.index ?? this.text.length) + 1;
    return (this.#token = match?.[0] ?? '');
  }

  #refuse(expected: string): never {
    const found = this.#token === '' ? 'their end' : quote(this.#token);
    return fail('INVALID_GRAPH', `Expected ${expected} in the fields, but found ${found}`, {
      column: this.#column,
    });
  }
}

function fieldsRule(): Rule {
  return { scope: undefined, nodes: new Map(), columns: new Map() };
}
