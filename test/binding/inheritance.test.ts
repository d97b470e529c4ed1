import {
  createContext,
  marshal,
  NamedValue,
  unmarshal,
  XmlAttribute,
  XmlDiscriminatorNode,
  XmlDiscriminatorValue,
  XmlElement,
  XmlRootElement,
  XmlSchema,
  XmlSeeAlso,
  XmlTransient,
  XmlType,
} from 'oxbind';
import { errorOf, expectBinding, fromJson, fromXml, make, toJson, toXml } from '../support/binding.js';

@XmlRootElement({ name: 'reply' })
@XmlSeeAlso(() => [DetailedReply])
class Reply {
  message;
}
@XmlRootElement({ name: 'reply' })
class DetailedReply extends Reply {
  detail;
}
@XmlRootElement()
class Log {
  @XmlElement({ type: [Reply] }) entry;
}
const detailed = make(DetailedReply, { message: 'm', detail: 'd' });
const content = '<message>m</message><detail>d</detail>';

test('a subtype is named by xsi:type or the type key, and inherited properties come first', () => {
  const log = make(Log, { entry: [detailed] });
  const xml = `<log><entry xsi:type="detailedReply">${content}</entry></log>`;
  expectBinding(log, xml, { entry: [{ type: 'detailedReply', message: 'm', detail: 'd' }] });
  expectBinding(
    log,
    xml,
    { entry: [{ '@kind': 'detailedReply', message: 'm', detail: 'd' }] },
    { typeAttributeName: 'kind', attributePrefix: '@' },
  );
  expect(fromJson({ entry: { detail: 'd', type: 'detailedReply' } }, Log).entry[0]).toBeInstanceOf(
    DetailedReply,
  );
});

test('declaredType keeps the class name out of a response', () => {
  expect(toJson(detailed).type).toBe('detailedReply');
  expect(toJson(detailed, { declaredType: DetailedReply })).toEqual({ message: 'm', detail: 'd' });
  expect(toXml(detailed, { declaredType: DetailedReply })).toBe(`<reply>${content}</reply>`);
  expect(toXml(new NamedValue('answer', detailed))).toBe(`<answer>${content}</answer>`);
});

test('a type name can only be a subtype in the context', () => {
  for (const name of ['log', 'Object', 'xs:int', '__proto__']) {
    expect(errorOf(() => fromXml(`<log><entry xsi:type="${name}"/></log>`, Log))).toMatchObject({
      code: 'UNKNOWN_TYPE',
      path: '/log/entry',
    });
    expect(errorOf(() => fromJson({ entry: [{ type: name }] }, Log)).code).toBe('UNKNOWN_TYPE');
  }
});

test('a subclass outside the context is refused if it adds data, and is its base if not', () => {
  class Extra extends Reply {
    more = 'lost';
  }
  class Proxy extends Reply {}
  expect(errorOf(() => marshal(make(Log, { entry: [new Extra()] }))).message).toContain('@XmlSeeAlso');
  expect(toXml(make(Log, { entry: [new Proxy(), { message: 'plain' }] }))).toBe(
    '<log><entry/><entry><message>plain</message></entry></log>',
  );
});

test('a type key that would collide with a property gives way to it', () => {
  @XmlSeeAlso(() => [Sub])
  class Base {
    @XmlAttribute() type;
  }
  class Sub extends Base {}
  @XmlRootElement()
  class Holder {
    @XmlElement({ type: Base }) it;
  }
  expect(fromJson({ it: { type: 'own' } }, Holder).it).toEqual({ type: 'own' });
  const it = { 'xsi:type': 'sub', type: 'own' };
  expect(toJson(make(Holder, { it: make(Sub, { type: 'own' }) }))).toEqual({ it });
  expect(fromJson({ it }, Holder, { validate: true }).it).toStrictEqual(make(Sub, { type: 'own' }));
});

test('a discriminator replaces xsi:type', () => {
  @XmlDiscriminatorNode('@kind')
  @XmlDiscriminatorValue('any')
  @XmlSeeAlso(() => [Bird])
  class Animal {}
  @XmlDiscriminatorValue('flying')
  class Bird extends Animal {
    span = 0;
  }
  @XmlRootElement()
  class Zoo {
    @XmlElement({ type: [Animal] }) animal;
  }
  expectBinding(
    make(Zoo, { animal: [new Animal(), new Bird()] }),
    '<zoo><animal kind="any"/><animal kind="flying"><span>0</span></animal></zoo>',
    { animal: [{ kind: 'any' }, { kind: 'flying', span: 0 }] },
    { onUnknown: 'error' },
  );
  expect(errorOf(() => fromXml('<zoo><animal kind="fyling"/></zoo>', Zoo)).message).toContain(
    'Did you mean "flying"?',
  );
});

test('a transient base is folded into its subclasses, and a subclass can remap a property', () => {
  @XmlTransient()
  class Entity {
    id = 'i';
  }
  @XmlRootElement()
  @XmlType({ propOrder: ['name', 'id'] })
  class User extends Entity {
    name = 'n';
  }
  @XmlRootElement()
  class Admin extends User {
    @XmlAttribute() override name = 'a';
  }
  expect(toXml(new User())).toBe('<user><name>n</name><id>i</id></user>');
  expect(toXml(new Admin())).toBe('<admin name="a"><id>i</id></admin>');
});

test('type names have namespaces, which JSON shows only with prefixes', () => {
  const pay = XmlSchema({ namespace: 'urn:pay', elementFormDefault: 'qualified' });
  @pay
  @XmlRootElement()
  class Method {}
  class Card extends Method {}
  const context = createContext([Card]);
  const xml = context.createMarshaller().marshal(new Card());
  expect(context.createUnmarshaller().unmarshal(xml)).toBeInstanceOf(Card);
  const options = { format: 'json', namespacePrefixes: { 'urn:pay': 'p' }, namespaceSeparator: ':' };
  const json = marshal(new Card(), options);
  expect(json).toBe('{"p:method":{"type":"p:card"}}');
  expect(unmarshal(json, Card, options)).toBeInstanceOf(Card);
});
