import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { breaksBetween } from '../../scripts/surface-breaks.cjs';

const released = readFileSync(join(__dirname, 'first-release/public-surface.txt'), 'utf8');

test.each([
  ['an export', /^function isNil\(.*$/m, '', 'isNil of oxbind is gone'],
  ['an option', 'readonly valueWrapper?: string;', '', 'JsonOptions has lost the member .valueWrapper'],
  [
    'an optional member',
    'valueWrapper?:',
    'valueWrapper:',
    'JsonOptions has lost the option of leaving out .valueWrapper',
  ],
  ['an error code', " | 'CYCLE'", '', "ErrorCode has lost the case 'CYCLE'"],
  ['an optional argument', 'nil?: boolean', 'nil: boolean', 'setNil has lost the call (1 arguments)'],
  ['a flag', ' --lenient', '', 'oxbind convert --lenient is gone'],
])('taking %s out of the surface is a break', (_, text, replacement, sentence) => {
  expect(breaksBetween(released, released.replace(text, replacement))).toContain(sentence);
});

test('adding to it, or renaming a type that is not exported, is none', () => {
  const current = released
    .replace('readonly valueWrapper?: string;', '$& readonly more?: string;')
    .replace(/\bXmlPathOptions\b/g, 'Renamed');
  expect(breaksBetween(released, current)).toEqual([]);
});
