import { folderOf, schema } from '../node/support.js';
import { oxbind } from './support.js';

const path = folderOf({
  'box.xsd': schema(`<xs:element name="box"><xs:complexType>
    <xs:sequence><xs:element name="label" type="xs:string"/></xs:sequence>
    <xs:attribute name="weight" type="xs:int" use="required"/></xs:complexType></xs:element>`),
  'broken.xsd': schema('<xs:element name="box" type="lost"/>'),
  'good.xml': '<box weight="1"><label/></box>',
  'good.json': '{"box":{"weight":1,"label":""}}',
  'bad.xml': '<box>\n<label/>\n<lid/></box>',
});
const validate = (...args) => oxbind(['validate', '--xsd', path('box.xsd'), ...args]);

test('valid documents are listed, unless it is quiet', async () => {
  const files = [path('good.xml'), path('good.json')];
  expect(await validate(...files)).toEqual({
    code: 0,
    error: '',
    out: files.map((file) => `${file}: valid\n`).join(''),
  });
  expect(await validate('--quiet', ...files)).toEqual({ code: 0, error: '', out: '' });
});

test('every problem of every file is reported', async () => {
  const { code, out, error } = await validate(path('bad.xml'), path('lost.xml'), path('good.xml'));
  expect([code, out]).toEqual([1, `${path('good.xml')}: valid\n`]);
  expect(error).toMatch(
    /bad\.xml:1:1: error: .*weight[^]*bad\.xml:3:1: error: .*lid[^]*lost\.xml": there is no such file/,
  );
});

test('a broken schema exits with 1, and no documents with 2', async () => {
  const broken = await oxbind(['validate', '--xsd', path('broken.xsd'), path('good.xml')]);
  expect(broken).toMatchObject({ code: 1, error: expect.stringContaining('broken.xsd:2:1: error: ') });
  expect((await validate()).code).toBe(2);
});

test('convert --validate refuses what validate does', async () => {
  const convert = (...flags) =>
    oxbind(['convert', '--xsd', path('box.xsd'), ...flags], '<box><label/></box>');
  expect((await convert()).code).toBe(0);
  expect(await convert('--validate')).toMatchObject({ code: 1, out: '' });
});
