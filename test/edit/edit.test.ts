import {
  createContext,
  createDynamicContext,
  Decimal,
  edit,
  NamedValue,
  parseXml,
  QName,
  setNil,
  XmlAdapter,
  XmlAttribute,
  XmlCDATA,
  XmlElement,
  XmlElementWrapper,
  XmlID,
  XmlIDREF,
  XmlTypeAdapter,
  XmlPath,
  XmlRootElement,
  XmlValue,
  XmlVariableNode,
} from 'oxbind';
import { errorOf, make, XSD, XSI } from '../support/binding.js';
import { Atlas, Book, context, Library } from './library.js';

const edited = (xml, type, change, options = {}) => {
  const document = edit(xml, type, options);
  change(document.value);
  return document.toString();
};

const inLibrary = (content) => `<library xmlns="urn:library">${content}</library>`;
/** Edits the one book of a library, and gives that book. */
const editedBook = (book, change) =>
  edited(inLibrary(book), Library, ({ books }) => change(books[0])).replace(/^<[^>]*>|<[^>]*>$/g, '');
const lines = (...all) => all.join('\n');

@XmlRootElement()
class Note {
  @XmlAttribute() to;
  @XmlElement() text;
  @XmlElement({ type: 'decimal' }) price;
  @XmlCDATA() @XmlElement() code;
  @XmlElement({ name: 'größe' }) size;
}

describe('a changed value', () => {
  test.each([
    ['<text>a &#38; b</text >', 'a & c', '<text>a &#38; c</text >'],
    ['<text><![CDATA[a<b]]></text>', 'a<c]]>', '<text><![CDATA[a<c]]]]><![CDATA[>]]></text>'],
    ['<text><![CDATA[]]></text>', '<', '<text><![CDATA[<]]></text>'],
    ['<text>1<!-- why -->2</text>', '3', '<text>3<!-- why --></text>'],
    ['<text>]]a></text>', ']]>', '<text>]]&gt;</text>'],
    ['<text>a\r\nb</text>', 'a\nb\nc\r', '<text>a\r\nb\r\nc&#13;</text>'],
    ['<text>😀</text>', '😁', '<text>😁</text>'],
    ['<text a="/>" />', 'x', '<text a="/>">x</text>'],
    ['<text>a<b>unmapped</b>c</text>', 'ad', '<text>a<b>unmapped</b>d</text>'],
  ])('turns %j into %j', (before, text, after) => {
    expect(edited(`<note>${before}</note>`, Note, (note) => (note.text = text))).toBe(
      `<note>${after}</note>`,
    );
  });

  test('keeps the quotes of an attribute, and the white space around a number', () => {
    const change = (note) => Object.assign(note, { to: `it's "me"`, price: Decimal.parse('2.50') });
    expect(edited(`<note to = 'x'><price>\n  +01.0\n</price></note>`, Note, change)).toBe(
      `<note to = 'it&apos;s &quot;me&quot;'><price>\n  2.50\n</price></note>`,
    );
  });

  test('that is changed back leaves the form that the document had', () => {
    const xml = '<note><price>+01.0</price></note>';
    const document = edit(xml, Note);
    document.value.price = Decimal.parse('2');
    expect(document.toString()).toBe('<note><price>2</price></note>');
    document.value.price = Decimal.parse('1.0');
    expect(document.toString()).toBe(xml);
  });

  test('keeps an xsi:type that still fits, and adds none to untyped text', () => {
    const dynamic = createDynamicContext({
      xsd: `<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="r"><complexType><sequence>
        <element name="a" type="int"/><element name="b" type="int"/><element name="c"/></sequence></complexType></element></schema>`,
    });
    const document = dynamic.edit(
      `<r ${XSI} ${XSD}><a xsi:type="xs:byte">1</a><b xsi:type="xs:byte">1</b><c>x</c></r>`,
    );
    Object.assign(document.value, { a: 2, b: 999, c: 'y' });
    expect(document.toString()).toBe(`<r ${XSI} ${XSD}><a xsi:type="xs:byte">2</a><b>999</b><c>y</c></r>`);
  });

  test('can be the root itself', () => {
    const dynamic = createDynamicContext({
      xsd: '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="n" type="int"/></schema>',
    });
    const document = dynamic.edit('<!-- count --><n> 1 </n>');
    (document.value as unknown as NamedValue).value = 2;
    expect(document.toString()).toBe('<!-- count --><n> 2 </n>');
  });

  test('is found inside a Date or bytes, which change in place', () => {
    @XmlRootElement()
    class Stamp {
      @XmlAttribute({ type: Date }) at;
      @XmlAttribute({ type: Date }) since;
      @XmlValue({ type: 'hexBinary' }) hash;
    }
    const xml = '<stamp at="2026-01-01T10:00:00Z" since="2026-01-01T10:00:00+02:00">0a</stamp>';
    expect(edited(xml, Stamp, ({ at }) => at.setUTCFullYear(2027))).toBe(xml.replace('2026', '2027'));
    expect(edited(xml, Stamp, ({ hash }) => hash.fill(1))).toBe(xml.replace('0a', '01'));
  });
});

