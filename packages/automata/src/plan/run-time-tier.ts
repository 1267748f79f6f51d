// Which calls of the runtime engine go to the host's RegExp.

import { ANY_LENGTH, CALL_WEIGHT, type HostLengths, textLength } from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import {
  createRehearsal,
  hostCapacity,
  type LazySafeLengths,
  lazySafeLengths,
  type Rehearsal,
  type SafeLengths,
  suitsThisHost,
} from "../host/index.ts";
import { prefilterAtRunTime } from "./run-time.ts";

/** From this length on, a prefilter repays the calls around it. */
export const PREFILTERED_TEXT = 256;

/** Safe lengths as the tier compares them: even an empty text must not reach the host if nothing is proved. */
export const limitsOf = (
  { search, loop }: SafeLengths,
  capacity: number,
): Pick<HostLengths, "search" | "loop"> => ({
  search: Math.min(search || -1, capacity, ANY_LENGTH),
  loop: Math.min(loop || -1, capacity, ANY_LENGTH),
});

/** The lengths for a pattern of the runtime engine. Nothing is worked out until a call asks. */
export const runtimeHostLengths = (pattern: Pattern<unknown>): HostLengths => {
  let proved: LazySafeLengths | undefined;
  const rehearsals: Rehearsal[] = [];
  const fits = (text: string, isLoop: boolean): boolean => {
    rehearsals[+isLoop] ??= createRehearsal(pattern, isLoop);
    return !!rehearsals[+isLoop].run(text, 0, ANY_LENGTH);
  };
  let loopText: string | undefined;
  let loopFits = false;
  let capacity = 0;
  const lengths: HostLengths = {
    search: -1,
    loop: -1,
    quicker() {
      // Without a prefilter, the engine's interpreters are slower than the host at any length.
      const skips = pattern.native !== "prefer" && prefilterAtRunTime(pattern);
      return [0, skips ? PREFILTERED_TEXT : ANY_LENGTH];
    },
    prove(text, isLoop) {
      if (!proved) {
        if (!suitsThisHost(pattern)) {
          lengths.prove = undefined;
          return false;
        }
        proved = lazySafeLengths(pattern);
        capacity = hostCapacity(pattern, false);
      }
      const length = textLength(text);
      // Each call pays for the whole text, so rehearsals read only so much in all, and need no rationing.
      if (proved.raise(length, CALL_WEIGHT + length)) Object.assign(lengths, limitsOf(proved, capacity));
      // By now the engine is worth warming up, and is quicker than a rehearsal and the host together.
      if (proved.isFinal) lengths.prove = undefined;
      if (length <= (isLoop ? lengths.loop : lengths.search)) return true;
      if (proved.isFinal || length > capacity) return false;
      if (!isLoop) return fits(text, false);
      // Each step of a loop of `exec` asks about the same text.
      if (text !== loopText) loopFits = fits(text, true);
      loopText = text;
      return loopFits;
    },
  };
  return lengths;
};
