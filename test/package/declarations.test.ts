import fs from 'node:fs';
import { Project } from '../support/project';

const LIBRARY = `
import * as ox from 'oxbind';

export class Line {
  sku = '';
}
export class Order {
  id?: number;
  lines: Line[] = [];
}

export const untyped = ox.XmlElement();
export const one = ox.XmlAttribute({ type: 'int' });
export const list = ox.XmlElement({ type: () => [Line] });
export const set = ox.XmlElement({ type: { set: 'string' } });
export const choice = ox.XmlChoice({ a: { type: 'int' }, b: {} });
export const elements = ox.XmlElements([{ name: 'a', type: 'int' }]);
export const reference = ox.XmlElementRef({ type: () => [Line] });
export const wildcard = ox.XmlAnyElement();
export const mixed = ox.XmlMixed();
export const transient = ox.XmlTransient();
export const annotation = one.annotation;
export const size = ox.simpleType({ base: 'token', enumeration: ['S', 'M'] });
export const context = ox.createContext([Order]);
export const unmarshaller = context.createUnmarshaller({ frozen: true });
export const frozen = unmarshaller.unmarshal('', Order);
export const records = unmarshaller.stream('', { type: Line });
export const graph = context.createObjectGraph(Order).addSubgraph('lines');
export const fields = ox.parseFields('id');
export const builder = ox.builder(Order).withId(1);
export const properties = ox.metamodel(Order).properties;
export const schema = ox.standardSchema(Order);
export const typeOf = (given: ox.Annotation<'XmlElement'>) => given.type;
`;

test('a library can emit declarations for what it makes with oxbind, from public names alone', () => {
  const project = new Project({ 'library.ts': LIBRARY });
  try {
    expect(project.compile(['library.ts'], { declaration: true })).toEqual([]);
    const declarations = fs.readFileSync(project.path('library.d.ts'), 'utf8');
    expect(declarations).toContain('ox.MemberDecorator<');
    expect(declarations).not.toContain('/dist/');
  } finally {
    project.remove();
  }
});
