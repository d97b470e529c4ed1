// XSD's simple types: text goes in and a value comes out, and the other way round. A codec (codecs/) does that for one
// kind of value, such as the classes in values/. A restriction wraps its base's codec in checks (facets/, patterns/).
// A Datatype is a codec together with its place among the other types.

import { fail } from '../errors/oxbind-error.js';
import type { QName } from '../xml/qname.js';
import type { NameQualifier } from '../xml/sink.js';
import { complainOfText, complainOfValue, type Codec } from './codecs/codec.js';
import { fromOrmValue } from './orm-values.js';
import type { Facets, ParseContext, SimpleType } from './simple-type.js';

/** A type's place among the other types. */
export interface Lineage {
  readonly name: QName | undefined;
  readonly base: Datatype | undefined;
  readonly facets: Facets;
  readonly builtIn: string;
  readonly itemType?: Datatype | undefined;
  readonly memberTypes?: readonly Datatype[] | undefined;
  readonly as?: 'number' | undefined;
  /** The type that this one is in XML, if it differs only in how it holds its values. */
  readonly original?: Datatype | undefined;
  /** For a restriction: adds its facets to a codec of its base. */
  readonly restrict?: ((base: Codec) => Codec) | undefined;
}

/** The one implementation of SimpleType: a lineage, and a codec whose refusals become errors. */
export class Datatype implements SimpleType {
  readonly name: QName | undefined;
  readonly variety: SimpleType['variety'];
  readonly base: Datatype | undefined;
  readonly facets: Facets;
  readonly builtIn: string;
  readonly itemType: Datatype | undefined;
  readonly memberTypes: readonly Datatype[] | undefined;
  readonly as: 'number' | undefined;
  readonly original: Datatype | undefined;
  readonly restrict: Lineage['restrict'];
  readonly hasChecks: boolean;
  /** @internal */
  readonly accepts: SimpleType['accepts'];
  /** @internal */
  readonly check: SimpleType['check'];
  /** @internal */
  readonly jsonKindOf: SimpleType['jsonKindOf'];

  constructor(
    lineage: Lineage,
    readonly codec: Codec,
  ) {
    this.name = lineage.name;
    this.variety = lineage.itemType ? 'list' : lineage.memberTypes ? 'union' : 'atomic';
    this.base = lineage.base;
    this.facets = lineage.facets;
    this.builtIn = lineage.builtIn;
    this.itemType = lineage.itemType;
    this.memberTypes = lineage.memberTypes;
    this.as = lineage.as;
    this.original = lineage.original;
    this.restrict = lineage.restrict;
    this.hasChecks = codec.check !== undefined;
    this.accepts = codec.accepts;
    this.check = codec.check ?? findNothing;
    this.jsonKindOf = codec.jsonKindOf;
  }

  parse(text: string, context: ParseContext): unknown {
    return this.codec.read(text, context) ?? fail('INVALID_VALUE', complainOfText(this.codec, text, context));
  }

  print(value: unknown, qualifier: NameQualifier): string {
    const { codec } = this;
    return (
      codec.write(value, qualifier) ??
      codec.write(fromOrmValue(codec, value), qualifier) ??
      fail('INVALID_VALUE', complainOfValue(codec, value))
    );
  }

  printJson(value: unknown, qualifier: NameQualifier): string {
    const { writeJson } = this.codec;
    if (writeJson === undefined || this.jsonKindOf(value) === 'string') return this.print(value, qualifier);
    return (
      writeJson(value, qualifier) ??
      writeJson(fromOrmValue(this.codec, value), qualifier) ??
      this.print(value, qualifier)
    );
  }
}

function findNothing(): undefined {
  return undefined;
}
