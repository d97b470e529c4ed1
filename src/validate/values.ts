import { keyOfValue } from '../datatypes/facets/value-space.js';
import { complainOfText, NO_PREFIXES, OWN_PREFIXES } from '../datatypes/codecs/codec.js';
import type { Datatype } from '../datatypes/datatype.js';
import type { ParseContext } from '../datatypes/simple-type.js';
import { collapse } from '../datatypes/white-space.js';
import { OxbindError, placed } from '../errors/oxbind-error.js';
import { quote } from '../errors/wording.js';
import type { Name } from '../xml/qname.js';
import { mismatch } from './content-faults.js';
import type { Ids } from './ids.js';
import type { Fault, Report, Source } from './source.js';
import type { ValueRule } from './value-rule.js';

/** For default and fixed values, which write a QName as `{uri}local`. */
const IN_SCHEMA: ParseContext = { ...NO_PREFIXES, expandedNames: true };

/** Checks the simple values of one document. */
export class Values {
  constructor(
    private readonly source: Source,
    private readonly report: Report,
    private readonly ids: Ids,
  ) {}

  /** The value that a text in the document stands for, or `undefined` once its fault is reported. */
  check(
    rule: ValueRule,
    text: string,
    fixed: string | undefined,
    position: unknown,
    attribute?: Name,
  ): unknown {
    const value = this.read(rule, text, this.source.context, position, attribute);
    if (value === undefined || fixed === undefined || isSameValue(rule.type, value, fixed)) return value;
    this.report(wrongValue(text, `the fixed value ${quote(fixed)}`), position, attribute);
    return undefined;
  }

  /** The same for a default, which a subtype may refuse. */
  checkDefault(rule: ValueRule, text: string, position: unknown, attribute?: Name): unknown {
    return this.read(rule, text, IN_SCHEMA, position, attribute);
  }

  private read(
    rule: ValueRule,
    text: string,
    context: ParseContext,
    position: unknown,
    attribute?: Name,
  ): unknown {
    const { type } = rule;
    let value: unknown;
    try {
      value = type.codec.read(text, context);
    } catch (error) {
      throw error instanceof OxbindError ? placed(error, this.source.locate(position, attribute)) : error;
    }
    const fault = value === undefined ? wrongForm(type, text, context) : this.facetFault(type, value, text);
    if (fault !== undefined) this.report(fault, position, attribute);
    if (value !== undefined && (rule.namesThings || rule.refers || rule.idOf !== undefined)) {
      this.ids.note(rule, text, position, attribute);
    }
    return fault === undefined ? value : undefined;
  }

  private facetFault(type: Datatype, value: unknown, text: string): Fault | undefined {
    if (!type.hasChecks) return undefined;
    // A pattern is about the lexical form in XML, which a JSON number or boolean does not have.
    const needsXmlForm = this.source.context.expandedNames && type.jsonKindOf(value) !== 'string';
    const violation = type.check(value, needsXmlForm ? type.print(value, OWN_PREFIXES) : text);
    return violation && wrongValue(shown(type, text), violation.expected);
  }
}

export function wrongValue(text: string, expected: string): Fault {
  return mismatch('INVALID_VALUE', expected, quote(text));
}

function wrongForm(type: Datatype, text: string, context: ParseContext): Fault {
  const message = complainOfText(type.codec, text, context);
  return { code: 'INVALID_VALUE', message, found: quote(shown(type, text)), expected: type.codec.form() };
}

function shown({ codec }: Datatype, text: string): string {
  return codec.whiteSpace === 'collapse' ? collapse(text) : text;
}

function isSameValue(type: Datatype, value: unknown, fixed: string): boolean {
  const wanted = type.codec.read(fixed, IN_SCHEMA);
  return wanted !== undefined && (wanted === value || keyOfValue(type, wanted) === keyOfValue(type, value));
}
