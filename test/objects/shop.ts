import {
  Decimal,
  Ignored,
  NamedValue,
  Nullable,
  XmlAdapter,
  XmlAnyAttribute,
  XmlAnyElement,
  XmlAttribute,
  XmlChoice,
  XmlDate,
  XmlElement,
  XmlElementWrapper,
  XmlElements,
  XmlID,
  XmlIDREF,
  XmlInverseReference,
  XmlLocation,
  XmlMixed,
  XmlRootElement,
  XmlSeeAlso,
  XmlTransient,
  XmlType,
  XmlValue,
  XmlVariableNode,
  unmarshal,
  type Exclusive,
  type OneOf,
  type Place,
} from 'oxbind';
import { make } from '../support/binding.js';

@XmlSeeAlso(() => [UsAddress, UkAddress])
export class Address {
  @XmlElement() street?: string;
  @XmlElement() city?: string;
}

export class UsAddress extends Address {
  @XmlElement() zip?: string;
}

export class UkAddress extends Address {
  @XmlElement() postcode?: string;
}

export class Line {
  @XmlID() @XmlAttribute({ required: true }) sku!: string;
  @XmlAttribute({ type: 'int', defaultValue: '1' }) quantity?: number;
  @XmlElement({ type: 'decimal' }) price?: Decimal;
  @XmlIDREF() @XmlAttribute({ type: () => Line }) replaces?: Line;
  @XmlInverseReference({ mappedBy: 'lines', type: () => Order }) order?: Order;
}

export class Card {
  @XmlElement() number?: string;
  @XmlElement() holder?: string;
}

export class Measure {
  @XmlAttribute() unit?: string;
  @XmlValue({ type: 'int' }) value?: number;
}

export class Setting {
  @XmlTransient() name?: string;
  @XmlValue() text?: string;
}

/** Mutable, and opaque to everything but its adapter. */
export class Colour {
  #hex: string;

  constructor(hex: string) {
    this.#hex = hex.toLowerCase();
  }

  get hex() {
    return this.#hex;
  }

  paint(hex: string) {
    this.#hex = hex;
  }
}

export class ColourAdapter extends XmlAdapter<string, Colour> {
  marshal(colour: Colour) {
    return colour.hex;
  }

  unmarshal(hex: string) {
    return new Colour(hex);
  }
}

@XmlRootElement({ name: 'order' })
export class Order {
  @XmlAttribute({ type: 'int', required: true }) id!: number;
  @XmlAttribute({ type: 'boolean', defaultValue: 'true' }) insured?: boolean;
  @XmlAnyAttribute() others?: Map<string, string>;
  @Nullable() @XmlElement() note?: string | null;
  @XmlElement({ type: 'date' }) placed?: XmlDate;
  @XmlElement({ type: Date }) paid?: Date;
  @XmlElement({ type: 'base64Binary' }) stamp?: Uint8Array;
  @XmlElement({ type: () => Address }) billing?: Address;
  @XmlElement({ type: () => Address }) shipping?: Address;
  @XmlElement({ name: 'line', type: () => [Line] }) lines: Line[] = [];
  @XmlElementWrapper() @XmlElement({ name: 'code', type: ['string'] }) codes?: string[];
  @XmlElement({ name: 'tag', type: { set: 'string' } }) tags = new Set<string>();
  @XmlElement({ type: { key: 'string', value: () => Measure } }) sizes?: Map<string, Measure>;
  @XmlChoice({ iban: { branch: 'bank' }, bic: { branch: 'bank', minOccurs: 0 }, card: { type: () => Card } })
  payment?: Exclusive<{ iban: string; bic?: string } | { card: Card }>;
  @XmlChoice({ remark: {}, stop: { type: () => Address } }, { list: true })
  events: OneOf<{ remark: string; stop: Address }>[] = [];
  @XmlElement({ type: () => Measure, nillable: true }) weight?: Measure | null;
  @XmlElement({ type: ColourAdapter }) colour?: Colour;
  @XmlElement({ type: 'anyType' }) anything?: unknown;
  @XmlElementWrapper()
  @XmlVariableNode({ attributeName: 'name', type: () => [Setting] })
  settings?: Setting[];
  @XmlAnyElement({ list: true, namespaces: ['urn:x'] }) extensions: unknown[] = [];
  @Ignored() @XmlElement() etag?: string;
  @Ignored('toString') @XmlElement() secret?: string;
  @XmlTransient() cache?: unknown;
  @XmlLocation() place?: Place;

