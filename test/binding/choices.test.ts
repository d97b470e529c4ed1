import {
  createContext,
  elementNameOf,
  marshal,
  NamedValue,
  parseXml,
  unmarshal,
  XmlAnyAttribute,
  XmlAnyElement,
  XmlAttribute,
  XmlChoice,
  XmlElementRef,
  XmlElements,
  XmlMixed,
  XmlNode,
  XmlRegistry,
  XmlRootElement,
  XmlSeeAlso,
} from 'oxbind';
import { errorOf, expectBinding, fromJson, fromXml, make, toJson, toXml } from '../support/binding.js';

@XmlRootElement()
class Wait {
  @XmlAttribute({ type: 'int' }) seconds;
}
const wait = make(Wait, { seconds: 1 });

describe('an exclusive choice', () => {
  @XmlRootElement()
  class Account {
    @XmlChoice({
      iban: { name: 'IBAN' },
      other: {},
      bank: { branch: 'local' },
      number: { branch: 'local', type: ['int'] },
    })
    id;
  }

  test('is an object with the keys of one branch', () => {
    expectBinding(make(Account, { id: { iban: 'X' } }), '<account><IBAN>X</IBAN></account>', { IBAN: 'X' });
    expectBinding(
      make(Account, { id: { bank: 'B', number: [1, 2] } }),
      '<account><bank>B</bank><number>1</number><number>2</number></account>',
      { bank: 'B', number: [1, 2] },
    );
    expect(fromJson({ IBAN: null, other: 'o' }, Account).id).toEqual({ other: 'o' });
  });

  test('refuses two branches in both directions and formats', () => {
    const both = make(Account, { id: { iban: 'X', other: 'Y' } });
    const actions = [
      () => toXml(both),
      () => toJson(both),
      () => fromXml('<account><IBAN>X</IBAN><other>Y</other></account>', Account),
      () => fromJson({ IBAN: 'X', other: 'Y' }, Account),
    ];
    for (const action of actions) expect(errorOf(action).code).toBe('CHOICE_CONFLICT');
  });

  test('refuses a key that is no branch', () => {
    expect(errorOf(() => toXml(make(Account, { id: { ibna: 'X' } }))).message).toContain(
      'Did you mean "iban"?',
    );
  });
});

test('a repeated choice keeps its order in XML, and is grouped by name in JSON', () => {
  @XmlRootElement()
  class Job {
    @XmlChoice({ say: {}, wait: { type: Wait } }) steps = [];
  }
  const xml = '<job><say>a</say><wait seconds="1"/><say>b</say></job>';
  const job = fromXml(xml, Job);
  expect(job.steps).toEqual([{ say: 'a' }, { wait }, { say: 'b' }]);
  expect(toXml(job)).toBe(xml);
  expect(toJson(job)).toEqual({ say: ['a', 'b'], wait: [{ seconds: 1 }] });
});

test('@XmlElements picks the element by type, and keeps the name where the type does not tell', () => {
  @XmlRootElement()
  class Job {
    @XmlElements([
      { name: 'say' },
      { name: 'shout' },
      { name: 'times', type: 'int' },
      { name: 'wait', type: Wait },
      { name: 'sleep', type: Wait },
    ])
    steps = [];
  }
  const xml =
    '<job><say>a</say><shout>b</shout><times>2</times><wait seconds="1"/><sleep seconds="1"/></job>';
  const job = fromXml(xml, Job);
  expect(job.steps).toEqual(['a', new NamedValue('shout', 'b'), 2, wait, wait]);
  expect(elementNameOf(job.steps[4]).localName).toBe('sleep');
  expect(toXml(job)).toBe(xml);
  expect(toXml(fromJson(toJson(job), Job))).toBe(xml);
  expect(errorOf(() => toXml(make(Job, { steps: [true] }))).message).toContain(
    'No element here takes the boolean true',
  );
});

describe('element references', () => {
  @XmlSeeAlso(() => [Circle, Notes])
  @XmlRootElement()
  class Shape {}
  @XmlRootElement({ name: 'disc', substitutionGroup: { name: 'shape' } })
  class Circle extends Shape {}
  @XmlRegistry({
    elements: [
      { name: 'figure', type: Shape, substitutionGroup: { name: 'shape' } },
      { name: 'note', type: 'string' },
      { name: 'warning', type: 'string', substitutionGroup: { name: 'note' } },
    ],
  })
  class Notes {}
  @XmlRootElement()
  class Canvas {
    @XmlElementRef({ type: [Shape] }) shapes;
    @XmlElementRef({ name: 'note', type: ['string'] }) notes;
  }

  test('take subclasses and substitutes under their own names', () => {
    const xml =
      '<canvas><disc/><figure/><shape xsi:type="circle"/><note>a</note><warning>b</warning></canvas>';
    const canvas = fromXml(xml, Canvas);
    expect(canvas.shapes.map((shape) => shape.constructor)).toEqual([Circle, Shape, Circle]);
    expect(canvas.notes).toEqual(['a', new NamedValue('warning', 'b')]);
    expect(toXml(canvas)).toBe(xml);
    expect(toXml(fromJson(toJson(canvas), Canvas))).toBe(xml);
  });

  test.each(['<figure/>', '<warning>w</warning>'])('a root %s is written back under its name', (xml) => {
    const context = createContext([Canvas]);
    expect(
      context.createMarshaller({ fragment: true }).marshal(context.createUnmarshaller().unmarshal(xml)),
    ).toBe(xml);
  });
});

