import { appendText } from '../../src/xml/concatenate.js';

test('a text that grows piece by piece keeps every piece, across the points where it is flattened', () => {
  const pieces = Array.from({ length: 60_000 }, (_, index) => `${index},`);
  expect(pieces.reduce(appendText, '')).toBe(pieces.join(''));
});
