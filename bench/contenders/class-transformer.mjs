import { instanceToPlain, plainToInstance, Type } from 'class-transformer';
import { Address, Customer, Line, Order, Orders, Reading, Readings } from '../records.mjs';

Type(() => Order)(Orders.prototype, 'orders');
Type(() => Customer)(Order.prototype, 'customer');
Type(() => Line)(Order.prototype, 'lines');
Type(() => Address)(Customer.prototype, 'address');
Type(() => Reading)(Readings.prototype, 'readings');

export function prepare({ type }) {
  return {
    format: 'json',
    read: (bytes) => plainToInstance(type, JSON.parse(bytes.toString())),
    write: (value) => Buffer.from(JSON.stringify(instanceToPlain(value))),
    plain: (value) => value,
  };
}
