import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createContext } from 'oxbind';
import { AnnoxFolderAnnotationHelper } from 'oxbind/node';
import { expectXml, field, file } from '../annotations/annox/support.js';
import { errorOf, make } from '../support/binding.js';
import { hasShared, repository, shared } from '../support/project.js';

const root = fs.mkdtempSync(join(tmpdir(), 'oxbind annox '));
afterAll(() => fs.rmSync(root, { recursive: true }));

function folderOf(files) {
  const folder = fs.mkdtempSync(join(root, 'case-'));
  for (const [name, content] of Object.entries(files)) {
    fs.writeFileSync(join(folder, name), content as string);
  }
  return folder;
}

class Desk {
  room = '1';
}
class Employee {
  id = 0;
  name = '';
  transientThing = '';
}
class Office {
  desk = new Desk();
}

describe('finds the files', () => {
  const folder = folderOf({
    'office.js': '',
    'Office.ann.xml': file('<x:XmlRootElement/>'),
    'Office$Desk.ann.xml': file(field('room', '<x:XmlAttribute/>')),
    'package-info.ann.xml': file(
      '<x:XmlSchema namespace="urn:o" elementFormDefault="QUALIFIED"/>',
      'package',
    ),
    'Unused.ann.xml': 'not even XML',
  });
  const module = join(folder, 'office.js');

  test.each([
    ['in a folder', folder],
    ['beside __filename', module],
    ['beside import.meta.url', pathToFileURL(module).href],
    ['at a URL', pathToFileURL(`${folder}/`)],
  ])('%s', (_, location) => {
    expectXml(
      new AnnoxFolderAnnotationHelper(location),
      new Office(),
      '<office xmlns="urn:o"><desk room="1"/></office>',
    );
  });
});

test('the faults of all files are reported together, each at its own file and line', () => {
  const folder = folderOf({ 'Office.ann.xml': file('<x:Wrong/>'), 'Desk.ann.xml': file('\n<field>') });
  const { code, problems } = errorOf(() =>
    createContext([Office], { annotationHelper: new AnnoxFolderAnnotationHelper(folder) }),
  );
  expect(code).toBe('INVALID_MAPPING');
  expect(problems).toMatchObject([
    { file: join(folder, 'Office.ann.xml'), line: 2 },
    { file: join(folder, 'Desk.ann.xml'), line: 4 },
  ]);
});

test.each([
  [join(root, 'missing'), 'there is no such folder or module'],
  [folderOf({}), 'There is no .ann.xml file'],
  [undefined, 'Expected the path or URL'],
])('refuses a location with no files (%#)', (location, message) => {
  expect(errorOf(() => new AnnoxFolderAnnotationHelper(location!)).message).toContain(message);
});

test('refuses two nested classes of one name', () => {
  const annotationHelper = new AnnoxFolderAnnotationHelper(
    folderOf({ 'A$Desk.ann.xml': file(''), 'B$Desk.ann.xml': file('') }),
  );
  expect(() => createContext([Desk], { annotationHelper })).toThrow('are all for a class Desk');
});

(hasShared ? test : test.skip)("EclipseLink's own sample file works as it stands", () => {
  const [sample] = /<class [\s\S]*<\/class>/.exec(
    fs.readFileSync(join(shared, 'background/004_311570.txt'), 'utf8'),
  )!;
  const annotationHelper = new AnnoxFolderAnnotationHelper(folderOf({ 'Employee.ann.xml': sample }));
  const marshaller = createContext([Employee], { annotationHelper }).createMarshaller({ fragment: true });
  expect(marshaller.marshal(make(Employee, { id: 7, name: 'Sam', transientThing: 'x' }))).toBe(
    '<ns0:employee-root xmlns:ns0="myns" id="7"><employee-name>Sam</employee-name></ns0:employee-root>',
  );
});

test('the example maps one class in two ways', () => {
  const args = [require.resolve('tsx/cli'), 'examples/ann-xml/main.ts'];
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: repository, encoding: 'utf8' });
  expect(stderr).toBe('');
  expect(stdout.trim().split('\n')).toEqual([
    'payroll/Employee.ann.xml',
    '<payee xmlns="urn:example:payroll" number="7" name="Sam Sample">4200</payee>',
    '{"payee":{"number":7,"name":"Sam Sample","value":4200}}',
    'directory/Employee.ann.xml',
    '<person><badge id="7"/><full-name>Sam Sample</full-name><skills><skill>welding</skill></skills></person>',
    '{"person":{"badge":{"id":7},"full-name":"Sam Sample","skills":{"skill":["welding"]}}}',
  ]);
});
