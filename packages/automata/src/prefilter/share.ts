import { type CharSet, intersect, membersOf, sizeOf } from "@regex-aot/syntax";
import { frequencyOf } from "./frequency.ts";

const PRINTED: CharSet = [9, 11, 32, 127];
/** Most texts are mostly ASCII. Where one is not, a prefilter that hits often costs little more than none. */
const SHARE_OF_A_SCRIPT = 0.06;
const SHARE_OF_CONTROLS = 1e-4;

const sum = (units: CharSet): number => membersOf(units).reduce((all, unit) => all + frequencyOf(unit), 0);

const shares = new WeakMap<CharSet, number>();
let asciiTotal: number | undefined;

/** An estimate of the share of a text's units that are in the set. */
export const shareOf = (set: CharSet): number => {
  if (!shares.has(set)) {
    asciiTotal ??= sum(PRINTED);
    const high = intersect(set, [128, 0x10000]);
    const highShare = sizeOf(high) > 64 ? SHARE_OF_A_SCRIPT : sum(high);
    const asciiShare = sum(intersect(set, PRINTED)) / asciiTotal;
    shares.set(set, Math.min(1, SHARE_OF_CONTROLS + asciiShare + highShare * (1 - asciiShare)));
  }
  return shares.get(set) as number;
};
