import { XmlAttribute, XmlElement, XmlRootElement, XmlSchema } from 'oxbind';
import { make } from './binding.js';

const shop = XmlSchema({ namespace: 'urn:shop', elementFormDefault: 'qualified' });

@shop
export class Line {
  @XmlAttribute({ type: 'int' }) qty;
  name;
}
@shop
@XmlRootElement()
export class Order {
  @XmlElement({ type: [Line] }) line;
  @XmlElement({ type: 'int' }) total;
}
export const order = make(Order, { line: [make(Line, { name: 'Café – 5 €' })] });
export const json = { format: 'json' };
export const inOrder = (content) => `<order xmlns="urn:shop">${content}</order>`;
