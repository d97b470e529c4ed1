import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import Ajv from 'ajv/dist/2020';
import { unzipSync } from 'fflate';
import { chromiumPath, launchChromium, serve } from '../support/browser.js';
import { Project, repository } from '../support/project.js';

const source = join(repository, 'examples/playground');
const sample = (name) => fs.readFileSync(join(source, 'samples', name), 'utf8');

test('the playground type-checks', () => {
  const tsc = require.resolve('typescript/bin/tsc');
  expect(spawnSync(process.execPath, [tsc, '-p', source], { encoding: 'utf8' })).toMatchObject({
    stdout: '',
    status: 0,
  });
});

(chromiumPath ? describe : describe.skip)('in Chromium', () => {
  let folder, server, browser, page, complaints;

  beforeAll(async () => {
    folder = fs.mkdtempSync(join(tmpdir(), 'oxbind-'));
    execFileSync('npm', ['run', 'playground', '--', folder], { cwd: repository });
    server = await serve(folder);
    browser = await launchChromium();
    page = await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'] });
    page.on('pageerror', (error) => complaints.push(error.message));
    page.on('console', (message) => complaints.push(message.text()));
    await page.clock.install();
  });

  afterAll(async () => {
    await browser?.close();
    server?.close();
    fs.rmSync(folder, { recursive: true });
  });

  beforeEach(async () => {
    complaints = [];
    await page.setViewportSize({ width: 1280, height: 800 });
    await page.goto(server.url);
    // The page has brought back what the last test pasted.
    await page.getByRole('button', { name: 'XSD', exact: true }).click();
  });

  afterEach(() => {
    expect(complaints).toEqual([]);
  });

  const status = (editor) => page.textContent(`#${editor}-status`);
  const markedLines = async (editor) =>
    (await page.locator(`#${editor}-pane .marked`).allTextContents()).map(Number);
  const problems = (editor) => page.locator(`#${editor}-pane li`).allTextContents();

  async function paste(editor, text) {
    await page.locator(`#${editor}`).selectText();
    await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await page.keyboard.press(text ? 'ControlOrMeta+V' : 'Delete');
    await page.clock.runFor(1000);
  }

  async function output(name) {
    await page.getByRole('tab', { name, exact: true }).click();
    return page.textContent('#code');
  }

  test('it opens on a valid sample, with every digit kept', async () => {
    expect([await status('schema'), await status('document')]).toEqual(['Valid XSD', 'Valid XML']);
    const json = await output('JSON');
    expect(json).toContain('"id": 9007199254740993');
    expect(json).toContain('"price": 4.50');
    expect(await output('TypeScript')).toContain('export class Order');
  });

  test('it also opens as a file', async () => {
    await page.goto(pathToFileURL(join(folder, 'index.html')).href);
    expect(await status('document')).toBe('Valid XML');
  });

  test('the JSON Schema accepts the JSON, and refuses another currency', async () => {
    const isValid = new Ajv({ strict: false, validateFormats: false }).compile(
      JSON.parse(await output('JSON Schema')),
    );
    const json = await output('JSON');
    expect([json, json.replace('EUR', 'CHF')].map((text) => isValid(JSON.parse(text)))).toEqual([
      true,
      false,
    ]);
  });

  test('its policy allows no generated code and no inline script', async () => {
    const policy = await page.getAttribute('meta[http-equiv=Content-Security-Policy]', 'content');
    expect(policy).toContain("default-src 'none'; script-src 'self';");
    expect(policy).not.toContain('unsafe');
    await expect(page.addScriptTag({ content: 'document.title = "ran"' })).rejects.toThrow();
    expect(await page.title()).toBe('oxbind playground');
    complaints = [];
  });

  test('JSON converts back to XML', async () => {
    await paste('document', await output('JSON'));
    expect(await status('document')).toBe('Valid JSON');
    expect(await output('XML')).toContain('Sample cup &amp; saucer');
  });

  test('an oxm.xml gives all three outputs', async () => {
    await page.getByRole('button', { name: 'oxm.xml' }).click();
    expect(await status('schema')).toBe('Valid oxm.xml');
    expect(JSON.parse(await output('JSON')).customer.phone[1]).toEqual({ kind: 'mobile', value: '555-0199' });
    expect(await output('TypeScript')).toContain('export class Phone');
    expect(await output('JSON Schema')).toContain('"kind"');
  });

  test('the problems of a document are marked at their lines until they are put right', async () => {
    await page.getByRole('button', { name: 'Invalid document' }).click();
    expect([await markedLines('schema'), await markedLines('document')]).toEqual([[], [2, 3, 8]]);
    expect((await problems('document'))[1]).toMatch(/^Line 3.*Euro.*\/order\/currency$/);
    expect(await output('JSON')).toContain('Sample tea');
    await paste('document', sample('order.xml'));
    expect([await markedLines('document'), await problems('document')]).toEqual([[], []]);
  });

  test.each([
    ['a malformed document', 'document', 'order.xml', '</currency>', '</curency>', 3],
    ['a malformed XSD', 'schema', 'order.xsd', 'name="placed"', 'name=placed', 8],
    ['an unknown type in an XSD', 'schema', 'order.xsd', 'type="Currency"', 'type="Curency"', 9],
    ['an unknown element in an oxm.xml', 'schema', 'customer.oxm.xml', 'xml-root-element', 'xml-root', 5],
  ])('%s is marked in its own editor', async (_, editor, file, right, wrong, line) => {
    await paste(editor, sample(file).replace(right, wrong));
    expect(await markedLines(editor)).toEqual([line]);
    expect(await problems(editor === 'schema' ? 'document' : 'schema')).toEqual([]);
    expect(await output('JSON')).toBe('');
  });

  test('a problem far down a long document is one click away', async () => {
    const lines = '<line quantity="1"><item>Tea</item><price>1</price></line>\n'.repeat(1000);
    await paste('document', sample('order.xml').replace('</order>', `${lines}<extra/>\n${lines}</order>`));
    await page.getByRole('button', { name: 'Line 1012' }).click();
    const mark = await page.locator('#document-pane .marked').boundingBox();
    const editor = await page.locator('#document').boundingBox();
    expect(Math.abs(mark.y - (editor.y + editor.height / 2))).toBeLessThan(mark.height);
    const atCaret = await page.$eval(':focus', (input) => input.value.slice(input.selectionStart));
    expect(atCaret).toMatch(/^<extra\/>/);
  });

  test('very many problems are all counted, and the first hundred listed', async () => {
    await paste(
      'document',
      sample('order.xml').replace('</order>', `${'<line><item/><price>1</price></line>'.repeat(150)}$&`),
    );
    expect(await status('document')).toBe('150 problems');
    expect(await problems('document')).toHaveLength(100);
    expect(await page.textContent('#document-pane .unlisted')).toContain('50 more');
  });

  test('pasted markup stays text, in the outputs and in the problems', async () => {
    const markup = '<em>so</em>';
    const escaped = markup.replaceAll('<', '&lt;');
    const remark = `<xs:annotation><xs:documentation>${escaped}</xs:documentation></xs:annotation>`;
    await paste('schema', sample('order.xsd').replace('name="Order">', `$&${remark}`));
    await paste('document', sample('order.xml').replace('Sample tea', escaped).replace('EUR', escaped));
    expect((await problems('document'))[0]).toContain(markup);
    for (const name of ['JSON', 'TypeScript']) {
      expect(await output(name)).toContain(markup);
      expect(await page.locator('em').count()).toBe(0);
    }
  });

  test('empty editors are not errors', async () => {
    await paste('document', '');
    expect(await page.textContent('#note')).toBe('Paste a document to convert.');
    expect(await output('TypeScript')).toContain('export class Order');
    await paste('schema', ' ');
    expect([await status('schema'), await status('document')]).toEqual(['Empty', 'Not checked']);
  });

  test('the arrow keys move between the tabs', async () => {
    await output('JSON');
    await page.keyboard.press('ArrowLeft');
    expect(await page.getByRole('tabpanel', { name: 'JSON Schema' }).textContent()).toContain('"$schema"');
  });

  const press = (name) => page.getByRole('button', { name, exact: true }).click();

  async function download() {
    const [file] = await Promise.all([page.waitForEvent('download'), press('Download')]);
    return { name: file.suggestedFilename(), bytes: fs.readFileSync(await file.path()) };
  }

  test('Copy and Download give the output and nothing else', async () => {
    const json = await output('JSON');
    await press('Copy');
    await page.getByRole('button', { name: 'Copied' }).waitFor();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(json);
    expect(await download()).toEqual({ name: 'document.json', bytes: Buffer.from(json) });
  });

  test('the TypeScript that is downloaded compiles', async () => {
    await output('TypeScript');
    const files = unzipSync((await download()).bytes);
    expect(Object.keys(files)).toEqual(await page.locator('#output-file option').allTextContents());
    const project = new Project(files);
    expect(project.compile(['index.ts'], { noEmit: true })).toEqual([]);
    project.remove();
  });

  test('pasted text outlives a reload, and Undo brings it back after a sample', async () => {
    const mine = sample('order.xml').replace('Sample tea', 'My own tea');
    await paste('document', mine);
    await page.reload();
    expect(await page.inputValue('#document')).toBe(mine);
    await press('oxm.xml');
    await press('No schema');
    await page.reload();
    await press('Undo');
    expect([await page.inputValue('#document'), await status('schema')]).toEqual([mine, 'Valid XSD']);
  });

  test.each([
    ['<other/>', /Expected the root element <order>/],
    ['[]', /found an array$/],
    ['{"id": 1}', /or choose the plain shape/],
    ['<order a=1/>', /an attribute value in quotes \/order$/],
  ])('%s has one problem, with no advice that the page cannot follow', async (text, problem) => {
    await paste('document', text);
    expect(await problems('document')).toEqual([expect.stringMatching(problem)]);
    expect(await page.textContent('#note')).toBe('The document cannot be read.');
  });

  test('the plain shape is written, read back and described', async () => {
    await page.selectOption('#shape', 'plain');
    const json = await output('JSON');
    expect(JSON.parse(json)).toMatchObject({ id: '9007199254740993' });
    const schema = JSON.parse(await output('JSON Schema'));
    expect(new Ajv({ strict: false, validateFormats: false }).validate(schema, JSON.parse(json))).toBe(true);
    await paste('document', json);
    expect(await output('XML')).toContain('id="9007199254740993"');
  });

  test('a document with no schema gets an inferred one', async () => {
    await press('No schema');
    expect(await status('schema')).toBe('Inferred from the document');
    expect(await output('XSD')).toContain('name="order"');
    expect(await output('TypeScript')).toContain('export class Order');
    await paste('document', '<a>\n<b></a>');
    expect(await markedLines('document')).toEqual([2]);
  });

  test('a schema may be several files, and a problem leads to its own', async () => {
    const xsd = (content) =>
      `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">\n${content}</xs:schema>`;
    await paste('schema', xsd('<xs:include schemaLocation="types.xsd"/><xs:element name="n" type="N"/>'));
    await paste('document', '<n>7</n>');
    expect((await problems('schema'))[0]).toContain('Add that file with Open or New');
    const types = xsd('<xs:simpleType name="N"><xs:restriction base="xs:itn"/></xs:simpleType>');
    await page.setInputFiles('#files', {
      name: 'types.xsd',
      mimeType: 'text/xml',
      buffer: Buffer.from(`\ufeff${types}`, 'utf16le'),
    });
    await page.selectOption('#schema-file', 'order.xsd');
    expect(await markedLines('schema')).toEqual([]);
    await press('types.xsd, line 2');
    expect(await markedLines('schema')).toEqual([2]);
    await paste('schema', types.replace('itn', 'int'));
    expect(JSON.parse(await output('JSON'))).toEqual({ n: 7 });
  });

  test('on a phone, the result starts on the first screen and every control can be tapped', async () => {
    await page.setViewportSize({ width: 390, height: 700 });
    await press('Invalid document');
    expect((await page.locator('#output').boundingBox()).y).toBeLessThan(660);
    for (const control of await page.locator('button:visible, select:visible').all()) {
      const { width, height } = await control.boundingBox();
      expect(Math.min(width, height)).toBeGreaterThanOrEqual(44);
    }
  });

  test('it fits a narrow screen', async () => {
    await page.setViewportSize({ width: 320, height: 640 });
    await page.getByRole('button', { name: 'Invalid document' }).click();
    expect(await page.$eval('html', (root) => root.scrollWidth)).toBe(320);
  });
});
