import type { Matcher } from "../matcher.ts";
import type { Scan } from "./skip.ts";

/** For a pattern that matches exactly where `scan` stops, always with the same length. */
export const literalMatcher = (scan: Scan, length: number): Matcher => {
  const slots = new Int32Array(2);
  return {
    slots,
    find(text, from) {
      slots[0] = scan(text, from);
      return slots[0] < 0 ? -1 : slots[0] + length;
    },
  };
};
