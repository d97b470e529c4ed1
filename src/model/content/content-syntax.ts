import { DEFAULT_LIMITS } from '../../errors/limits.js';
import { fail } from '../../errors/oxbind-error.js';
import { quote } from '../../errors/wording.js';
import { isOnce, type Occurs } from '../../particles/occurs.js';
import { compose, NO_CONTENT } from '../../particles/particle.js';
import type { Particle } from './particle.js';

const TOKEN = /="(?:[^"\\]|\\.)*"?|\{[^}]*\}?|[(),|&?*+}]|(?:[^\s(),|&?*+{}=]|=(?!"))+/g;
const KINDS = new Map([
  [',', 'sequence'],
  ['|', 'choice'],
  ['&', 'all'],
] as const);

/** Reads the `content` of `@XmlType`. `resolve` gives the particle that a name stands for. */
export function parseContent(text: string, resolve: (name: string) => Particle): Particle {
  return new ContentParser(text, resolve).parse();
}

class ContentParser {
  readonly #tokens: string[];
  #position = 0;

  constructor(
    private readonly text: string,
    private readonly resolve: (name: string) => Particle,
  ) {
    this.#tokens = text.match(TOKEN) ?? [];
  }

  parse(): Particle {
    const particle = this.#group(0);
    return this.#next ? this.#refuse('its end; to mix "," and "|", use parentheses') : particle;
  }

  /** `''` at the end. */
  get #next(): string {
    return this.#tokens[this.#position] ?? '';
  }

  #group(depth: number): Particle {
    if (depth > DEFAULT_LIMITS.maxDepth) this.#refuse('a name, rather than more nesting,');
    if (this.#next === '' || this.#next === ')') return NO_CONTENT;
    if (this.#tokens[this.#position + 1] === ')' && this.#take('|')) return compose('choice', []);
    const members = [this.#member(depth)];
    const joiner = this.#next;
    const kind = KINDS.get(joiner as ',');
    while (kind && this.#take(joiner)) members.push(this.#member(depth));
    return compose(kind ?? 'sequence', members);
  }

  #member(depth: number): Particle {
    let particle: Particle;
    if (this.#take('(')) {
      particle = this.#group(depth + 1);
      if (!this.#take(')')) this.#refuse('")"');
    } else {
      if (!/^[^(),|&?*+{}]/.test(this.#next)) this.#refuse('a name');
      particle = this.resolve(this.#tokens[this.#position++]);
      if (this.#next.startsWith('="')) particle = this.#fixed(particle);
    }
    const occurs = this.#occurs();
    if (!occurs) return particle;
    return isOnce(particle)
      ? { ...particle, ...occurs }
      : { kind: 'sequence', particles: [particle], ...occurs };
  }

  #fixed(particle: Particle): Particle {
    if (particle.kind !== 'term' || particle.term.kind !== 'element') {
      this.#refuse('the end of what is not one element');
    }
    let fixed: string;
    try {
      fixed = JSON.parse(this.#next.slice(1)) as string;
    } catch {
      this.#refuse('a JSON string');
    }
    this.#position++;
    return { ...particle, fixed };
  }

  #occurs(): Occurs | undefined {
    if (this.#take('?')) return { minOccurs: 0, maxOccurs: 1 };
    if (this.#take('*')) return { minOccurs: 0, maxOccurs: Infinity };
    if (this.#take('+')) return { minOccurs: 1, maxOccurs: Infinity };
    if (!this.#next.startsWith('{')) return undefined;
    const [, least, most = least] =
      /^\{\s*(\d+)\s*(?:,\s*(\d*)\s*)?\}$/.exec(this.#next) ?? this.#refuse('{min,max}');
    const occurs = { minOccurs: Number(least), maxOccurs: most === '' ? Infinity : Number(most) };
    if (occurs.minOccurs > occurs.maxOccurs) this.#refuse('a minimum that is not above the maximum');
    this.#position++;
    return occurs;
  }

  #take(token: string): boolean {
    const isNext = this.#next === token;
    if (isNext) this.#position++;
    return isNext;
  }

  #refuse(expected: string): never {
    const found = this.#next ? quote(this.#next) : 'its end';
    return fail(
      'INVALID_MAPPING',
      `the content model ${quote(this.text)} has ${found} where ${expected} should be`,
    );
  }
}
