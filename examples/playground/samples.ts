import customerMapping from './samples/customer.oxm.xml';
import customer from './samples/customer.xml';
import orderWithMistakes from './samples/order-with-mistakes.xml';
import order from './samples/order.xml';
import orderSchema from './samples/order.xsd';
import type { Workspace } from './workspace.js';

const sample = (name: string, text: string, document: string): Workspace => ({
  schemas: [{ name, text }],
  shown: 0,
  document,
});

export const samples: Readonly<Record<string, Workspace>> = {
  XSD: sample('order.xsd', orderSchema, order),
  'Invalid document': sample('order.xsd', orderSchema, orderWithMistakes),
  'oxm.xml': sample('customer.oxm.xml', customerMapping, customer),
  'No schema': sample('schema.xsd', '', order),
};
