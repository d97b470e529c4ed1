import { fail } from '../errors/oxbind-error.js';
import { describeValue } from '../errors/wording.js';
import { isBlank } from './chars.js';

/** A new line and its indentation, for each depth. */
export class LineBreaks {
  private readonly breaks = ['\n'];

  constructor(private readonly indent: string) {
    if (typeof indent !== 'string' || !isBlank(indent)) {
      fail('INVALID_OPTION', `indent must be white space, not ${describeValue(indent)}`);
    }
  }

  at(depth: number): string {
    const { breaks } = this;
    while (breaks.length <= depth) breaks.push(breaks[breaks.length - 1] + this.indent);
    return breaks[depth];
  }
}
