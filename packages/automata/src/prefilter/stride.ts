import { type CharSet, type Node, union } from "@regex-aot/syntax";
import { prefixesOf } from "./prefixes.ts";
import { shareOf } from "./share.ts";

/** The first `length` units of every match are in `units`, so one unit outside it rules out that many starts. */
export interface Stride {
  length: number;
  units: CharSet;
}

/** Reads for each character, against the 1 of trying every start. */
const MAX_COST = 0.8;
const READS_FOR_A_WRONG_GUESS = 2;

/** The best stride for a loop over the starts, if any beats reading every unit. */
export const strideOf = (tree: Node): Stride | undefined => {
  const prefixes = prefixesOf([tree]);
  let best: Stride | undefined;
  let lowest = MAX_COST;
  let units: CharSet = [];
  for (let length = 1; length <= (prefixes[0]?.length ?? 0); length++) {
    units = prefixes.reduce((all, prefix) => union(all, prefix[length - 1]), units);
    const hits = shareOf(units);
    const reads = 1 + hits + READS_FOR_A_WRONG_GUESS * Math.min(hits, 1 - hits);
    const cost = reads / (length * (1 - hits) + hits);
    if (cost >= lowest) continue;
    lowest = cost;
    best = { length, units };
  }
  return best;
};
