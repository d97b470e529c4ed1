import customerMapping from './samples/customer.oxm.xml';
import customer from './samples/customer.xml';
import orderWithMistakes from './samples/order-with-mistakes.xml';
import order from './samples/order.xml';
import orderSchema from './samples/order.xsd';

export interface Sample {
  readonly name: string;
  readonly schema: string;
  readonly document: string;
}

export const samples: readonly Sample[] = [
  { name: 'XSD', schema: orderSchema, document: order },
  { name: 'Invalid document', schema: orderSchema, document: orderWithMistakes },
  { name: 'oxm.xml', schema: customerMapping, document: customer },
];
