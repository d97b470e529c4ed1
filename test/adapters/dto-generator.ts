// Makes DTO classes at random, decorated as the compiler would decorate them, with instances and input for each.
import 'reflect-metadata';
import { Exclude, Expose, Transform, Type } from 'class-transformer';

export function field(type, name, designType, ...decorators) {
  Reflect.defineMetadata('design:type', designType, type.prototype, name);
  for (const decorate of decorators) decorate(type.prototype, name);
}

const passNull = (change) => (parameters) =>
  parameters.value === null || parameters.value === undefined ? parameters.value : change(parameters.value);

export class DtoGenerator {
  /** What was declared, for the message of a failure. */
  readonly log: string[] = [];
  #count = 0;

  constructor(private state: number) {}

  /** A class, with functions that make an instance of it and input for it. */
  dto(depth = 2, base = depth > 0 && this.#chance(0.4) ? this.dto(depth - 1) : undefined) {
    const name = `Dto${this.#count++}`;
    const initial = {};
    const Base = base?.type ?? class {};
    const { [name]: type } = {
      [name]: class extends Base {
        constructor() {
          super();
          Object.assign(this, initial);
        }
      },
    };
    const isExcluded = this.#chance(0.3);
    if (isExcluded) Exclude()(type);
    this.log.push(`${isExcluded ? '@Exclude ' : ''}class ${name} extends ${base?.type.name}`);
    const own = Array.from({ length: 1 + this.#below(4) }, () => this.#property(type, initial, depth));
    const properties = [...(base?.properties ?? []), ...own];
    if (base && this.#chance(0.3)) {
      this.#decorate(type, this.#pick(base.properties).key, { Exclude: Exclude({ toPlainOnly: true }) });
    }
    if (this.#chance(0.2)) this.#getter(type);
    const some = () => properties.filter(() => this.#chance(0.8));
    return {
      type,
      properties,
      instance: () =>
        Object.assign(new type(), Object.fromEntries(some().map((each) => [each.key, each.held()]))),
      input: () => Object.fromEntries(some().map((each) => [each.name, each.given()])),
    };
  }

  #property(type, initial, depth) {
    const key = `p${this.#count++}`;
    if (this.#chance(0.15)) {
      initial[key] = 'initial';
      this.log.push(`${type.name}.${key} = 'initial'`);
      return { key, name: key, held: () => this.#text(), given: () => this.#text() };
    }
    const kind = this.#pick(Object.entries(this.#kinds(depth)));
    const { design, decorators = [], held, given = held } = kind[1]();
    const name = this.#chance(0.2) ? `${key}-name` : key;
    this.log.push(`${type.name}.${key}: ${kind[0]} as ${name}`);
    field(type, key, design, ...decorators);
    // class-transformer heeds neither groups nor @Exclude when it reads a renamed property, so those are not combined.
    const visibility =
      name !== key
        ? { renamed: Expose({ name }) }
        : {
            exposed: Expose(),
            exposedAgain: Expose(),
            admin: Expose({ groups: ['admin'] }),
            exposedToPlain: Expose({ toPlainOnly: true }),
            exposedToClass: Expose({ toClassOnly: true }),
            excluded: Exclude(),
            excludedToPlain: Exclude({ toPlainOnly: true }),
            excludedToClass: Exclude({ toClassOnly: true }),
          };
    this.#decorate(type, key, visibility);
    const orNull = (make) => () => (kind[0] !== 'map' && this.#chance(0.1) ? null : make());
    return { key, name, held: orNull(held), given: orNull(given) };
  }

  #decorate(type, key, choices) {
    const [label, decorate] = this.#pick(Object.entries(choices));
    this.log.push(`${type.name}.${key} ${label}`);
    decorate(type.prototype, key);
  }

  #getter(type) {
    const key = `g${this.#count++}`;
    Object.defineProperty(type.prototype, key, { get: () => key });
    field(type, key, String, Expose());
  }

  #kinds(depth) {
    const text = () => this.#text();
    const number = () => this.#below(2000) / 4;
    const flag = () => this.#chance(0.5);
    const date = () => new Date(this.#below(2 ** 30) * 1000 + 1 + this.#below(9) * 111 + 110);
    const list = (make) => () => Array.from({ length: this.#below(3) }, make);
    const toPlain = (change) => Transform(passNull(change), { toPlainOnly: true });
    const toClass = (change) => Transform(passNull(change), { toClassOnly: true });
    const simple = {
      string: () => ({ design: String, held: text }),
      number: () => ({ design: Number, held: number }),
      boolean: () => ({ design: Boolean, held: flag }),
      union: () => ({ design: Object, decorators: [Type(() => Number)], held: number }),
      date: () => ({
        design: Date,
        decorators: [Type(() => Date)],
        held: date,
        given: () => date().toJSON(),
      }),
      strings: () => ({ design: Array, held: list(text) }),
      stacked: () => ({
        design: String,
        decorators: ['a', 'b', 'c'].map((end) => Transform(passNull((value) => value + end))),
        held: text,
      }),
      defaulted: () => ({
        design: String,
        decorators: [Transform(({ value }) => value ?? 'none')],
        held: text,
      }),
      forAdmin: () => ({
        design: String,
        decorators: [Transform(() => 'admin', { groups: ['admin'] })],
        held: text,
      }),
      yesOrNo: () => ({
        design: Boolean,
        decorators: [toClass((value) => value === 'yes'), toPlain((value) => (value ? 'yes' : 'no'))],
        held: flag,
        given: () => this.#pick(['yes', 'no']),
      }),
      timestamp: () => ({
        design: Date,
        decorators: [toClass((value) => new Date(value)), toPlain((value) => value.getTime())],
        held: date,
        given: () => date().getTime(),
      }),
      day: () => ({
        design: Date,
        decorators: [Type(() => Date), toPlain((value) => value.toJSON().slice(0, 10))],
        held: date,
        given: () => date().toJSON(),
      }),
      joined: () => ({
        design: Array,
        decorators: [toClass((value) => value.split(',')), toPlain((value) => value.join(','))],
        held: list(text),
        given: () => 'a,b',
      }),
      wrapped: () => ({ design: Number, decorators: [toPlain((amount) => ({ amount }))], held: number }),
    };
    if (depth === 0) return simple;
    const nested =
      (design, wrap, decoratorsFor = (type) => [Type(() => type)]) =>
      () => {
        const { type, instance, input } = this.dto(depth - 1);
        return {
          design: design ?? type,
          decorators: decoratorsFor(type),
          held: wrap(instance, true),
          given: wrap(input, false),
        };
      };
    const one = (make) => make;
    const entries = (make) => list(() => [this.#pick(['k1', 'k2', 'entry', 'a b']), make()])();
    return {
      ...simple,
      object: nested(undefined, one),
      objects: nested(Array, list),
      set: nested(Set, (make, isHeld) => () => (isHeld ? new Set(list(make)()) : list(make)())),
      map: nested(
        Map,
        (make, isHeld) => () => (isHeld ? new Map(entries(make)) : Object.fromEntries(entries(make))),
      ),
      typeWithOptions: nested(undefined, one, (type) => [Type(({ property }) => property && type)]),
      summary: nested(undefined, one, (type) => [Type(() => type), toPlain(() => 'summary')]),
      hierarchy: () => this.#discriminated(this.dto(0)),
      unrelated: () => this.#discriminated(undefined),
    };
  }

  #discriminated(base) {
    const property = this.#pick(['type', 'kind']);
    const subtypes = ['first', 'second'].map((name) => ({ name, dto: this.dto(0, base) }));
    const subTypes = subtypes.map(({ name, dto }) => ({ name, value: dto.type }));
    // class-transformer writes the discriminator only if the class shows it, and oxbind always does.
    for (const { dto } of subtypes) field(dto.type, property, String, Expose());
    const keepDiscriminatorProperty = this.#chance(0.5);
    const decorators = [
      Type(() => base?.type ?? Object, { discriminator: { property, subTypes }, keepDiscriminatorProperty }),
    ];
    const given = () => {
      const { name, dto } = this.#pick(subtypes);
      return { ...dto.input(), [property]: name };
    };
    return {
      design: base?.type ?? Object,
      decorators,
      held: () => this.#pick(subtypes).dto.instance(),
      given,
    };
  }

  #text() {
    return this.#pick(['tea', 'a <b> & "c"', 'é', '007', 'true']);
  }

  #pick(choices) {
    return choices[this.#below(choices.length)];
  }

  #chance(share) {
    return this.#below(100) < share * 100;
  }

  #below(limit) {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * limit);
  }
}
