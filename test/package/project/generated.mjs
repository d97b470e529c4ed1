import { readFileSync } from 'node:fs';
import { marshal, unmarshal } from 'oxbind';
import { Invoice } from './generated/index.js';

console.log(marshal(unmarshal(readFileSync('invoice.xml'), Invoice), { format: 'json' }));
