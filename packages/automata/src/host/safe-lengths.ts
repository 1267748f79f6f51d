// The safe lengths at build time: the best that any bound proves.

import type { Pattern } from "@regex-aot/syntax";
import { isSticky } from "../tree/analysis.ts";
import type { Peaks, SafeLengths } from "./allowance.ts";
import { ATTEMPT, SEARCH } from "./backtracker.ts";
import { type FinerLength, finerLength } from "./finer-length.ts";
import { peaksInOrder } from "./ordered-bound.ts";
import { roughLength } from "./rough-length.ts";
import { withBackrefsSpelled } from "./spell-backrefs.ts";
import { peaksByThread } from "./thread-bound.ts";
import type { Threads } from "./threads.ts";

/** The work that each of the finer bounds may do. */
const MAX_WORK = 1_000_000;

/** Tries each bound in turn, until one proves every length. */
const bestOf = (
  pattern: Pattern<unknown>,
  known: number,
  bounds: ((threads: Threads) => Peaks)[],
): FinerLength => {
  let best = { length: known, gaveUp: false };
  for (const bound of bounds) {
    if (best.length === Infinity) break;
    const { length, gaveUp } = finerLength(withBackrefsSpelled(pattern), MAX_WORK, bound);
    best = { length: Math.max(length, best.length), gaveUp };
  }
  return best;
};

export const loopLength = (pattern: Pattern<unknown>): FinerLength =>
  bestOf(pattern, roughLength(pattern)(Infinity), [
    (threads) => peaksByThread(threads, false),
    (threads) => peaksInOrder(threads, SEARCH, true),
  ]);

export const safeLengths = (pattern: Pattern<unknown>): SafeLengths => {
  const loop = loopLength(pattern).length;
  const ofOneSearch: ((threads: Threads) => Peaks)[] = isSticky(pattern)
    ? [(threads) => peaksByThread(threads, true), (threads) => peaksInOrder(threads, ATTEMPT, false)]
    : [(threads) => peaksInOrder(threads, SEARCH, false)];
  return { search: bestOf(pattern, loop, ofOneSearch).length, loop };
};
