// A workload with the values that plain data has to convert: subtypes, decimals and dates. Both libraries map it.
import { Transform, Type } from 'class-transformer';
import { annotate, Decimal, XmlAttribute, XmlDate, XmlElement, XmlRootElement, XmlSeeAlso } from 'oxbind';

class Payment {}
class Card extends Payment {}
class Line {}
class Invoice {}

const element = (type) => XmlElement({ type });
annotate(Payment, { class: XmlSeeAlso([Card]), properties: { note: element('string') } });
annotate(Card, { properties: { lastDigits: element('int') } });
annotate(Line, {
  properties: {
    sku: XmlAttribute({ type: 'string' }),
    price: element('decimal'),
    delivered: element('date'),
    payment: element(Payment),
    tags: element(['string']),
  },
});
annotate(Invoice, {
  class: XmlRootElement(),
  properties: { number: element('string'), lines: element([Line]) },
});

const discriminator = { property: '$type', subTypes: [{ name: 'card', value: Card }] };
Type(() => Line)(Invoice.prototype, 'lines');
// It deletes the discriminator from the data that it is given, unless told to keep it.
Type(() => Payment, { discriminator, keepDiscriminatorProperty: true })(Line.prototype, 'payment');
for (const [name, type] of Object.entries({ price: Decimal, delivered: XmlDate })) {
  Transform(({ obj }) => String(obj[name]), { toPlainOnly: true })(Line.prototype, name);
  Transform(({ value }) => type.parse(value), { toClassOnly: true })(Line.prototype, name);
}

export function makeInvoice(lineCount) {
  const lines = Array.from({ length: lineCount }, (_, index) =>
    Object.assign(new Line(), {
      sku: `S-${index}`,
      price: Decimal.parse(`${index}.50`),
      delivered: XmlDate.parse(`2026-03-${10 + (index % 20)}`),
      payment: Object.assign(new Card(), { note: 'on delivery', lastDigits: index % 10_000 }),
      tags: ['new', 'fragile'],
    }),
  );
  return Object.assign(new Invoice(), { number: 'INV-1', lines });
}