describe('a new element', () => {
  test("goes where the mapping's order puts it, with the indentation and prefixes around it", () => {
    const xml = lines(
      '<l:library xmlns:l="urn:library">',
      '\t<l:book',
      "\t\tid='1'>",
      '\t\t<l:title>A</l:title> <!-- short -->',
      '\t\t<!-- lent -->',
      '\t\t<l:loan>Ann</l:loan>',
      '\t</l:book>',
      '\t<l:book/>',
      '</l:library>',
    ).replaceAll('\n', '\r\n');
    const change = ({ books }) => {
      Object.assign(books[0], { year: 1999, run: 5, genre: new QName('urn:library', 'poem', 'own') });
      Object.assign(books[1], { title: 'B', tags: ['x'] });
      books.push(make(Atlas, { maps: 2 }));
    };
    expect(edited(xml, Library, change).split('\r\n')).toEqual([
      '<l:library xmlns:l="urn:library">',
      '\t<l:book',
      "\t\tid='1'",
      "\t\tyear='1999'>",
      '\t\t<l:title>A</l:title> <!-- short -->',
      '\t\t<l:genre>l:poem</l:genre>',
      '\t\t<l:print>',
      '\t\t\t<l:run>5</l:run>',
      '\t\t</l:print>',
      '\t\t<!-- lent -->',
      '\t\t<l:loan>Ann</l:loan>',
      '\t</l:book>',
      '\t<l:book>',
      '\t\t<l:title>B</l:title>',
      '\t\t<l:tags>',
      '\t\t\t<l:tag>x</l:tag>',
      '\t\t</l:tags>',
      '\t</l:book>',
      `\t<l:book ${XSI} xsi:type="l:atlas">`,
      '\t\t<l:maps>2</l:maps>',
      '\t</l:book>',
      '</l:library>',
    ]);
  });

  test.each([
    ['<book><print><ink/></print></book>', { run: 1 }, '<book><print><ink/><run>1</run></print></book>'],
    [
      '<book><print><run>1</run><ink/></print></book>',
      { run: undefined },
      '<book><print><ink/></print></book>',
    ],
    ['<book><print><run>1</run></print></book>', { run: undefined }, '<book></book>'],
    ['<book><tags><tag>a</tag></tags></book>', { tags: [] }, '<book><tags></tags></book>'],
    [
      '<book><!--a--><shelf>1</shelf><!--b--></book>',
      { where: { loan: 'x' } },
      '<book><!--a--><loan>x</loan><!--b--></book>',
    ],
    ['<book><copies>1</copies></book>', { copies: null }, `<book><copies ${XSI} xsi:nil="true"/></book>`],
    [`<book ${XSI}><copies xsi:nil="1"/></book>`, { copies: 2 }, `<book ${XSI}><copies>2</copies></book>`],
    [
      "<book><code kind='own'>1</code></book>",
      { isbn: '2' },
      `<book><code kind='own'>1</code><code kind="isbn">2</code></book>`,
    ],
    [
      `<book ${XSI}><line>1</line></book>`,
      { thirdLine: '3' },
      `<book ${XSI}><line>1</line><line xsi:nil="true"/><line>3</line></book>`,
    ],
    [
      `<book ${XSI}><line>1</line><line>2</line></book>`,
      { firstLine: undefined },
      `<book ${XSI}><line xsi:nil="true"/><line>2</line></book>`,
    ],
  ])('%s with %j', (before, values, after) => {
    expect(editedBook(before, (book) => Object.assign(book, values))).toBe(after);
  });

  test('an object that becomes nil loses its content, and keeps its attributes', () => {
    const change = (book) => setNil(Object.assign(book, { title: undefined }));
    expect(editedBook(`<book ${XSI} a="1"> <title>A</title> </book>`, change)).toBe(
      `<book ${XSI} a="1" xsi:nil="true"/>`,
    );
  });

  test('is a CDATA section if its mapping says so', () => {
    expect(edited('<note/>', Note, (note) => (note.code = 'a<b'))).toBe(
      '<note><code><![CDATA[a<b]]></code></note>',
    );
  });
});

