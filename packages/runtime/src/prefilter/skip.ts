import { contains } from "../text/ranges.ts";
import { symbolAt } from "../text/symbols.ts";

/** The first index from `from` on where something that every match holds might begin, or -1. */
export type Scan = (text: string, from: number) => number;

/**
 * The first index from `from` on where a match might start, or -1. `first` is true on the first call of a
 * search; on later calls `from` is higher.
 */
export type Skip = (text: string, from: number, first: boolean) => number;

/**
 * Scans for something inside the match, and works outwards from the hit: between the start of a match and
 * that place stand `min` to `max` symbols of the set `before`. No text is scanned or walked over twice.
 * With both at -1, the place is just before the match.
 */
export const createSkip = (scan: Scan, min: number, max: number, before: ArrayLike<number>): Skip => {
  let hit = -1;
  return (text, from, first) => {
    if (first) hit = -1;
    if (from + min <= hit) return from;
    hit = scan(text, (from + min) | 0);
    while (hit > 0 && min && min < max && !contains(before, symbolAt(text, hit - 1)))
      hit = scan(text, hit + 1);
    if (hit < 0) return hit;
    // `min` comes from arithmetic with `Infinity`, and as a float it would slow down every index after it.
    let start = (hit - min) | 0;
    while (start > from && hit - start < max && contains(before, symbolAt(text, start - 1))) start--;
    return start;
  };
};
