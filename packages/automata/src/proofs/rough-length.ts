import { ANY_LENGTH } from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import { isSticky } from "../tree/analysis.ts";
import { allowanceOf, type SafeLengths } from "./allowance.ts";
import { roughBound } from "./rough-bound.ts";

/** The search for the longest safe length stops when it is within this factor. */
const PRECISION = 1.1;

/** The safe lengths by the rough bound. */
export const roughLengths = (pattern: Pattern<unknown>): SafeLengths => {
  // The tree leaves out the work that the host does before such a repeat fails.
  if (pattern.written.unreachable) return { search: 0, loop: 0 };
  const { base, rate } = allowanceOf(pattern);
  const stepsOf = roughBound(pattern);

  const longestSafe = (isLoop: boolean): number => {
    // The bound and the allowance are straight lines, so it is enough to compare their ends. NaN fails both tests.
    const fits = (length: number): boolean => {
      const { fixed, perPlace } = stepsOf(length, isLoop);
      return fixed + perPlace <= base && fixed + perPlace * (length + 1) <= base + rate * length;
    };
    if (fits(ANY_LENGTH)) return Infinity;
    let safe = 0;
    for (let unsafe = base; unsafe > safe * PRECISION + 1; ) {
      const length = Math.max(Math.floor(Math.sqrt((safe || 1) * unsafe)), safe + 1);
      if (fits(length)) safe = length;
      else unsafe = length;
    }
    return safe;
  };

  const loop = longestSafe(true);
  return { search: loop < Infinity && isSticky(pattern) ? Math.max(loop, longestSafe(false)) : loop, loop };
};