describe('wildcards', () => {
  @XmlRootElement()
  @XmlSeeAlso([Wait])
  class Envelope {
    @XmlAnyAttribute() extra;
    id;
    @XmlAnyElement() body = [];
  }

  test('bind known elements, and keep the others with their namespaces', () => {
    const xml =
      '<envelope role="r"><id>1</id><wait seconds="1"/><x:a xmlns:x="urn:x" value="v">t<x:b/></x:a></envelope>';
    const envelope = unmarshal(xml, Envelope);
    expect(envelope.extra).toEqual(new Map([['role', 'r']]));
    expect(envelope.body).toEqual([wait, expect.any(XmlNode)]);
    expect(toXml(envelope)).toBe(xml);
    const json = {
      role: 'r',
      id: '1',
      wait: [{ seconds: 1 }],
      '{urn:x}a': [{ '{}value': 'v', value: ['t', { '{urn:x}b': {} }] }],
    };
    expect(toJson(envelope)).toEqual(json);
    expect(toJson(fromJson(json, Envelope))).toEqual(json);
    expect(toJson(envelope, { reduceAnyArrays: true }).wait).toEqual({ seconds: 1 });
  });

  test('keep a prefix that only an attribute value uses', () => {
    const envelope = unmarshal('<envelope xmlns:t="urn:t" kind="t:Thing[]"/>', Envelope);
    expect(parseXml(marshal(envelope)).resolvePrefix('t')).toBe('urn:t');
  });

  test('take a second element of a name that is mapped once', () => {
    const envelope = unmarshal('<envelope><id>1</id><id>2</id></envelope>', Envelope);
    expect(toXml(fromJson(toJson(envelope), Envelope))).toBe('<envelope><id>1</id><id>2</id></envelope>');
  });

  test('take any value under any name', () => {
    expect(toXml(make(Envelope, { body: [new NamedValue('n', 5)] }))).toBe(
      '<envelope><n xsi:type="xs:int">5</n></envelope>',
    );
  });

  test('keep the namespace of an attribute in JSON, where they need one', () => {
    @XmlRootElement()
    class Other {
      @XmlAnyAttribute({ notNamespaces: [''] }) extra = new Map([['{urn:x}a', '1']]);
    }
    expectBinding(new Other(), '<other xmlns:ns0="urn:x" ns0:a="1"/>', { '{urn:x}a': '1' });
  });

  test('admit only their namespaces', () => {
    @XmlRootElement()
    class Strict {
      @XmlAnyElement({ notNamespaces: [''] }) any = [];
    }
    expect(unmarshal('<strict><a/><a xmlns="urn:x"/></strict>', Strict).any).toHaveLength(1);
    expect(errorOf(() => marshal(make(Strict, { any: [parseXml('<a/>')] }))).code).toBe('INVALID_VALUE');
  });
});

describe('mixed content', () => {
  test('keeps text and elements in order, and is never indented', () => {
    @XmlRootElement()
    class P {
      @XmlMixed() @XmlChoice({ b: {}, wait: { type: Wait } }) content = [];
    }
    const p = make(P, { content: [{ b: 'x' }, ' ', { wait }, ' end'] });
    expectBinding(p, '<p><b>x</b> <wait seconds="1"/> end</p>', {
      value: [{ b: 'x' }, ' ', { wait: { seconds: 1 } }, ' end'],
    });
    expect(unmarshal(marshal(p, { indent: true }), P)).toEqual(p);
  });

  test('tells text from an element that holds a string', () => {
    @XmlRootElement()
    class P {
      @XmlMixed() @XmlElements([{ name: 'b' }]) content = [];
    }
    expectBinding(make(P, { content: ['a', new NamedValue('b', 'c')] }), '<p>a<b>c</b></p>', {
      value: ['a', { b: 'c' }],
    });
  });
});

describe('JSON keys under a wildcard', () => {
  @XmlRootElement()
  class Open {
    @XmlAnyAttribute() extra;
    @XmlAnyElement() any = [];
  }

  test.each([{ '{urn': 1 }, { 'a b': 1 }, { node: { a: '1', '{}a': '2' } }])(
    '%j could not be written, and is refused',
    (json) => {
      expect(errorOf(() => fromJson(json, Open)).code).toBe('INVALID_VALUE');
    },
  );
});
