import { mayGenerateCode } from '../../model/code.js';

let isForbidden = false;

/** Runs source text with these values in scope; `undefined` where a security policy or the runtime forbids that. */
export function generate<Result>(source: string, scope: Record<string, unknown> = {}): Result | undefined {
  if (isForbidden || !mayGenerateCode()) return undefined;
  try {
    // Constants, unlike parameters, can be folded into the code.
    return new Function(
      'scope',
      `'use strict'; const { ${Object.keys(scope).join(', ')} } = scope; ${source}`,
    )(scope) as Result;
  } catch (error) {
    // A fault in the source is ours, and must not pass for a policy.
    if (error instanceof SyntaxError) throw error;
    isForbidden = true;
    return undefined;
  }
}
