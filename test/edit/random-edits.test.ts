import { Random } from '../robustness/fuzz/random.js';
import { editTrial } from './random-edits.js';

test('after random edits, a document reads as its objects, and every untouched node keeps its bytes', () => {
  for (let round = 0; round < 200; round++) expect(editTrial(new Random(18, round)).check()).toBe(true);
});
