import { quote } from '../../errors/wording.js';
import { isNCName } from '../../xml/names.js';
import { QName } from '../../xml/qname.js';
import type { ParseContext } from '../simple-type.js';
import { trim } from '../white-space.js';
import { COLLAPSED, type Codec } from './codec.js';

export function qnameCodec(primitive: 'QName' | 'NOTATION'): Codec<QName> {
  const accepts = (value: unknown): value is QName => value instanceof QName && isNCName(value.localName);
  return {
    ...COLLAPSED,
    jsType: 'QName',
    primitive,
    read: (text, context) => readQName(trim(text), context),
    write: (value, qualifier) => (accepts(value) ? qualifier.qualify(value) : undefined),
    accepts,
    form: () => 'a qualified name, such as local or prefix:local',
    explainText(text) {
      const [prefix] = splitQName(text) ?? [];
      return prefix && `The prefix ${quote(prefix)} of the name ${quote(text)} is not declared`;
    },
    explainValue: (value) =>
      value instanceof QName ? `${quote(value.localName)} is not a local name` : undefined,
  };
}

function readQName(text: string, context: ParseContext): QName | undefined {
  if (context.expandedNames && /^\{.*\}/s.test(text)) {
    const name = QName.parse(text);
    return isNCName(name.localName) ? name : undefined;
  }
  const parts = splitQName(text);
  if (parts === undefined) return undefined;
  const [prefix, localName] = parts;
  const namespace = prefix === '' && context.expandedNames ? '' : context.resolvePrefix(prefix);
  return namespace === undefined ? undefined : new QName(namespace, localName, prefix);
}

function splitQName(text: string): [prefix: string, localName: string] | undefined {
  const colon = text.indexOf(':');
  const prefix = colon < 0 ? '' : text.slice(0, colon);
  const localName = text.slice(colon + 1);
  return isNCName(localName) && (colon < 0 || isNCName(prefix)) ? [prefix, localName] : undefined;
}