describe('the items of a list', () => {
  const [a, b, c] = ['a', 'b', 'c'].map(
    (mark) => `  <book><title>Same</title><!-- ${mark} --><${mark}/></book>`,
  );
  const shelf = (...books) => inLibrary(lines('', ...books, ''));

  test.each([
    ['removed', (books) => books.splice(0, 1), [b, c]],
    ['reversed', (books) => books.reverse(), [c, b, a]],
    ['repeated', (books) => books.push(books[0]), [a, b, c, a]],
    ['replaced', (books) => (books[1] = make(Book, { id: '2' })), [a, '  <book id="2"/>', c]],
    ['replaced by an equal one', (books) => (books[1] = make(Book, { title: 'Same' })), [a, b, c]],
    [
      'moved and changed',
      (books) => books.unshift(Object.assign(books.pop(), { title: 'New' })),
      [c.replace('Same', 'New'), a, b],
    ],
  ])('keep their own text when one is %s', (_, change, expected) => {
    expect(edited(shelf(a, b, c), Library, ({ books }) => change(books))).toBe(shelf(...expected));
  });

  test('leave the comments between them', () => {
    const xml = shelf('  <!-- above -->', `${a} <!-- beside -->`, b);
    expect(edited(xml, Library, ({ books }) => books.shift())).toBe(
      shelf('  <!-- above -->', '  <!-- beside -->', b),
    );
  });

  test('move with the comment at the end of their line', () => {
    const [first, last] = [`${a} <!-- é -->`, `${c}\t<!-- last -->`];
    const xml = shelf(first, b, last);
    expect(edited(xml, Library, ({ books }) => books.reverse())).toBe(shelf(last, b, first));
    expect(edited(xml, Library, ({ books }) => books.push(books.shift()))).toBe(shelf(b, last, first));
  });

  test('leave a line that they share', () => {
    const xml = shelf(a + b.trim(), c);
    expect(edited(xml, Library, ({ books }) => books.shift())).toBe(shelf(b, c));
    expect(edited(xml, Library, ({ books }) => books.splice(0, 2))).toBe(shelf(c));
  });

  test.each([
    [[1, 2, 9, 4], '1 2\n 9 4'],
    [[3, 4], '3 4'],
    [[0, 0, 1, 2, 3, 4], '0 0\n 1 2\n 3 4'],
    [[1, 2, 3, 4, 5], '1 2\n 3 4 5'],
  ])('in one text keep their lines when they become %j', (value, text) => {
    const dynamic = createDynamicContext({
      xsd: '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="n"><simpleType><list itemType="int"/></simpleType></element></schema>',
    });
    const document = dynamic.edit('<n>\n 1 2\n 3 4\n</n>');
    Object.assign(document.value, { value });
    expect(document.toString()).toBe(`<n>\n ${text}\n</n>`);
  });

  test('take their prefixes to another parent', () => {
    const xml = inLibrary(
      '<book xmlns:x="urn:extra" xmlns:idle="urn:idle"><part><genre>x:poem</genre></part ></book>',
    );
    expect(edited(xml, Library, (library) => (library.pick = library.books[0].parts.pop()))).toBe(
      inLibrary(
        '<pick xmlns:x="urn:extra"><genre>x:poem</genre></pick ><book xmlns:x="urn:extra" xmlns:idle="urn:idle"></book>',
      ),
    );
  });

  test('of mixed content are edited within the text', () => {
    const change = ({ blurb }) => blurb.content.splice(1, 2, { page: 2 }, ' &\u00a0more');
    expect(editedBook('<book><blurb>See&#32;<em>it</em> &amp;&#160;more</blurb></book>', change)).toBe(
      '<book><blurb>See&#32;<page>2</page> &amp;&#160;more</blurb></book>',
    );
  });

  test('that are nodes can be renamed and moved, with their own text', () => {
    const xml = inLibrary("<n xmlns='urn:extra'><a k='1'><!-- a --></a><b/></n>");
    const rename = (node, name) => (node.name = new QName('urn:extra', name));
    expect(edited(xml, Library, ({ others }) => rename(others[0], 'm'))).toBe(
      inLibrary("<m xmlns='urn:extra'><a k='1'><!-- a --></a><b/></m>"),
    );
    expect(edited(xml, Library, ({ others }) => rename(others[0].children.reverse()[1], 'c'))).toBe(
      inLibrary("<n xmlns='urn:extra'><b/><c k='1'><!-- a --></c></n>"),
    );
    expect(errorOf(() => edited(xml, Library, ({ others: [n] }) => n.children.push(n))).code).toBe('CYCLE');
  });

  test('that are nodes hold xsi:nil as any other attribute', () => {
    const xml = inLibrary(`<n xmlns="urn:extra" ${XSI} xsi:nil="1">a</n>`);
    expect(edited(xml, Library, ({ others }) => (others[0].children = ['b']))).toBe(
      xml.replace('>a<', '>b<'),
    );
    expect(edited(xml, Library, ({ others }) => (others[0].attributes[0].value = 'true'))).toBe(
      xml.replace('"1"', '"true"'),
    );
  });

  test('that are nodes keep their comments', () => {
    const xml = inLibrary("<n xmlns='urn:extra'><!-- a --><v k='1'>x</v></n>");
    const change = ({ others: [node] }) => node.elements()[0].children.push('y', parseXml('<w/>'));
    expect(edited(xml, Library, change)).toBe(xml.replace('x</v>', 'xy<w xmlns=""/></v>'));
  });
});

