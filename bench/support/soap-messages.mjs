/** Orders of three lines each, with the values that a library wants for a time and for a price. */
export function ordersOf(count, toTime, toPrice) {
  return Array.from({ length: count }, (_, index) => ({
    id: index,
    placed: toTime(`2026-03-${10 + (index % 18)}T09:30:00Z`),
    customer: `Customer ${index} of Zürich`,
    paid: index % 2 === 0,
    line: [1, 2, 3].map((quantity) => ({
      sku: `SKU-${index}-${quantity}`,
      title: `Green tea, tin no. ${quantity}`,
      quantity,
      price: toPrice(`${index % 90}.95`),
    })),
  }));
}

/** A message of that many orders, written by neither library. */
export function envelopeOf(name, count) {
  const content = (value) =>
    typeof value !== 'object'
      ? value
      : Object.entries(value)
          .flatMap(([key, each]) => [each].flat().map((item) => `<o:${key}>${content(item)}</o:${key}>`))
          .join('');
  const body = `<o:${name} xmlns:o="urn:example:orders">${content({ order: ordersOf(count, String, String) })}</o:${name}>`;
  const envelope = `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>${body}</s:Body></s:Envelope>`;
  return `<?xml version="1.0" encoding="UTF-8"?>${envelope}`;
}
