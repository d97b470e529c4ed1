import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Ajv from 'ajv';
import {
  AnnoxAnnotationHelper,
  copy,
  createContext,
  edit,
  equals,
  fromPlain,
  toPlain,
  XmlAdditionalPath,
  XmlAttribute,
  XmlChoice,
  XmlElement,
  XmlElements,
  XmlInverseReference,
  XmlJoinNodes,
  XmlKey,
  XmlPath,
  XmlRootElement,
  XmlTransformation,
  XmlVariableNode,
} from 'oxbind';
import { field, file } from '../annotations/annox/support.js';
import { errorOf, expectBinding, fromJson, fromXml, make, toJson, toXml } from '../support/binding.js';

const key = (at) => [
  { xmlPath: `${at}/@building`, referencedXmlPath: '@building' },
  { xmlPath: `${at}/@number`, referencedXmlPath: '@number' },
];

class Room {
  @XmlKey() @XmlAttribute({ type: 'string' }) building;
  @XmlKey() @XmlAttribute({ type: 'int' }) number;
}

class Host {
  @XmlElement({ type: 'string' }) name;
  @XmlElement({ type: () => Meeting }) @XmlInverseReference({ mappedBy: 'host' }) meeting;
}

@XmlRootElement()
class Meeting {
  @XmlAdditionalPath('old/@code', { writeOnly: true }) @XmlAttribute({ type: 'int' }) id;
  @XmlTransformation<Date>({
    fields: [
      { path: 'start/day/text()', write: (start) => start.toJSON().slice(0, 10) },
      { path: 'start/hour/text()', type: 'int', write: (start) => start.getUTCHours() },
    ],
    read(values) {
      const start = new Date(`${values.get('start/day/text()')}T00:00Z`);
      if (Number.isNaN(start.setUTCHours(values.get('start/hour/text()') as number))) {
        throw new Error('no such time');
      }
      return start;
    },
  })
  start;
  @XmlJoinNodes(key('in'), { type: () => Room }) venue;
  @XmlJoinNodes(key('or'), { type: () => [Room] }) spares;
  @XmlElements([
    { path: 'seats/@count', type: 'int' },
    { path: 'notes/note/text()', type: 'string' },
  ])
  size;
  @XmlElement({ type: () => Host }) host;
  @XmlElement({ name: 'room', type: () => [Room] }) rooms;
}

function meeting() {
  const rooms = ['A', 'B'].map((building) => make(Room, { building, number: 1 }));
  const start = new Date('2026-03-01T09:00Z');
  const made = make(Meeting, { id: 7, start, venue: rooms[1], spares: [rooms[0]], size: 12, rooms });
  made.host = make(Host, { name: 'Kim', meeting: made });
  return made;
}

const XML =
  '<meeting id="7"><old code="7"/><start><day>2026-03-01</day><hour>9</hour></start><in building="B" number="1"/>' +
  '<or building="A" number="1"/><seats count="12"/><host><name>Kim</name></host>' +
  '<room building="A" number="1"/><room building="B" number="1"/></meeting>';
const [A, B] = ['A', 'B'].map((building) => ({ building, number: 1 }));
const JSON_FORM = {
  meeting: {
    id: 7,
    old: { code: 7 },
    start: { day: '2026-03-01', hour: 9 },
    in: B,
    or: [A],
    seats: { count: 12 },
    host: { name: 'Kim' },
    room: [A, B],
  },
};

