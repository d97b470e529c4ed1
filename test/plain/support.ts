import fc from 'fast-check';

/** The same data with the keys of every object in another order, as a database may give it back. */
export function shuffled(data, seed = 1) {
  if (Array.isArray(data)) return data.map((item) => shuffled(item, ++seed));
  if (typeof data !== 'object' || data === null) return data;
  const entries = Object.entries(data);
  const [order] = fc.sample(fc.shuffledSubarray(entries, { minLength: entries.length }), {
    seed,
    numRuns: 1,
  });
  return Object.fromEntries(order.map(([key, value]) => [key, shuffled(value, ++seed)]));
}

export const throughText = (data) => JSON.parse(JSON.stringify(data));

export const PLAIN = { format: 'json', jsonShape: 'plain' } as const;
