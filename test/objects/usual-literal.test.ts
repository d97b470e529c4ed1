import fc from 'fast-check';
import { create, createDynamicContext, Decimal, OxbindError } from 'oxbind';
import { fromUsualLiteral } from '../../src/objects/build/usual-literal.js';

const context = createDynamicContext({
  xsd: `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="node" type="Node"/>
    <xs:complexType name="Node">
      <xs:sequence>
        <xs:element name="name" type="xs:string"/>
        <xs:element name="price" type="xs:decimal" minOccurs="0" nillable="true"/>
        <xs:element name="day" type="xs:date" minOccurs="0" maxOccurs="2"/>
        <xs:element name="child" type="Node" minOccurs="0" maxOccurs="unbounded"/>
        <xs:choice minOccurs="0"><xs:element name="a" type="xs:int"/><xs:element name="b" type="xs:int"/></xs:choice>
      </xs:sequence>
      <xs:attribute name="size" type="xs:long"/>
    </xs:complexType></xs:schema>`,
});
const type = context.model.requireType('Node');

function written(make: () => object) {
  try {
    return context.createMarshaller().marshal(make());
  } catch (error) {
    if (error instanceof OxbindError) return 'refused';
    throw error;
  }
}

test('the short cut gives up, or gives what is written as the result of create is', () => {
  const odd = fc.constantFrom(undefined, null, 'x', 1.5, [], [null], {}, new Set(['2026-01-01']));
  const mostly = (arbitrary) => fc.oneof({ arbitrary, weight: 12 }, odd);
  const instances = fc
    .constantFrom({ name: 'i' }, {})
    .map((values) => context.newDynamicEntity('Node', values));
  const rarely = (key, value) => ({ arbitrary: fc.constant({ [key]: value }), weight: 1 });
  const extras = fc.oneof(
    { arbitrary: fc.constant({}), weight: 20 },
    rarely('nmae', 1),
    rarely('aOrB', { a: 1 }),
    rarely('aOrB', {}),
  );
  const { node } = fc.letrec((tie) => {
    const values = {
      name: mostly(fc.constant('n')),
      price: mostly(fc.constantFrom(Decimal.parse('1.10'), '2.50', 3, null)),
      day: mostly(fc.array(fc.constant('2026-01-02'), { maxLength: 3 })),
      child: mostly(fc.array(fc.oneof({ maxDepth: 2 }, instances, tie('node')), { maxLength: 2 })),
      size: mostly(fc.constantFrom(1n, 2, '3')),
    };
    const record = fc.record(values, { requiredKeys: ['name'] });
    return { node: fc.tuple(record, extras).map(([usual, extra]) => ({ ...usual, ...extra })) };
  });
  const outcomes = { taken: 0, left: 0 };
  const agrees = (literal) => {
    const quick = fromUsualLiteral(type, literal);
    outcomes[quick ? 'taken' : 'left']++;
    if (quick) expect(written(() => quick)).toBe(written(() => create('Node', literal, { context })));
  };
  fc.assert(fc.property(node, agrees), { seed: 1, numRuns: 1000 });
  expect(Math.min(outcomes.taken, outcomes.left)).toBeGreaterThan(100);
});

test('it gives up on a literal that contains itself', () => {
  const literal = { name: 'n', child: [] };
  literal.child.push(literal);
  expect(fromUsualLiteral(type, literal)).toBeUndefined();
});
