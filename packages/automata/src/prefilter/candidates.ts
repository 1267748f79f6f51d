import {
  type CharSet,
  intersect,
  membersOf,
  type Node,
  sequence,
  setNode,
  sizeOf,
  unionAll,
} from "@regex-aot/syntax";
import { spine } from "../tree/analysis.ts";
import { NO_UNIT, peekedUnits, unitsOfSymbols } from "../tree/units.ts";
import { prefixesOf } from "./prefixes.ts";
import { type Placement, placeAfter, requiredItems, requiredLiteral } from "./required-literal.ts";
import { shareOf } from "./share.ts";
import { type SimdTest, simdTests } from "./simd-tests.ts";

/** For `indexOf`: one string, or any of a few units. */
export interface PlainPrefilter extends Placement {
  sought: string[];
}

export type SimdPrefilter = SimdTest & Placement;

/** What it costs to try every position. */
const UNFILTERED_COST = 2.4;
const INDEX_OF_COST = 0.03;
const CALL_COST = 15;
const HIT_COST = 20;
/** A hit at an unknown distance from the start costs a walk back, and several attempts. */
const LOOSE_HIT_COST = 50;
const MAX_PLACES = 24;
const MAX_UNITS_SHARE = 0.035;
/** Where nearly anything may stand before a hit, the walk back from it goes all the way. */
export const MAX_WALKED_SHARE = 0.97;

/** A place in every match, and what can stand there. */
export interface Place {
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

/** The places worth a prefilter. With `mayLookBehind`, the unit before a match is one. */
export const placesIn = (tree: Node, mayLookBehind: boolean): Place[] => {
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

/** A prefilter, and what it costs for each character of a typical text, in nanoseconds. */
export type Rated<Prefilter> = [prefilter: Prefilter, cost: number];

const cheapest = <Prefilter>(rated: Rated<Prefilter>[], toBeat: number): Rated<Prefilter> | undefined => {
  let best: Rated<Prefilter> | undefined;
  // An earlier place wins a near tie.
  for (const next of rated) if (next[1] < 0.95 * (best?.[1] ?? toBeat)) best = next;
  return best;
};

/** The string for `indexOf`, if every match holds one that is rare enough. */
export const literalPrefilter = (tree: Node): Rated<PlainPrefilter> | undefined => {
  const required = requiredLiteral(tree, stopShare);
  if (!required) return undefined;
  const { literal, ...placement } = required;
  const prefilter = { ...placement, sought: [literal] };
  const unit = literal.charCodeAt(0);
  if (literal.length === 1) return [prefilter, INDEX_OF_COST + stopShare(unit) * (5 + hitCost(required))];
  return [prefilter, INDEX_OF_COST + stopShare(unit) * 2 * CALL_COST];
};

const unitPrefilters = ({ placement, columns }: Place, maxUnits: number): Rated<PlainPrefilter>[] =>
  columns.flatMap((units, offset): Rated<PlainPrefilter>[] => {
    const count = sizeOf(units);
    if (count > maxUnits || shareOf(units) > MAX_UNITS_SHARE || (offset && placement.min < placement.max))
      return [];
    const sought = membersOf(units).map((unit) => String.fromCharCode(unit));
    const prefilter = { ...placement, min: placement.min + offset, max: placement.max + offset, sought };
    return [
      [prefilter, count * 3 * INDEX_OF_COST + shareOf(units) * (count * CALL_COST + hitCost(placement))],
    ];
  });

const simdPrefilters = (place: Place, density: number): Rated<SimdPrefilter>[] =>
  simdTests(place.rest, place.prefixes, place.columns).map(([test, cost, hits]) => [
    { ...test, ...place.placement },
    cost + density * hits * hitCost(place.placement),
  ]);

/** The cheapest few units for `indexOf`, of which every match holds one. */
export const unitsPrefilter = (places: Place[], maxUnits: number): Rated<PlainPrefilter> | undefined =>
  cheapest(
    places.flatMap((place) => unitPrefilters(place, maxUnits)),
    Infinity,
  );

/**
 * The cheapest test for a kernel, if it beats both `rivalCost` and trying every position, on a text with `density`
 * times the usual hits.
 */
export const simdPrefilter = (
  places: Place[],
  rivalCost = Infinity,
  density = 1,
): Rated<SimdPrefilter> | undefined =>
  cheapest(
    places.flatMap((place) => simdPrefilters(place, density)),
    Math.min(rivalCost, UNFILTERED_COST),
  );
