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
 * range that covers it. Of equals, one that is named beats one under a wildcard, and then the earlier offer wins.
 */
export function negotiate(accept: string | undefined, offers: readonly string[]): string | undefined {
  const ranges = (accept?.match(LIST_ITEM) ?? []).flatMap((item) => parseMediaType(item) ?? []);
  if (ranges.length === 0) return offers[0];
  return offers
    .map((offer) => ({ offer, ...rank(parseMediaType(offer)?.essence ?? '', ranges) }))
    .filter(({ quality }) => quality > 0)
    .sort((a, b) => b.quality - a.quality || a.vagueness - b.vagueness)[0]?.offer;
}

function rank(essence: string, ranges: readonly MediaType[]): { quality: number; vagueness: number } {
  for (const [vagueness, name] of [essence, `${essence.split('/')[0]}/*`, '*/*'].entries()) {
    const qualities = ranges.filter((range) => range.essence === name).map(qualityOf);
    if (qualities.length > 0) return { quality: qualities.reduce((a, b) => Math.max(a, b)), vagueness };
  }
  return { quality: 0, vagueness: 0 };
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

/** All that oxbind writes is UTF-8. */
export function contentTypeOf(mediaType: string): string {
  return `${mediaType}; charset=utf-8`;
}
