import {
  AnnoxAnnotationHelper,
  createContext,
  createDynamicContext,
  Decimal,
  Nullable,
  OxmAnnotationHelper,
  XmlAttribute,
  XmlDate,
  XmlElement,
  XmlID,
  XmlIDREF,
  XmlNamedObjectGraph,
  XmlPath,
  XmlRootElement,
  XmlSeeAlso,
  XmlValue,
  type Project,
} from 'oxbind';
import { binder, bindings, errorOf, javaType, javaTypes, LIST, XSI } from '../oxm/support.js';

// One model from every source of annotations. Each must give the same objects, documents and errors.

function fromDecorators() {
  @XmlSeeAlso(() => [Guide])
  class Walker {
    @XmlID() @XmlAttribute() id?: string;
    @XmlElement() name?: string;
  }
  class Guide extends Walker {
    @XmlElement({ name: 'language', type: ['string'] }) languages?: string[];
  }
  class Fee {
    @XmlAttribute() currency?: string;
    @XmlValue({ type: 'decimal' }) amount?: Decimal;
  }
  @XmlRootElement()
  @XmlNamedObjectGraph({ name: 'brief', attributeNodes: ['number', 'start'] })
  class Hike {
    @XmlAttribute({ name: 'no', type: 'long', required: true }) number?: bigint;
    @XmlIDREF() @XmlAttribute({ type: () => Walker }) leader?: Walker;
    @XmlElement({ type: 'date' }) day?: XmlDate;
    @XmlPath('route/start/text()') start?: string;
    @XmlPath('route/@km', { type: 'double' }) distance?: number;
    @XmlElement({ type: () => Fee }) fee?: Fee;
    @Nullable() @XmlElement() note?: string | null;
    @XmlPath('party/walker', { type: () => [Walker] }) walkers?: Walker[];
  }
  return createContext([Hike]);
}

function plainClasses() {
  class Walker {}
  return { Hike: class Hike {}, Fee: class Fee {}, Walker, Guide: class Guide extends Walker {} };
}

function fromAnnox() {
  const registry = plainClasses();
  const file = (
    body,
  ) => `<class xmlns="http://annox.dev.java.net" xmlns:j="http://annox.dev.java.net/javax.xml.bind.annotation"
    xmlns:m="http://annox.dev.java.net/org.eclipse.persistence.oxm.annotations" xmlns:o="http://annox.dev.java.net/oxbind">${body}</class>`;
  const files = {
    Hike: `<j:XmlRootElement/><m:XmlNamedObjectGraph name="brief" attributeNodes="number start"/>
      <field name="number"><j:XmlAttribute name="no" type="java.lang.Long" required="true"/></field>
      <field name="leader"><j:XmlIDREF/><j:XmlAttribute type="Walker"/></field>
      <field name="day"><j:XmlElement type="date"/></field>
      <field name="start"><m:XmlPath value="route/start/text()"/></field>
      <field name="distance"><m:XmlPath value="route/@km" type="double"/></field>
      <field name="fee"><j:XmlElement type="Fee"/></field>
      <field name="note"><o:Nullable/><j:XmlElement/></field>
      <field name="walkers"><m:XmlPath value="party/walker" type="Walker[]"/></field>`,
    Fee: `<field name="currency"><j:XmlAttribute/></field>
      <field name="amount"><j:XmlValue type="java.math.BigDecimal"/></field>`,
    Walker: `<j:XmlSeeAlso value="Guide"/>
      <field name="id"><j:XmlID/><j:XmlAttribute/></field><field name="name"><j:XmlElement/></field>`,
    Guide: '<field name="languages"><j:XmlElement name="language" type="java.lang.String[]"/></field>',
  };
  const sources = Object.entries(files).map(([name, body]) => [registry[name], file(body)] as const);
  return createContext([registry.Hike], { annotationHelper: new AnnoxAnnotationHelper(sources) });
}

const OXM = bindings(
  javaTypes(
    javaType(
      'Hike',
      `<xml-attribute java-attribute="number" name="no" type="java.lang.Long" required="true"/>
       <xml-attribute java-attribute="leader" type="shop.Walker" xml-idref="true"/>
       <xml-element java-attribute="day" type="java.util.Calendar"><xml-schema-type name="date"/></xml-element>
       <xml-element java-attribute="start" xml-path="route/start/text()"/>
       <xml-attribute java-attribute="distance" xml-path="route/@km" type="java.lang.Double"/>
       <xml-element java-attribute="fee" type="shop.Fee"/>
       <xml-element java-attribute="note" nillable="true"><xml-is-set-null-policy is-set-method-name="hasNote"
         xsi-nil-represents-null="true" null-representation-for-xml="XSI_NIL"/></xml-element>
       <xml-element java-attribute="walkers" xml-path="party/walker" type="shop.Walker" ${LIST}/>`,
      `<xml-root-element/><xml-named-object-graphs><xml-named-object-graph name="brief">
         <xml-named-attribute-node name="number"/><xml-named-attribute-node name="start"/>
       </xml-named-object-graph></xml-named-object-graphs>`,
    ),
    javaType(
      'Fee',
      '<xml-attribute java-attribute="currency"/><xml-value java-attribute="amount" type="java.math.BigDecimal"/>',
    ),
    javaType(
      'Walker',
      '<xml-attribute java-attribute="id" xml-id="true"/><xml-element java-attribute="name"/>',
    ),
    javaType(
      'Guide',
      `<xml-element java-attribute="languages" name="language" ${LIST}/>`,
      '',
      'super-type="shop.Walker"',
    ),
  ),
);

