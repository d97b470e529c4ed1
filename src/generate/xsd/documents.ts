import type { Occurs } from '../../particles/occurs.js';
import { XML_NAMESPACE, XSD_NAMESPACE } from '../../xml/namespaces.js';
import { QName } from '../../xml/qname.js';
import { XmlWriter } from '../../xml/writer.js';
import { getOrAdd } from '../../get-or-add.js';

/** One schema document. */
export interface GeneratedXsd {
  /** The name by which the other documents import it. */
  readonly fileName: string;
  /** Its target namespace, or `''` for none. */
  readonly namespace: string;
  readonly text: string;
}

/** The value of an attribute. Each name in it is given a prefix, and the pieces of an array are joined as they are. */
export type TagValue = string | QName | readonly (string | QName)[] | undefined;

/** An element of the XSD vocabulary. */
export interface Tag {
  readonly kind: string;
  attributes: Record<string, TagValue>;
  readonly children: Tag[];
}

/** The attributes whose names are components, for which a document must import their namespace. */
const REFERRING = ['type', 'base', 'ref', 'refer', 'itemType', 'memberTypes', 'substitutionGroup'];

export function tag(kind: string, attributes: Tag['attributes'] = {}, children: Tag[] = []): Tag {
  return { kind, attributes, children };
}

/** The value of a boolean attribute that is false by default. */
export function flag(isSet: boolean): TagValue {
  return isSet ? 'true' : undefined;
}

/** The top-level declarations of each namespace, and their text. */
export class Documents {
  readonly #declarations = new Map<string, Tag[]>();
  readonly #names = new Set<string>();
  readonly #prefixes = new Map([
    [XSD_NAMESPACE, 'xs'],
    [XML_NAMESPACE, 'xml'],
  ]);

  constructor(private readonly preferred: ReadonlyMap<string, string>) {}

  /** A name that nothing else in its symbol space has: the one wanted, if it is free. */
  claim(space: string, { namespace, localName }: QName): QName {
    let name = new QName(namespace, localName);
    for (let number = 2; this.#names.has(`${space} ${name}`); number++) {
      name = new QName(namespace, localName + number);
    }
    this.#names.add(`${space} ${name}`);
    return name;
  }

  declare({ namespace, localName }: QName, declaration: Tag): void {
    declaration.attributes = { name: localName, ...declaration.attributes };
    getOrAdd(this.#declarations, namespace, () => []).push(declaration);
  }

  /** The first document imports all the others. */
  write(): GeneratedXsd[] {
    const namespaces = this.#declarations.size > 0 ? [...this.#declarations.keys()] : [''];
    const fileOf = (namespace: string): string | undefined =>
      namespaces.includes(namespace) ? `schema${namespaces.indexOf(namespace) + 1}.xsd` : undefined;
    return namespaces.map((namespace, index) => {
      const body = this.#declarations.get(namespace) ?? [];
      const imported = index === 0 ? namespaces : namespacesIn(body, (key) => REFERRING.includes(key));
      const imports = imported
        .filter((other) => other !== namespace && other !== XSD_NAMESPACE)
        .map((other) => tag('import', { namespace: other || undefined, schemaLocation: fileOf(other) }));
      const attributes = { targetNamespace: namespace || undefined, elementFormDefault: settleForms(body) };
      const text = this.#text(tag('schema', attributes, [...imports, ...body]));
      return { fileName: `schema${index + 1}.xsd`, namespace, text };
    });
  }

  /** There is no default namespace, so that a name in no namespace can be referred to. */
  #text(schema: Tag): string {
    const writer = new XmlWriter({ indent: '  ' });
    const write = ({ kind, attributes, children }: Tag, namespaces: readonly string[] = []): void => {
      writer.startElement(new QName(XSD_NAMESPACE, kind, 'xs'));
      for (const namespace of namespaces) writer.declare(this.#prefixOf(namespace), namespace);
      for (const [name, value] of Object.entries(attributes)) {
        const pieces = [value ?? []].flat().map((piece) => this.#prefixed(piece));
        if (value !== undefined) writer.attribute(new QName('', name), pieces.join(''));
      }
      for (const child of children) write(child);
      writer.endElement();
    };
    writer.declaration();
    write(
      schema,
      namespacesIn([schema], () => true).filter((each) => ![XSD_NAMESPACE, XML_NAMESPACE, ''].includes(each)),
    );
    return `${writer.finish()}\n`;
  }

  #prefixed(piece: string | QName): string {
    if (typeof piece === 'string') return piece;
    return piece.namespace === '' ? piece.localName : `${this.#prefixOf(piece.namespace)}:${piece.localName}`;
  }

  #prefixOf(namespace: string): string {
    return getOrAdd(this.#prefixes, namespace, () => {
      const taken = new Set(this.#prefixes.values());
      let prefix = this.preferred.get(namespace);
      for (let number = 1; !prefix || taken.has(prefix); number++) prefix = `ns${number}`;
      return prefix;
    });
  }
}

function descendants(tags: readonly Tag[]): Tag[] {
  return tags.flatMap((each) => [each, ...descendants(each.children)]);
}

function namespacesIn(tags: readonly Tag[], counts: (attribute: string) => boolean): string[] {
  const pieces = descendants(tags).flatMap(({ attributes }) =>
    Object.entries(attributes).flatMap(([key, value]) => (counts(key) ? value : [])),
  );
  return [...new Set(pieces.flatMap((piece) => (piece instanceof QName ? piece.namespace : [])))];
}

/** Makes the commoner form of local elements the default, and returns it if it must be stated. */
function settleForms(body: readonly Tag[]): TagValue {
  const locals = descendants(body).filter(({ kind, attributes }) => kind === 'element' && attributes.form);
  const qualified = locals.filter(({ attributes }) => attributes.form === 'qualified');
  const usual = qualified.length * 2 > locals.length ? 'qualified' : 'unqualified';
  for (const { attributes } of locals) if (attributes.form === usual) attributes.form = undefined;
  return usual === 'qualified' ? usual : undefined;
}

export function occursAttributes({ minOccurs, maxOccurs }: Occurs): Tag['attributes'] {
  const most = maxOccurs === Infinity ? 'unbounded' : String(maxOccurs);
  return {
    minOccurs: minOccurs === 1 ? undefined : String(minOccurs),
    maxOccurs: maxOccurs === 1 ? undefined : most,
  };
}
