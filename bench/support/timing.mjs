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
  return median(samples);
}

/**
 * The median milliseconds of each task, by name. The tasks take turns in short samples, so that a busy moment on the
 * machine slows all of them alike. Each runs for `warmUpOf(name)` milliseconds first, and is then sampled for about `budget`.
 */
export function interleavedTimes(tasks, budget, warmUpOf) {
  // One task can undo V8's optimisation of code that it shares with another, so each is warmed up twice, in turns.
  for (const [name, run] of Object.entries(tasks)) medianTime(run, 0, warmUpOf(name) / 2);
  const timed = Object.entries(tasks).map(([name, run]) => {
    const batch = Math.ceil(SHORTEST_SAMPLE_MS / medianTime(run, 0, warmUpOf(name) / 2));
    return { name, run, batch, samples: [] };
  });
  const end = performance.now() + budget * timed.length;
  for (let round = 0; round < FEWEST_SAMPLES || performance.now() < end; round++) {
    for (const { run, batch, samples } of timed) {
      const before = performance.now();
      for (let call = 0; call < batch; call++) run();
      samples.push((performance.now() - before) / batch);
    }
  }
  return Object.fromEntries(timed.map(({ name, samples }) => [name, median(samples)]));
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}
