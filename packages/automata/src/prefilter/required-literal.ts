import {
  type CharSet,
  children,
  membersOf,
  type Node,
  sequence,
  sizeOf,
  UNIT_END,
  unionAll,
} from "@regex-aot/syntax";
import { consumedSymbols, isAssertion, lengthOf, literalOf, spine } from "../tree/analysis.ts";
import { ALL_SYMBOLS } from "../tree/symbol-sets.ts";
import { frequencyOf } from "./frequency.ts";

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

/** The string that every match holds and that `indexOf` should find fastest: it begins with a rare character. */
export const requiredLiteral = (tree: Node, shareOf = frequencyOf): RequiredLiteral | undefined => {
  const items = requiredItems(tree);
  const literals = items.map(literalOf);
  let best: [index: number, literal: string] | undefined;
  let lowestCost = 0.06;
  let following = "";
  for (let index = items.length; index--; ) {
    const literal = literals[index];
    following = literal === undefined ? "" : (literal + following).slice(0, MAX_SOUGHT_LENGTH);
    // `indexOf` stops at each first character; a short literal also sends the matcher to more false hits.
    const cost = literal ? shareOf(following.charCodeAt(0)) * (0.3 + 1 / following.length ** 2) : 1;
    if (cost <= lowestCost) {
      // Estimates are rough, and an earlier place is easier to work from.
      lowestCost = Math.min(1.7 * cost, lowestCost);
      best = [index, following];
    }
  }
  return best && { literal: best[1], ...placeAfter(items.slice(0, best[0])) };
};

const firstCharacters = (node: Node): CharSet => {
  if (node.kind === "set") return node.set;
  if (!lengthOf(node)[0]) return ALL_SYMBOLS;
  const parts = children(node);
  return node.kind === "choice" ? unionAll(parts.map(firstCharacters)) : firstCharacters(parts[0]);
};

/**
 * For the runtime engine, which has no room for the build's choice of prefilters: a literal, or else the rarest few
 * units of which every match holds one.
 */
export const requiredStrings = (tree: Node): [strings: string[], place: Placement] | undefined => {
  const required = requiredLiteral(tree);
  if (required) return [[required.literal], required];
  const items = requiredItems(tree);
  let lowestCost = 0.03;
  let best: [string[], Placement] | undefined;
  items.slice(0, 24).forEach((item, index) => {
    const set = firstCharacters(item);
    if (sizeOf(set) > 5 || set[set.length - 1] > UNIT_END) return;
    const cost = membersOf(set).reduce((sum, unit) => sum + frequencyOf(unit), 0);
    if (cost >= lowestCost) return;
    lowestCost = cost;
    best = [membersOf(set).map((unit) => String.fromCharCode(unit)), placeAfter(items.slice(0, index))];
  });
  return best;
};
