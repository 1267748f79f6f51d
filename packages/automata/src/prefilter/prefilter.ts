// A prefilter finds, faster than any matcher, something that every match holds. Prefilters are chosen by an estimate of
// what they cost for each character of a typical text, in nanoseconds.
import {
  type CharSet,
  intersect,
  type Node,
  type Pattern,
  sequence,
  setNode,
  sizeOf,
  unionAll,
} from "@regex-aot/syntax";
import { peekedUnits } from "../direct/follow.ts";
import { spine } from "../tree/analysis.ts";
import { NO_UNIT, unitsOfSymbols } from "../tree/units.ts";
import { prefixesOf } from "./prefixes.ts";
import { type Placement, placeAfter, requiredItems, requiredLiteral } from "./required-literal.ts";
import { shareOf } from "./share.ts";
import { type SimdTest, simdTests } from "./simd-tests.ts";

/** For `indexOf`: one string, or any of a few units. */
export type PlainPrefilter = Placement & ({ literal: string } | { units: CharSet });

export type SimdPrefilter = SimdTest & Placement;

export interface Prefilters {
  plain?: PlainPrefilter;
  /** For long texts, where it should beat the plain prefilter. */
  simd?: SimdPrefilter;
}

/** What it costs to try every position. */
const UNFILTERED_COST = 2.4;
const INDEX_OF_COST = 0.03;
const CALL_COST = 15;
const HIT_COST = 20;
/** A hit at an unknown distance from the start costs a walk back, and several attempts. */
const LOOSE_HIT_COST = 50;
const MAX_PLACES = 24;
const MAX_UNITS = 4;
const MAX_UNITS_SHARE = 0.035;
/** Where nearly anything may stand before a hit, the walk back from it goes all the way. */
export const MAX_WALKED_SHARE = 0.97;

/** A place in every match, and what can stand there. */
interface Place {
  placement: Placement;
  rest: Node;
  prefixes: CharSet[][];
  /** For each offset, the union of the prefixes. */
  columns: CharSet[];
}

const placeOf = (placement: Placement, items: Node[]): Place => {
  const prefixes = prefixesOf(items);
  const columns = prefixes[0]?.map((_, offset) => unionAll(prefixes.map((prefix) => prefix[offset]))) ?? [];
  return { placement, rest: sequence(items), prefixes, columns };
};

const placesIn = (tree: Node, mayLookBehind: boolean): Place[] => {
  const all = spine(tree);
  const items = requiredItems(tree);
  const places = items.slice(0, MAX_PLACES).flatMap((_, index) => {
    const placement = placeAfter(items.slice(0, index));
    const isWalkable =
      placement.max - placement.min < 32 || shareOf(unitsOfSymbols(placement.before)) <= MAX_WALKED_SHARE;
    return isWalkable ? placeOf(placement, items.slice(index)) : [];
  });
  // What `^` asks for under flag `m` stands one unit before the match.
  const behind = mayLookBehind && all[0]?.kind === "look" && all[0].behind && peekedUnits(all[0]);
  if (behind)
    places.push(
      placeOf({ min: -1, max: -1, before: [] }, [setNode(intersect(behind, [0, NO_UNIT])), ...items]),
    );
  return places.filter(({ columns }) => columns.length);
};

const hitCost = ({ min, max }: Placement): number => (min === max ? HIT_COST : LOOSE_HIT_COST);

const only = (unit: number): CharSet => [unit, unit + 1];

/** How often `indexOf` stops. V8 looks for the higher of a unit's two bytes, which other units have too. */
const stopShare = (unit: number): number => {
  if (unit < 256) return shareOf(only(unit));
  const byte = Math.max(unit & 255, unit >> 8);
  const isRowOfIdeographs = unit >= 0x4e00 && byte >= 0x4e && byte < 0xa0;
  return shareOf(only(unit)) + (isRowOfIdeographs ? 0.01 : byte < 128 ? shareOf(only(byte)) / 3 : 0);
};

const cheapest = <Filter>(rated: [Filter, number][], toBeat: number): [Filter | undefined, number] =>
  // An earlier place wins a near tie.
  rated.reduce<[Filter | undefined, number]>(
    (best, next) => (next[1] < 0.95 * best[1] ? next : best),
    [undefined, toBeat],
  );

const literalPrefilter = (tree: Node): [PlainPrefilter, number][] => {
  const required = requiredLiteral(tree, stopShare);
  if (!required) return [];
  const unit = required.literal.charCodeAt(0);
  if (required.literal.length === 1)
    return [[required, INDEX_OF_COST + stopShare(unit) * (5 + hitCost(required))]];
  return [[required, INDEX_OF_COST + stopShare(unit) * 2 * CALL_COST]];
};

const unitPrefilters = ({ placement, columns }: Place): [PlainPrefilter, number][] =>
  columns.flatMap((units, offset): [PlainPrefilter, number][] => {
    const count = sizeOf(units);
    if (count > MAX_UNITS || shareOf(units) > MAX_UNITS_SHARE || (offset && placement.min < placement.max))
      return [];
    const prefilter = { ...placement, min: placement.min + offset, max: placement.max + offset, units };
    return [
      [prefilter, count * 3 * INDEX_OF_COST + shareOf(units) * (count * CALL_COST + hitCost(placement))],
    ];
  });

const simdPrefilters = (place: Place): [SimdPrefilter, number][] =>
  simdTests(place.rest, place.prefixes, place.columns).map(([test, cost, hits]) => [
    { ...test, ...place.placement },
    cost + hits * hitCost(place.placement),
  ]);

export interface PrefilterLimits {
  /** Whether a prefilter may look at the unit before a start. */
  mayLookBehind?: boolean;
  /** Whether the bundle has room for the SIMD kernels. */
  mayUseSimd?: boolean;
}

/** The prefilters for a search that may start anywhere. */
export const choosePrefilters = (
  tree: Node,
  { mayLookBehind = true, mayUseSimd = true }: PrefilterLimits = {},
): Prefilters => {
  const places = placesIn(tree, mayLookBehind);
  const [plain, cost] = literalPrefilter(tree)[0] ?? cheapest(places.flatMap(unitPrefilters), Infinity);
  // One sign, as between the parts of a date, already takes a search far ahead: more is not worth a kilobyte.
  const isSign = plain && "literal" in plain && /^[!-/:-@[-`{-~]$/.test(plain.literal);
  if (isSign || !mayUseSimd) return { plain };
  return { plain, simd: cheapest(places.flatMap(simdPrefilters), Math.min(cost, UNFILTERED_COST))[0] };
};

/**
 * Beside DFA tables or a memo, the kernels would take a bundle with one small pattern past 4 KB. With a long pattern,
 * they are a small part.
 */
export const hasRoomForKernels = ({ source }: Pattern<unknown>): boolean => source.length > 64;
