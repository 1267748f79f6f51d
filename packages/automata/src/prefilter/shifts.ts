// Wu and Manber's search for several words at once, fitted to what a match must begin with. The runtime's
// `shiftTable` says how it works.
import { SHIFT_CLASSES, shiftTable } from "@regex-aot/runtime";
import { type CharSet, intersect, membersOf, overlaps, unionAll } from "@regex-aot/syntax";
import { shareOf } from "./share.ts";
import { type Costed, READS_FOR_AN_ATTEMPT } from "./stride.ts";

export interface Shifts {
  kind: "shifts";
  /** As `shiftTable` takes them: for each offset of each prefix, one unit of each class that can stand there. */
  prefixes: string[][];
}

/** Two units, and the table. */
const READS_FOR_A_SHIFT = 2.3;
/** The pairs that words are made of are commoner than the shares of their letters suggest. */
const PAIR_BIAS = 2;
/** A longer window would seldom shift further, and its prefixes cost bytes. */
const MAX_WINDOW = 8;

const ASCII: CharSet = [0, 128];
/** Where a class has several members, the one from the earliest of these is shown. */
const SHOWN_FIRST: CharSet[] = [
  [97, 123],
  [32, 127],
  [0, 0x10000],
];

const oneOfEachClass = (set: CharSet): string => {
  const shown = new Map<number, string>();
  for (const part of SHOWN_FIRST.map((units) => intersect(set, units))) {
    for (let index = 0; index < part.length; index += 2) {
      for (let unit = part[index]; unit < Math.min(part[index + 1], part[index] + SHIFT_CLASSES); unit++)
        if (!shown.has(unit % SHIFT_CLASSES)) shown.set(unit % SHIFT_CLASSES, String.fromCharCode(unit));
    }
  }
  return [...shown.values()].join("");
};

let asciiShares: number[] | undefined;

/** The share of each class in a text of the script that the prefixes are in. */
const classShares = (prefixes: CharSet[][]): number[] => {
  if (!overlaps(unionAll(prefixes.flat()), ASCII)) return Array(SHIFT_CLASSES).fill(1 / SHIFT_CLASSES);
  if (!asciiShares) {
    asciiShares = Array<number>(SHIFT_CLASSES).fill(0);
    for (const unit of membersOf(ASCII)) asciiShares[unit % SHIFT_CLASSES] += shareOf([unit, unit + 1]);
  }
  return asciiShares;
};

export const shiftsOf = (sets: CharSet[][]): Costed<Shifts> | undefined => {
  if ((sets[0]?.length ?? 0) < 2) return undefined;
  const shown = sets.map((prefix) => prefix.slice(0, MAX_WINDOW).map(oneOfEachClass));
  const prefixes = [...new Map(shown.map((prefix) => [JSON.stringify(prefix), prefix])).values()];
  const shares = classShares(sets);
  let attempts = 0;
  let progress = 0;
  shiftTable(prefixes).forEach((shift, pair) => {
    const share = shares[Math.floor(pair / SHIFT_CLASSES)] * shares[pair % SHIFT_CLASSES];
    if (!shift) attempts += PAIR_BIAS * share;
    progress += share * (shift || 1);
  });
  return [{ kind: "shifts", prefixes }, (READS_FOR_A_SHIFT + attempts * READS_FOR_AN_ATTEMPT) / progress];
};
