// Randomly formatted documents of the mapping in library.ts, and random edits of them. The fuzzer runs these too.
import assert from 'node:assert';
import { parseXml, QName } from 'oxbind';
import type { Random } from '../robustness/fuzz/random.js';
import { make } from '../support/binding.js';
import { Atlas, Blurb, Book, context, Library } from './library.js';

const WORDS = ['a', 'bc', ' ', '\n', '&', '<', '>', ']]', ']', '"', "'", 'é', '€', '😀', '\t', '\r', '12'];
const NAMED = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&apos;' };
const SIMPLE = [
  'year',
  'title',
  'copies',
  'genre',
  'run',
  'place',
  'firstLine',
  'thirdLine',
  'isbn',
  'where',
  'blurb',
];

const times = <T>(count: number, make: () => T) => Array.from({ length: count }, make);
const textOf = (random: Random) => times(random.below(5), () => random.pick(WORDS)).join('');
const write = (value) => context.createMarshaller({ declaredType: value.constructor }).marshal(value);
const bookText = (book) => write(make(Library, { pick: book }));

/** Writes a document, and remembers the bytes of each book, of each of its values, and of what nothing maps. */
class Author {
  readonly books = new Map<string, { whole: string; values: Record<string, string>; unmapped: string[] }>();
  readonly prefix: string;
  readonly lineEnd: string;
  readonly isIndented: boolean;
  #serial = 0;

  constructor(
    readonly random: Random,
    readonly isLatin: boolean,
  ) {
    this.prefix = random.pick(['', '', 'l:']);
    this.lineEnd = random.pick(['\n', '\r\n']);
    this.isIndented = !random.oneIn(4);
  }

  document(unmapped: string[]) {
    const { random, prefix } = this;
    const xmlns = `xmlns${prefix ? ':l' : ''}="urn:library" xmlns:x="urn:extra" xmlns:i="http://www.w3.org/2001/XMLSchema-instance"`;
    const children = [
      ...times(random.below(2), () => this.book('pick', 1)),
      ...times(random.below(4), () => this.book('book', 1)),
      ...times(
        random.below(3),
        () => `<x:note n='${this.#serial++}'>${this.text()}<x:b/>${this.text()}</x:note>`,
      ),
    ];
    return this.element('library', ` ${xmlns}`, this.layOut(children, 0, unmapped));
  }

  book(name: string, depth: number) {
    const { random } = this;
    const id = `b${this.#serial++}`;
    const values: Record<string, string> = {};
    const unmapped: string[] = [];
    const some = (key: string, make: () => string) => (random.oneIn(2) ? [(values[key] = make())] : []);
    const leaf = (name: string, text = this.text()) => this.element(name, '', text);
    const attributes = [
      this.attribute('id', id),
      ...some('year', () => this.attribute('year', this.number())),
      ...(random.oneIn(3) ? [this.attribute('x:a', this.text(true))] : []),
      ...(random.oneIn(4) ? [` i:type="${this.prefix}atlas"`] : []),
      ...(random.oneIn(3) ? [remember(unmapped, this.attribute('other', `u${this.#serial++}`))] : []),
    ];
    const place = () => some('place', () => this.attribute('place', this.text(true))).join('');
    const run = () => some('run', () => leaf('run', this.number()));
    const print = (attributes: string, children: string[]) =>
      this.element('print', attributes, this.layOut(children, depth + 1, unmapped));
    const tags = () =>
      this.element(
        'tags',
        '',
        this.layOut(
          times(random.below(4), () => leaf('tag')),
          depth + 1,
          [],
        ),
      );
    const lines = [
      () => (values.firstLine = leaf('line')),
      () => remember(unmapped, leaf('line', `u${this.#serial++}`)),
      () => (values.thirdLine = leaf('line')),
    ];
    const blurb = () =>
      times(random.below(4), () => random.pick([this.text(), leaf('em'), leaf('page', '07')])).join('');
    const children = [
      ...some('title', () => leaf('title')),
      ...some('copies', () =>
        random.oneIn(3) ? this.element('copies', " i:nil='1'", '') : leaf('copies', this.number()),
      ),
      ...some('genre', () => leaf('genre', 'x:novel')),
      // The reader merges a grouping element that occurs twice.
      ...random.pick([
        () => [],
        () => [print(place(), run())],
        () => [print('', run()), print(place(), [])],
      ])(),
      lines
        .slice(0, random.below(4))
        .map((line) => line())
        .join(''),
      ...(random.oneIn(3)
        ? [remember(unmapped, this.element('code', " kind='own'", `u${this.#serial++}`))]
        : []),
      ...some('isbn', () => this.element('code', ' kind="isbn"', this.text())),
      ...some('where', () => random.pick([leaf('shelf', this.number()), leaf('loan')])),
      ...some('tags', () => times(1 + random.below(2), tags).join('')),
      ...some('blurb', () => leaf('blurb', blurb())),
      ...times(depth < 3 ? random.below(3) : 0, () => this.book('part', depth + 1)),
    ].filter(Boolean);
    if (random.oneIn(4)) children.reverse();
    const whole = this.element(name, attributes.join(''), this.layOut(children, depth, unmapped));
    // A book that moves to another property takes another name.
    this.books.set(id, { whole: whole.replace(/^<[\w:]+|<\/[\w:]+\s*>$/g, ''), values, unmapped });
    return whole;
  }