describe('a class with code of its own', () => {
  class Item {
    @XmlAttribute() name;
    afterUnmarshal() {
      this.name = this.name.toUpperCase();
    }
  }
  class Sorted extends XmlAdapter<string[], string> {
    valueType = ['string'] as const;
    marshal = (text) => text.split(',');
    unmarshal = (words) => words.sort().join();
  }
  @XmlRootElement()
  class Box {
    @XmlAttribute({ type: 'int' }) count;
    @XmlElement({ name: 'item', type: [Item] }) items: Item[] = [];
    @XmlElement({ name: 'size', type: { set: 'int' } }) sizes;
    @XmlElement({ type: { key: 'string', value: 'int' } }) stock;
    @XmlElement({ name: 'word' }) @XmlTypeAdapter(Sorted) words;
    afterUnmarshal() {
      this.items.sort((a, b) => a.name.localeCompare(b.name));
    }
    beforeMarshal() {
      if (this.count !== undefined) this.count = this.items.length;
    }
  }

  test('may sort a list as it is read, and is told before it is written', () => {
    const xml = '<box count="9"><item name="b" x="1"/><item name="a" x="2"/></box>';
    expect(edited(xml, Box, () => {})).toBe(xml);
    expect(edited(xml, Box, ({ items }) => items.shift())).toBe(
      '<box count="1"><item name="b" x="1"/></box>',
    );
  });

  test('may hold a Set, which has equal items once', () => {
    const xml = '<box><size>1</size><size>2</size><size>1</size><size>03</size></box>';
    expect(edited(xml, Box, ({ sizes }) => sizes.delete(1))).toBe('<box><size>2</size><size>03</size></box>');
  });

  test('may hold a Map', () => {
    const entry = (key, value) => `<entry><!-- ${key} --><key>${key}</key><value>${value}</value></entry>`;
    const xml = `<box><stock>${entry('a', '01')}${entry('b', '02')}${entry('c', '03')}</stock></box>`;
    expect(edited(xml, Box, ({ stock }) => stock.set('c', 4).delete('a'))).toBe(
      `<box><stock>${entry('b', '02')}${entry('c', '4')}</stock></box>`,
    );
  });

  test('may sort in an adapter', () => {
    const xml = '<box><word>b</word><word a="1">a</word></box>';
    expect(edited(xml, Box, (box) => (box.words = 'c,b'))).toBe(
      '<box><word>b</word><word a="1">c</word></box>',
    );
  });

  test('may have initial values, which are written only once they change', () => {
    @XmlRootElement()
    class Settings {
      @XmlElement() mode = 'fast';
      @XmlElementWrapper({ name: 'paths' }) @XmlElement({ name: 'path', type: ['string'] }) paths = ['.'];
      @XmlElement() user?: string;
    }
    expect(edited('<settings/>', Settings, (all) => (all.user = 'a'))).toBe(
      '<settings><user>a</user></settings>',
    );
    expect(edited('<settings/>', Settings, ({ paths }) => paths.push('b'))).toBe(
      '<settings><paths><path>.</path><path>b</path></paths></settings>',
    );
  });

  test('may refer by ID, and name its own elements', () => {
    class Person {
      @XmlID() @XmlAttribute() id;
      @XmlIDREF() @XmlAttribute({ type: () => Person }) boss;
      @XmlAttribute() role;
    }
    @XmlRootElement()
    class Team {
      @XmlVariableNode({ attributeName: 'role', type: [Person] }) people;
    }
    const change = ({ people }) => Object.assign(people[0], { id: 'z', role: 'chief' });
    const xml = edited('<team><lead id="a"><x/></lead><aide id="b" boss="a"/></team>', Team, change);
    expect(xml).toMatch(/^<team><chief id="z"[^>]*><x\/><\/chief><aide id="b" boss="z"\/><\/team>$/);
  });
});

