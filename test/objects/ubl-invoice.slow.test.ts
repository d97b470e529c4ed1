import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { hasShared, hasXmllint, Project, repository, shared } from '../support/project.js';

const schema = join(shared, 'corpus/ubl-invoice/schemas/maindoc/UBL-Invoice-2.1.xsd');

const PROGRAM = `
import { create, equals, marshal, unmarshal, XmlDate } from 'oxbind';
import { InvoiceType } from './ubl/index.js';

// As a database driver gives them.
const header = { number: '2026-017', issuedAt: new Date('2026-02-28T23:00:00Z'), due: '2026-03-31', currency: 'EUR',
  reference: null as string | null, iban: 'XX00 0000 0000', net: '119.90', tax: '25.18', gross: '145.08' };
const parties = [
  { name: 'Seller & Co', street: 'First Street 1', city: 'Ghent', country: 'BE', vat: 'BE0000000001' as string | null },
  { name: 'Buyer', street: null, city: 'Lille', country: 'FR', vat: null },
];
const lines = [
  { id: '1', name: 'Tea', quantity: '2', price: '9.95', total: '19.90', note: null },
  { id: '2', name: 'Pot', quantity: '1', price: '100.00', total: '100.00', note: 'Fragile' },
];

const currencyID = header.currency;
const [supplier, customer] = parties.map((row) => ({
  party: {
    partyName: [{ name: row.name }],
    postalAddress: { streetName: row.street, cityName: row.city, country: { identificationCode: row.country } },
    partyTaxScheme: [{ companyID: row.vat, taxScheme: { id: 'VAT' } }],
  },
}));
const invoice = create(InvoiceType, {
  customizationID: 'urn:cen.eu:en16931:2017',
  id: header.number,
  issueDate: XmlDate.fromDate(header.issuedAt, 'Europe/Brussels'),
  dueDate: header.due,
  invoiceTypeCode: '380',
  documentCurrencyCode: currencyID,
  buyerReference: header.reference,
  accountingSupplierParty: supplier,
  accountingCustomerParty: customer,
  paymentMeans: [{ paymentMeansCode: '30', payeeFinancialAccount: { id: header.iban } }],
  taxTotal: [{
    taxAmount: { value: header.tax, currencyID },
    taxSubtotal: [{
      taxableAmount: { value: header.net, currencyID },
      taxAmount: { value: header.tax, currencyID },
      taxCategory: { id: 'S', percent: '21', taxScheme: { id: 'VAT' } },
    }],
  }],
  legalMonetaryTotal: {
    lineExtensionAmount: { value: header.net, currencyID },
    taxInclusiveAmount: { value: header.gross, currencyID },
    payableAmount: { value: '0', currencyID },
  },
  invoiceLine: lines.map((row) => ({
    id: row.id,
    note: row.note === null ? null : [row.note],
    invoicedQuantity: { value: row.quantity, unitCode: 'C62' },
    lineExtensionAmount: { value: row.total, currencyID },
    item: { name: row.name, classifiedTaxCategory: [{ id: 'S', percent: '21', taxScheme: { id: 'VAT' } }] },
    price: { priceAmount: { value: row.price, currencyID } },
  })),
});
if (!equals(unmarshal(marshal(invoice), InvoiceType), invoice)) throw new Error('It does not read back as it was built');

invoice.legalMonetaryTotal.payableAmount = invoice.legalMonetaryTotal.taxInclusiveAmount!;
console.log(marshal(invoice, { validate: true }));
`;

const WRONG = `
import { create } from 'oxbind';
import { InvoiceLineType } from './ubl/index.js';
create(InvoiceLineType, { id: '1', item: {} });
create(InvoiceLineType, { id: '1', item: { nmae: 'Tea' }, lineExtensionAmount: { value: '1', currencyID: 'EUR' } });
create(InvoiceLineType, { id: '1', item: {}, lineExtensionAmount: '1' });
`;

(hasShared && hasXmllint ? test : test.skip)(
  'a UBL invoice is built from rows with create alone, and is valid',
  () => {
    const project = new Project({ 'main.ts': PROGRAM, 'wrong.ts': WRONG });
    try {
      project.node([join(repository, 'dist/cjs/src/cli/main.js'), 'generate', schema, '--out', 'ubl']);
      const errors = project.compile(['main.ts', 'wrong.ts']);
      expect(errors.filter(({ file }) => file !== 'wrong.ts')).toEqual([]);
      // Each type error names the class, in a few lines.
      expect(
        errors.map(({ message }) => [/ValuesOf<(\w+)>/.exec(message)?.[1], message.length < 400]),
      ).toEqual([
        ['InvoiceLineType', true],
        ['ItemType', true],
        ['LineExtensionAmountType', true],
      ]);

      const xml = project.node(['main.js']);
      execFileSync('xmllint', ['--nonet', '--noout', '--schema', schema, '-'], { input: xml, stdio: 'pipe' });
      expect(xml).toContain('<cbc:IssueDate>2026-03-01</cbc:IssueDate>');
      expect(xml).toContain('<cbc:PayableAmount currencyID="EUR">145.08</cbc:PayableAmount>');
      expect(xml).toContain('<cbc:PriceAmount currencyID="EUR">100.00</cbc:PriceAmount>');
      expect(xml).not.toMatch(/BuyerReference|xsi:/);
    } finally {
      project.remove();
    }
  },
);
