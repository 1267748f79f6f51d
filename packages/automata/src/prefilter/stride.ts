// The ways in which a loop over the starts can beat testing the first unit at each. Costs are in reads of a unit.
import { type CharSet, union, unionAll } from "@regex-aot/syntax";
import { shareOf } from "./share.ts";

/** The first `length` units of every match are in `units`, so one unit outside it rules out that many starts. */
export interface Stride {
  length: number;
  units: CharSet;
}

/** The unit at `offset` of every match is in `units`, which are rarer than its first. */
export interface RareUnit {
  kind: "rare-unit";
  offset: number;
  units: CharSet;
}

/** A way, and what it costs for each character of a typical text. */
export type Costed<Way> = [way: Way, reads: number];

/** Against the 1 of trying every start. */
const MAX_STRIDE_READS = 0.8;
const READS_FOR_A_WRONG_GUESS = 2;
/** Leaving the loop for an attempt that soon fails. */
export const READS_FOR_AN_ATTEMPT = 5;

/** What it costs to read every unit, and to make an attempt at each one that is in the set. */
export const readsToSeek = (units: CharSet): number => 1 + READS_FOR_AN_ATTEMPT * shareOf(units);

/** The best stride for matches that begin with one of the `prefixes`, if any beats reading every unit. */
export const strideOf = (prefixes: CharSet[][]): Costed<Stride> | undefined => {
  let best: Costed<Stride> | undefined;
  let units: CharSet = [];
  for (let length = 1; length <= (prefixes[0]?.length ?? 0); length++) {
    units = prefixes.reduce((all, prefix) => union(all, prefix[length - 1]), units);
    const hits = shareOf(units);
    const reads = 1 + hits + READS_FOR_A_WRONG_GUESS * Math.min(hits, 1 - hits);
    const cost = reads / (length * (1 - hits) + hits);
    if (cost < (best?.[1] ?? MAX_STRIDE_READS)) best = [{ length, units }, cost];
  }
  return best;
};

export const rareUnitOf = (prefixes: CharSet[][]): Costed<RareUnit> | undefined => {
  let best: Costed<RareUnit> | undefined;
  for (let offset = 1; offset < (prefixes[0]?.length ?? 0); offset++) {
    const units = unionAll(prefixes.map((prefix) => prefix[offset]));
    if (readsToSeek(units) < (best?.[1] ?? Infinity))
      best = [{ kind: "rare-unit", offset, units }, readsToSeek(units)];
  }
  return best;
};
