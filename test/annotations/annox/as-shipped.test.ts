import { AnnoxAnnotationHelper, createContext, Decimal, XmlAdapter, XmlDate } from 'oxbind';
import { expectXml, field, file, problemsOf } from './support.js';

const OLD = 'http://annox.dev.java.net';
const CURRENT = 'urn:jaxb.jvnet.org:annox';

describe('files as Java projects ship them', () => {
  test.each([`${CURRENT}:`, `${CURRENT}/`, `${OLD}/`])('annotations may be in %s', (lead) => {
    class Badge {
      id = 1;
    }
    const annox = lead.slice(0, -1);
    const content = `<class xmlns="${annox}" xmlns:annox="${annox}" xmlns:j="${lead}jakarta.xml.bind.annotation">
      <j:XmlRootElement><any annox:field="name">pass</any></j:XmlRootElement>
      <field name="id"><any annox:class="jakarta.xml.bind.annotation.XmlAttribute"/></field></class>`;
    expectXml(new AnnoxAnnotationHelper([[Badge, content]]), new Badge(), '<pass id="1"/>');
  });

  test('annotations of other frameworks are passed over, wherever they stand', () => {
    class Badge {
      id = 1;
    }
    const other = (name) => `<a annox:class="${name}" any="thing"><nested/></a>`;
    const constraints = ['Null', 'NotEmpty', 'NotBlank', 'Size'].map(
      (name) => `jakarta.validation.constraints.${name}`,
    );
    const all = [
      ...constraints,
      'jakarta.persistence.Access',
      'jakarta.json.bind.annotation.JsonbProperty',
      'jakarta.xml.bind.annotation.XmlMimeType',
      'org.apache.cxf.aegis.type.java5.XmlAttribute',
    ]
      .map(other)
      .join('');
    const parameter = `<parameter index="0">${all}</parameter>`;
    const content = file(`<x:XmlRootElement/>${all}${field('id', all)}
      <constructor arguments="int">${all}${parameter}</constructor><method name="renew">${all}${parameter}</method>`);
    const helper = new AnnoxAnnotationHelper([
      [Badge, content],
      ['package-info', file(all, 'package')],
    ]);
    expectXml(helper, new Badge(), '<badge><id>1</id></badge>');
  });

  test.each([
    ['jakarta.xml.bind.annotation.XmlElemnt', 'Did you mean "XmlElement"?'],
    ['jakarta.xml.bind.annotations.XmlElement', 'Did you mean "jakarta.xml.bind.annotation"?'],
    ['jakarta.xml.bind.XmlElement', 'Unknown package "jakarta.xml.bind"'],
    ['jakarta.annotation.Nulable', 'Did you mean "Nullable"?'],
    ['oxbnd.Ignored', 'Did you mean "oxbind"?'],
  ])('the misspelt %s is an error', (name, words) => {
    const [problem] = problemsOf(field('p', `<a annox:class="${name}"/>`));
    expect(problem).toMatchObject({ line: 2, message: expect.stringContaining(words) });
  });
});

describe('a package with an ObjectFactory and an adapter for BigDecimal', () => {
  class Price extends XmlAdapter<string, Decimal> {
    marshal = (value) => `$${value}`;
    unmarshal = (text) => Decimal.from(text.slice(1));
  }
  class QuoteType {
    total = Decimal.from('1.50');
    tax = Decimal.from('0.10');
    until = XmlDate.parse('2026-01-31');
    remark = 7;
  }
  class ObjectFactory {}
  const factory = `<x:XmlRegistry/>
    <method name="createQuote"><x:XmlElementDecl namespace="" name="quote" scope="javax.xml.bind.annotation.XmlElementDecl$GLOBAL"/></method>
    <method name="createNote"><x:XmlElementDecl namespace="" name="note"/></method>
    <method name="createQuoteTypeRemark" arguments="int"><x:XmlElementDecl name="remark" scope="shop.QuoteType"/></method>`;
  const packageFile = (more) =>
    file(
      `<a:XmlJavaTypeAdapters><a:XmlJavaTypeAdapter value="shop.Price" type="java.math.BigDecimal"/></a:XmlJavaTypeAdapters>
      <class name="QuoteType">
        ${field('tax', '<x:XmlElement type="BigDecimal"/>')}
        ${field('until', '<x:XmlAttribute/><x:XmlSchemaType name="date"/>')}
        ${field('remark', '<x:XmlElementRef name="remark" type="int"/>')}
      </class>${more}`,
      'package',
    );
  const inPackage = [['package-info', packageFile(`<class name="ObjectFactory">${factory}</class>`)]];
  const ownFile = [
    ['package-info', packageFile('')],
    ['ObjectFactory', file(factory)],
  ];

  test.each([
    ['with no class for the factory', inPackage, [QuoteType]],
    ['with one', inPackage, [ObjectFactory, QuoteType]],
    ['with the factory in a file of its own', ownFile, [QuoteType]],
  ])('%s', (_, files, classes) => {
    const annotationHelper = new AnnoxAnnotationHelper(files, { registry: { Price } });
    const quote = new QuoteType();
    const xml = '<quote until="2026-01-31"><total>$1.50</total><tax>$0.10</tax><remark>7</remark></quote>';
    expectXml(annotationHelper, quote, xml, classes);
    const unmarshaller = createContext(classes, { annotationHelper }).createUnmarshaller();
    expect(() => unmarshaller.unmarshal('<remark>7</remark>')).toThrow('remark');
  });
});

test('an empty array holds the nested class of its name, as XJC writes it', () => {
  class Line {
    sku = '';
  }
  class Tag {}
  class Lines {
    line: Line[] = [];
    tag: string[] = [];
  }
  const helper = new AnnoxAnnotationHelper([
    [Lines, file('<x:XmlRootElement/><x:XmlType propOrder="line tag"/>')],
    [Line, file('<x:XmlType name=""/>')],
    [Tag, file('<x:XmlType name="Tag"/>')],
  ]);
  const lines = Object.assign(new Lines(), { line: [Object.assign(new Line(), { sku: 'a' })], tag: ['b'] });
  expectXml(helper, lines, '<lines><line><sku>a</sku></line><tag>b</tag></lines>');
});
