const SHORTEST_SAMPLE_MS = 2;
const FEWEST_SAMPLES = 3;

/** The median time of one call in milliseconds. It runs for `warmUp` milliseconds, then samples for `budget`. */
export function medianTime(run, budget, warmUp = budget) {
  let calls = 0;
  const start = performance.now();
  do run();
  while (++calls && performance.now() - start < warmUp);
  const batch = Math.ceil((SHORTEST_SAMPLE_MS * calls) / (performance.now() - start));
  const samples = [];
  for (const end = performance.now() + budget; samples.length < FEWEST_SAMPLES || performance.now() < end;) {
    const before = performance.now();
    for (let call = 0; call < batch; call++) run();
    samples.push((performance.now() - before) / batch);
  }
  return samples.sort((a, b) => a - b)[samples.length >> 1];
}
