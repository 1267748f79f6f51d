import type { Pattern } from "@regex-aot/syntax";
import { allowanceOf, type SafeLengths } from "./allowance.ts";
import { roughSteps } from "./rough-bound.ts";

/**
 * For run time. Making it costs nothing. Each call does only the work that `length` needs, under a total cap, and
 * gives the lengths proved so far. `final` says that asking again cannot give more. A caller that runs no loop
 * saves work by asking for `"search"`.
 */
export const lazySafeLengths = (
  pattern: Pattern<unknown>,
): ((length: number, need?: keyof SafeLengths) => SafeLengths & { final: boolean }) => {
  let proved = 0;
  let final = false;
  return (length) => {
    const { base, rate } = allowanceOf(pattern);
    const extend = (reach: number): boolean => {
      const first = roughSteps(pattern, reach, true);
      const later = roughSteps(pattern, reach, false);
      const fits = first <= base + (rate - later) * (later > rate ? reach : proved);
      if (fits) proved = reach;
      return fits;
    };
    if (!proved) final ||= extend(Infinity);
    while (!final && proved < (length || 1)) final = !extend(proved + (proved >> 1) + 4) || proved > 2 ** 29;
    return { search: proved, loop: proved, final };
  };
};

/** For build time: thorough, and still capped. */
export const safeLengths = (pattern: Pattern<unknown>): SafeLengths => {
  const { search, loop } = lazySafeLengths(pattern)(Infinity);
  return { search, loop };
};
