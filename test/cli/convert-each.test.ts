import { folderOf, schema } from '../node/support.js';
import { endless } from '../stream/support.js';
import { oxbind } from './support.js';

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const FEED = `<feed ${XSI}><title>T</title><entry id="1"/>\n<entry id="2" xsi:type="notice"/></feed>`;

const path = folderOf({
  'feed.xsd': schema(`
    <xs:complexType name="entry"><xs:attribute name="id" type="xs:int" use="required"/></xs:complexType>
    <xs:complexType name="notice"><xs:complexContent><xs:extension base="entry"/></xs:complexContent></xs:complexType>
    <xs:element name="feed"><xs:complexType><xs:sequence>
      <xs:element name="title" type="xs:string"/>
      <xs:element name="entry" type="entry" maxOccurs="unbounded"/>
    </xs:sequence></xs:complexType></xs:element>`),
  'feed.xml': FEED,
});
const each = (args, input = undefined, terminal = {}) =>
  oxbind(['convert', '--xsd', path('feed.xsd'), '--each', ...args], input, terminal);

test('writes a line for each record, and nothing else', async () => {
  const out = '{"id":1}\n{"type":"notice","id":2}\n';
  expect(await each(['/feed/entry', path('feed.xml')])).toEqual({ code: 0, out, error: '' });
  expect((await each(['/feed/title'], FEED)).out).toBe('"T"\n');
});

test('names the elements under *, and on request', async () => {
  expect((await each(['/feed/*'], FEED)).out).toMatch(/^{"title":"T"}\n{"entry":{"id":1}}\n/);
  expect((await each(['/feed/entry', '--include-root'], FEED)).out).toMatch(/^{"entry":{"id":1}}\n/);
});

test('writes the records before a fault, and then fails', async () => {
  expect(await each(['/feed/entry', '--validate'], FEED.replace('id="2"', ''))).toEqual({
    code: 1,
    out: '{"id":1}\n',
    error: expect.stringMatching(/^<stdin>:2:1: error: .*\/feed\/entry\[2\].*\n$/),
  });
});

test('shows progress on a terminal', async () => {
  const shown: string[] = [];
  const { error } = await each(['/feed/entry', path('feed.xml')], undefined, {
    status: (text) => shown.push(text),
  });
  expect([shown, error]).toEqual([['0 records, 0.0 MB (100%)'], '2 records, 0.0 MB\n']);
});

test('stops reading when nobody takes the output', async () => {
  const { items, state } = endless((id) => Buffer.from(id === 0 ? '<feed>' : '<entry id="1"/>'.repeat(100)));
  const { code } = await each(['/feed/entry'], undefined, { input: items, send: async () => false });
  expect([code, state.closed]).toEqual([0, true]);
});

test.each([
  [['/feed/entry'], '<feed/>', 0, /warning: There is no element at/],
  [['/feed/entyr'], FEED, 2, /Did you mean "entry"/],
  [['entry'], FEED, 2, /cannot be read/],
  [['/feed/entry', '--to', 'xml'], FEED, 2, /writes JSON Lines/],
  [['/feed/entry', '--lenient'], FEED, 2, /cannot go with --each/],
  [['/feed/entry', '--graph', 'none'], FEED, 2, /--graph/],
  [['/feed/entry', path('none.xml')], undefined, 1, /there is no such file/],
])('says what is amiss (%#)', async (args, input, code, message) => {
  expect(await each(args, input)).toEqual({ code, out: '', error: expect.stringMatching(message) });
});
