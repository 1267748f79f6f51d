import { FITS, type HostLimits, SHORT_TEXT, textLength } from "@regex-aot/runtime";
import { hostCapacity, suitsThisHost } from "../faults/index.ts";
import { limitsOf } from "../plan/shared.ts";
import { type Reparse, runTimeLimits } from "../policy/run-time-limits.ts";
import { type SafeLengths, safeLengths } from "../proofs/index.ts";

/** By the time that a matcher of ours has read this much of short texts, it has lost about what the costly bound takes. */
const WORTH_A_PROOF = 32_768;

/**
 * The limits for a member of a set on the runtime engine. A few members take most of a set's confirmations, so those
 * get the bound in order, which would be too costly for the whole list.
 */
export const memberLimits = (reparse: Reparse): HostLimits => {
  const rough = runTimeLimits(reparse);
  let proved: SafeLengths | undefined;
  let read = 0;
  const prove = (): SafeLengths => {
    const pattern = reparse();
    return suitsThisHost(pattern) ? limitsOf(safeLengths(pattern), hostCapacity(pattern, false)) : rough;
  };
  return {
    ...rough,
    judge(text, isLoop, from) {
      const length = textLength(text);
      if (length <= SHORT_TEXT) {
        read += length;
        if (read > WORTH_A_PROOF) proved ??= prove();
        if (proved && length <= (isLoop ? proved.loop : proved.search)) return FITS;
      }
      return (rough.judge as Required<HostLimits>["judge"])(text, isLoop, from);
    },
  };
};
