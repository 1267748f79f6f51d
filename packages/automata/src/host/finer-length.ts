import type { Pattern } from "@regex-aot/syntax";
import { allowanceOf, type Peaks } from "./allowance.ts";
import { type Threads, threadsOf } from "./threads.ts";
import { cappedWork } from "./work.ts";

export interface FinerLength {
  length: number;
  /** Whether the work ran out before the bound came to an answer. */
  gaveUp: boolean;
}

/** The safe length by one of the bounds that follow threads, as far as `maxWork` takes it. */
export const finerLength = (
  pattern: Pattern<unknown>,
  maxWork: number,
  bound: (threads: Threads) => Peaks,
): FinerLength => {
  const { base, rate } = allowanceOf(pattern);
  const { spend, ifAffordable } = cappedWork(pattern, maxWork);
  let length = -1;
  const isAnswered = ifAffordable(() => {
    let slack = base - rate;
    let peak = 0;
    for (peak of bound(threadsOf(pattern, spend))) {
      slack += rate - peak;
      if (!(slack >= 0)) return true;
      length++;
      spend(16);
    }
    length = peak > rate ? length + Math.floor(slack / (peak - rate)) : Infinity;
    return true;
  });
  return { length, gaveUp: !isAnswered };
};
