import fs from 'node:fs';
import { join } from 'node:path';
import {
  builder,
  create,
  createDynamicContext,
  getOrDefault,
  marshal,
  merge,
  metamodel,
  observe,
} from 'oxbind';
import { loadContext } from 'oxbind/node';
import { hasShared, shared } from '../support/project.js';
import { expectLaws } from './laws.js';

const corpus = join(shared, 'corpus');
const families = hasShared
  ? fs.readdirSync(corpus).filter((name) => fs.statSync(join(corpus, name)).isDirectory())
  : ['the corpus, which is absent'];

(hasShared ? test : test.skip).each(families)('the laws hold on the documents of %s', async (name) => {
  const at = (file) => join(corpus, name, file);
  const { schemas, documents, catalog } = JSON.parse(fs.readFileSync(at('family.json'), 'utf8'));
  const context = await loadContext({ xsd: schemas.map(at), catalog: catalog && at(catalog) });
  const read = (input) => context.createUnmarshaller().unmarshal(input);
  for (const document of documents) {
    expectLaws(
      read(fs.readFileSync(at(document))),
      (value) => context.createMarshaller().marshal(value),
      read,
    );
  }
});

describe('dynamic entities', () => {
  const context = createDynamicContext({
    xsd: `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="box" type="Box"/>
      <xs:complexType name="Box">
        <xs:sequence><xs:element name="box" type="Box" minOccurs="0" maxOccurs="unbounded"/></xs:sequence>
        <xs:attribute name="size" type="xs:int" default="3"/><xs:attribute name="label" use="required" type="xs:string"/>
      </xs:complexType></xs:schema>`,
  });
  const xml = (value) => marshal(value, { fragment: true });

  test('are built and described by the name of their type', () => {
    const box = builder('Box', { context }).withLabel('a').addBox().withLabel('b').end().build();
    expect(xml(box)).toBe('<box label="a"><box label="b"/></box>');
    expect(xml(merge(create('Box', { label: 'c', size: 1 }, { context }), box))).toBe(
      '<box size="1" label="c"><box label="b"/></box>',
    );
    expect([getOrDefault(box, 'size'), metamodel('Box', { context }).properties.label.minOccurs]).toEqual([
      3, 1,
    ]);
    expect(() => create('Box', {}, { context })).toThrow('label is required');
  });

  test('are observed, through set() too', () => {
    const box = context.newDynamicEntity('Box');
    const changed: string[] = [];
    const stop = observe(box, ({ property }) => changed.push(property));
    box.set('size', 1);
    stop();
    expect([changed, Object.keys(box)]).toEqual([['size'], ['box', 'size']]);
  });
});
