import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { GenerateTypeScriptOptions } from 'oxbind';
import { FEATURES } from '../../../src/generate/typescript/config.js';
import {
  CHOICES,
  CROSSING,
  DERIVATIONS,
  EXCEPTIONS,
  MUTUAL,
  NAMES,
  NILS,
  SHOP,
  UNCASED,
  WHOLESALE,
  withManyTypes,
} from './schemas.js';
import { LAB, soapProgram } from './soap-program.js';

/** Output and an episode of the first release, which every later one must still open. Never generate it again. */
export const FIRST_RELEASE = join(__dirname, 'first-release');
/** What the second release generated from lab.wsdl, which every later one must still run. Never generate it again. */
export const SECOND_RELEASE = join(__dirname, 'second-release');

const MUTABLE = FEATURES.filter((feature) => feature !== 'immutable');

/** What the programs import beside generated code. */
export const OWN_CODE = `
  import { Decimal, XmlAdapter } from 'oxbind';
  export class Entity { dirty = false; }
  export interface Identified { id: number }
  export class CentsAdapter extends XmlAdapter<Decimal, number> {
    marshal(cents: number) { return Decimal.parse(String(cents / 100)); }
    unmarshal(value: Decimal) { return Math.round(Number(String(value)) * 100); }
  }
  export const marked: string[] = [];
  export const Present = (options?: { items: true }) => (..._: unknown[]) => void marked.push(options ? 'items' : 'whole');`;

interface Program extends GenerateTypeScriptOptions {
  /** The folder whose episode it imports. */
  readonly after?: string;
  /** Runs with the generated index as `g`, oxbind as `ox` and `assert`. */
  readonly code: string;
}

