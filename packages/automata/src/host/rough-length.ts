import { ANY_LENGTH } from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import { allowanceOf } from "./allowance.ts";
import { roughBound } from "./rough-bound.ts";

const FIRST_REACH = 64;

/** The safe length of a loop by the rough bound, worked out only as far as `length` needs. */
export const roughLength = (pattern: Pattern<unknown>): ((length: number) => number) => {
  const { base, rate } = allowanceOf(pattern);
  const stepsOf = roughBound(pattern);
  let proved = 0;
  /** The lowest length that could not be proved. */
  let refused = Infinity;

  const tryLength = (length: number): void => {
    const first = stepsOf(pattern.tree, length, true) + 1;
    const later = stepsOf(pattern.tree, length, false) + 1;
    // The bound and the allowance are straight lines, so it is enough to compare them at the worse end.
    if (first <= base + (rate - later) * (later > rate ? length : proved)) proved = length;
    else refused = length;
  };

  // The tree leaves out the work that the host does before such a repeat fails.
  if (pattern.written.unreachable) refused = 0;
  else tryLength(Infinity);

  return (length) => {
    // Of a text that is out of reach, it does not matter by how much. With no text, it does.
    const needed = length < Infinity ? length : 0;
    while (proved < (length || 1) && Math.max(proved + 1, needed) < refused && proved < ANY_LENGTH)
      tryLength(refused < Infinity ? (proved + refused) >>> 1 : Math.max(2 * proved, FIRST_REACH));
    return proved;
  };
};
