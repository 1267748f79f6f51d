import { textIndexOf, textLength, textSlice } from "../text/read.ts";
import type { Scan } from "./skip.ts";

const FIRST_WINDOW = 512;
/** Once one unit is found, the others need only be sought before it. */
const WORTH_A_CUT = 64;

/**
 * The first index from `from` on at which one of the `units` stands, or else the length of the text. It looks
 * through windows that double in size, so a unit that never occurs costs no more than the one that is found.
 */
export const firstOf = (text: string, from: number, units: readonly string[]): number => {
  for (let start = from, size = FIRST_WINDOW; ; start += size, size *= 2) {
    const isLast = units.length < 2 || textLength(text) - start <= size;
    const end = isLast ? textLength(text) : start + size;
    let window = isLast ? text : textSlice(text, 0, end);
    let first = end;
    for (let index = 0; index < units.length; index++) {
      if (textLength(window) - first > WORTH_A_CUT) window = textSlice(text, 0, first);
      const at = textIndexOf(window, units[index], start);
      if (at >= 0 && at < first) first = at;
    }
    if (isLast || first < end) return first;
  }
};

/** Scans for any of the `units`, or for one string of any length. */
export const unitsScan =
  (units: readonly string[]): Scan =>
  (text, from) => {
    const first = firstOf(text, from, units);
    return first < textLength(text) ? first : -1;
  };
