// Takes an order from XML into a database, and from there to XML again. TypeORM needs `emitDecoratorMetadata`, so
// build it with tsc:  npx tsc -p examples/typeorm && node examples/typeorm/dist/main.js
import { validateSync, type ValidationError } from 'class-validator';
import { createContext } from 'oxbind';
import { DataSource } from 'typeorm';
import { Customer, OrderLine, PurchaseOrder } from './entities.js';

const INCOMING = `
<purchase-order>
  <placed-at>2026-03-01T09:30:00Z</placed-at>
  <customer>
    <email-address>buyer@example.com</email-address>
    <wants-newsletter>false</wants-newsletter>
    <password-hash>ignored</password-hash>
  </customer>
  <line><product-code>007</product-code><quantity>3</quantity><unit-price>12345678901234567.89</unit-price></line>
</purchase-order>`;

const context = createContext([PurchaseOrder], { namingStrategy: 'kebab-case', strictTypes: true });
const unmarshaller = context.createUnmarshaller();
const marshaller = context.createMarshaller({ indent: true, fragment: true });

function brokenRules(errors: readonly ValidationError[]): string[] {
  return errors.flatMap(({ constraints = {}, children = [] }) => [
    ...Object.values(constraints),
    ...brokenRules(children),
  ]);
}

async function main(): Promise<void> {
  const entities = [Customer, OrderLine, PurchaseOrder];
  const database = await new DataSource({ type: 'sqljs', entities, synchronize: true }).initialize();
  const orders = database.getRepository(PurchaseOrder);

  for (const xml of [INCOMING.replace('>3<', '>0<'), INCOMING]) {
    const order = unmarshaller.unmarshal(xml, PurchaseOrder);
    const broken = brokenRules(validateSync(order));
    if (broken.length > 0) console.log(`Refused: ${broken.join('; ')}`);
    else await orders.save(order);
  }

  for (const stored of await orders.find()) console.log(marshaller.marshal(stored));
  await database.destroy();
}

void main();
