// This file also runs in Bun and in browsers, so it imports nothing.

const THOROUGH = { warmUpMs: 50, sampleMs: 5, rounds: 9, budgetMs: 400, pick: median };
// For tuning on a busy machine: the fastest sample is the least disturbed, and waiting for a core is left out.
const QUICK = {
  warmUpMs: 25,
  sampleMs: 3,
  rounds: 5,
  budgetMs: 100,
  pick: (ms) => Math.min(...ms),
  byCpu: true,
};

// For many rows in one race. Their turns are spread over the whole run, so a short disturbance spoils one of each.
const BRISK = { warmUpMs: 40, sampleMs: 2, rounds: 9, budgetMs: 150, pick: median, byCpu: true };

/** Results are kept here, so that an optimiser cannot drop the work that made them. */
const sink = { result: undefined };

export function median(values) {
  const sorted = [...values].sort((a, b) => a - b);
  const middle = sorted.length >> 1;
  return sorted.length % 2 ? sorted[middle] : (sorted[middle - 1] + sorted[middle]) / 2;
}

/** The geometric mean of ratios, with those above `cap` counted as `cap`. */
export function geometricMean(ratios, cap = Number.POSITIVE_INFINITY) {
  const logs = ratios.map((ratio) => Math.log(Math.min(ratio, cap)));
  return Math.exp(logs.reduce((sum, log) => sum + log, 0) / logs.length);
}

/** The processor time of all this process's threads, in milliseconds, where the host tells it. */
export function cpuTime() {
  const { user, system } = globalThis.process?.cpuUsage() ?? {};
  return (user + system) / 1000;
}

function timeCalls(run, calls, { byCpu }) {
  const cpuStart = cpuTime();
  const start = performance.now();
  for (let call = 0; call < calls; call++) sink.result = run();
  const elapsed = performance.now() - start;
  const used = cpuTime() - cpuStart;
  return byCpu && used > 0 ? Math.min(elapsed, used) : elapsed;
}

/** Runs a function until the optimiser has had its chance, and returns how many calls fill one sample. */
function warmUp(run, effort) {
  const { warmUpMs, sampleMs } = effort;
  let calls = 1;
  for (let spent = 0; ; ) {
    const elapsed = timeCalls(run, calls, effort);
    spent += elapsed;
    if (spent >= warmUpMs && elapsed > 0) return Math.ceil((calls * sampleMs) / elapsed);
    if (elapsed < sampleMs) calls *= 2;
  }
}

/**
 * Times functions against each other, and returns the median milliseconds of one call of each, under the
 * same keys. They take turns, so that a busy machine slows all alike. One that has used up its share of
 * time stops after three turns. `warmUpMs` asks for a longer warm-up than usual, and `rounds` for so many turns,
 * however long they take.
 *
 * @param {Record<string, () => unknown>} contenders
 * @returns {Record<string, number>}
 */
export function race(contenders, { quick = false, warmUpMs = 0, rounds = 0 } = {}) {
  const thorough = rounds ? { ...THOROUGH, rounds, budgetMs: Infinity } : THOROUGH;
  const usual = quick ? QUICK : thorough;
  return raceWith({ ...usual, warmUpMs: Math.max(usual.warmUpMs, warmUpMs) }, contenders);
}

/** As `race`, for a list of rows that each have their contenders. Each round gives a turn to all of all rows. */
export function raceRows(rows, { quick = false } = {}) {
  const lanes = rows.flatMap((row, index) =>
    Object.entries(row).map(([name, run]) => [`${index} ${name}`, run]),
  );
  const effort = quick ? { ...BRISK, sampleMs: 1, rounds: 5 } : BRISK;
  const times = raceWith(effort, Object.fromEntries(lanes));
  return rows.map((row, index) =>
    Object.fromEntries(Object.keys(row).map((name) => [name, times[`${index} ${name}`]])),
  );
}

function raceWith(effort, contenders) {
  const lanes = Object.entries(contenders).map(([name, run]) => {
    return { name, run, calls: warmUp(run, effort), samples: [], spent: 0 };
  });
  for (let round = 0; round < effort.rounds; round++) {
    for (const lane of round % 2 ? lanes.toReversed() : lanes) {
      if (round >= 3 && lane.spent > effort.budgetMs) continue;
      const elapsed = timeCalls(lane.run, lane.calls, effort);
      lane.samples.push(elapsed / lane.calls);
      lane.spent += elapsed;
      // The optimiser may have finished only after the warm-up.
      if (elapsed < effort.sampleMs / 2) lane.calls *= 2;
    }
  }
  return Object.fromEntries(lanes.map(({ name, samples }) => [name, effort.pick(samples)]));
}

/**
 * For slow work that returns a promise, such as a build: one call of each a round, after one unmeasured, until
 * `budgetMs` is spent. Returns every round's milliseconds, so that calls of one round can be compared.
 */
export async function raceAsync(contenders, { quick = false, budgetMs = 0 } = {}) {
  const lanes = Object.entries(contenders).map(([name, run]) => ({ name, run, samples: [] }));
  for (const { run } of lanes) await run();
  const deadline = performance.now() + (quick ? 0 : budgetMs);
  for (let round = 0; round < (quick ? QUICK : THOROUGH).rounds || performance.now() < deadline; round++) {
    for (const { run, samples } of round % 2 ? lanes.toReversed() : lanes) {
      const start = performance.now();
      await run();
      samples.push(performance.now() - start);
    }
  }
  return Object.fromEntries(lanes.map(({ name, samples }) => [name, samples]));
}

/** The median of a sample, and the range that holds the true median 19 times in 20. */
export function medianWithRange(values) {
  const sorted = [...values].sort((a, b) => a - b);
  const outside = Math.max(0, Math.floor(sorted.length / 2 - 0.98 * Math.sqrt(sorted.length)));
  return { middle: median(sorted), low: sorted[outside], high: sorted.at(-1 - outside) };
}
