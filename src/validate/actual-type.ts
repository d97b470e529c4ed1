import { builtInType } from '../datatypes/built-in.js';
import { complainOfText } from '../datatypes/codecs/codec.js';
import type { Datatype } from '../datatypes/datatype.js';
import { collapse } from '../datatypes/white-space.js';
import { OxbindError } from '../errors/oxbind-error.js';
import { listOf, quote } from '../errors/wording.js';
import { typeAhead } from '../model/instances/previews.js';
import { labelled, labelsOf, usesExtractor } from '../model/instances/subtypes.js';
import { XSI_TYPE } from '../model/instances/values.js';
import type { Model } from '../model/model.js';
import { withSubtypes, type TypeModel } from '../model/types.js';
import { attributeOf } from '../xml/cursor.js';
import type { QName } from '../xml/qname.js';
import { mismatch } from './content-faults.js';
import {
  blockOf,
  derivationOf,
  isComplex,
  nameOfType,
  schemaTypeOf,
  typeNamed,
  type SchemaType,
} from './derivation.js';
import type { ElementRule } from './element-rule.js';
import { grammarOf, grammarOfType, type Grammar } from './grammar.js';
import type { Fault, Report, Source } from './source.js';

/** Finds which type an element has, by xsi:type or a discriminator, and checks that it may. */
export class ActualTypes {
  constructor(
    private readonly model: Model,
    private readonly source: Source,
    private readonly report: Report,
  ) {}

  /** The grammar of the element that is starting; `undefined` if its type is too wrong to go by. */
  grammarFor(rule: ElementRule, position: unknown): Grammar | undefined {
    const declared = grammarOf(rule);
    const isDeclared = this.source.events.attributeCount === 0 && !declared.type?.extractor;
    const grammar = isDeclared ? declared : this.stated(rule, declared, position);
    if (!grammar?.type?.abstract) return grammar;
    this.report(abstractFault(grammar.type, rule.value && schemaTypeOf(rule.value)), position);
    return undefined;
  }

  private stated(rule: ElementRule, declared: Grammar, position: unknown): Grammar | undefined {
    const { events } = this.source;
    const discriminator = declared.type?.discriminator?.name;
    const label = discriminator && attributeOf(events, discriminator);
    const text = label ?? attributeOf(events, XSI_TYPE);
    if (text === undefined) {
      return declared.type && usesExtractor(declared.type) ? this.extracted(rule, declared.type) : declared;
    }
    const attribute = label === undefined ? XSI_TYPE : discriminator;
    const base = rule.value && schemaTypeOf(rule.value);
    const type =
      label === undefined || !declared.type ? this.named(text, base) : labelledOrFault(declared.type, label);
    if (typeof type === 'object' && 'code' in type) return void this.report(type, position, attribute);
    if (!base) return undefined;
    const steps = derivationOf(type, base);
    const fault = substitutionFault(type, base, steps, rule.block);
    if (fault) this.report(fault, position, attribute);
    if (!steps) return undefined;
    return type === base ? declared : grammarOfType(type, rule.selection);
  }

  private extracted(rule: ElementRule, declared: TypeModel): Grammar | undefined {
    const { events } = this.source;
    try {
      const implied = events.impliedType && this.model.typesByXmlName.get(events.impliedType.toString());
      const type = implied ?? (events.lookAhead ? typeAhead(events, declared) : declared);
      return type === declared ? grammarOf(rule) : grammarOfType(type, rule.selection);
    } catch (error) {
      // The reader asks the extractor too, and reports its failure.
      if (error instanceof OxbindError) return undefined;
      throw error;
    }
  }

  private named(text: string, base: SchemaType | undefined): SchemaType | Fault {
    const { context } = this.source;
    const { codec } = builtInType('QName') as Datatype;
    const name = codec.read(text, context) as QName | undefined;
    const type = name && base && typeNamed(this.model, name);
    if (type) return type;
    const fault = mismatch('UNKNOWN_TYPE', expectation(base), quote(collapse(text)));
    if (!name) return { ...fault, message: complainOfText(codec, text, context) };
    const known = base && isComplex(base) ? withSubtypes(base) : [];
    const namesake = known.find(({ xmlName }) => xmlName?.localName === name.localName)?.xmlName;
    if (!namesake) return fault;
    const where = `${namespaceOf(name)}; the type of that name is in ${namespaceOf(namesake)}`;
    return { ...fault, message: `${fault.message} in ${where}` };
  }
}

function namespaceOf({ namespace }: QName): string {
  return namespace || 'no namespace';
}

function labelledOrFault(declared: TypeModel, label: string): TypeModel | Fault {
  return (
    labelled(declared, label) ?? mismatch('UNKNOWN_TYPE', listOf(labelsOf(declared).map(quote)), quote(label))
  );
}

/** For an element of an abstract type, in the place of `declared`. */
export function abstractFault(type: TypeModel, declared: SchemaType | undefined): Fault {
  const found = `the abstract type ${nameOfType(type) ?? 'of the element'}`;
  return mismatch('UNKNOWN_TYPE', `the name of a concrete type${declared ? choicesAt(declared) : ''}`, found);
}

/** Whether an element may name this type in its xsi:type. */
export function mayState({ value, block }: ElementRule, type: SchemaType): boolean {
  const base = value && schemaTypeOf(value);
  return base !== undefined && !substitutionFault(type, base, derivationOf(type, base), block);
}

function substitutionFault(
  type: SchemaType,
  base: SchemaType,
  steps: string[] | undefined,
  block: readonly string[],
): Fault | undefined {
  const blocked = steps?.find((step) => block.includes(step) || blockOf(base).includes(step));
  if (steps && !blocked) return undefined;
  const expected = blocked
    ? `a type that does not derive from ${nameOf(base)} by ${blocked}`
    : expectation(base);
  return mismatch('UNKNOWN_TYPE', expected, `the type ${nameOfType(type)}`);
}

function expectation(base: SchemaType | undefined): string {
  if (base === undefined) return 'no type on this element';
  if (base === 'anyType') return 'the name of a known type';
  return `a known type that derives from ${nameOf(base)}${choicesAt(base)}`;
}

function nameOf(type: SchemaType): string {
  return nameOfType(type) ?? "the element's own";
}

function choicesAt(base: SchemaType): string {
  const concrete = isComplex(base) ? withSubtypes(base).filter((type) => !type.abstract) : [];
  const names = concrete.flatMap((type) => type.discriminator?.value ?? nameOfType(type) ?? []);
  return names.length > 0 ? ` (${listOf(names)})` : '';
}