function fromOxmOverClasses() {
  const registry = plainClasses();
  return createContext([registry.Hike], { annotationHelper: new OxmAnnotationHelper(OXM, { registry }) });
}

const PROJECT: Project = {
  descriptors: [
    {
      name: 'Hike',
      rootElement: 'hike',
      objectGraphs: [{ name: 'brief', attributeNodes: ['number', 'start'] }],
      mappings: {
        number: { path: '@no', type: 'long', required: true },
        leader: { path: '@leader', reference: 'Walker', idref: true },
        day: { path: 'day/text()', type: 'date' },
        start: 'route/start/text()',
        distance: { path: 'route/@km', type: 'double' },
        fee: { path: 'fee', reference: 'Fee' },
        note: { path: 'note/text()', nullPolicy: { nullRepresentationForXml: 'xsiNil' } },
        walkers: { path: 'party/walker', reference: 'Walker', list: true },
      },
    },
    { name: 'Fee', mappings: { currency: '@currency', amount: { path: 'text()', type: 'decimal' } } },
    { name: 'Walker', mappings: { id: { path: '@id', id: true }, name: 'name/text()' } },
    {
      name: 'Guide',
      extends: 'Walker',
      mappings: { languages: { path: 'language/text()', list: true } },
    },
  ],
};

const XML =
  '<hike no="9007199254740993" leader="w2"><day>2024-06-01</day><route km="12.5"><start>Exampleton</start></route>' +
  '<fee currency="EUR">4.50</fee><note xsi:nil="true"/><party><walker id="w1"><name>A</name></walker>' +
  '<walker xsi:type="guide" id="w2"><name>B</name><language>cy</language></walker></party></hike>';
const JSON_TEXT =
  '{"hike":{"no":9007199254740993,"leader":"w2","day":"2024-06-01","route":{"km":12.5,"start":"Exampleton"},' +
  '"fee":{"currency":"EUR","value":4.50},"note":null,"party":{"walker":[{"id":"w1","name":"A"},' +
  '{"type":"guide","id":"w2","name":"B","language":["cy"]}]}}}';
const GUIDE = { id: 'w2', name: 'B', languages: ['cy'] };
const VALUES = {
  number: 9007199254740993n,
  leader: GUIDE,
  day: XmlDate.parse('2024-06-01'),
  start: 'Exampleton',
  distance: 12.5,
  fee: { currency: 'EUR', amount: Decimal.from('4.50') },
  note: null,
  walkers: [{ id: 'w1', name: 'A' }, GUIDE],
};

describe.each([
  ['decorators', fromDecorators],
  ['.ann.xml', fromAnnox],
  ['oxm.xml over classes', fromOxmOverClasses],
  ['oxm.xml alone', () => createDynamicContext({ oxm: OXM })],
  ['code', () => createDynamicContext({ projects: PROJECT })],
])('a model from %s', (_, makeContext) => {
  const document = XML.replace('<hike', `<hike ${XSI}`);
  let bound;
  beforeAll(() => (bound = binder(makeContext())));

  test('reads XML and JSON into the same values', () => {
    for (const hike of [
      bound.read(document, { validate: true }),
      bound.read(JSON_TEXT, { format: 'json' }),
    ]) {
      expect(hike).toEqual(VALUES);
      expect(hike.leader).toBe(hike.walkers[1]);
      expect(hike.leader.constructor.name).toBe('Guide');
    }
  });

  test('writes the same XML and JSON', () => {
    const hike = bound.read(document);
    expect(bound.xml(hike).replaceAll(` ${XSI}`, '')).toBe(XML);
    expect(bound.xml(hike, { format: 'json' })).toBe(JSON_TEXT);
    expect(bound.xml(bound.read('<hike no="1"/>'))).toBe('<hike no="1"/>');
  });

  test('has the same graph', () => {
    expect(bound.xml(bound.read(document), { objectGraph: 'brief' })).toBe(
      '<hike no="9007199254740993"><route><start>Exampleton</start></route></hike>',
    );
  });

  test('refuses the same documents', () => {
    expect(errorOf(() => bound.read('<hike>\n<day>June</day></hike>'))).toMatchObject({
      code: 'INVALID_VALUE',
      line: 2,
      path: '/hike/day',
    });
    expect(errorOf(() => bound.read('<hike leader="w9"/>')).code).toBe('BAD_REFERENCE');
    expect(errorOf(() => bound.read('<hike/>', { validate: true })).code).toBe('VALIDATION_FAILED');
  });
});
