import { type CharSet, type Node, sequence } from "@regex-aot/syntax";
import { consumedSymbols, isAssertion, lengthOf, literalOf, spine } from "../tree/analysis.ts";

/** Where something stands in every match: after `min` to `max` symbols of the set `before`. */
export interface Placement {
  min: number;
  max: number;
  before: CharSet;
}

export interface RequiredLiteral extends Placement {
  literal: string;
}

/** The place just after `items`. */
export const placeAfter = (items: Node[]): Placement => {
  const node = sequence(items);
  const [min, max] = lengthOf(node);
  return { min, max, before: min < max ? consumedSymbols(node) : [] };
};

/** What every match consumes in turn. The first iteration of a repeat stands apart, so its parts can be seen. */
export const requiredItems = (tree: Node): Node[] =>
  spine(tree).flatMap((item) => {
    if (item.kind !== "repeat" || !item.min || item.body.kind === "set") return isAssertion(item) ? [] : item;
    return [...requiredItems(item.body), { ...item, min: item.min - 1, max: item.max - 1 }];
  });

/** More characters hardly make a literal rarer. Up to this many, V8 looks for the first with `memchr`, which is fastest. */
export const MAX_SOUGHT_LENGTH = 6;

const MAX_COST = 0.06;
/** How much commoner an earlier string may be. Estimates are rough, and an earlier place is easier to work from. */
const MARGIN = 1.7;
/** The same where it saves a walk back from each hit of one character, which reads the text twice more. */
const MARGIN_OVER_A_WALK = 3;

/** The string that every match holds and that `indexOf` should find fastest: it begins with a rare character. */
export const requiredLiteral = (
  tree: Node,
  shareOf: (unit: number) => number,
): RequiredLiteral | undefined => {
  const items = requiredItems(tree);
  const literals = items.map(literalOf);
  const firstLoose = items.findIndex((item) => lengthOf(item)[0] < lengthOf(item)[1]);
  const needsWalk = (index: number): boolean => firstLoose >= 0 && index > firstLoose;
  let best: [index: number, literal: string] | undefined;
  let lowestCost = Infinity;
  let following = "";
  for (let index = items.length - 1; index >= 0; index--) {
    const literal = literals[index];
    following = literal === undefined ? "" : (literal + following).slice(0, MAX_SOUGHT_LENGTH);
    // `indexOf` stops at each first character; a short literal also sends the matcher to more false hits.
    const cost = literal ? shareOf(following.charCodeAt(0)) * (0.3 + 1 / following.length ** 2) : 1;
    const savesWalk = best?.[1].length === 1 && needsWalk(best[0]) && !needsWalk(index);
    const margin = savesWalk ? MARGIN_OVER_A_WALK : MARGIN;
    if (cost <= Math.min(margin * lowestCost, MAX_COST)) {
      lowestCost = Math.min(cost, lowestCost);
      best = [index, following];
    }
  }
  return best && { literal: best[1], ...placeAfter(items.slice(0, best[0])) };
};
