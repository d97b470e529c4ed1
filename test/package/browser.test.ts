import { buildSync } from 'esbuild';
import { chromiumPath, launchChromium, serve } from '../support/browser.js';
import { Project } from '../support/project.js';

// Enough records that oxbind turns to generated code where it may.
const PROGRAM = `
import { Decimal, marshal, unmarshal, XmlAttribute, XmlElement, XmlRootElement } from 'oxbind';

@XmlRootElement()
class Invoice {
  @XmlAttribute({ type: 'long' }) id?: bigint;
  @XmlElement({ type: 'decimal' }) total?: Decimal;
  @XmlElement() payer?: string;
}

const record = '<invoice id="9007199254740993"><total>19.50</total><payer>Café</payer></invoice>';
const invoices = unmarshal('<all>' + record.repeat(20_000) + '</all>', [Invoice], { validate: true });
const xml = marshal(invoices, { fragment: true });
console.log(marshal(invoices.at(-1), { format: 'json' }) + ' ' + (xml.split(record).length - 1));
`;
const PRINTED = '{"invoice":{"id":9007199254740993,"total":19.50,"payer":"Café"}} 20000';

let project;

beforeAll(() => {
  project = new Project({
    'main.ts': PROGRAM,
    'site/index.html': '<!doctype html><script src="main.js"></script>',
  });
  const common = { entryPoints: [project.path('main.ts')], target: 'es2022' };
  buildSync({ ...common, outfile: project.path('main.js') });
  buildSync({ ...common, outfile: project.path('site/main.js'), bundle: true, minify: true });
});

afterAll(() => project.remove());

test('the program runs on Node', () => {
  expect(project.node(['main.js']).trim()).toBe(PRINTED);
});

(chromiumPath ? test : test.skip).each([
  ["script-src 'self' 'unsafe-eval'", 0],
  ["script-src 'self'", 1],
])('its minified bundle prints the same in Chromium under %s', async (policy, refusals) => {
  const server = await serve(project.path('site'), { 'content-security-policy': policy });
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    const printed = [];
    page.on('console', (message) => message.type() === 'log' && printed.push(message.text()));
    page.on('pageerror', (error) => printed.push(error.message));
    await page.addInitScript("refused = 0; addEventListener('securitypolicyviolation', () => refused++)");
    await page.goto(server.url);
    expect(printed).toEqual([PRINTED]);
    expect(await page.evaluate('new Promise((done) => setTimeout(() => done(refused)))')).toBe(refusals);
  } finally {
    await browser.close();
    server.close();
  }
});

test.each([
  ['before', "require('reflect-metadata');", ''],
  ['after', '', "require('reflect-metadata');"],
])("a program's own reflect-metadata may load %s oxbind's", (_, before, after) => {
  project.write({
    'both.cjs': `${before}
      class Item {}
      const { marshal, unmarshal, XmlElement, XmlRootElement } = require('oxbind');
      Reflect.defineMetadata('design:type', Number, Item.prototype, 'count');
      XmlElement()(Item.prototype, 'count');
      ${after}
      XmlRootElement()(Item);
      console.log(marshal(unmarshal('<item><count>2</count></item>', Item), { format: 'json' }));`,
  });
  expect(project.node(['both.cjs']).trim()).toBe('{"item":{"count":2}}');
});
