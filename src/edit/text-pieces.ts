/** Cuts the source of a text or an attribute value into pieces, each with the characters that it stands for. */

import type { Dtd } from '../xml/dtd.js';
import { TextOutput } from '../xml/text-output.js';
import { decodeUtf8 } from '../xml/utf8.js';

const IN_CONTENT = /<!--[^]*?-->|<\?[^]*?\?>|<!\[CDATA\[|<[^>]*>|&[^;]*;|\r\n?|[^<&\r]+/y;
const IN_CDATA = /\]\]>|\r\n?|[^\]\r]+|\]/y;
const IN_ATTRIBUTE = /&[^;]*;|\r\n|[\t\n\r]|[^&\t\n\r]+/y;
const PREDEFINED: ReadonlyMap<string, string> = /* @__PURE__ */ new Map([
  ['&amp;', '&'],
  ['&lt;', '<'],
  ['&gt;', '>'],
  ['&quot;', '"'],
  ['&apos;', "'"],
]);

export interface Piece {
  readonly raw: string;
  /** `''` for a comment or the edge of a CDATA section. */
  readonly value: string;
  readonly isEntity: boolean;
  readonly isInCdata: boolean;
  /** The index of the stretch of source that it is from. */
  readonly stretch: number;
}

/** Stretches of source, between which child elements may stand. A long text has millions of pieces, so none is kept. */
export class Pieces {
  constructor(
    private readonly stretches: readonly string[],
    private readonly dtd: Dtd,
    private readonly isAttribute: boolean,
  ) {}

  /** The characters that all the stretches stand for. */
  value(): string {
    if (this.stretches.length === 1 && !/[<&\t\n\r]/.test(this.stretches[0])) return this.stretches[0];
    const output = new TextOutput();
    this.forEach(({ value }) => output.write(value));
    return output.toString();
  }

  forEach(visit: (piece: Piece) => void): void {
    const { dtd, isAttribute } = this;
    for (const [stretch, text] of this.stretches.entries()) {
      let isInCdata = false;
      for (let at = 0; at < text.length;) {
        const pattern: RegExp = isAttribute ? IN_ATTRIBUTE : isInCdata ? IN_CDATA : IN_CONTENT;
        pattern.lastIndex = at;
        const raw: string = text.slice(at, pattern.test(text) ? pattern.lastIndex : undefined);
        const isEdge: boolean = !isAttribute && raw === (isInCdata ? ']]>' : '<![CDATA[');
        const isReference = !isInCdata && raw.startsWith('&');
        const entity = isReference && !PREDEFINED.has(raw) && dtd.entities.get(raw.slice(1, -1))?.text;
        let value = raw;
        if (isEdge || (!isInCdata && raw.startsWith('<'))) value = '';
        else if (entity) value = decode(decodeUtf8(entity, 0, entity.length), dtd, isAttribute);
        else if (isReference) value = characterOf(raw);
        else if (isAttribute ? /^[\t\n\r]/.test(raw) : raw.startsWith('\r')) value = isAttribute ? ' ' : '\n';
        if (isEdge) isInCdata = !isInCdata;
        visit({ raw, value, isEntity: Boolean(entity), isInCdata, stretch });
        at += raw.length;
      }
    }
  }
}

/** The characters that a stretch of source stands for. */
export function decode(raw: string, dtd: Dtd, isAttribute: boolean): string {
  return new Pieces([raw], dtd, isAttribute).value();
}

function characterOf(reference: string): string {
  if (reference[1] !== '#') return PREDEFINED.get(reference) ?? reference;
  return String.fromCodePoint(
    reference[2] === 'x' ? parseInt(reference.slice(3), 16) : parseInt(reference.slice(2), 10),
  );
}
