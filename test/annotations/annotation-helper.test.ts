import {
  AnnotationHelper,
  createContext,
  LayeredAnnotationHelper,
  NamedValue,
  XmlAttribute,
  XmlElement,
  XmlElementWrapper,
  XmlNamedObjectGraph,
  XmlRootElement,
  XmlSchema,
  XmlTransient,
  XmlType,
} from 'oxbind';

@XmlRootElement({ name: 'entry' })
@XmlSchema({ namespace: 'urn:log' })
@XmlType({ propOrder: ['tags', 'text'] })
@XmlNamedObjectGraph({ name: 'key', attributeNodes: ['id'] })
class Note {
  @XmlAttribute({ type: 'hexBinary' }) id = new Uint8Array([255]);
  @XmlElement({ name: 'body' }) text = 't';
  @XmlElementWrapper() @XmlElement({ name: 'tag' }) tags = ['a'];
  @XmlTransient() draft = 'd';
}

const write = (annotationHelper, options = {}) =>
  createContext([Note], { annotationHelper })
    .createMarshaller({ format: 'json', attributePrefix: '@', ...options })
    .marshal(new Note());
const DECORATED = '{"entry":{"@id":"FF","tags":{"tag":["a"]},"body":"t"}}';

class Silent extends AnnotationHelper {
  override getAnnotations() {
    return [];
  }
}

/** Says these things of the properties of Note, and nothing else. */
class Table extends AnnotationHelper {
  constructor(readonly table) {
    super();
  }
  override getAnnotations({ property }) {
    return this.table[property] ?? [];
  }
  override getPropertyNames() {
    return Object.keys(this.table);
  }
}

test('a helper that returns nothing leaves only the defaults', () => {
  const context = createContext([Note], { annotationHelper: new Silent() });
  expect(context.createMarshaller({ fragment: true }).marshal(new NamedValue('n', new Note()))).toBe(
    '<n><id>/w==</id><text>t</text><tags>a</tags><draft>d</draft></n>',
  );
  expect(() => context.createUnmarshaller().unmarshal('<entry xmlns="urn:log"/>')).toThrow(/entry/);
  expect(() => write(new Silent(), { objectGraph: 'key' })).toThrow('Unknown object graph "key"');
});

test('two contexts map one class differently side by side', () => {
  const other = new Table({ text: [{ kind: 'XmlAttribute' }], tags: [{ kind: 'XmlTransient' }] });
  const [first, second] = [undefined, other].map((annotationHelper) =>
    createContext([Note], { annotationHelper }).createMarshaller({ format: 'json', attributePrefix: '@' }),
  );
  const note = new Note();
  expect([first, second, first].map((marshaller) => marshaller.marshal(note))).toEqual([
    DECORATED,
    '{"@text":"t","id":"/w==","draft":"d"}',
    DECORATED,
  ]);
});

describe('overriding one method is enough', () => {
  test('getAnnotations, on which the other two build', () => {
    class NoWrappers extends AnnotationHelper {
      override getAnnotations(element) {
        return super.getAnnotations(element).filter(({ kind }) => kind !== 'XmlElementWrapper');
      }
    }
    expect(write(new NoWrappers())).toBe('{"entry":{"@id":"FF","tag":["a"],"body":"t"}}');
    expect(new NoWrappers().isAnnotationPresent({ type: Note, property: 'tags' }, 'XmlElementWrapper')).toBe(
      false,
    );
  });

  test('getAnnotation, to change or to add one', () => {
    class Renaming extends AnnotationHelper {
      override getAnnotation(element, kind) {
        const own = super.getAnnotation(element, kind);
        if (kind === 'XmlRootElement' && own) return { ...own, name: 'memo' };
        return kind === 'XmlReadOnly' && element.property === 'id' ? { kind } : own;
      }
    }
    expect(write(new Renaming())).toBe('{"memo":{"tags":{"tag":["a"]},"body":"t"}}');
  });

  test('getAnnotation, for an annotation that may repeat', () => {
    class Widening extends AnnotationHelper {
      override getAnnotation(element, kind) {
        const own = super.getAnnotation(element, kind);
        return kind === 'XmlNamedObjectGraph' && own ? { ...own, attributeNodes: ['text'] } : own;
      }
    }
    expect(write(new Widening(), { objectGraph: 'key' })).toBe('{"entry":{"body":"t"}}');
  });

  test('isAnnotationPresent, to hide one', () => {
    class Revealing extends AnnotationHelper {
      override isAnnotationPresent(element, kind) {
        return kind !== 'XmlTransient' && super.isAnnotationPresent(element, kind);
      }
    }
    expect(write(new Revealing())).toBe(DECORATED.replace('"t"', '"t","draft":"d"'));
  });

  test('isAnnotationPresent, to add one that has no options', () => {
    class Hiding extends AnnotationHelper {
      override isAnnotationPresent(element, kind) {
        return (
          (kind === 'XmlReadOnly' && element.property === 'text') || super.isAnnotationPresent(element, kind)
        );
      }
    }
    expect(write(new Hiding())).toBe(DECORATED.replace(',"body":"t"', ''));
  });
});

test('a later layer replaces a placement, and the property keeps its type', () => {
  const layers = [
    new AnnotationHelper(),
    new Table({ id: [{ kind: 'XmlElement', name: 'key' }] }),
    new Silent(),
  ];
  expect(write(new LayeredAnnotationHelper(layers))).toBe(
    '{"entry":{"tags":{"tag":["a"]},"body":"t","key":"FF"}}',
  );
});

test("what a helper gets wrong is reported at the annotation's origin", () => {
  const helper = new Table({ text: [{ kind: 'XmlElment', origin: { file: 'notes.yaml', line: 4 } }] });
  expect(() => write(helper)).toThrow(/Note.text: unknown annotation "XmlElment".*\(at notes.yaml, line 4\)/);
});