  get size() {
    return this.lines.length;
  }

  describe() {
    return `order ${this.id}`;
  }
}

export const ORDER_XML = `<order xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xs="http://www.w3.org/2001/XMLSchema"
  xmlns:x="urn:x" xmlns:k="urn:k" id="7" x:kind="k:rush">
  <note xsi:type="xs:token">Sample</note><placed>2024-02-29</placed><paid>2024-03-01T10:00:00Z</paid><stamp>AQID</stamp>
  <billing xsi:type="usAddress"><city>Sampleton</city><zip>00001</zip></billing>
  <line sku="a" replaces="b"><price>1.50</price></line><line sku="b" quantity="2"/>
  <codes><code>c</code></codes><tag>t</tag><tag>u</tag>
  <sizes><entry><key>box</key><value unit="cm">3</value></entry></sizes>
  <iban>XX00</iban><remark>first</remark><stop><city>Midway</city></stop>
  <weight unit="kg" xsi:nil="true"/><colour>#ff0000</colour><anything xsi:type="xs:hexBinary">0A0B</anything>
  <settings><wrap>yes</wrap></settings><x:extra x:of="k:thing">text<x:inner/></x:extra><secret>s</secret>
</order>`;

/** An order with every kind of value in it. */
export function fullOrder() {
  return unmarshal(ORDER_XML, Order);
}

@XmlRootElement({ name: 'route' })
export class Route {
  @XmlMixed()
  @XmlElements([{ name: 'from', type: () => Address }, { name: 'to', type: () => Address }, { name: 'b' }], {
    list: true,
  })
  parts: (Address | NamedValue | string)[] = [];
}

@XmlRootElement({ name: 'link' })
export class Link {
  @XmlID() @XmlAttribute() id?: string;
  @XmlIDREF() @XmlAttribute({ type: () => Link }) peer?: Link;
  @XmlElement({ type: () => Link }) next?: Link;
  @XmlElement({ type: { set: () => Link } }) group?: Set<Link>;
}

export function chainOf(length: number, by: 'peer' | 'next' | 'group') {
  const links = Array.from({ length }, (_, index) => make(Link, { id: `n${index}` }));
  links
    .slice(1)
    .forEach((link, index) => Object.assign(links[index], { [by]: by === 'group' ? new Set([link]) : link }));
  return { first: links[0], last: links.at(-1)! };
}

@XmlRootElement({ name: 'account' })
export class Account {
  @XmlAttribute() #pin?: string;
  @XmlElement({ type: 'int' }) accessor balance = 0;
  _owners: string[] = [];
  _etag = 'none';

  @XmlElement({ type: ['string'] })
  get owners() {
    return [...this._owners];
  }

  set owners(owners: string[]) {
    this._owners = [...owners];
  }

  @Ignored()
  @XmlElement()
  get etag(): string {
    return this._etag;
  }

  set etag(etag: string) {
    this._etag = etag;
  }

  hasPin(pin: string) {
    return this.#pin === pin;
  }
}

export const ACCOUNT_XML =
  '<account pin="1234"><balance>5</balance><owners>Sample</owners><etag>e1</etag></account>';

/** A choice that only the content model states. */
@XmlType({ content: '(email | (phone, hours?)), name?' })
export class Contact {
  @XmlElement() email?: string;
  @XmlElement() phone?: string;
  @XmlElement() hours?: string;
  @XmlElement() name?: string;
}

/** An instance made without the functions under test. */
/** Every object that can be reached from a value and changed. */
export function mutableParts(root: unknown): Set<object> {
  const found = new Set<object>();
  const add = (value: unknown) =>
    typeof value === 'object' && value && !('equals' in value) && found.add(value);
  add(root);
  for (const object of found) {
    if (ArrayBuffer.isView(object)) continue;
    if (object instanceof Map || object instanceof Set) [...object.entries()].flat().forEach(add);
    for (const key of Reflect.ownKeys(object)) add(Reflect.get(object, key));
  }
  return new Set([...found].filter((object) => !Object.isFrozen(object)));
}

export function sharedParts(a: unknown, b: unknown) {
  const parts = mutableParts(a);
  return [...mutableParts(b)].filter((part) => parts.has(part));
}

export const failsWith = (code: string, message: string | RegExp) =>
  expect.objectContaining({
    name: 'OxbindError',
    code,
    message: typeof message === 'string' ? expect.stringContaining(message) : expect.stringMatching(message),
  });