describe('properties that stand in several places', () => {
  const context = createContext([Meeting]);

  test('are read and written in both formats, often enough to be compiled', () => {
    for (let round = 0; round < 40; round++) {
      expect([toXml(meeting()), toJson(meeting())]).toEqual([XML, JSON_FORM.meeting]);
      for (const read of [fromXml(XML, Meeting), fromJson(JSON_FORM.meeting, Meeting)]) {
        expect(read).toStrictEqual(meeting());
        expect(read.venue).toBe(read.rooms[1]);
        expect(read.host.meeting).toBe(read);
      }
    }
  });

  test('keep their values in plain data', () => {
    const plain = {
      id: 7,
      start: { 'start/day/text()': '2026-03-01', 'start/hour/text()': 9 },
      venue: B,
      spares: [A],
      size: { 'seats/@count': 12 },
      host: { name: 'Kim' },
      rooms: [A, B],
    };
    for (let round = 0; round < 40; round++) {
      expect(toPlain(meeting())).toEqual(plain);
      expect(fromPlain(plain, Meeting, { validate: true })).toStrictEqual(meeting());
    }
    expect(toPlain(new Meeting())).toEqual({});
    const schema = context.generateJsonSchema(Meeting, { jsonShape: 'plain' });
    const validate = new Ajv({ strict: false, validateSchema: false }).compile(schema);
    expect([validate(plain), validate({ venue: { number: 'x' } })]).toEqual([true, false]);
  });

  test('are edited in place', () => {
    const source = XML.replace('<in ', '<!-- kept --><in  ');
    const document = edit(source, Meeting);
    expect(document.toString()).toBe(source);
    Object.assign(document.value, { id: 8, start: new Date('2026-03-01T10:00Z'), size: 'few' });
    document.value.venue = document.value.rooms[0];
    document.value.host.name = 'Lee';
    expect(document.toString()).toContain('<host><name>Lee</name></host>');
    document.value.host = make(Host, { name: 'Max', meeting: document.value });
    expect(document.toString()).toContain('<host><name>Max</name></host>');
    expect(document.toString()).toContain('<!-- kept --><in  building="A"');
    expect(equals(fromXml(document.toString(), Meeting), document.value)).toBe(true);
  });

  test('leave no trace when they are unset', () => {
    expectBinding(new Meeting(), '<meeting/>', {});
  });

  test('are one property to an object graph', () => {
    expect(toXml(meeting(), { objectGraph: { start: true, venue: { building: true } } })).toBe(
      '<meeting><start><day>2026-03-01</day><hour>9</hour></start><in building="B" number="1"/></meeting>',
    );
    const read = fromXml(XML, Meeting, { objectGraph: { venue: true, size: true } });
    expect(read).toStrictEqual(make(Meeting, { size: 12 }));
  });

  test('are copied and compared as the program sees them', () => {
    const copied = copy(meeting());
    expect(copied.venue).toBe(copied.rooms[1]);
    expect(equals(copied, meeting())).toBe(true);
    for (const change of [{ start: new Date(0) }, { venue: copied.rooms[0] }, { size: 'few' }]) {
      expect(equals(Object.assign(copy(copied), change), meeting())).toBe(false);
    }
  });

  test('are described by the generated JSON Schema', () => {
    const validate = new Ajv({ strict: false, validateSchema: false }).compile(context.generateJsonSchema());
    expect(validate(JSON_FORM)).toBe(true);
    expect(validate({ meeting: { or: [{ building: 'A', number: 'x' }] } })).toBe(false);
  });

  (spawnSync('xmllint', ['--version']).error ? test.skip : test)('and by the generated XSD', () => {
    const folder = mkdtempSync(join(tmpdir(), 'oxbind-'));
    const schema = join(folder, 'meeting.xsd');
    writeFileSync(schema, context.generateXsd()[0].text);
    const [good, bad] = [XML, XML.replace('>9<', '>x<')].map(
      (input) => spawnSync('xmllint', ['--noout', '--schema', schema, '-'], { input }).status,
    );
    rmSync(folder, { recursive: true });
    expect([good, bad]).toEqual([0, 3]);
  });

  test('give errors with a place', () => {
    expect(errorOf(() => fromXml('\n<meeting><start><day>x</day></start></meeting>', Meeting))).toMatchObject(
      {
        code: 'INVALID_VALUE',
        line: 2,
        message: expect.stringContaining('no such time'),
      },
    );
    expect(errorOf(() => toXml(make(Meeting, { venue: make(Room, { building: 'A' }) })))).toMatchObject({
      code: 'BAD_REFERENCE',
      message: expect.stringMatching(/Meeting.venue: .* its number is not set/),
    });
    expect(errorOf(() => toXml(make(Meeting, { size: true }))).message).toContain(
      'Meeting.size: No branch takes',
    );
  });

  test('are mapped by .ann.xml files in the words of MOXy', () => {
    const node = (at, name) => `<m:XmlJoinNode xmlPath="${at}/@${name}" referencedXmlPath="@${name}"/>`;
    const joined = (at, type) =>
      `<m:XmlJoinNodes type="${type}">${node(at, 'building')}${node(at, 'number')}</m:XmlJoinNodes>`;
    const files = [
      [
        Room,
        field('building', '<x:XmlAttribute/><m:XmlKey/>') +
          field('number', '<x:XmlAttribute type="int"/><m:XmlKey/>'),
      ],
      [Host, field('meeting', '<x:XmlElement type="Meeting"/><m:XmlInverseReference mappedBy="host"/>')],
      [
        Meeting,
        [
          '<x:XmlRootElement/>',
          field(
            'id',
            '<x:XmlAttribute type="int"/><o:XmlAdditionalPath value="old/@code" writeOnly="true"/>',
          ),
          field(
            'start',
            `<m:XmlTransformation optional="true"/><m:XmlReadTransformer transformerClass="a.readStart"/><m:XmlWriteTransformers>
            <m:XmlWriteTransformer xmlPath="start/day/text()" transformerClass="a.day"/>
            <m:XmlWriteTransformer xmlPath="start/hour/text()" transformerClass="a.Hour"/></m:XmlWriteTransformers>`,
          ),
          field('venue', joined('in', 'Room')),
          field('spares', joined('or', 'Room[]')),
          field(
            'size',
            `<x:XmlElements><x:XmlElement type="int"/><x:XmlElement/></x:XmlElements>
            <m:XmlPaths><m:XmlPath value="seats/@count"/><m:XmlPath value="notes/note/text()"/></m:XmlPaths>`,
          ),
          field('host', '<x:XmlElement type="Host"/>'),
          field('rooms', '<x:XmlElement name="room" type="Room[]"/>'),
        ].join(''),
      ],
    ].map(([type, content]) => [type, file(content)]);
    files[1][1] = files[1][1].replace('<field', `${field('name', '<x:XmlElement/>')}<field`);
    const registry = {
      readStart: (values) =>
        new Date(`${values.get('start/day/text()')}T0${values.get('start/hour/text()')}:00Z`),
      day: ({ start }) => start.toJSON().slice(0, 10),
      Hour: { valueType: 'int', buildFieldValue: ({ start }) => start.getUTCHours() },
    };
    const byFiles = createContext([Meeting], {
      annotationHelper: new AnnoxAnnotationHelper(files, { registry }),
    });
    expect(byFiles.createMarshaller({ fragment: true }).marshal(meeting())).toBe(XML);
    expect(JSON.parse(byFiles.createMarshaller({ format: 'json' }).marshal(meeting()))).toEqual(JSON_FORM);
    expect(byFiles.createUnmarshaller({ validate: true }).unmarshal(XML)).toStrictEqual(meeting());
  });
});

