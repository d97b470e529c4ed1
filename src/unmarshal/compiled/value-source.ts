import type { Datatype } from '../../datatypes/datatype.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import { when, type FunctionBuilder } from '../../compiler/function-builder.js';
import { isPlainNumber, mayHavePoint } from '../../compiler/type-facts.js';
import { wordsOf } from '../../compiler/words.js';

/** Expressions for a value in the document: its `text`, and the arguments that read it as a `number`. */
export interface Spelled {
  readonly text: string;
  /** A call with its last argument and closing parenthesis left off. */
  readonly number: string;
}

/** Statements that leave a value in `x`; or `undefined`, if it is wrong or unusual. */
export function valueSource(
  code: FunctionBuilder,
  type: SimpleType,
  spelled: Spelled,
  validates: boolean,
): string {
  const { codec, hasChecks } = type as Datatype;
  // Only a number that is too long makes a codec throw.
  const isShort = when(codec.jsType !== 'string', '&& t.length <= s.maxDigits');
  const fromText = `t = ${spelled.text};
    x = t !== undefined ${isShort} ? ${code.constant(codec.read)}(t, s.context) : undefined;`;
  const checks = validates && hasChecks;
  const check = when(checks, `if (x !== undefined && ${code.constant(type.check)}(x, t)) x = undefined;`);
  if (!isPlainNumber(type)) return fromText + check;
  return `x = ${spelled.number}, ${mayHavePoint(type)});
    if (x === undefined || !${code.constant(codec.accepts)}(x)) { ${fromText} }
    ${check}`;
}

/** A condition for some markup being at `p`, and its length in bytes. */
export function seesSource(markup: string): [condition: string, length: number] {
  const { length, words } = wordsOf(markup);
  const tests = words.map(({ type, offset, value }) => `view.get${type}(p + ${offset}, true) === ${value}`);
  return [[`p < end - ${length}`, ...tests].join(' && '), length];
}
