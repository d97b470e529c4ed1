import fc from 'fast-check';
import {
  annotate,
  Decimal,
  NamedValue,
  parseXml,
  TypedValue,
  XmlAnyElement,
  XmlAttribute,
  XmlChoice,
  XmlDate,
  XmlElement,
  XmlElements,
  XmlElementWrapper,
  XmlID,
  XmlIDREF,
  XmlInverseReference,
  XmlRootElement,
  XmlSeeAlso,
} from 'oxbind';

const text = () => fc.string({ maxLength: 3 });

const SIMPLE = [
  ['string', text],
  ['int', () => fc.integer({ min: 0, max: 2 })],
  ['long', () => fc.bigInt(-9n, 2n ** 62n)],
  ['double', () => fc.constantFrom(0, 0.1, NaN, -Infinity)],
  ['boolean', fc.boolean],
  ['decimal', () => fc.constantFrom('1.5', '1.50', '0').map(Decimal.parse)],
  ['date', () => fc.constantFrom('2024-02-29', '2024-02-29Z').map(XmlDate.parse)],
  ['base64Binary', () => fc.uint8Array({ maxLength: 3 })],
  [Date, () => fc.nat().map((time) => new Date(time))],
] as const;

/** Draws some classes that refer to each other, and then instances of them. */
export class World {
  readonly classes: (new () => object)[] = [];
  readonly #fillers = new Map<unknown, ((object, depth: number) => void)[]>();
  #made: object[] = [];
  #later: (() => void)[] = [];

  constructor(private readonly draw: fc.GeneratorValue) {
    class Root {}
    const properties = { id: [XmlID(), XmlAttribute()], parent: XmlInverseReference({ type: () => Root }) };
    annotate(Root, { class: [XmlRootElement({ name: 'root' }), XmlSeeAlso(() => this.classes)], properties });
    this.classes.push(Root);
    this.#fillers.set(Root, []);
    for (let index = 1 + this.#below(3); index > 0; index--) this.#addClass(`C${index}`);
  }

  instance() {
    [this.#made, this.#later] = [[], []];
    const root = this.#object(this.classes.at(-1), 0);
    for (const link of this.#later) link();
    return root;
  }

  #addClass(name: string) {
    const Base = this.#pick(this.classes);
    const Class = { [name]: class extends Base {} }[name];
    const fillers = [...this.#fillers.get(Base)!];
    for (let index = 2 + this.#below(4); index > 0; index--) {
      const key = `${name.toLowerCase()}p${index}`;
      const [decorators, value, isLink] = this.#property(key);
      annotate(Class, { properties: { [key]: decorators } });
      fillers.push((object, depth) =>
        isLink ? this.#later.push(() => (object[key] = value(depth))) : (object[key] = value(depth)),
      );
    }
    this.#fillers.set(Class, fillers);
    this.classes.push(Class);
  }

  #property(key: string) {
    const [type, arbitrary] = this.#pick(SIMPLE);
    const simple = () => this.draw(arbitrary as () => fc.Arbitrary<unknown>);
    const target = this.#pick(this.classes);
    const object = (depth) =>
      this.#object(
        this.#pick(this.classes.filter((each) => each === target || each.prototype instanceof target)),
        depth + 1,
      );
    const list = (item) => (depth) => Array.from({ length: this.#below(3) }, () => item(depth));
    const branches = { [`${key}a`]: { type }, [`${key}b`]: { type: target } };
    const branch = (depth) => (this.#below(2) ? { [`${key}a`]: simple() } : { [`${key}b`]: object(depth) });
    const names = [`${key}a`, `${key}b`];
    const kinds = [
      [XmlAttribute({ type }), simple],
      [XmlElement({ type, nillable: true }), () => (this.#below(2) ? simple() : null)],
      [XmlElement({ type: [type] }), list(simple)],
      [[XmlElementWrapper({ name: `${key}s` }), XmlElement({ type: [target] })], list(object)],
      [XmlElement({ type: target }), object],
      [XmlElement({ type: { set: target } }), (depth) => new Set(list(object)(depth))],
      [
        XmlElement({ type: { key: 'string', value: target } }),
        (depth) => new Map(list(() => [this.draw(text), object(depth)])(depth)),
      ],
      [XmlChoice(branches), branch],
      [XmlChoice(branches, { list: true }), list(branch)],
      [
        XmlElements(
          names.map((name) => ({ name, type: target })),
          { list: true },
        ),
        list((depth) => new NamedValue(this.#pick(names), object(depth))),
      ],
      [
        XmlElement({ type: 'anyType' }),
        () =>
          this.#pick([new TypedValue('short', 1), new TypedValue('hexBinary', Uint8Array.of(1)), 'a', true]),
      ],
      [
        XmlAnyElement({ list: true, namespaces: [`urn:${key}`] }),
        list(() => parseXml(`<n xmlns="urn:${key}" a="${this.#below(2)}">t<m/></n>`)),
      ],
      [[XmlIDREF(), XmlAttribute({ type: this.classes[0] })], () => this.#pick(this.#made), true],
    ];
    return this.#pick(kinds) as [never, (depth: number) => unknown, boolean?];
  }

  #object(Class, depth: number) {
    const object = Object.assign(new Class(), { id: `i${this.#made.length}` });
    this.#made.push(object);
    for (const fill of this.#fillers.get(Class)!) if (depth < 2 && this.#below(4) > 0) fill(object, depth);
    return object;
  }

  #below(limit: number) {
    return this.draw(fc.nat, limit - 1);
  }

  #pick<T>(items: readonly T[]) {
    return items[this.#below(items.length)];
  }
}
