import { excerpt } from '../../src/cli/excerpt.js';

test('a long line is cut to the part around the column', () => {
  const [line, caret] = excerpt(`${'a'.repeat(5000)}X${'b'.repeat(5000)}`, 1, 5001).split('\n');
  expect(line).toBe(`  1 | …${'a'.repeat(50)}X${'b'.repeat(49)}…`);
  expect(caret.indexOf('^')).toBe(line.indexOf('X'));
});

test('the caret allows for wide and combining characters', () => {
  expect(excerpt('日本😀e\u0301X', 12, 6)).toBe('  12 | 日本😀e\u0301X\n     |        ^\n');
});

test('a column at the end of the line, and no column', () => {
  expect(excerpt('ab', 1, 3)).toBe('  1 | ab\n    |   ^\n');
  expect(excerpt('ab', 1, undefined)).toBe('  1 | ab\n');
});

test('control characters do not reach the terminal', () => {
  expect(excerpt('\x1b[2Ja', 1, 1)).toBe('  1 | \ufffd[2Ja\n    | ^\n');
});
