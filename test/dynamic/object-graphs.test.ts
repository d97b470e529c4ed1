import { folderOf } from '../node/support.js';
import { oxbind } from '../cli/support.js';
import { bindings, dynamic, javaType, javaTypes, LIST } from '../oxm/support.js';

// One graph, named in a mapping file or built in code, cuts both the XML and the JSON of dynamic entities.

const graphs = (name, nodes) =>
  `<xml-named-object-graphs><xml-named-object-graph name="${name}">${nodes}</xml-named-object-graph></xml-named-object-graphs>`;
const node = (name, subgraph = '') =>
  `<xml-named-attribute-node name="${name}" ${subgraph && `subgraph="${subgraph}"`}/>`;

const OXM = bindings(
  javaTypes(
    javaType(
      'Library',
      `<xml-attribute java-attribute="code" type="java.lang.Integer"/>
       <xml-element java-attribute="title"/>
       <xml-element java-attribute="entrance" type="shop.Site"/>
       <xml-element java-attribute="depot" type="shop.Site"/>
       <xml-element java-attribute="desks" name="desk" type="shop.Desk" ${LIST}><xml-element-wrapper/></xml-element>`,
      `<xml-root-element/>${graphs(
        'for visitors',
        `${node('title')}${node('entrance', 'area')}${node('desks', 'bare')}
         <xml-named-subgraph name="area">${node('town')}</xml-named-subgraph>`,
      )}`,
    ),
    javaType('Site', '<xml-element java-attribute="road"/><xml-element java-attribute="town"/>'),
    javaType(
      'Desk',
      '<xml-attribute java-attribute="floor"/><xml-value java-attribute="label"/>',
      graphs('bare', node('label')),
    ),
  ),
);
const WHOLE =
  '<library code="4"><title>Sample Library</title><entrance><road>A Road</road><town>Exampleton</town></entrance>' +
  '<depot><road>B Road</road></depot><desks><desk floor="1">Loans</desk><desk floor="2">Maps</desk></desks></library>';
const CUT_XML =
  '<library><title>Sample Library</title><entrance><town>Exampleton</town></entrance>' +
  '<desks><desk>Loans</desk><desk>Maps</desk></desks></library>';
const CUT_JSON = { title: 'Sample Library', entrance: { town: 'Exampleton' }, desks: ['Loans', 'Maps'] };

const path = folderOf({ 'oxm.xml': OXM });
const { context, read, xml, json } = dynamic(OXM);

function builtGraph() {
  const graph = context.createObjectGraph('shop.Library');
  graph.addAttributeNodes('title');
  graph.addSubgraph('entrance').addAttributeNodes('town');
  graph.addSubgraph('desks').addAttributeNodes('label');
  return graph;
}

test.each([
  ['a named graph', () => 'for visitors'],
  ['a graph built in code', builtGraph],
])('%s cuts the output', (_, make) => {
  const library = read(WHOLE);
  expect(xml(library)).toBe(WHOLE);
  expect(xml(library, { objectGraph: make() })).toBe(CUT_XML);
  expect(json(library, { objectGraph: make(), wrapperAsArrayName: true })).toEqual(CUT_JSON);
});

test('the command line takes a graph by name', async () => {
  const convert = (graph) =>
    oxbind(
      ['convert', '--oxm', path('oxm.xml'), '--graph', graph, '--no-include-root', '--wrapper-as-array-name'],
      WHOLE,
    );
  expect(JSON.parse((await convert('for visitors')).out)).toEqual(CUT_JSON);
  expect(await convert('visitors')).toEqual({
    code: 2,
    out: '',
    error: expect.stringContaining('for visitors'),
  });
});
