// Stores an invoice in a jsonb column, queries it in SQL, and writes the same XML again. PGlite is PostgreSQL in this
// process; the same statements work with `pg`.  npx tsx --tsconfig examples/tsconfig.json examples/postgres/main.ts
import { PGlite } from '@electric-sql/pglite';
import { fromPlain, marshal, toPlain, unmarshal, type Plain } from 'oxbind';
import { Invoice } from './invoice.js';

const INCOMING = `<invoice number="9007199254740993">
  <issued>2026-03-01+01:00</issued>
  <buyer>Müller &amp; Söhne</buyer>
  <payment xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:type="card">
    <lastDigits>0042</lastDigits>
  </payment>
  <line>
    <item>Turbine</item>
    <amount currency="EUR">12345678901234567.10</amount>
  </line>
  <line>
    <item>Delivery</item>
    <amount currency="EUR">0.20</amount>
  </line>
  <attachment>JVBERi0=</attachment>
</invoice>`;

async function main(): Promise<void> {
  const db = new PGlite();
  await db.exec('CREATE TABLE invoices (id serial PRIMARY KEY, body jsonb NOT NULL)');

  const invoice = unmarshal(INCOMING, Invoice, { validate: true });
  await db.query('INSERT INTO invoices (body) VALUES ($1)', [toPlain(invoice)]);

  // A decimal is a string in the column, so it is exact as a numeric too.
  const totals = await db.query<{ buyer: string; total: string }>(
    `SELECT body->>'buyer' AS buyer, sum((line->'amount'->>'value')::numeric) AS total
       FROM invoices, jsonb_array_elements(body->'lines') AS line
      WHERE body @> '{"payment": {"$type": "card"}}'
      GROUP BY buyer`,
  );
  for (const { buyer, total } of totals.rows) console.log(`${buyer} pays ${total} by card`);

  const stored = await db.query<{ body: Plain<Invoice> }>('SELECT body FROM invoices');
  const again = fromPlain(stored.rows[0].body, Invoice, { validate: true });
  const xml = marshal(again, { fragment: true, indent: true }).trim();
  console.log(xml === INCOMING ? 'The XML is the same' : xml);
  await db.close();
}

void main();
