import { Decimal, marshal, unmarshal, XmlAttribute, XmlElement, XmlRootElement } from 'oxbind';

// The project has no @types/node.
declare const console: { log(text: string): void };

@XmlRootElement()
class Invoice {
  @XmlAttribute({ type: 'long' }) id?: bigint;
  @XmlElement({ type: 'decimal' }) total?: Decimal;
}

const invoice = unmarshal('<invoice id="9007199254740993"><total>19.50</total></invoice>', Invoice);
console.log(marshal(invoice, { format: 'json' }));