test('a constructor takes a transformed value', () => {
  @XmlRootElement()
  class Span {
    @XmlTransformation<number[]>({
      fields: ['@from', '@to'].map((path, index) => ({ path, type: 'int', write: (ends) => ends[index] })),
      read: (values) => [...values.values()] as number[],
    })
    readonly ends;
    constructor(ends) {
      this.ends = ends;
      Object.freeze(this);
    }
  }
  expectBinding(new Span([1, 2]), '<span from="1" to="2"/>', { from: 1, to: 2 });
});

test('the keys of a choice may be paths that differ in their last step', () => {
  @XmlRootElement()
  class Card {
    @XmlChoice(
      { home: { path: "phones/phone[@at='home']" }, work: { path: "phones/phone[@at='work']" } },
      { list: true },
    )
    phones;
  }
  expectBinding(
    make(Card, { phones: [{ work: '1' }, { home: '2' }] }),
    '<card><phones><phone at="work">1</phone><phone at="home">2</phone></phones></card>',
    {
      phones: {
        phone: [
          { at: 'work', value: '1' },
          { at: 'home', value: '2' },
        ],
      },
    },
  );
});

test('variable nodes may be attributes', () => {
  @XmlRootElement()
  class Box {
    @XmlVariableNode({ attribute: true, type: { key: 'string', value: 'int' } }) sizes;
  }
  expectBinding(
    make(Box, {
      sizes: new Map([
        ['w', 1],
        ['h', 2],
      ]),
    }),
    '<box w="1" h="2"/>',
    { w: '1', h: '2' },
  );
  expect(errorOf(() => fromXml('<box w="x"/>', Box))).toMatchObject({ code: 'INVALID_VALUE', line: 1 });
});

describe('a list whose items are attributes of a repeated element', () => {
  @XmlRootElement()
  class Route {
    @XmlPath('stop/@km', { type: ['int'], repeated: true, maxOccurs: 2 }) stops;
  }
  const route = make(Route, { stops: [3, 8] });
  const xml = '<route><stop km="3"/><stop km="8"/></route>';

  test('is bound in every form', () => {
    expectBinding(route, xml, { stop: [{ km: 3 }, { km: 8 }] });
    expectBinding(new Route(), '<route/>', {});
    expect(toPlain(route)).toEqual({ stops: [{ km: 3 }, { km: 8 }] });
    expect(fromPlain(toPlain(route), Route)).toStrictEqual(route);
  });

  test('is validated', () => {
    expect(errorOf(() => fromXml('<route><stop/></route>', Route, { validate: true })).message).toContain(
      'km',
    );
    const three = make(Route, { stops: [1, 2, 3] });
    expect(errorOf(() => toXml(three, { validate: true })).code).toBe('VALIDATION_FAILED');
  });

  test('is mapped by an .ann.xml', () => {
    const content = file(
      `<x:XmlRootElement/>${field('stops', '<m:XmlPath value="stop/@km" type="int[]" repeated="true"/>')}`,
    );
    const annotationHelper = new AnnoxAnnotationHelper([[Route, content]]);
    expect(createContext([Route], { annotationHelper }).createUnmarshaller().unmarshal(xml)).toStrictEqual(
      route,
    );
  });

  test('needs an element to repeat', () => {
    class Flat {
      @XmlPath('@km', { type: ['int'], repeated: true }) stops;
    }
    expect(errorOf(() => createContext([Flat])).message).toContain('such as "link/@href"');
  });
});
