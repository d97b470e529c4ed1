import type { Annotation } from '../../../annotations/annotation.js';
import { builtInType } from '../../../datatypes/built-in.js';
import { enumerationType } from '../../../datatypes/derived.js';
import type { SimpleValue } from '../../types.js';
import { enumAdapter } from '../adapters.js';
import { optionalRules } from '../optional-rules.js';

optionalRules.enumeration = enumerated;

/** `stated` says that the XML type was asked for, so that a numeric enum is written by number. */
function enumerated(
  base: SimpleValue,
  { value, xmlValues = {} }: Annotation<'XmlEnum'>,
  stated: boolean,
): SimpleValue {
  const members: [string, string | number][] = Array.isArray(value)
    ? value.map((text: string) => [text, text])
    : // A numeric enum also maps each number back to its name.
      Object.entries(value).filter(([name]) => String(Number(name)) !== name);
  if (stated && base.type.accepts(members[0]?.[1]) && typeof members[0][1] === 'number') {
    const numbers = members.map(([, number]) => number);
    const adapter = enumAdapter(new Map(numbers.map((number) => [number, number])));
    return { kind: 'simple', type: enumerationType(base.type, numbers), adapter };
  }
  const spelled = new Map(Object.entries(xmlValues));
  const texts = new Map(
    members.map(([name, member]) => {
      const text = spelled.get(name) ?? spelled.get(String(member));
      return [member, text ?? (typeof member === 'string' ? member : name)];
    }),
  );
  const textType = base.type.accepts([...texts.values()][0]) ? base.type : builtInType('string');
  const type = enumerationType(textType, [...texts.values()]);
  const renamed = [...texts].some(([member, text]) => member !== text);
  return { kind: 'simple', type, adapter: renamed ? enumAdapter(texts) : undefined };
}
