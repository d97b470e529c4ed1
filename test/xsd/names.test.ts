import { className, isIdentifier, NameSpace, packageName, propertyName } from '../../src/xsd/names.js';

test.each([
  ['first-name', 'FirstName', 'firstName'],
  ['LAST_NAME', 'LASTNAME', 'lastname'],
  ['home.address', 'HomeAddress', 'homeAddress'],
  ['UBLVersionID', 'UBLVersionID', 'ublVersionID'],
  ['IBAN', 'IBAN', 'iban'],
  ['line2text', 'Line2Text', 'line2Text'],
  ['__proto__', 'Proto', 'proto'],
  ['_3d', '_3D', '_3D'],
  ['_', '_', '_'],
  ['größe-änderung', 'GrößeÄnderung', 'größeÄnderung'],
  ['名前', '名前', '名前'],
  ['a·b', 'AB', 'ab'],
])('%s gives %s and %s', (xml, asClass, asProperty) => {
  expect([className(xml), propertyName(xml)]).toEqual([asClass, asProperty]);
});

test.each(['_\u0301', '\u2070x', '\u{1F600}', 'ǅx', '_.-'])('%s gives identifiers', (xml) => {
  expect([className(xml), propertyName(xml)].every(isIdentifier)).toBe(true);
});

test.each([
  ['http://www.example.org/staff-data', 'org.example.staff_data'],
  ['http://www.example.org/go/espeak.xsd', 'org.example.go.espeak'],
  ['http://www.w3.org/2000/09/xmldsig#', 'org.w3._2000._09.xmldsig_'],
  ['urn:hl7-org:v3', 'org.hl7.v3'],
  ['urn:example:package', 'example._package'],
  ['mynamespace', 'mynamespace'],
  ['', 'generated'],
  ['///', 'generated'],
])('the namespace %j is the package %s', (namespace, name) => {
  expect(packageName(namespace)).toBe(name);
});

test('a made-up name never takes one that is wanted', () => {
  const names = new NameSpace(['id']).claimAll(['a', 'a', 'a2', 'id', 'id'], (name) => [
    name,
    name === 'id' ? 'X' : '',
  ]);
  expect(names).toEqual(['a', 'a3', 'a2', 'idX', 'idX2']);
});
