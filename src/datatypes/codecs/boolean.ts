import { trim } from '../white-space.js';
import { COLLAPSED, type Codec } from './codec.js';

export function booleanCodec(): Codec<boolean> {
  return {
    ...COLLAPSED,
    jsType: 'boolean',
    primitive: 'boolean',
    read: (text) => booleanOf(text) ?? booleanOf(trim(text)),
    write: (value) => (value === true ? 'true' : value === false ? 'false' : undefined),
    accepts: (value) => typeof value === 'boolean',
    jsonKindOf: () => 'boolean',
    form: () => 'a boolean: true, false, 1 or 0',
  };
}

function booleanOf(text: string): boolean | undefined {
  if (text === 'true' || text === '1') return true;
  return text === 'false' || text === '0' ? false : undefined;
}
