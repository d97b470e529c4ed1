import { DEFAULT_LIMITS } from '../errors/limits.js';
import { fail } from '../errors/oxbind-error.js';
import { quote } from '../errors/wording.js';
import { composite, isOnce, type Occurs, type Particle } from './particle.js';

const TOKEN = /\{[^}]*\}?|[(),|&?*+}]|[^\s(),|&?*+{}]+/g;
const KINDS = new Map([
  [',', 'sequence'],
  ['|', 'choice'],
  ['&', 'all'],
] as const);

/** Reads the `content` of `@XmlType`. `resolve` gives the particle that a name stands for. */
export function parseContent(text: string, resolve: (name: string) => Particle): Particle {
  const tokens: string[] = text.match(TOKEN) ?? [];
  let position = 0;

  const refuse = (expected: string): never => {
    const found = position < tokens.length ? quote(tokens[position]) : 'its end';
    return fail(
      'INVALID_MAPPING',
      `the content model ${quote(text)} has ${found} where ${expected} should be`,
    );
  };
  const take = (token: string): boolean => tokens[position] === token && ++position > 0;

  function group(depth: number): Particle {
    if (depth > DEFAULT_LIMITS.maxDepth) refuse('a name, rather than more nesting,');
    if (position === tokens.length || tokens[position] === ')') return composite('sequence', []);
    if (tokens[position + 1] === ')' && take('|')) return composite('choice', []);
    const members = [member(depth)];
    const joiner = tokens[position];
    const kind = KINDS.get(joiner as ',');
    while (kind && take(joiner)) members.push(member(depth));
    return composite(kind ?? 'sequence', members);
  }

  function member(depth: number): Particle {
    let particle: Particle;
    if (take('(')) {
      particle = group(depth + 1);
      if (!take(')')) refuse('")"');
    } else {
      if (!/^[^(),|&?*+{}]/.test(tokens[position] ?? '')) refuse('a name');
      particle = resolve(tokens[position++]);
    }
    const occurs = occurrence();
    if (!occurs) return particle;
    return isOnce(particle)
      ? { ...particle, ...occurs }
      : { kind: 'sequence', particles: [particle], ...occurs };
  }

  function occurrence(): Occurs | undefined {
    if (take('?')) return { minOccurs: 0, maxOccurs: 1 };
    if (take('*')) return { minOccurs: 0, maxOccurs: Infinity };
    if (take('+')) return { minOccurs: 1, maxOccurs: Infinity };
    if (!tokens[position]?.startsWith('{')) return undefined;
    const [, least, most = least] =
      /^\{\s*(\d+)\s*(?:,\s*(\d*)\s*)?\}$/.exec(tokens[position]) ?? refuse('{min,max}');
    const occurs = { minOccurs: Number(least), maxOccurs: most === '' ? Infinity : Number(most) };
    if (occurs.minOccurs > occurs.maxOccurs) refuse('a minimum that is not above the maximum');
    position++;
    return occurs;
  }

  const particle = group(0);
  return position < tokens.length ? refuse('its end; to mix "," and "|", use parentheses') : particle;
}
