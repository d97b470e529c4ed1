import { createDynamicContext, type Project } from 'oxbind';
import { binder, errorOf, XSI } from '../oxm/support.js';

const project: Project = {
  xmlns: { z: 'urn:zoo' },
  descriptors: [
    {
      name: 'zoo.Pen',
      rootElement: 'z:pen',
      mappings: {
        label: 'sign/label/text()',
        size: { path: '@z:size', type: 'int' },
        keeper: {
          path: 'keeper',
          reference: 'zoo.Animal',
          nullPolicy: { unsetRepresentsNull: true, nullRepresentationForXml: 'xsiNil' },
        },
        animals: { path: 'animals/animal', reference: 'Animal', list: true },
        eldest: { path: '@eldest', reference: 'Animal', idref: true },
      },
    },
    {
      name: 'zoo.Animal',
      discriminatorNode: '@kind',
      discriminatorValue: 'any',
      mappings: { tag: { path: '@tag', id: true } },
    },
    {
      name: 'zoo.Bird',
      extends: 'zoo.Animal',
      discriminatorValue: 'bird',
      mappings: { songs: { path: 'song/text()', list: true } },
    },
  ],
};

test('descriptors map by path, with namespaces, references and subtypes', () => {
  const { context, read, xml } = binder(createDynamicContext({ projects: project }));
  const pen = read(`<z:pen xmlns:z="urn:zoo" z:size="4" eldest="b1"><sign><label>Aviary</label></sign>
    <animals><animal kind="bird" tag="b1"><song>la</song></animal></animals></z:pen>`);
  expect(pen).toMatchObject({ label: 'Aviary', size: 4, animals: [{ tag: 'b1', songs: ['la'] }] });
  expect(pen.eldest).toBe(pen.animals[0]);
  expect(pen.eldest).toBeInstanceOf(context.getDynamicType('Bird').class);
  expect(xml(pen).replace(` ${XSI}`, '')).toContain('</sign><keeper xsi:nil="true"/><animals>');
});

test('a descriptor may bring its class, and a default namespace', () => {
  class Sign {
    text = '';
    unmapped = 1;
  }
  const descriptors = [{ name: 'Sign', class: Sign, rootElement: 'sign', mappings: { text: 'text/text()' } }];
  const { read, xml } = binder(
    createDynamicContext({ projects: [{ xmlns: { '': 'urn:zoo' }, descriptors }] }),
  );
  const document = '<sign xmlns="urn:zoo"><text>Hush</text></sign>';
  expect(read(document)).toBeInstanceOf(Sign);
  expect(xml(read(document))).toBe(document);
});

test.each([
  [{ name: 'A', root: 'a' }, 'The descriptor A has the unknown key "root"'],
  [{ rootElement: 'a' }, 'The descriptor number 1 needs "name"'],
  [{ name: 'A', rootElement: 'p:a' }, 'the prefix "p" is not in xmlns'],
  [{ name: 'A', extends: 'B' }, 'its base "B" is unknown'],
  [{ name: 'A', mappings: { b: { xpath: 'b' } } }, 'The mapping A.b needs "path"'],
  [
    { name: 'A', mappings: { b: { path: 'b', type: 'int', reference: 'A' } } },
    'has both a type and a reference',
  ],
  [{ name: 'A', mappings: { b: { path: 'b', reference: 'B' } } }, 'the class "B" is unknown'],
  [{ name: 'A', mappings: { b: { path: 'b', nullPolicy: { nil: true } } } }, '"nil"'],
])('a wrong descriptor is refused: %j', (descriptor, message) => {
  expect(errorOf(() => createDynamicContext({ projects: { descriptors: [descriptor] } }))).toMatchObject({
    code: 'INVALID_MAPPING',
    message: expect.stringContaining(message),
  });
});
