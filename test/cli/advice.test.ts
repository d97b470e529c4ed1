import { existsSync } from 'node:fs';
import { Project } from '../support/project.js';
import { oxbind } from './support.js';

const schema = (content) => `<schema xmlns="http://www.w3.org/2001/XMLSchema">${content}</schema>`;
const type = '<sequence><element name="id" type="int"/></sequence><attribute name="id"/>';

const project = new Project({
  'types.xsd': schema(`<complexType name="Order">${type}</complexType>`),
  'order.xsd': schema(`<element name="order"><complexType>${type}</complexType></element>`),
  'checked.xsd': schema('<complexType name="A"><assert test="true()"/></complexType>'),
  'classes.ts': 'export class A { @decorated a: number = 1 }',
});
afterAll(() => project.remove());

test.each([
  ['order.xsd', [], '{"id":1,"more":2}', 'add --no-include-root and --type'],
  ['types.xsd', ['--no-include-root'], '{"id":1}', 'name it with --type'],
  ['types.xsd', [], '<order/>', 'give the schema that declares it, or name its type with --type'],
  ['order.xsd', ['--each', '/order'], '{"id":1}', 'read it with --from json, and without --each'],
  ['checked.xsd', [], '<order/>', 'Add --skip-assertions to read'],
  ['order.xsd', [], '<order>a & b</order>', 'use convert --lenient'],
])('advice speaks of flags: %s %j %s', async (xsd, flags, input, advice) => {
  const { error } = await oxbind(['convert', '--xsd', project.path(xsd), ...flags], input);
  expect(error).toContain(advice);
});

test('a module that is TypeScript is to be compiled', async () => {
  const { error } = await oxbind(['convert', '--module', project.path('classes.ts')], '<a/>');
  expect(error).toContain('compile it first');
});

test('generate takes --xsd, as the other commands do', async () => {
  const { code } = await oxbind([
    'generate',
    '--xsd',
    project.path('order.xsd'),
    '--out',
    project.path('out'),
  ]);
  expect([code, existsSync(project.path('out/index.ts'))]).toEqual([0, true]);
});