  layOut(children: string[], depth: number, unmapped: string[]) {
    const { random } = this;
    const line = (level: number) => (this.isIndented ? this.lineEnd + '  '.repeat(level) : '');
    const noise = () => {
      const mark = `u${this.#serial++}`;
      const markup = random.pick([`<!-- ${mark} -->`, `<?pi ${mark}?>`, `<u a='>'>${mark}</u >`]);
      return random.oneIn(5) ? random.pick([' ', line(depth + 1)]) + remember(unmapped, markup) : '';
    };
    const inner = noise() + children.map((child) => line(depth + 1) + child + noise()).join('');
    return inner === '' && random.oneIn(2) ? '' : inner + line(depth);
  }

  element(name: string, attributes: string, content: string) {
    const start = `<${this.prefix}${name}${attributes}${this.random.pick(['', '', ' '])}`;
    if (content === '' && this.random.oneIn(2)) return `${start}/>`;
    return `${start}>${content}</${this.prefix}${name}${this.random.pick(['', '', ' '])}>`;
  }

  attribute(name: string, value: string) {
    const mark = this.random.pick(['"', "'"]);
    return `${this.random.pick([' ', ' ', `${this.lineEnd}\t`])}${name}${this.random.pick(['=', '=', ' = '])}${mark}${value}${mark}`;
  }

  number() {
    return this.random.pick(['', '0', '+', ' ']) + this.random.below(30) + this.random.pick(['', ' ']);
  }

  text(isAttribute = false) {
    const { random } = this;
    const piece = (word: string) => {
      const needsReference = word === '\r' || (this.isLatin && word > '\xff');
      if (needsReference || random.oneIn(6)) {
        return [...word].map((char) => `&#${char.codePointAt(0)};`).join('');
      }
      const saved = word.replace('\n', this.lineEnd);
      if (!isAttribute && random.oneIn(5)) return `<![CDATA[${saved}]]>`;
      return (NAMED[word] ?? saved) + (!isAttribute && random.oneIn(12) ? '<!--in-->' : '');
    };
    return times(random.below(4), () => piece(random.pick(WORDS))).join('');
  }
}

function remember(all: string[], markup: string) {
  all.push(markup);
  return markup;
}

const booksIn = (books: Book[]): Book[] =>
  books.flatMap((book) => (book ? [book, ...booksIn(book.parts)] : []));
const allBooks = ({ pick, books }: Library) => booksIn([pick, ...books]);

function editList(random: Random, list: unknown[], make: () => unknown) {
  const place = () => random.below(list.length + 1);
  random.pick([
    () => list.splice(place(), 0, make()),
    () => list.splice(place(), 1),
    () => list.splice(place(), 1, make()),
    () => list.splice(place(), 0, ...list.splice(place(), 1)),
    () => list.reverse(),
  ])();
}

function editBook(random: Random, book: Book) {
  const text = (old?: string) => {
    const characters = [...(old ?? '')];
    characters.splice(random.below(characters.length + 1), random.below(3), textOf(random));
    return characters.join('');
  };
  const key = random.pick([...SIMPLE, 'tags', 'extras']);
  if (random.oneIn(4)) return void (book[key] = undefined);
  if (key === 'tags') return editList(random, (book.tags ??= []), text);
  if (key === 'extras') {
    return void (book.extras ??= new Map()).set(`{urn:extra}${random.pick(['a', 'b'])}`, text());
  }
  const makeContent = () => random.pick([text() || 'a', { em: text() }, { page: 7 }]);
  if (key === 'blurb') return editList(random, (book.blurb ??= new Blurb()).content, makeContent);
  const values = {
    year: random.below(99),
    run: random.below(99),
    copies: random.pick([null, random.below(99)]),
    genre: new QName(
      random.pick(['urn:extra', 'urn:library', 'urn:new']),
      'poem',
      random.pick(['', 'x', 'n']),
    ),
    where: random.pick([{ shelf: 1 }, { loan: text() }]),
  };
  book[key] = key in values ? values[key] : text(book[key]);
}

