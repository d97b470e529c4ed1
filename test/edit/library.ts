import {
  createContext,
  Nullable,
  XmlAnyAttribute,
  XmlAnyElement,
  XmlAttribute,
  XmlChoice,
  XmlElement,
  XmlElementWrapper,
  XmlMixed,
  type XmlNode,
  XmlPath,
  XmlRootElement,
  XmlSchema,
  XmlSeeAlso,
} from 'oxbind';

const library = XmlSchema({
  namespace: 'urn:library',
  xmlns: { '': 'urn:library' },
  elementFormDefault: 'qualified',
});

@library
export class Blurb {
  @XmlMixed() @XmlChoice({ em: {}, page: { type: 'int' } }) content: unknown[] = [];
}

@library
@XmlSeeAlso(() => [Atlas])
export class Book {
  @XmlAttribute({ type: 'string' }) id;
  @XmlAttribute({ type: 'int' }) year;
  @XmlAnyAttribute({ namespaces: ['urn:extra'] }) extras;
  @XmlElement({ type: 'string' }) title;
  @XmlElement({ type: 'int' }) @Nullable() copies;
  @XmlElement({ type: 'QName' }) genre;
  @XmlPath('print/run/text()', { type: 'int' }) run;
  @XmlPath('print/@place', { type: 'string' }) place;
  @XmlPath('line[1]/text()', { type: 'string' }) firstLine;
  @XmlPath('line[3]/text()', { type: 'string' }) thirdLine;
  @XmlPath("code[@kind='isbn']/text()", { type: 'string' }) isbn;
  @XmlChoice({ shelf: { type: 'int' }, loan: {} }) where;
  @XmlElementWrapper({ name: 'tags' }) @XmlElement({ name: 'tag', type: ['string'] }) tags;
  @XmlElement({ type: Blurb }) blurb;
  @XmlElement({ name: 'part', type: () => [Book] }) parts: Book[] = [];
}

@library
export class Atlas extends Book {
  @XmlElement({ type: 'int' }) maps;
}

@library
@XmlRootElement()
export class Library {
  @XmlElement({ type: Book }) pick;
  @XmlElement({ name: 'book', type: [Book] }) books: Book[] = [];
  @XmlAnyElement({ list: true, namespaces: ['urn:extra'] }) others: XmlNode[] = [];
}

export const context = createContext([Library]);
