import * as ox from 'oxbind';
import { errorOf } from '../support/binding.js';

const { annotate, createContext, XmlAttribute, XmlElement, XmlPath } = ox;

class Plain {}
const messageOf = (properties, onClass = []) =>
  errorOf(() => createContext([annotate(class Thing {}, { class: onClass, properties })])).message;

test('every problem is reported at once, with class and property', () => {
  class Inner {
    @XmlAttribute({ type: 'integr' }) size;
  }
  class Outer {
    @XmlElement({ type: Inner }) inner;
    @XmlAttribute() @XmlElement() both;
    @XmlElement({ nmae: 'x' }) typo;
  }
  const { code, problems } = errorOf(() => createContext([Outer]));
  expect(code).toBe('INVALID_MAPPING');
  expect(problems.map(({ message }) => message.split(':')[0]).sort()).toEqual([
    'Inner.size',
    'Outer.both',
    'Outer.typo',
  ]);
});

test.each([
  [
    { a: XmlElement({ type: 'integr' }) },
    'Thing.a: "integr" is not a built-in type. Did you mean "integer"?',
  ],
  [{ a: XmlElement({ type: undefined }) }, 'use a thunk'],
  [{ a: XmlElement({ type: [undefined] }) }, 'name the class in a thunk'],
  [{ a: XmlElement({ name: 'p:a' }) }, 'the URI as `namespace`'],
  [{ a: XmlElement({ required: 'yes' }) }, 'must be a boolean'],
  [{ a: XmlElement({ type: [['int']] }) }, 'cannot hold collections'],
  [{ a: XmlElement({ type: RegExp }) }, 'RegExp has no mapping'],
  [{ a: XmlElement({ maxOccurs: 3 }) }, 'needs a list'],
  [{ a: XmlAttribute({ type: Plain }) }, 'Plain is a class, and cannot be text'],
  [
    { a: XmlElement({ name: 'x' }), b: XmlPath('x/text()') },
    'Thing.b: the element x is mapped by Thing.a as well',
  ],
  [{ a: XmlAttribute({ name: 'x' }), b: XmlPath('@x') }, 'the attribute x is mapped by Thing.a as well'],
  [{ a: ox.XmlValue(), b: ox.XmlValue() }, 'the text is mapped by Thing.a as well'],
  [{ a: XmlPath('x/@y'), b: XmlElement({ name: 'x', type: ['int'] }) }, 'only one simple value'],
  [{ a: ox.XmlElementWrapper() }, 'goes around a list'],
  [{ a: ox.XmlList() }, '@XmlList needs a list'],
  [{ a: [ox.Nullable(), ox.NonNull()] }, 'contradicts'],
  [{ a: ox.Nullable({ items: true }) }, 'is about a list'],
  [{ a: [ox.XmlIDREF(), XmlElement({ type: Plain })] }, 'has no @XmlID'],
  [{ a: ox.XmlID(), b: ox.XmlID() }, 'only one property can be @XmlID'],
  [{ a: ox.XmlInverseReference({ mappedBy: 'x', type: Plain }) }, 'mappedBy names no property'],
  [{ a: ox.XmlElementRef({ type: Plain }) }, 'has @XmlRootElement'],
  [{ a: ox.XmlElementRef({ name: 'missing' }) }, 'there is no global element "missing"'],
  [{ a: ox.XmlChoice({ b: { tpye: 'int' } }) }, 'the branch b has no option "tpye"'],
  [{ a: [XmlElement({ type: Date }), ox.XmlSchemaType('int')] }, 'Date cannot hold the schema type int'],
  [{ a: ox.XmlTypeAdapter(Plain) }, 'must extend XmlAdapter'],
  [{ a: [XmlElement(), XmlElement()] }, 'given twice'],
  [{ a: ox.XmlRootElement() }, 'belongs on a class'],
])('%#: a wrong property says how to mend it', (properties, message) => {
  expect(messageOf(properties)).toContain(message);
});

test.each([
  [ox.XmlType({ propOrder: ['nmae'] }), 'Did you mean "name"?'],
  [ox.XmlType({ content: 'name, (other' }), 'names "other"'],
  [ox.XmlType({ content: 'name, name | name' }), 'use parentheses'],
  [ox.XmlType({ factory: () => JSON.parse('') }), 'give @XmlType a factory'],
  [ox.XmlAccessorType('FIELD'), '"publicMember", "field", "property" or "none"'],
  [ox.XmlDiscriminatorValue('x'), 'needs @XmlDiscriminatorNode'],
  [ox.XmlRootElement({ substitutionGroup: { name: 'thing' } }), 'is circular'],
])('%#: a wrong class says how to mend it', (decorator, message) => {
  expect(messageOf({ name: XmlElement() }, decorator)).toContain(message);
});

test('a class that merges itself in, and a plain object with no mapping, are refused', () => {
  class Loop {
    @XmlPath('.', { type: () => Loop }) self;
    settings = {};
  }
  const { message } = errorOf(() => createContext([Loop]));
  expect(message).toContain('merges a class into itself');
  expect(message).toContain('Loop.settings: a plain object has no mapping');
});

test('a decorator without its parentheses, or on a static member, fails at once', () => {
  expect(errorOf(() => ox.XmlRootElement(Plain)).message).toContain('@XmlRootElement()');
  expect(errorOf(() => XmlElement(Plain.prototype, 'a')).message).toContain('@XmlElement()');
  expect(
    errorOf(
      () =>
        new (class {
          @XmlElement a;
        })(),
    ).message,
  ).toContain('@XmlElement()');
  expect(
    errorOf(
      () =>
        class {
          @XmlElement() static a;
        },
    ).message,
  ).toContain('instance fields');
});
