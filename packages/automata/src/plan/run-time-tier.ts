// Which calls of the runtime engine go to the host's RegExp.

import { ANY_LENGTH, type HostLengths } from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import { hostCapacity, lazySafeLengths, obstacleOnThisHost, type SafeLengths } from "../host/index.ts";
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
  let proveUpTo: ReturnType<typeof lazySafeLengths> | undefined;
  let last: SafeLengths | undefined;
  let capacity = 0;
  const lengths: HostLengths = {
    search: -1,
    loop: -1,
    quicker() {
      // Without a prefilter, the engine's interpreters are slower than the host at any length.
      const skips = pattern.native !== "prefer" && prefilterAtRunTime(pattern);
      return [0, skips ? PREFILTERED_TEXT : ANY_LENGTH];
    },
    prove({ length }, isLoop) {
      if (!proveUpTo && !obstacleOnThisHost(pattern)) {
        proveUpTo = lazySafeLengths(pattern);
        capacity = hostCapacity(pattern, false);
      }
      const proved = proveUpTo?.(Math.min(length, capacity), isLoop ? "loop" : "search");
      if (proved && proved !== last) Object.assign(lengths, limitsOf(proved, capacity));
      last = proved;
      if (!proved || proved.final) lengths.prove = undefined;
      return length <= (isLoop ? lengths.loop : lengths.search);
    },
  };
  return lengths;
};
