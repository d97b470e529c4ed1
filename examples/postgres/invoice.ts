import {
  Decimal,
  XmlAttribute,
  XmlDate,
  XmlElement,
  XmlRootElement,
  XmlSeeAlso,
  XmlType,
  XmlValue,
} from 'oxbind';

export class Amount {
  @XmlAttribute({ type: 'string', required: true }) currency!: string;
  @XmlValue({ type: 'decimal' }) value!: Decimal;
}

export class Line {
  @XmlElement({ type: 'string', required: true }) item!: string;
  @XmlElement({ type: Amount, required: true }) amount!: Amount;
}

@XmlType({ abstract: true })
@XmlSeeAlso(() => [Transfer, Card])
export abstract class Payment {}

export class Transfer extends Payment {
  @XmlElement({ type: 'string', required: true }) iban!: string;
}

export class Card extends Payment {
  @XmlElement({ type: 'string', required: true }) lastDigits!: string;
}

@XmlRootElement()
export class Invoice {
  @XmlAttribute({ type: 'long', required: true }) number!: bigint;
  @XmlElement({ type: 'date', required: true }) issued!: XmlDate;
  @XmlElement({ type: 'string', required: true }) buyer!: string;
  @XmlElement({ type: Payment }) payment?: Payment;
  @XmlElement({ name: 'line', type: [Line] }) lines: Line[] = [];
  @XmlElement({ type: 'base64Binary' }) attachment?: Uint8Array;
}
