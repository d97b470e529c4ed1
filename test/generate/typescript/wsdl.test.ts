import { generateTypeScript } from 'oxbind';
import { errorOf } from '../../support/binding.js';
import { wsdlOf } from '../../wsdl/support.js';
import { LAB } from './soap-program.js';

const filesOf = (options) =>
  Object.fromEntries(generateTypeScript(options).map(({ fileName, text }) => [fileName, text]));
const classesOf = (files) =>
  [
    ...Object.values(files)
      .join()
      .matchAll(/export class (\w+)/g),
  ]
    .map(([, name]) => name)
    .sort();

test('the documentation of a port type and of an operation is JSDoc', () => {
  const text = filesOf(LAB)['soap.bindings.ts'];
  expect(text).toContain('each kind of operation. */\nexport interface LabBindingOperations');
  expect(text).toMatch(/as a café's parrot would. \*\/\n *echo:/);
});

test('documentation cannot end its comment', () => {
  const operations =
    '<operation name="op"><documentation>a */ b</documentation><input message="t:In"/></operation>';
  const text = filesOf({ xsd: wsdlOf({ operations }) })['soap.bindings.ts'];
  expect(text).toMatch(/\/\*\* a .+ b \*\//);
  expect(text).not.toContain('a */');
});

test('`operations` keeps the classes of their bodies, headers and faults, and no others', () => {
  const files = filesOf({ ...LAB, operations: ['echo'] });
  expect(classesOf(files)).toEqual(['Busy', 'Echo', 'EchoResponse', 'LabRegistry', 'Refused', 'Trace']);
  expect(files['soap.bindings.ts']).not.toMatch(/notify|Calculator/);
});

test.each([
  [{ ...LAB, operations: ['ecco'] }, /no usable operation "ecco".*"echo"/],
  [{ xsd: LAB.resolver(), operations: ['echo'] }, /Only a WSDL has operations/],
])('`operations` that cannot be found are refused', (options, message) => {
  expect(errorOf(() => generateTypeScript(options)).message).toMatch(message);
});

test('the text of the WSDL can be left out', () => {
  expect(Object.keys(filesOf(LAB))).toContain('soap.documents.ts');
  const files = filesOf({ ...LAB, wsdlDocuments: false });
  expect(Object.keys(files)).not.toContain('soap.documents.ts');
  expect(files['soap.bindings.ts']).not.toContain('documents');
});
