import type { Peaks } from "./allowance.ts";
import { ATTEMPT } from "./backtracker.ts";
import { outlooksOf } from "./outlooks.ts";
import type { Thread, Threads } from "./threads.ts";

/**
 * Bounds each thread by itself, as if the text were the worst for every one of them at once. That takes time in
 * proportion to the pattern for each place. Unless `once`, it counts an attempt from every place, match or no match.
 */
export function* peaksByThread(threads: Threads, once: boolean): Peaks {
  const { kinds, threadAt, spend } = threads;
  const outlookOf = outlooksOf(threads);
  const indices = new Map<Thread, number>();
  const indexOf = (thread: Thread): number => {
    if (!indices.has(thread)) indices.set(thread, indices.size);
    return indices.get(thread) as number;
  };
  const starts = kinds.map((kind) => indexOf(threadAt(ATTEMPT, kind)));
  const successors: number[][][] = [];
  /** For each thread, the most steps that come of it a given number of characters on. */
  let steps: number[] = [];
  for (const [thread] of indices) {
    const outlook = outlookOf(thread);
    steps.push(outlook.steps);
    successors.push([...new Set(outlook.moves)].map(({ next }) => next.map(indexOf)));
  }
  const size = successors.flat(2).length + steps.length;

  for (let laterAttempts = 1, isFalling = false; ; spend(size >> 2)) {
    const last = steps;
    const ofStarts = starts.map((start) => last[start]);
    const later = once ? 0 : Math.max(...ofStarts.slice(1));
    laterAttempts += later;
    yield Math.max(...ofStarts) + laterAttempts;
    // Each round is a rising function of the last, so once no number has risen, none ever will.
    if (isFalling && !later) return;
    isFalling = true;
    steps = successors.map((moves, index) => {
      let most = 0;
      for (const next of moves) {
        let sum = 0;
        for (const thread of next) sum += last[thread];
        if (sum > most) most = sum;
      }
      if (most > last[index]) isFalling = false;
      return most;
    });
  }
}
