// The tests that the runtime's SIMD kernels can make, fitted to what a match must begin with.
import { type CharSet, intersect, membersOf, type Node, overlaps, sizeOf, unionAll } from "@regex-aot/syntax";
import { consumedSymbols, lengthOf } from "../tree/analysis.ts";
import { unitsOfSymbols } from "../tree/units.ts";
import { shareOf } from "./share.ts";

/** A unit passes if it equals `value` once the bits of `mask` are set. */
export interface UnitProbe {
  offset: number;
  mask: number;
  value: number;
}

/** The unit at `offset` must be in the set of the same bucket as at the other probes. */
export interface SetProbe {
  offset: number;
  buckets: CharSet[];
}

/** A test that WebAssembly SIMD makes at many positions at once. */
export type SimdTest =
  | { kind: "pair"; probes: UnitProbe[] }
  /** With `run` above 1, that many positions in a row must pass. */
  | { kind: "sets"; probes: SetProbe[]; run: number };

const PAIR_COST = 0.25;
const SETS_COST = 0.45;
const RUN_COST = 0.5;
const BUCKETS = 8;
const MAX_MASKED = 1024;
const MIN_RUN = 5;
const MAX_RUN = 32;

/** The `count` offsets with the lowest shares. Neighbours go together in real text, so they count for less. */
const rarestOffsets = (sharesAt: number[], count: number): number[] => {
  const chosen: number[] = [];
  while (chosen.length < Math.min(count, sharesAt.length)) {
    const scores = sharesAt.map((share, offset) => {
      if (chosen.includes(offset)) return Infinity;
      return chosen.some((other) => Math.abs(other - offset) === 1) ? share ** 0.7 : share;
    });
    chosen.push(scores.indexOf(Math.min(...scores)));
  }
  return chosen;
};

/** Characters are not independent, so each further probe removes less than its share suggests. */
const jointShare = (parts: number[]): number =>
  parts.toSorted((a, b) => a - b).reduce((joint, share, index) => joint * share ** (index ? 0.8 : 1), 1);

const unitProbe = (set: CharSet, offset: number): (UnitProbe & { share: number }) | undefined => {
  const size = sizeOf(set);
  if (!size || size > MAX_MASKED) return undefined;
  const members = membersOf(set);
  const mask = members.reduce((bits, unit) => bits | (unit ^ members[0]), 0);
  const passing = 2 ** mask.toString(2).replaceAll("0", "").length;
  if (passing > Math.max(4, 2 * size)) return undefined;
  return { offset, mask, value: members[0] | mask, share: (shareOf(set) * passing) / size };
};

/** A test, its cost for each character in nanoseconds, and the share of positions that pass. */
type Rated = [test: SimdTest, cost: number, hits: number];

const pairTest = (columns: CharSet[]): Rated | undefined => {
  const usable = columns.map(unitProbe);
  const offsets = rarestOffsets(
    usable.map((probe) => probe?.share ?? 2),
    2,
  );
  const probes = offsets.flatMap((offset) => usable[offset] ?? []);
  if (!probes.length) return undefined;
  return [{ kind: "pair", probes }, PAIR_COST, jointShare(probes.map(({ share }) => share))];
};

/** A bucket tests the two halves of a byte apart, so it is exact only for a set whose upper halves are alike. */
const byUpperHalf = (set: CharSet): CharSet[] =>
  [[0, 32], ...[32, 48, 64, 80, 96, 112].map((low) => [low, low + 16]), [128, 0x10000]]
    .map((block) => intersect(set, block))
    .filter((part) => part.length);

const setsTest = (prefixes: CharSet[][], columns: CharSet[]): Rated => {
  const offsets = rarestOffsets(columns.map(shareOf), 3);
  const keyed = new Map(
    prefixes.map((prefix) => offsets.map((at) => prefix[at])).map((row) => [`${row}`, row]),
  );
  let rows = [...keyed.keys()].sort().map((key) => keyed.get(key) as CharSet[]);
  const split = rows.flatMap(([head, ...rest]) => byUpperHalf(head).map((part) => [part, ...rest]));
  if (split.length && split.length <= BUCKETS) rows = split;
  const size = Math.ceil(rows.length / BUCKETS);
  const probes = offsets.map((offset, probe) => ({
    offset,
    buckets: Array.from({ length: Math.ceil(rows.length / size) }, (_, bucket) =>
      unionAll(rows.slice(bucket * size, (bucket + 1) * size).map((row) => row[probe])),
    ),
  }));
  const hits = probes[0].buckets.map((_, bucket) =>
    jointShare(probes.map((probe) => shareOf(probe.buckets[bucket]))),
  );
  return [{ kind: "sets", probes, run: 1 }, SETS_COST, hits.reduce((sum, share) => sum + share)];
};

/** Words are short, so a long run of units that holds no space is rare even if each of them is common. */
const runTest = (node: Node): Rated | undefined => {
  const run = Math.min(lengthOf(node)[0], MAX_RUN);
  const set = unitsOfSymbols(consumedSymbols(node));
  if (run < MIN_RUN || !set.length || overlaps(set, [32, 33])) return undefined;
  const probes = [{ offset: 0, buckets: byUpperHalf(set) }];
  return [{ kind: "sets", probes, run }, RUN_COST, 0.25 * Math.min(shareOf(set), 0.7) ** run];
};

/** The tests for the start of `node`, whose `prefixes` have the unions `columns`. */
export const simdTests = (node: Node, prefixes: CharSet[][], columns: CharSet[]): Rated[] =>
  [pairTest(columns), setsTest(prefixes, columns), runTest(node)].filter((rated) => rated !== undefined);
