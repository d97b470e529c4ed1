import fs from 'node:fs';
import { join } from 'node:path';
import { Project, repository } from '../support/project.js';

const sources = ['entities.ts', 'main.ts'].map((name) => [
  name,
  fs.readFileSync(join(repository, 'examples/typeorm', name)),
]);
const project = new Project({ ...Object.fromEntries(sources), 'package.json': '{ "type": "commonjs" }' });
afterAll(() => project.remove());

test('TypeORM entities go from XML through their rules and a database to XML again', () => {
  expect(project.compile(['main.ts'], { experimentalDecorators: true, emitDecoratorMetadata: true })).toEqual(
    [],
  );
  expect(project.node(['main.js']).trim()).toBe(`Refused: quantity must not be less than 1
<purchase-order id="1">
  <placed-at>2026-03-01T09:30:00Z</placed-at>
  <customer id="1">
    <email-address>buyer@example.com</email-address>
    <wants-newsletter>false</wants-newsletter>
  </customer>
  <line id="1">
    <product-code>007</product-code>
    <quantity>3</quantity>
    <unit-price>12345678901234567.89</unit-price>
  </line>
</purchase-order>`);
});
