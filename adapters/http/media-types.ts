export type Format = 'xml' | 'json';

export interface MediaType {
  /** Type and subtype, in lower case. */
  readonly essence: string;
  readonly parameters: ReadonlyMap<string, string>;
}

const ESSENCE = /^[\w!#$%&'*+.^`|~-]+\/[\w!#$%&'*+.^`|~-]+$/;
// A quoted string may be left open, so that no match is ever tried again from a later place.
const LIST_ITEM = /(?:[^,"]|"(?:[^"\\]|\\.)*"?)+/g;
const PARAMETER = /(?:[^;"]|"(?:[^"\\]|\\.)*"?)+/g;

export function parseMediaType(text: string): MediaType | undefined {
  const [first = '', ...rest] = text.match(PARAMETER) ?? [];
  const essence = first.trim().toLowerCase();
  return ESSENCE.test(essence) ? { essence, parameters: new Map(rest.map(parseParameter)) } : undefined;
}

function parseParameter(text: string): [string, string] {
  const [name, ...rest] = text.split('=');
  const value = rest.join('=').trim();
  const unquoted = value.startsWith('"') ? value.replace(/^"|"$/g, '').replace(/\\(.)/g, '$1') : value;
  return [name.trim().toLowerCase(), unquoted];
}

export function formatOf(mediaType: string | undefined): Format | undefined {
  const essence = parseMediaType(mediaType ?? '')?.essence ?? '';
  return /^(?:(?:application|text)\/|.+\+)(xml|json)$/.exec(essence)?.[1] as Format | undefined;
}

/**
 * The offer that an Accept header ranks highest (RFC 9110, 12.5.1). Each has the quality of the most specific
 * range that covers it. Of equals, the one under the more specific range wins, and then the earlier offer.
 */
export function negotiate(accept: string | undefined, offers: readonly string[]): string | undefined {
  const ranges = (accept?.match(LIST_ITEM) ?? []).flatMap((item) => parseMediaType(item) ?? []);
  if (ranges.length === 0) return offers[0];
  return offers
    .map((offer) => ({ offer, ...rank(parseMediaType(offer), ranges) }))
    .filter(({ quality }) => quality > 0)
    .sort((a, b) => b.quality - a.quality || b.specificity - a.specificity)[0]?.offer;
}

function rank(
  offer: MediaType | undefined,
  ranges: readonly MediaType[],
): { quality: number; specificity: number } {
  const covering = ranges
    .map((range) => ({ quality: qualityOf(range), specificity: offer ? specificityOf(range, offer) : 0 }))
    .filter(({ specificity }) => specificity > 0)
    .sort((a, b) => b.specificity - a.specificity || b.quality - a.quality);
  return covering[0] ?? { quality: 0, specificity: 0 };
}

/**
 * How closely a range names an offer, or 0 if it does not cover it. A parameter that the offer lacks is passed over:
 * clients add `charset`, and routers read `v=2`, whatever the route produces.
 */
function specificityOf(range: MediaType, { essence, parameters }: MediaType): number {
  const shared = [...range.parameters].filter(([name]) => name !== 'q' && parameters.has(name));
  if (shared.some(([name, value]) => parameters.get(name)?.toLowerCase() !== value.toLowerCase())) return 0;
  const level = ['*/*', `${essence.split('/')[0]}/*`, essence].indexOf(range.essence) + 1;
  return level && level + shared.length / (shared.length + 1);
}

function qualityOf({ parameters }: MediaType): number {
  const quality = Number.parseFloat(parameters.get('q') ?? '1');
  return Number.isNaN(quality) ? 1 : Math.min(quality, 1);
}

/** The offers, with those of a format moved to the front. */
export function preferring(format: Format | undefined, offers: readonly string[]): string[] {
  const isOther = (offer: string): number => Number(formatOf(offer) !== format);
  return [...offers].sort((a, b) => isOther(a) - isOther(b));
}

export function contentTypeOf(mediaType: string, encoding = 'utf-8'): string {
  return `${mediaType}; charset=${encoding.toLowerCase()}`;
}
