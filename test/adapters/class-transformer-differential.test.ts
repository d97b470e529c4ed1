// class-transformer is the judge: through the helper, JSON must be read and written as it would do it.
import {
  Exclude,
  Expose,
  instanceToInstance,
  instanceToPlain,
  plainToInstance,
  Transform,
  Type,
} from 'class-transformer';
import {
  createContext,
  Decimal,
  QName,
  TypedValue,
  XmlAttribute,
  XmlDate,
  XmlDateTime,
  XmlDuration,
  XmlPartialDate,
  XmlTime,
  annotate,
  parseXml,
  setNil,
  isNil,
} from 'oxbind';
import { ClassTransformerAnnotationHelper, preserveValueClasses } from 'oxbind/class-transformer';
import { errorOf } from '../support/binding.js';
import { DtoGenerator, field } from './dto-generator.js';

const JSON_OPTIONS = { format: 'json', includeRoot: false } as const;
const SEEDS = Number(process.env.DTO_SEEDS ?? 150);

function bindingOf(type, groups = []) {
  const context = createContext([type], {
    annotationHelper: new ClassTransformerAnnotationHelper({ groups }),
  });
  return {
    read: (plain) => context.createUnmarshaller(JSON_OPTIONS).unmarshal(JSON.stringify(plain), type),
    write: (object) => JSON.parse(context.createMarshaller(JSON_OPTIONS).marshal(object)),
    readXml: (xml) => context.createUnmarshaller().unmarshal(xml, type),
    writeXml: (object) => context.createMarshaller({ fragment: true }).marshal(object),
  };
}

/** Shows classes, and leaves out what is unset. */
function shown(value) {
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  if (Symbol.iterator in value) return [value.constructor.name, ...Array.from(value, shown)];
  const entries = Object.entries(value).filter(([, each]) => each !== undefined);
  return {
    class: value.constructor.name,
    ...Object.fromEntries(entries.map(([key, each]) => [key, shown(each)])),
  };
}

/** XSD writes a whole second with no fraction. */
const asJson = (plain) => JSON.parse(JSON.stringify(plain).replaceAll('.000Z', 'Z'));

test('generated DTOs are read and written as class-transformer does', () => {
  for (let seed = 1; seed <= SEEDS; seed++) {
    const generator = new DtoGenerator(seed * 7919);
    const { type, instance, input } = generator.dto();
    const options = { groups: seed % 2 ? ['admin'] : [], exposeUnsetFields: false };
    const [object, plain] = [instance(), input()];
    try {
      const { read, write, writeXml } = bindingOf(type, options.groups);
      parseXml(writeXml(object));
      expect(asJson(write(object))).toEqual(asJson(instanceToPlain(object, options)));
      expect(shown(read(plain))).toEqual(shown(plainToInstance(type, asJson(plain), options)));
    } catch (error) {
      throw new Error(
        `${error.message}\nseed ${seed}\n${generator.log.join('\n')}\ninput ${JSON.stringify(plain)}`,
      );
    }
  }
});

describe('a class-level @Exclude()', () => {
  test("hides an inherited field that has oxbind's decorators, and keeps those of an exposed one", () => {
    class User {
      id = 1;
      password = 'hash';
    }
    annotate(User, { properties: { id: XmlAttribute(), password: XmlAttribute() } });
    class PublicUser extends User {}
    Exclude()(PublicUser);
    field(PublicUser, 'id', Number, Expose());
    const { writeXml, readXml } = bindingOf(PublicUser);
    expect(writeXml(new PublicUser())).toBe('<publicUser id="1"/>');
    expect(readXml('<publicUser id="2" password="mine"/>')).toEqual({ id: 2, password: 'hash' });
  });

  test('hides them where the constructor needs arguments', () => {
    class User {
      constructor(fields = { name: '', password: '' }) {
        Object.assign(this, fields);
      }
    }
    class PublicUser extends User {
      constructor({ name, password }) {
        super({ name, password });
      }
    }
    Exclude()(PublicUser);
    field(PublicUser, 'name', String, Expose());
    expect(bindingOf(PublicUser).write(new PublicUser({ name: 'a', password: 'b' }))).toEqual({ name: 'a' });
  });
});

describe('a @Type that depends on the data', () => {
  class Card {}
  field(Card, 'digits', Number, Expose());
  field(Card, 'code', String, Exclude());
  class Cash {}
  field(Cash, 'exact', Boolean, Expose());
  class Payment {}
  field(
    Payment,
    'details',
    Object,
    Type(({ object }) => (object.method === 'card' ? Card : Cash)),
  );
  field(Payment, 'method', String, Expose());

  test.each([
    { details: { digits: 1234, code: 'x' }, method: 'card' },
    { details: { exact: false }, method: 'cash' },
  ])('reads %j, and comes back from XML', (plain) => {
    const { read, write, readXml, writeXml } = bindingOf(Payment);
    const expected = plainToInstance(Payment, plain);
    expect(shown(read(plain))).toEqual(shown(expected));
    expect(write(expected)).toEqual(instanceToPlain(expected));
    expect(shown(readXml(writeXml(expected)))).toEqual(shown(expected));
  });
});

test('a transform of an absent value sees the properties that follow it', () => {
  class Person {}
  field(
    Person,
    'greeting',
    String,
    Expose(),
    Transform(({ obj }) => `Dear ${obj.name}`, { toClassOnly: true }),
  );
  field(Person, 'name', String, Expose());
  expect(bindingOf(Person).readXml('<person><name>Zoë</name></person>').greeting).toBe('Dear Zoë');
});

describe('value classes', () => {
  class Holder {}
  const values = {
    price: Decimal.parse('1.50'),
    dates: [
      XmlDate.parse('2026-03-04'),
      XmlTime.parse('10:00:00'),
      XmlDateTime.parse('2026-03-04T10:00:00Z'),
    ],
    month: XmlPartialDate.parse('2026-03'),
    term: XmlDuration.parse('P1D'),
    name: new QName('urn:a', 'b'),
    typed: new TypedValue('short', 1),
  };

  test('are copied whole by class-transformer as it is', () => {
    expect(plainToInstance(Holder, values)).toEqual(values);
    expect(instanceToInstance(values)).toStrictEqual(values);
  });

  test('cannot be made of unchecked text that way', () => {
    expect(errorOf(() => plainToInstance(Decimal, { text: '<a/>' })).code).toBe('INVALID_VALUE');
    expect(plainToInstance(Decimal, {})).not.toBeInstanceOf(Decimal);
  });

  test('pass through in both directions after preserveValueClasses, with bytes, nodes and nil', () => {
    preserveValueClasses();
    const all = { ...values, bytes: Uint8Array.of(1, 2), node: parseXml('<a xmlns:b="urn:b"/>') };
    for (const copy of [instanceToPlain(all), plainToInstance(Holder, all)]) {
      for (const key of ['price', 'month', 'name', 'typed', 'bytes', 'node']) {
        expect(copy[key]).toBe(all[key]);
      }
    }
    expect(isNil(plainToInstance(Holder, setNil(new Holder())))).toBe(true);
  });
});
