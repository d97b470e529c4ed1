import { catalogResolver } from '../../src/xsd/catalog.js';
import { resolveLocation } from '../../src/xsd/location.js';
import { refusalOf } from './support.js';

const catalog = (entries) =>
  `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">\n${entries}</catalog>`;

function lookUp(entries, location, namespace?, others = {}, onWarning?) {
  const files = { '/c/catalog.xml': catalog(entries), ...others };
  const read = (path) =>
    files[path] ?? (path.endsWith('.xsd') && !path.includes('gone') ? 'text' : undefined);
  const found = catalogResolver(
    '/c/catalog.xml',
    read,
    onWarning,
  )({ location, schemaLocation: location, namespace });
  return (found as { location: string })?.location;
}

const REMOTE = 'http://example.org/v1/a.xsd';

test.each([
  [`<system systemId="${REMOTE}" uri="a.xsd"/>`, '/c/a.xsd'],
  [`<uri name="${REMOTE}" uri="../my%20files/a.xsd"/>`, '/my files/a.xsd'],
  ['<uri name="urn:a" uri="n.xsd"/>', '/c/n.xsd'],
  ['<public publicId="urn:a" uri="p.xsd"/>', '/c/p.xsd'],
  ['<rewriteSystem systemIdStartString="http://example.org/" rewritePrefix="./"/>', '/c/v1/a.xsd'],
  [
    '<rewriteURI uriStartString="http://example.org/" rewritePrefix="x/"/><rewriteURI uriStartString="http://example.org/v1/" rewritePrefix="y/"/>',
    '/c/y/a.xsd',
  ],
  ['<systemSuffix systemIdSuffix="/a.xsd" uri="s.xsd"/>', '/c/s.xsd'],
  [`<group xml:base="lib/"><system systemId="${REMOTE}" uri="a.xsd"/></group>`, '/c/lib/a.xsd'],
  [`<uri name="urn:a" uri="n.xsd"/><system systemId="${REMOTE}" uri="a.xsd"/>`, '/c/a.xsd'],
  ['<uri name="urn:b" uri="n.xsd"/>', undefined],
])('%s', (entries, expected) => {
  expect(lookUp(entries, REMOTE, 'urn:a')).toBe(expected);
});

test('next catalogs may be missing or circular', () => {
  const next = catalog('<nextCatalog catalog="../catalog.xml"/><uri name="urn:a" uri="a.xsd"/>');
  const entries = '<nextCatalog catalog="gone.xml"/><nextCatalog catalog="more/next.xml"/>';
  expect(lookUp(entries, undefined, 'urn:a', { '/c/more/next.xml': next })).toBe('/c/more/a.xsd');
  expect(lookUp(entries, undefined, 'urn:b', { '/c/more/next.xml': next })).toBeUndefined();
});

test.each(['<catalog', '<html/>', catalog('<uri name="urn:a"/>'), undefined])(
  'a next catalog %s is passed over with a warning',
  (broken) => {
    const entries = '<nextCatalog catalog="broken.xml"/><nextCatalog catalog="next.xml"/>';
    const others = { '/c/broken.xml': broken, '/c/next.xml': catalog('<uri name="urn:a" uri="a.xsd"/>') };
    const warnings = [];
    expect(lookUp(entries, REMOTE, 'urn:a', others, (warning) => warnings.push(warning))).toBe('/c/a.xsd');
    expect(warnings).toMatchObject([
      { file: '/c/catalog.xml', line: 2, message: expect.stringContaining('broken.xml') },
    ]);
  },
);

test.each([
  ['my%20files/', '/c/my files/a b.xsd'],
  ['file:///my%20files/', 'file:///my%20files/a%20b.xsd'],
])('a path that is rewritten to %s is decoded once', (prefix, expected) => {
  const entries = `<rewriteSystem systemIdStartString="http://example.org/" rewritePrefix="${prefix}"/>`;
  expect(lookUp(entries, 'http://example.org/a%20b.xsd')).toBe(expected);
});

test('a delegate is asked in place of the next catalog', () => {
  const entries = '<nextCatalog catalog="n.xml"/><delegateURI uriStartString="urn:" catalog="d.xml"/>';
  const others = {
    '/c/n.xml': catalog('<uri name="urn:a" uri="n.xsd"/>'),
    '/c/d.xml': catalog('<uri name="urn:a" uri="d.xsd"/>'),
  };
  expect(lookUp(entries, undefined, 'urn:a', others)).toBe('/c/d.xsd');
});

test.each([
  [`<system systemId="${REMOTE}" uri="gone.xsd"/>`, /points to "\/c\/gone.xsd"/],
  ['<system uri="a.xsd"/>', /needs the attribute systemId/],
])('%s is refused at its line', (entries, message) => {
  const error = refusalOf(() => lookUp(entries, REMOTE));
  expect(error).toMatchObject({ code: 'INVALID_SCHEMA', file: '/c/catalog.xml', line: 2 });
  expect(error.message).toMatch(message);
});

test('a catalog must be there, and be one', () => {
  expect(refusalOf(() => catalogResolver('c.xml', () => undefined)).code).toBe('FILE_ERROR');
  expect(refusalOf(() => catalogResolver('c.xml', () => '<a/>')).code).toBe('INVALID_SCHEMA');
});

test.each([
  ['../b.xsd', 'x/y/a.xsd', 'x/b.xsd'],
  ['../../b.xsd', 'x/a.xsd', '../b.xsd'],
  ['sub\\b.xsd', 'C:\\x\\a.xsd', 'C:/x/sub/b.xsd'],
  ['100%.xsd', '/x#1/a.xsd', '/x#1/100%.xsd'],
  ['../b.xsd', 'https://example.org/x/a.xsd', 'https://example.org/b.xsd'],
  ['./b.xsd', undefined, 'b.xsd'],
])('%s from %s is %s', (reference, base, expected) => {
  expect(resolveLocation(reference, base)).toBe(expected);
});
