import jsonix from '@mitre/jsonix';
import { NAMESPACE } from '../records.mjs';

const element = (name, typeInfo = 'String', more = {}) => ({ name, typeInfo, ...more });
const attribute = (name, typeInfo) => element(name, typeInfo, { type: 'attribute' });
const list = (name, elementName, typeInfo, more) =>
  element(name, typeInfo, { elementName, collection: true, ...more });

const TYPES = {
  Address: ['street', 'city', 'postcode', 'country'].map((name) => element(name)),
  Customer: [element('name'), element('email'), element('address', '.Address')],
  Line: [attribute('sku'), element('description'), element('quantity', 'Int'), element('price', 'Double')],
  Order: [
    attribute('id', 'Int'),
    attribute('status'),
    element('reference'),
    element('express', 'Boolean'),
    element('customer', '.Customer'),
    list('lines', 'line', '.Line', { wrapperElementName: 'lines' }),
    element('note'),
  ],
  Orders: [list('orders', 'order', '.Order')],
  Reading: [
    ...['id', 'samples'].map((name) => attribute(name, 'Int')),
    ...['station', 'sensor', 'unit'].map((name) => attribute(name)),
    ...['latitude', 'longitude', 'level'].map((name) => attribute(name, 'Double')),
    attribute('checked', 'Boolean'),
  ],
  Readings: [list('readings', 'reading', '.Reading')],
};

export function prepare() {
  const context = new jsonix.Jsonix.Context([
    {
      name: 'Records',
      defaultElementNamespaceURI: NAMESPACE,
      typeInfos: Object.entries(TYPES).map(([localName, propertyInfos]) => ({ localName, propertyInfos })),
      elementInfos: [
        { elementName: 'orders', typeInfo: '.Orders' },
        { elementName: 'readings', typeInfo: '.Readings' },
      ],
    },
  ]);
  return {
    read: (bytes) => context.createUnmarshaller().unmarshalString(bytes.toString()),
    write: (root) => Buffer.from(context.createMarshaller().marshalString(root)),
    plain: (root) => root.value,
  };
}
