import { parseXml } from 'oxbind';
import { readSchemas } from '../../src/xsd/read-schemas.js';
import {
  element,
  extension,
  inNamespace,
  readFiles,
  refusalOf,
  restriction,
  schema,
  sequence,
  simple,
  type,
} from './support.js';

const names = (components) => components.map(({ name }) => String(name));
const include = (location) => `<xs:include schemaLocation="${location}"/>`;
const importing = (namespace, location?) =>
  `<xs:import namespace="${namespace}" ${location ? `schemaLocation="${location}"` : ''}/>`;

describe('sources', () => {
  const text = schema(element('größe'));

  test.each([
    ['text', text],
    ['UTF-8', new TextEncoder().encode(text)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['a node', parseXml(text)],
    ['a location', { location: 'a.xsd', content: text }],
  ])('%s', (_, source) => {
    expect(names(readSchemas([source]).elements)).toEqual(['größe']);
  });

  test('a schema within a WSDL uses the prefixes around it', () => {
    const wsdl = parseXml(
      `<types xmlns:s="http://www.w3.org/2001/XMLSchema"><s:schema><s:element name="a" type="s:int"/></s:schema></types>`,
    );
    expect(readSchemas(wsdl.elements()).elements[0].type.name.localName).toBe('int');
  });

  test.each([
    ['order.xsd', 'INVALID_SCHEMA', /loadContext/],
    ['<html/>', 'INVALID_SCHEMA', /found html/],
    ['<a>', 'INVALID_SCHEMA', /<\/a>/],
    [null, 'INVALID_OPTION', /text, bytes/],
  ])('%s is refused', (source, code, message) => {
    expect(refusalOf(() => readSchemas([source]))).toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  });
});

describe('includes and imports', () => {
  test('a chameleon takes each namespace that includes it', () => {
    const { elements } = readFiles({
      'a.xsd': inNamespace('urn:a', include('lib/c.xsd') + importing('urn:b', 'lib/b.xsd')),
      'lib/b.xsd': inNamespace('urn:b', include('c.xsd') + importing('urn:a', '../a.xsd')),
      'lib/c.xsd': schema(element('e', 'type="T"') + simple('T', 'xs:int')),
    });
    expect(names(elements.map((each) => each.type))).toEqual(['{urn:a}T', '{urn:b}T']);
  });

  test('one source supplies what another imports, wherever that says it is', () => {
    const user = inNamespace(
      'urn:a',
      importing('urn:b', 'http://example.org/b.xsd') + element('a', 'type="b:T"'),
      'xmlns:b="urn:b"',
    );
    expect(names(readSchemas([user, inNamespace('urn:b', simple('T', 'xs:int'))]).simpleTypes)).toEqual([
      '{urn:b}T',
    ]);
  });

  test('the resolver is asked by namespace for an import with no location', () => {
    const resolver = jest.fn(() => inNamespace('urn:b', element('b')));
    expect(names(readSchemas([schema(importing('urn:b'))], { resolver }).elements)).toEqual(['{urn:b}b']);
    expect(resolver.mock.calls).toEqual([
      [{ namespace: 'urn:b', location: undefined, schemaLocation: undefined }],
    ]);
  });

  test('the first of two copies of an imported schema wins', () => {
    const { elements } = readFiles({
      'a.xsd': schema(importing('urn:b', 'b1.xsd') + importing('urn:b', 'b2.xsd')),
      'b1.xsd': inNamespace('urn:b', element('b', 'type="xs:int"')),
      'b2.xsd': inNamespace('urn:b', element('b') + element('c')),
    });
    expect(elements.map((each) => each.type.name.localName)).toEqual(['int', 'string']);
  });

  test('a source that is also reached through a location counts once', () => {
    const text = schema(include('self.xsd') + element('a'));
    expect(readSchemas([text], { resolver: () => Buffer.from(text) }).elements).toHaveLength(1);
  });

  test('a missing import is named, with the ways to supply it', () => {
    const error = refusalOf(() =>
      readFiles({
        'a.xsd': schema(importing('urn:b', 'http://example.org/b.xsd') + element('a', 'type="U"')),
      }),
    );
    expect(error).toMatchObject({ code: 'INVALID_SCHEMA', file: 'a.xsd', line: 2, problems: [{}] });
    expect(error.message).toMatch(/example.org\/b.xsd.*urn:b.*network.*catalog or a resolver/);
  });

  test.each([include('b.xsd'), importing('urn:c', 'b.xsd')])('%s checks the namespace', (reference) => {
    const files = { 'a.xsd': schema(reference), 'b.xsd': inNamespace('urn:b', '') };
    expect(refusalOf(() => readFiles(files)).message).toMatch(/is "urn:b"; expected/);
  });

  test.each(['', importing('http://www.w3.org/XML/1998/namespace', 'http://www.w3.org/2001/xml.xsd')])(
    'xml:lang is built in %s',
    (prologue) => {
      const [{ attributes }] = readSchemas([
        schema(prologue + type('T', '<xs:attribute ref="xml:lang"/>')),
      ]).complexTypes;
      expect(attributes[0].attribute.type.type.accepts('')).toBe(true);
    },
  );
});

describe('redefine', () => {
  const redefine = (location, body) =>
    schema(`<xs:redefine schemaLocation="${location}">${body}</xs:redefine>`);
  const leaves = ({ term }) => (term.particles ? term.particles.flatMap(leaves) : term.name.localName);

  test('types build on their originals, and keep their bases', () => {
    const { complexTypes } = readFiles({
      'a.xsd': redefine('b.xsd', extension('T', 'T', sequence([element('d')]))),
      'b.xsd': redefine('c.xsd', extension('T', 'T', sequence([element('c', 'type="T"')]))),
      'c.xsd': schema(type('B', sequence([element('a')])) + extension('T', 'B', sequence([element('b')]))),
    });
    const [base, redefined] = complexTypes;
    expect(complexTypes).toHaveLength(2);
    expect(redefined.base).toBe(base);
    expect(leaves(redefined.addedParticle)).toEqual(['b', 'c', 'd']);
  });

  test('a group is replaced wherever it is used', () => {
    const group = (items) => `<xs:group name="G">${sequence(items)}</xs:group>`;
    const { complexTypes } = readFiles({
      'a.xsd': redefine('b.xsd', group([element('b'), '<xs:group ref="G"/>'])),
      'b.xsd': schema(group([element('a')]) + type('T', '<xs:group ref="G"/>')),
    });
    expect(leaves(complexTypes[0].particle)).toEqual(['b', 'a']);
  });

  test('a redefinition may repeat a constraint', () => {
    const keyed = sequence([
      '<xs:element name="e"><xs:key name="k"><xs:selector xpath="."/><xs:field xpath="@a"/></xs:key></xs:element>',
    ]);
    const { complexTypes } = readFiles({
      'a.xsd': redefine('b.xsd', restriction('T', 'T', keyed)),
      'b.xsd': schema(type('T', keyed)),
    });
    expect(leaves(complexTypes[0].particle)).toEqual(['e']);
  });

  test('a simple type has the facets of both', () => {
    const [{ type: both }] = readFiles({
      'a.xsd': redefine('b.xsd', simple('S', 'S', '<xs:minLength value="2"/>')),
      'b.xsd': schema(simple('S', 'xs:string', '<xs:maxLength value="3"/>')),
    }).simpleTypes;
    expect(['a', 'ab', 'abcd'].map((text) => both.check(text, text)?.facet)).toEqual([
      'minLength',
      undefined,
      'maxLength',
    ]);
  });
});

describe('attribute wildcards', () => {
  const any = (namespace) => `<xs:anyAttribute namespace="${namespace}"/>`;
  const wildcardOf = (body) => {
    const { namespaces, notNamespaces } = readSchemas([inNamespace('urn:t', body)]).complexTypes.at(
      -1,
    ).anyAttribute;
    return `${notNamespaces ? 'not ' : ''}${JSON.stringify((namespaces ?? notNamespaces).toSorted())}`;
  };

  test.each([
    ['##other', '##targetNamespace', 'not [""]', '[]'],
    ['##other', '##local urn:a', 'not ["urn:t"]', '["urn:a"]'],
    ['##any', 'urn:a', 'not []', '["urn:a"]'],
    ['urn:a urn:b', 'urn:b urn:c', '["urn:a","urn:b","urn:c"]', '["urn:b"]'],
  ])('%s with %s', (a, b, union, intersection) => {
    expect(wildcardOf(type('B', any(a)) + extension('T', 'B', any(b)))).toBe(union);
    const group = `<xs:attributeGroup name="G">${any(a)}</xs:attributeGroup>`;
    expect(wildcardOf(group + type('T', `<xs:attributeGroup ref="G"/>${any(b)}`))).toBe(intersection);
  });

  test('a restriction does not inherit one', () => {
    expect(
      readSchemas([schema(type('B', any('##any')) + restriction('T', 'B', ''))]).complexTypes[1].anyAttribute,
    ).toBeUndefined();
  });
});

test('names in values lose their prefixes', () => {
  const body =
    simple('S', 'xs:QName', '<xs:enumeration value="p:a"/>') + element('e', 'type="S" default="p:a"');
  const { simpleTypes, elements } = readSchemas([schema(body, 'xmlns:p="urn:p"')]);
  expect([simpleTypes[0].type.facets.enumeration, elements[0].value.text]).toEqual([
    ['{urn:p}a'],
    '{urn:p}a',
  ]);
});

describe('depth', () => {
  const chain = (link) => Array.from({ length: 3000 }, (_, index) => link(`n${index + 1}`, `n${index}`));
  const group = (name, items) => `<xs:group name="${name}">${sequence(items)}</xs:group>`;

  describe.each([
    ['extensions', [type('n0', ''), ...chain((name, base) => extension(name, base, ''))]],
    ['simple types', [simple('n0', 'xs:string'), ...chain(simple)]],
    ['groups', [group('n0', []), ...chain((name, inner) => group(name, [`<xs:group ref="${inner}"/>`]))]],
    ['substitutes', [element('n0'), ...chain((name, head) => element(name, `substitutionGroup="${head}"`))]],
  ])('a long chain of %s', (_, links) => {
    test.each([
      ['forwards', links],
      ['backwards', links.toReversed()],
    ])('is refused %s', (_, ordered) => {
      expect(refusalOf(() => readSchemas([schema(ordered.join(''))])).message).toMatch(/maxDepth is 512/);
    });
  });

  test('types may contain each other to any length', () => {
    const types = chain((name, inner) => type(name, sequence([element('e', `type="${inner}"`)])));
    expect(readSchemas([schema(types.reverse().join('') + type('n0', ''))]).complexTypes).toHaveLength(3001);
  });

  test('unions that double each other are refused', () => {
    const union = (name, inner) =>
      `<xs:simpleType name="${name}"><xs:union memberTypes="${inner} ${inner}"/></xs:simpleType>`;
    const body = simple('n0', 'xs:int') + chain(union).slice(0, 40).join('');
    expect(refusalOf(() => readSchemas([schema(body)])).message).toMatch(/maxEntityExpansion/);
  });

  test('endless includes are refused', () => {
    const resolver = () => schema(include('deeper/a.xsd'));
    expect(refusalOf(() => readSchemas([resolver()], { resolver })).code).toBe('LIMIT_EXCEEDED');
  });
});
