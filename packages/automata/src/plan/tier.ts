import { ANY_LENGTH, type HostLengths } from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import { hostCapacity, lazySafeLengths, obstacleOnThisHost, type SafeLengths } from "../host/index.ts";
import { prefilterAtRunTime } from "./run-time.ts";

/** From this length on, a prefilter repays the calls around it. */
const PREFILTERED_TEXT = 256;

/** A safe length as the tier compares it: even an empty text must not reach the host if nothing is proved. */
const limitsOf = ({ search, loop }: SafeLengths, capacity: number): Pick<HostLengths, "search" | "loop"> => ({
  search: Math.min(search || -1, capacity, ANY_LENGTH),
  loop: Math.min(loop || -1, capacity, ANY_LENGTH),
});

/** The lengths for a pattern of the runtime engine. Nothing is worked out until a call asks. */
export const runtimeHostLengths = (pattern: Pattern<unknown>): HostLengths => {
  let proveUpTo: ReturnType<typeof lazySafeLengths> | undefined;
  let capacity = 0;
  const lengths: HostLengths = {
    search: -1,
    loop: -1,
    quicker() {
      // Without a prefilter, the engine's interpreters are slower than the host at any length.
      const skips = pattern.native !== "prefer" && prefilterAtRunTime(pattern);
      return [0, skips ? PREFILTERED_TEXT : ANY_LENGTH];
    },
    prove(length, isLoop) {
      if (!proveUpTo && !obstacleOnThisHost(pattern)) {
        proveUpTo = lazySafeLengths(pattern);
        capacity = hostCapacity(pattern, false);
      }
      const proved = proveUpTo?.(Math.min(length, capacity), isLoop ? "loop" : "search");
      if (proved) Object.assign(lengths, limitsOf(proved, capacity));
      if (!proved || proved.final) lengths.prove = undefined;
    },
  };
  return lengths;
};
