import { parseXml } from 'oxbind';

const root = parseXml('<r xmlns:p="urn:p">a<p:e>1</p:e><f><e>deep</e></f><e>2</e></r>');

test.each([
  [[], ['1', 'deep', '2']],
  [['e'], ['1', '2']],
  [['e', 'urn:p'], ['1']],
  [['e', ''], ['2']],
  [['g'], []],
])('the children named %j', (name, texts) => {
  expect(root.elements(...name).map(({ text }) => text)).toEqual(texts);
  if (name.length > 0) expect(root.element(...name)?.text).toBe(texts[0]);
});
