import { hasXmllint } from '../support/project.js';
import { DIFFERENCES, isMeant } from './fuzz/differences.js';
import { complaintOfOxbind, complaintsOfXmllint } from './fuzz/xmllint.js';

test.each(DIFFERENCES)('whatever xmllint says, $reason', ({ example, refusedBy, complaint }) => {
  const ours = complaintOfOxbind(Buffer.from(example));
  if (refusedBy === 'xmllint') expect(ours).toBeUndefined();
  else {
    expect(ours).toMatch(complaint);
    expect(isMeant('oxbind', ours!, example)).toBe(true);
  }
});

describe('an undeclared prefix inside an entity', () => {
  const document = Buffer.from('<!DOCTYPE a [<!ENTITY e "<p:b/>">]><a>&e;</a>');

  test('is refused', () => {
    expect(complaintOfOxbind(document)).toContain('The prefix of "p:b" is not declared');
  });

  (hasXmllint ? test : test.skip)('is an error of xmllint too, though that names no file', () => {
    const [before, own, after] = complaintsOfXmllint([Buffer.from('<a/>'), document, Buffer.from('<a/>')]);
    expect([before, own.length > 0, after]).toEqual([[], true, []]);
  });
});