function editOnce(random: Random, library: Library) {
  const books = allBooks(library);
  const newBook = () => {
    const book = new (random.pick([Book, Atlas]))();
    times(random.below(4), () => editBook(random, book));
    return book;
  };
  const anyList = () => random.pick([library.books, ...allBooks(library).map(({ parts }) => parts)]);
  const take = () => {
    const list = anyList();
    return list.splice(random.below(list.length), 1)[0] ?? newBook();
  };
  const note = () => parseXml('<e:new xmlns:e="urn:extra">1</e:new>');
  const editNode = (node) =>
    random.oneIn(2)
      ? editList(random, node.children, () => random.pick([textOf(random) || 'a', note()]))
      : (node.attributes = random.pick([[], [{ name: new QName('', 'n'), value: textOf(random) }]]));
  if (books.length > 0 && !random.oneIn(3)) return editBook(random, random.pick(books));
  random.pick([
    () => editList(random, anyList(), newBook),
    () => editList(random, library.books, newBook),
    () => {
      const book = take();
      const list = anyList();
      list.splice(random.below(list.length + 1), 0, random.oneIn(3) ? make(Book, { parts: [book] }) : book);
    },
    () => (library.pick = random.pick([() => undefined, newBook, take])()),
    () => editList(random, library.others, note),
    () => library.others.length > 0 && editNode(random.pick(library.others)),
  ])();
}

/** What is written for an object, without the prefixes, which an edit chooses in its own way. */
function canonical(xml: string) {
  const shape = (node) => [
    node.name.toString(),
    node.attributes
      .map(({ name, value }) => `${name} ${name.localName === 'type' ? value.replace(/.*:/, '') : value}`)
      .sort(),
    node.name.localName === 'genre'
      ? [node.resolvePrefix(/^(?:(.*):)?/.exec(node.text)?.[1] ?? ''), node.text.replace(/.*:/, '')]
      : node.children.map((child) => (typeof child === 'string' ? child : shape(child))),
  ];
  return shape(parseXml(xml));
}

/** One random document and its edits. `check` throws unless the result reads as the objects and keeps all the rest. */
export function editTrial(random: Random) {
  const encoding = random.pick(['utf8', 'utf8', 'latin1', 'utf16le'] as const);
  const author = new Author(random, encoding === 'latin1');
  const outside = ['<!-- first -->', '<!DOCTYPE library [<!ENTITY e "]>">]>'];
  const declaration = `<?xml version='1.0' encoding='${{ utf8: 'UTF-8', latin1: 'ISO-8859-1', utf16le: 'UTF-16' }[encoding]}'?>`;
  const mark = encoding === 'utf16le' || (encoding === 'utf8' && random.oneIn(3)) ? '\ufeff' : '';
  const start = [mark + declaration, ...outside, ''].join(author.lineEnd);
  const input = start + author.document(outside) + author.lineEnd;
  const check = () => {
    const document = context.edit(Buffer.from(input, encoding), Library);
    assert.equal(Buffer.from(document.toBytes()).toString(encoding), input);
    const valuesOf = (book) =>
      [...SIMPLE, 'tags'].map((key) => [key, bookText(make(Book, { [key]: book[key] }))]);
    const before = new Map(
      allBooks(document.value).map((book) => [book, [bookText(book), valuesOf(book)] as const]),
    );
    times(1 + random.below(6), () => editOnce(random, document.value));
    const bytes = document.toBytes();
    const output = Buffer.from(bytes).toString(encoding);
    const keeps = (part: string) =>
      assert.ok(output.includes(part), `Lost ${part}\nfrom ${input}\nin ${output}`);
    assert.equal(document.toString(), output);
    const again = context.createUnmarshaller().unmarshal(bytes, Library);
    assert.deepEqual(
      canonical(write(again)),
      canonical(write(document.value)),
      `${input}\nbecame\n${output}`,
    );
    [start, ...outside].forEach(keeps);
    for (const book of allBooks(document.value)) {
      const [text, values = []] = before.get(book) ?? [];
      const source = text === undefined ? undefined : author.books.get(book.id);
      if (text === bookText(book) && source) keeps(source.whole);
      source?.unmapped.forEach(keeps);
      const now = Object.fromEntries(valuesOf(book));
      for (const [key, old] of values) if (now[key] === old && source?.values[key]) keeps(source.values[key]);
    }
    return true;
  };
  return { input, check };
}
