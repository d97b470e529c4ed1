import { Decimal, marshal, unmarshal } from 'oxbind';
import { Invoice } from './inferred/index.js';

const invoice = unmarshal('<invoice id="9007199254740993"><total>19.50</total></invoice>', Invoice);
invoice.total satisfies Decimal;
console.log(marshal(invoice, { format: 'json' }));
