import { stepName } from '../errors/wording.js';

/** A key, or the index of an item. */
export type JsonStep = string | number;

/**
 * A path in the form that XML errors have, from keys and zero-based array indexes: `/order/line[2]/qty` leads
 * through the second item of `line`. As in XML, the position of a first item is left out.
 */
export function formatJsonPath(steps: readonly JsonStep[]): string {
  const parts = steps.map((step, i) => {
    if (typeof step === 'string') return `/${stepName(step)}`;
    const isNamed = typeof steps[i - 1] === 'string' && typeof steps[i + 1] !== 'number';
    return isNamed && step === 0 ? '' : `${i === 0 ? '/' : ''}[${step + 1}]`;
  });
  return parts.join('') || '/';
}
