import { children, type Node, type Pattern } from "@regex-aot/syntax";
import {
  literalPrefilter,
  type PlainPrefilter,
  placesIn,
  type SimdPrefilter,
  simdPrefilter,
  unitsPrefilter,
} from "../prefilter/candidates.ts";
import { triesOnce } from "../tree/search-trees.ts";
import { isBudgetLowered, type Needs } from "./needs.ts";

/** It has at least one of the two. */
export interface PrefilterPlan {
  plain?: PlainPrefilter;
  /** For long texts, where it should beat the plain prefilter. */
  simd?: SimdPrefilter;
  /** Why it has a SIMD prefilter, or has none, as a phrase. */
  reason: string;
}

/** What makes the attempts at the places that a prefilter finds. */
export type Searcher = "code" | "code with a memo" | "tables" | "lazy-dfa" | "general";

/** With more units, a kernel or a stride does better than `indexOf`. */
const MAX_UNITS = 4;
/** The kernels are a kilobyte. Beside a pattern that reads more characters and classes than this, that is a small part. */
const MAX_SMALL_PATTERN = 12;

const countSets = (node: Node): number =>
  node.kind === "set" ? 1 : children(node).reduce((count, child) => count + countSets(child), 0);

/** The one place that weighs the speed of the SIMD kernels against their bytes. */
const objectionToSimd = (
  tree: Node,
  searcher: Searcher,
  needs: Needs,
  hasSign: boolean,
): string | undefined => {
  // One sign, as between the parts of a date, already takes a search far ahead.
  if (hasSign) return "a sign is rare enough without SIMD";
  if (searcher === "general" && isBudgetLowered(needs)) return "the budget leaves no room for SIMD";
  // These bring helpers of their own, and with the kernels a bundle of one small pattern would pass 4 KB.
  const bringsHelpers = searcher === "tables" || searcher === "code with a memo";
  return bringsHelpers && countSets(tree) <= MAX_SMALL_PATTERN
    ? "SIMD would outweigh so small a pattern"
    : undefined;
};

/** Whether it seeks one mark of ASCII punctuation. */
const isSign = ({ sought }: PlainPrefilter): boolean => /^[!-/:-@[-`{-~]$/.test(sought[0]);

/** The prefilters for a search, if any is worth having. */
export const planPrefilters = (
  pattern: Pattern<unknown>,
  searcher: Searcher,
  needs: Needs,
): PrefilterPlan | undefined => {
  if (triesOnce(pattern) || needs.compact) return undefined;
  const { tree } = pattern;
  // A DFA can be in a start state that does not belong to the unit behind it.
  const places = placesIn(tree, searcher !== "tables" && searcher !== "lazy-dfa");
  const literal = literalPrefilter(tree);
  const [plain, cost] = literal ?? unitsPrefilter(places, MAX_UNITS) ?? [];
  const objection = objectionToSimd(tree, searcher, needs, literal !== undefined && isSign(literal[0]));
  const [simd] = objection ? [] : (simdPrefilter(places, cost) ?? []);
  if (simd) return { plain, simd, reason: "SIMD is quicker on long texts" };
  return plain && { plain, reason: objection ?? "SIMD would be no quicker" };
};
