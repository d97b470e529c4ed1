import { createDynamicContext } from 'oxbind';
import { element, inNamespace, refusalOf, schema } from './support.js';

function load(xsd, options = {}) {
  const warnings = [];
  const context = createDynamicContext({ xsd, onWarning: (warning) => warnings.push(warning), ...options });
  return { warnings, read: (xml) => context.createUnmarshaller({ validate: true }).unmarshal(xml) };
}

describe('an import that cannot be found', () => {
  const missing = '<xs:import namespace="urn:b" schemaLocation="b.xsd"/>\n';

  test('is a warning if nothing refers to it', () => {
    expect(load({ location: 'a.xsd', content: schema(missing + element('a')) }).warnings).toMatchObject([
      {
        code: 'INVALID_SCHEMA',
        file: 'a.xsd',
        line: 2,
        advice: 'SUPPLY_IMPORT',
        message: expect.stringContaining('b.xsd'),
      },
    ]);
  });

  test('is the only error if something does', () => {
    const uses = element('a', 'type="b:A" xmlns:b="urn:b"') + element('c', 'type="b:C" xmlns:b="urn:b"');
    expect(refusalOf(() => load(schema(missing + uses))).problems).toMatchObject([
      { line: 2, advice: 'SUPPLY_IMPORT' },
    ]);
  });

  test('is not blamed for another fault', () => {
    expect(refusalOf(() => load(schema(missing + element('a', 'nilable="true"')))).problems).toMatchObject([
      { line: 3 },
    ]);
  });
});

describe('schemas that share a location', () => {
  const at = (content) => ({ location: 'service.wsdl', content });

  test('are all read, and can import each other by it', () => {
    const user =
      '<xs:import namespace="urn:c" schemaLocation="service.wsdl"/>' +
      element('b', 'type="c:C" xmlns:c="urn:c"');
    const { read, warnings } = load([
      at(inNamespace('urn:a', element('a'))),
      at(inNamespace('urn:b', user)),
      at(inNamespace('urn:c', '<xs:simpleType name="C"><xs:restriction base="xs:int"/></xs:simpleType>')),
    ]);
    expect(read('<b xmlns="urn:b">4</b>').value).toBe(4);
    expect(warnings).toEqual([]);
  });

  test('are read once if they are the same', () => {
    const bytes = () => at(Buffer.from(schema(element('a', 'nilable="true"'))));
    expect(refusalOf(() => load([bytes(), bytes()])).problems).toHaveLength(1);
  });
});
