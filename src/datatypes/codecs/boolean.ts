import { trim } from '../white-space.js';
import { COLLAPSED, type Codec } from './codec.js';

export function booleanCodec(): Codec<boolean> {
  return {
    ...COLLAPSED,
    holder: 'boolean',
    read: (text) => booleanOf(text) ?? booleanOf(trim(text)),
    write: (value) => (value === true ? 'true' : value === false ? 'false' : undefined),
    accepts: (value) => typeof value === 'boolean',
    keyOf: (value) => `boolean:${value}`,
    jsonKindOf: () => 'boolean',
    form: () => 'a boolean: true, false, 1 or 0',
    spellings: (_text, value) => (value ? ['true', '1'] : ['false', '0']),
  };
}

function booleanOf(text: string): boolean | undefined {
  if (text === 'true' || text === '1') return true;
  return text === 'false' || text === '0' ? false : undefined;
}