describe('a grouping element that occurs more than once', () => {
  @XmlRootElement({ name: 'p' })
  class Project {
    @XmlPath('props/name/text()') name;
    @XmlPath('props/version/text()') version;
    @XmlPath('props/owner/text()') owner;
    @XmlPath('props/@when') when;
    @XmlElementWrapper({ name: 'items' }) @XmlElement({ name: 'i', type: ['int'] }) items;
  }
  const PROPS = `<props/><props><name>a</name></props><props when='x'><version>1</version></props>`;
  const ITEMS = '<items><i>01</i></items><!-- more --><items><i>02</i><i>03</i></items>';

  test.each([
    [{ version: '2' }, '>1<', '>2<'],
    [{ when: 'y' }, "'x'", "'y'"],
    [{ when: undefined }, " when='x'", ''],
    [{ name: undefined }, '<name>a</name>', ''],
    [{ owner: 'me' }, '</version>', '</version><owner>me</owner>'],
    [{ items: [1, 2, 4] }, '03', '4'],
    [{ items: [1, 5, 2, 3] }, '<i>01</i>', '<i>01</i><i>5</i>'],
    [{ items: [3, 1, 2] }, ITEMS, '<items><i>03</i><i>01</i></items><!-- more --><items><i>02</i></items>'],
    [{ items: undefined }, ITEMS, '<!-- more -->'],
  ])('takes the change %j where the value stands', (values, before, after) => {
    const xml = `<p>${PROPS}${ITEMS}</p>`;
    expect(edited(xml, Project, (project) => Object.assign(project, values))).toBe(
      xml.replace(before, after),
    );
  });
});