/** By folder: what to generate, and code that uses it. Each expected error is a test of the types. */
export const PROGRAMS: Record<string, Program> = {
  plain: {
    xsd: SHOP,
    code: `
      const xml = '<order xmlns="urn:shop" id="1" status="open"><cash>1.50</cash><call>x</call></order>';
      const order = ox.unmarshal(xml, g.Order);
      const status: 'open' | 'in-stock' | undefined = order.status;
      assert.deepEqual([order.id, status, String(order.ibanOrCash?.cash)], [1, 'open', '1.50']);
      assert.ok(ox.equals(g.context.createUnmarshaller({ validate: true }).unmarshal(ox.marshal(order)), order));
      order.note = null;
      // @ts-expect-error
      order.id = null;
      assert.throws(() => ox.marshal(order), { code: 'NULL_NOT_ALLOWED' });`,
  },

  bound: {
    xsd: SHOP,
    bindings: `<bindings xmlns="https://jakarta.ee/xml/ns/jaxb" xmlns:xjc="http://java.sun.com/xml/ns/jaxb/xjc"
        xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:s="urn:shop">
      <globalBindings>
        <xjc:superClass name="com.acme.Entity"/>
        <xjc:javaType name="long" xmlType="s:Money" adapter="com.acme.Cents"/>
      </globalBindings>
      <bindings schemaLocation="shop.xsd">
        <schemaBindings><package name="com.acme.sales"/></schemaBindings>
        <bindings scd="~s:Order"><class name="Purchase"/></bindings>
        <bindings node="//xs:attribute[@name='id']"><property name="number"/></bindings>
        <bindings scd="~s:Status">
          <typesafeEnumClass name="State"><typesafeEnumMember value="in-stock" name="READY"/></typesafeEnumClass>
        </bindings>
      </bindings></bindings>`,
    javaTypes: {
      'com.acme.Entity': { name: 'Entity', from: '../own.js' },
      'com.acme.Cents': { name: 'CentsAdapter', from: '../own.js' },
    },
    code: `
      const order = ox.unmarshal('<order xmlns="urn:shop" id="1" status="in-stock"><cash>1.50</cash></order>', g.Purchase);
      const [cents, state]: [number | undefined, g.State | undefined] = [order.ibanOrCash?.cash, order.status];
      assert.deepEqual([order.number, cents, state, order.dirty], [1, 150, g.StateValues.READY, false]);
      assert.ok(g.SalesRegistry);`,
  },
  rooted: {
    xsd: SHOP,
    roots: ['LINE_ITEM'],
    code: `
      assert.deepEqual(g.classes.map(({ name }) => name), ['LINEITEM', 'Gift', 'ShopRegistry']);
      assert.equal(String(ox.unmarshal('<a xmlns="urn:shop"><price>1.50</price></a>', g.LINEITEM).price), '1.50');`,
  },
  choices: {
    xsd: CHOICES,
    code: `
      const [data, keys, repeated, branches] = [new g.Data(), new g.Keys(), new g.Repeated(), new g.Branches()];
      data.choice = { array: data };
      // @ts-expect-error
      data.choice = { array: data, structure: data };
      [keys.aOrB, keys.cOrD, keys.mandatory] = [{ a: 1 }, { d: '' }, ''];
      // @ts-expect-error
      keys.cOrD = { c: 1, d: '' };
      repeated.aOrB = [{ a: '' }, { b: '' }];
      // @ts-expect-error
      repeated.aOrB = [{ a: '', b: '' }];
      branches.aAndBOrC = { a: '', b: '' };
      // @ts-expect-error
      branches.aAndBOrC = { a: '', c: '' };
      assert.throws(() => ox.marshal(new ox.NamedValue('x', branches)), { code: 'CHOICE_CONFLICT' });`,
  },
  names: {
    xsd: NAMES,
    features: MUTABLE,
    code: `
      const members = ox.unmarshal('<members xmlns="urn:shop"><constructor>a</constructor><equals>b</equals></members>', g.Members);
      assert.deepEqual([members.constructor_, members.equals_, members.equals(members.copy())], ['a', 'b', true]);
      assert.ok(new g.ObjectType() instanceof g.ObjectType && !(new g.Date() instanceof Date));
      assert.deepEqual(Object.values(g.QuotesValues), ['\\'"\\\\\\n\\u2028', '__proto__', '']);`,
  },
  derivations: {
    xsd: DERIVATIONS,
    code: `
      const narrow = new g.Narrow();
      const bases: [g.Wide, g.Text] = [narrow, new g.Rich()];
      assert.ok(bases[0] instanceof g.Wide);
      narrow.text satisfies string;
      narrow.count = 1;
      // @ts-expect-error
      narrow.count = 1n;
      // @ts-expect-error
      bases[0].count satisfies bigint;
      bases[0].count satisfies bigint | number;
      new g.Rich().content.push('', { i: '' });
      // @ts-expect-error
      new g.Rich().content.push({ u: '' });
      // @ts-expect-error
      new g.OnlyA().aOrB = { b: [''] };
      new g.Either().aOrB?.a satisfies string[] | undefined;
      // @ts-expect-error
      narrow.gone = '';
      // @ts-expect-error
      narrow.items.push('');
      (new g.Marked() satisfies g.Bare).content.push('', { b: '' });
      // @ts-expect-error
      new g.Marked().content.push({ b: '', i: '' });
      new g.Words().word.push('', new g.Labelled());`,
  },
  nils: {
    xsd: NILS,
    features: ['flattenWrappers'],
    code: `
      const xml = \`<report xmlns="urn:shop" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
        <amount unit="EUR" xsi:nil="true"/><bill id="1" xsi:nil="true"/><flag xsi:nil="true"/></report>\`;
      const report = ox.unmarshal(xml, g.Report, { validate: true });
      assert.deepEqual([report.amount?.unit, report.bill?.lines], ['EUR', []]);
      const again = ox.unmarshal(ox.marshal(report, { format: 'json' }), g.Report, { format: 'json' });
      for (const each of [report, again]) assert.equal(ox.marshal(each, { validate: true }).match(/nil="true"/g)?.length, 3);`,
  },
  exceptions: {
    xsd: EXCEPTIONS,
    features: ['defaultValues', 'simplifyChoices'],
    code: `
      const form = new g.Form();
      assert.deepEqual([form.size, form.from, form.headOrMember], [3, undefined, []]);
      assert.match(ox.marshal(form, { validate: true }), /size>3</);`,
  },
  uncased: {
    xsd: UNCASED,
    code: `assert.equal(ox.unmarshal('<root xmlns="urn:shop"><数>1</数></root>', g.品目).品目And数[0].数, 1);`,
  },
  crossing: {
    xsd: CROSSING,
    code: `assert.ok(new g.alpha.Sub() instanceof g.beta.Base && new g.beta.Sub() instanceof g.alpha.Base);`,
  },
  mutual: {
    xsd: MUTUAL,
    code: `
      const xsi = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:s="urn:shop" xsi:type="s:Far"';
      assert.ok(ox.unmarshal(\`<left xmlns="urn:alpha"><right \${xsi}/></left>\`, g.Left).right instanceof g.Far);`,
  },
  features: {
    xsd: SHOP,
    features: MUTABLE,
    episode: true,
    code: `
      const order = g.Order.of({ id: 1, lines: [{ sku: 'a' }], call: ['x'] });
      assert.deepEqual([order.status, order.isUrgent(), String(order.lines![0].price)], ['open', true, '1.50']);
      assert.equal(order.lines![0].parent, order);
      assert.ok(order.clone().equals(order) && order.copy().hashCode() === order.hashCode());
      assert.match(String(order), /^Order \\{.*sku: "a"/);
      assert.equal(order.copyOnly({ id: true }).lines, undefined);
      assert.equal(order.copyExcept({ lines: true }).id, 1);
      assert.equal(order.merge({ id: 2, author: 'A. Sample' }).author, 'A. Sample');
      assert.equal(new g.Order().mergeFrom(order, { id: 2 }).id, 1);
      assert.equal(order.copyTo(new g.Order()).id, 1);
      assert.equal(order.toBuilder().withId(3).build().id, 3);

      const gift: g.Gift = g.Gift.builder().withSku('b').withGreeting('hi').build().withSku('c').addTag('t', null);
      const line: g.LineItem = gift;
      assert.deepEqual([g.LineItem.copyOf(line).constructor, line.tag], [g.LineItem, ['t', null]]);
      gift.setTag(new Set(['u']));
      assert.deepEqual(gift.tag, ['u']);

      const seen: unknown[] = [];
      order.observe((change) => void seen.push(change.property));
      order.visit((object) => assert.ok(object));
      order.withId(2).visit({ object: (object) => void seen.push(object.constructor) });
      assert.deepEqual(seen, ['id', g.Order, g.LineItem]);
      assert.equal(g.Gift.metamodel().properties[g.Gift.properties.sku].minOccurs, 1);
      assert.equal(g.StatusValues.InStock, 'in-stock');
      order satisfies g.Audit;

      const xml = '<order xmlns="urn:shop" id="1"><lines><line><sku/></line></lines><visit>2026-01-02</visit><call/></order>';
      const read = ox.unmarshal(xml, g.Order, { validate: true });
      assert.deepEqual([read.lines!.length, read.call, read.visitList.length], [1, [''], 1]);
      assert.match(ox.marshal(read, { validate: true }), /lines><[\\w:]*line>.*call.*visit/);`,
  },
  downstream: {
    xsd: [WHOLESALE, SHOP],
    after: 'features',
    features: ['groupInterfaces', 'builder', 'metamodel', 'toString'],
    code: `
      const shop = await import('../features/index.js');
      assert.deepEqual(Object.keys(g).filter((name) => /^[A-Z]/.test(name)), ['Pallet', 'WholesaleRegistry']);
      const pallet = g.Pallet.builder().withSku('p').withSpare(2).build();
      pallet satisfies import('../features/index.js').Unused;
      const merged = pallet.merge(shop.LineItem.of({ sku: 'q', tag: ['t'] }));
      assert.deepEqual([merged.constructor, merged.sku, merged.spare, merged.tag], [g.Pallet, 'p', 2, ['t']]);
      const order = shop.Order.of({ id: 1, lines: [pallet] });
      const xml = g.context.createMarshaller({ validate: true }).marshal(order);
      assert.ok(g.context.createUnmarshaller().unmarshal(xml, shop.Order).equals(order));`,
  },
  immutable: {
    xsd: SHOP,
    features: ['immutable', 'modifier', 'valueConstructor', 'copyConstructor', 'builder', 'groupInterfaces'],
    code: `
      const order = g.Order.of({ id: 1 });
      // @ts-expect-error
      assert.throws(() => (order.id = 2), TypeError);
      // @ts-expect-error
      assert.throws(() => order.callOrVisit.push({ call: '' }), TypeError);
      const next: g.Order = order.modify((draft) => void draft.callOrVisit.push({ call: '' }));
      assert.deepEqual([order.callOrVisit.length, next.callOrVisit.length], [0, 1]);
      assert.ok(Object.isFrozen(next) && Object.isFrozen(g.Order.copyOf(next)));`,
  },
  customized: {
    xsd: SHOP,
    features: ['equals', 'toString', 'booleanGetters', 'defaultValues'],
    memberNames: { equals: 'sameAs', is: 'get' },
    nullability: { from: '../own.js', nonNull: 'Present', nullable: 'Present' },
    extends: { name: 'Entity', from: '../own.js' },
    namespacePrefixes: { 'urn:shop': 'p' },
    moduleNames: { 'urn:shop': 'store' },
    wildcards: 'skip',
    types: {
      Order: {
        name: 'Purchase',
        properties: { ibanOrCash: 'payment', cash: 'cents' },
        implements: [{ name: 'Identified', from: '../own.js' }],
      },
      '{urn:shop}Money': { adapter: { name: 'CentsAdapter', from: '../own.js' } },
    },
    code: `
      const own = await import('../own.js');
      const order = ox.unmarshal('<order xmlns="urn:shop" id="1"><cash>1.25</cash><x xmlns="urn:x"/></order>', g.store.Purchase);
      const cents: number | undefined = order.payment?.cents;
      assert.deepEqual([cents, order.any?.name.localName, new g.LINEITEM().price], [125, 'x', 150]);
      assert.ok(order instanceof own.Entity && order.sameAs(order) && order.getUrgent() && own.marked.includes('items'));
      assert.match(ox.marshal(order), /<p:order [^>]*><p:cash>1.25</);
      order.payment = { cents: 0.5 };
      assert.throws(() => ox.marshal(order, { validate: true }), { code: 'VALIDATION_FAILED' });`,
  },
  soap: { ...LAB, code: soapProgram('g.bindings') },
  storedSoap: { ...LAB, code: soapProgram("(await import('../second-release/index.js')).bindings") },
  later: {
    xsd: [WHOLESALE, readFileSync(join(FIRST_RELEASE, 'shop.xsd'))],
    after: 'first-release',
    features: ['groupInterfaces'],
    code: `
      const shop = await import('../first-release/index.js');
      const order = shop.Order.builder().withId(1).withLines([ox.create(g.Pallet, { sku: 'p', spare: 2 })]).build();
      const xml = g.context.createMarshaller({ validate: true }).marshal(order);
      assert.ok(g.context.createUnmarshaller().unmarshal(xml, shop.Order).equals(order));`,
  },
};

PROGRAMS.annotated = { ...PROGRAMS.derivations, decorators: false };
PROGRAMS.annotatedCycle = { ...PROGRAMS.mutual, decorators: false };
// A large run uses the decorators without their types, and its fields must keep theirs.
PROGRAMS.large = { ...PROGRAMS.plain, xsd: withManyTypes(SHOP) };
PROGRAMS.largeAnnotated = { ...PROGRAMS.derivations, xsd: withManyTypes(DERIVATIONS), decorators: false };
