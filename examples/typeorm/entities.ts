// Ordinary TypeORM entities with class-validator rules. Their own decorators make the compiler emit each field's
// type, so oxbind's stand only where the XML differs from the defaults.
import { IsBoolean, IsEmail, IsInt, Min, ValidateNested } from 'class-validator';
import { Decimal } from 'decimal.js';
import { XmlAttribute, XmlElement, XmlInverseReference, XmlRootElement, XmlTransient } from 'oxbind';
import { Column, Entity, ManyToOne, OneToMany, PrimaryGeneratedColumn, type Relation } from 'typeorm';

/** SQLite has no exact decimal type, so the digits are kept as text. */
const exactDecimal = { to: (value: Decimal) => value.toFixed(), from: (text: string) => new Decimal(text) };

abstract class Stored {
  @PrimaryGeneratedColumn() @XmlAttribute() id!: number;
}

@Entity()
export class Customer extends Stored {
  @Column() @IsEmail() emailAddress!: string;
  @Column() @IsBoolean() wantsNewsletter!: boolean;
  @Column({ type: 'text', nullable: true }) @XmlTransient() passwordHash!: string | null;
}

@Entity()
export class OrderLine extends Stored {
  @Column() productCode!: string;
  @Column() @IsInt() @Min(1) quantity!: number;
  @Column({ type: 'text', transformer: exactDecimal }) unitPrice!: Decimal;

  @ManyToOne(() => PurchaseOrder, (order) => order.lines)
  @XmlInverseReference({ type: () => PurchaseOrder })
  order!: Relation<PurchaseOrder>;
}

@Entity()
@XmlRootElement()
export class PurchaseOrder extends Stored {
  @Column() placedAt!: Date;
  @ManyToOne(() => Customer, { cascade: true, eager: true }) @ValidateNested() customer!: Customer;

  @OneToMany(() => OrderLine, (line) => line.order, { cascade: true, eager: true })
  @ValidateNested()
  @XmlElement({ name: 'line', type: [OrderLine] })
  lines!: OrderLine[];
}
