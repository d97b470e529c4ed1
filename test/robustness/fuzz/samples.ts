import assert from 'node:assert';
import { isDeepStrictEqual } from 'node:util';
import { inferXsd, parseXml } from 'oxbind';
import { SAMPLES } from '../../infer/samples.js';
import { contextFor, meaningAsText, meaningOf, rewritten } from '../../infer/support.js';
import { mutateXml } from './mutate.js';
import { accepts, type Target } from './trial.js';

const ALL = Object.values(SAMPLES).flat();

/** Whatever samples are accepted, the inferred schema must accept them too, and give them back. */
export const INFERENCE: Record<string, Target> = {
  infer(random) {
    const input = [mutateXml(ALL, random), random.pick(ALL), random.pick(ALL)];
    const check = () => {
      if (!accepts(() => inferXsd(input))) return false;
      const { context } = contextFor(input);
      for (const sample of input) {
        const output = rewritten(context, sample);
        // Inference forgives a few slips that parseXml does not.
        if (!accepts(() => parseXml(sample))) continue;
        // Within mixed content, what looks like a prefixed name is only text.
        if (!isDeepStrictEqual(meaningOf(output), meaningOf(sample))) {
          assert.deepEqual(meaningAsText(output), meaningAsText(sample));
        }
      }
      return true;
    };
    return { input, check };
  },
};