describe('the file', () => {
  const xml = (encoding, text) =>
    `<?xml version="1.0" encoding="${encoding}"?>\r\n<note to="ü"><text>${text}</text></note>`;
  const utf16be = (text) => Buffer.from(text, 'utf16le').swap16();

  test.each([
    ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${xml('UTF-8', text)}`), 'é€'],
    ['UTF-16', (text) => utf16be(`\ufeff${xml('UTF-16', text)}`), 'é€'],
    ['UTF-16 with no mark', (text) => Buffer.from(xml('UTF-16', text), 'utf16le'), 'é€'],
    [
      'ISO-8859-1',
      (text) => Buffer.from(xml('ISO-8859-1', `\x85${text}`.slice(text.length > 1 ? 1 : 0)), 'latin1'),
      'é&#8364;',
    ],
  ])('stays in %s', (_, save, written) => {
    const document = edit(save('a'), Note);
    expect(Buffer.from(document.toBytes())).toEqual(save('a'));
    document.value.text = 'é€';
    expect(Buffer.from(document.toBytes())).toEqual(save(written));
  });

  test('stays in Shift_JIS, or in the charset that is given', () => {
    const save = (hex) =>
      Buffer.concat([Buffer.from('<note><text>'), Buffer.from(hex, 'hex'), Buffer.from('</text></note>')]);
    const document = edit(save('93fa'), Note, { charset: 'Shift_JIS' });
    document.value.text += '本';
    expect(Buffer.from(document.toBytes())).toEqual(save('93fa967b'));
  });

  test('that was a string gives bytes in the encoding that it declares', () => {
    expect(Buffer.from(edit(xml('ISO-8859-1', 'é'), Note).toBytes())).toEqual(
      Buffer.from(xml('ISO-8859-1', 'é'), 'latin1'),
    );
    expect(errorOf(() => edit(xml('ISO-8859-1', '€'), Note).toBytes()).code).toBe('BAD_ENCODING');
  });

  test('is not affected by what becomes of the buffers', () => {
    const bytes = Buffer.from('<note/>');
    const document = edit(bytes, Note);
    [bytes, document.toBytes()].forEach((each) => each.fill(0));
    expect(document.toString()).toBe('<note/>');
  });
});

describe('a DTD', () => {
  const doctype =
    '<!DOCTYPE note [<!ENTITY v "1.0"><!ENTITY t "<text>x</text>"><!ATTLIST note to CDATA "all">]>';

  test.each([
    [
      '<note><text>&v; is out</text></note>',
      { text: 'Now 1.0 is in' },
      '<note><text>Now &v; is in</text></note>',
    ],
    ['<note>&t;</note>', { to: 'me', code: '' }, '<note to="me">&t;<code/></note>'],
  ])('and its entities stay in %s', (before, values, after) => {
    expect(edited(doctype + before, Note, (note) => Object.assign(note, values))).toBe(doctype + after);
  });

  test('may declare a namespace, and hide tags in its comments, instructions and values', () => {
    const xml = `<!DOCTYPE library [<!-- <a> --><!ATTLIST library xmlns CDATA "urn:library">
      <!ENTITY b "<book id='/>'>&t;</book>"><!ENTITY t "<title>&#38;#60;</title>">]>
      <library><!--> <book> --><?p ><book>?>&b;<book><![CDATA[]><title>]]><title>a</title></book></library>`;
    expect(edited(xml, Library, ({ books }) => (books[1].title = 'b'))).toBe(xml.replace('>a<', '>b<'));
  });

  test.each([
    ['<note><text>&v;</text></note>', { text: '2.0' }, 'the value is inside the entity &v;', '/note/text'],
    ['<note to="v&v;"/>', { to: 'v1.1' }, 'the value is inside the entity &v;', '/note'],
    ['<note>&t;</note>', { text: 'y' }, 'the element text is inside the entity &t;', '/note/text'],
    ['<note>&t;</note>', { text: undefined }, 'the element text is inside the entity &t;', '/note/text'],
    ['<note to="me"/>', { to: undefined }, 'the DTD gives the attribute "to" a default', '/note'],
  ])('makes it an error to give %s the values %j', (xml, values, mention, path) => {
    expect(
      errorOf(() => edited(`${doctype}\n${xml}`, Note, (note) => Object.assign(note, values))),
    ).toMatchObject({
      code: 'INVALID_VALUE',
      message: expect.stringContaining(mention),
      line: 2,
      path,
    });
  });
});

describe('an error', () => {
  test.each([
    [({ books }) => (books[1].run = 'x'), 'INVALID_VALUE', 'Book.run', '/library/book[2]/print/run'],
    [
      ({ books }) => books[0].parts.push(make(Book, { title: '\0' })),
      'INVALID_VALUE',
      'U+0000',
      '/library/book/part/title',
    ],
    [({ books }) => books[0].parts.push(books[0]), 'CYCLE', 'contains itself', '/library/book'],
  ])('in a value names its place', (change, code, mention, path) => {
    const error = errorOf(() => edited(inLibrary('<book/><book/>'), Library, change));
    expect(error).toMatchObject({
      code,
      message: expect.stringContaining(mention),
      path: expect.stringContaining(path),
    });
  });

  test('says that the encoding lacks a name', () => {
    const change = (note) => (note.size = '1');
    expect(
      errorOf(() => edited('<?xml version="1.0" encoding="US-ASCII"?><note/>', Note, change)).message,
    ).toContain('U+00F6');
  });

  test('comes from validation of the result', () => {
    @XmlRootElement()
    class Order {
      @XmlElement({ required: true }) id;
    }
    const unset = (order) => (order.id = undefined);
    expect(errorOf(() => edited('<order><id/></order>', Order, unset, { validate: true })).code).toBe(
      'VALIDATION_FAILED',
    );
  });

  test.each([
    [() => edit('<note>', Note), 'MALFORMED_XML'],
    [
      () => edit(Buffer.from('<?xml version="1.0" encoding="US-ASCII"?><note>é</note>'), Note),
      'BAD_ENCODING',
    ],
    [() => edit(parseXml('<note/>') as never, Note), 'INVALID_OPTION'],
    [() => edit('<note/>', Note, { format: 'json' } as never), 'INVALID_OPTION'],
    [() => edit('<note/>', undefined as never), 'INVALID_OPTION'],
    [() => createContext([Note]).edit('<note/>', [Note] as never), 'INVALID_OPTION'],
    [() => context.edit('<note/>'), 'UNEXPECTED_ROOT'],
  ])('refuses what cannot be opened (%#)', (open, code) => expect(errorOf(open).code).toBe(code));
});
