import {
  type CharSet,
  children,
  type Node,
  overlaps,
  type Pattern,
  sizeOf,
  someNode,
} from "@regex-aot/syntax";
import {
  type PlainPrefilter,
  placesIn,
  type SimdPrefilter,
  simdPrefilter,
  unitsPrefilter,
} from "../prefilter/candidates.ts";
import { triesOnce } from "../tree/search-trees.ts";
import { isBudgetLowered, type Needs } from "./needs.ts";
import { usefulLiteral } from "./shared.ts";

export interface Counted {
  /**
   * Where direct code counts what the prefilter saves, and rests it while it hits too often: the starts that a call
   * must pass over to pay for itself.
   */
  breakEven?: number;
}

/** It has at least one of the two. */
export interface PrefilterPlan {
  plain?: PlainPrefilter & Counted;
  /** For long texts, where it should beat the plain prefilter. */
  simd?: SimdPrefilter & Counted;
  /** If there is one, the SIMD prefilter only stands in while the plain one saves fewer reads a call than this. */
  standInBelow?: number;
  /** Why it has a SIMD prefilter, or has none, as a phrase. */
  reason: string;
}

/** What makes the attempts at the places that a prefilter finds. */
export type Searcher = "code" | "code with a memo" | "tables" | "lazy-dfa" | "general";

/** With more units, a kernel or a stride does better than `indexOf`. */
const MAX_UNITS = 4;
/** The kernels are a kilobyte. Beside a pattern that reads more characters and classes than this, that is a small part. */
const MAX_SMALL_PATTERN = 12;

const LETTERS: CharSet = [65, 91, 97, 123];
const MAX_COMPARED_BOUNDS = 4;
/** A string this long, at a fixed offset, is seldom found where no match is. */
const TELLING_LENGTH = 3;
/** For each call of `indexOf` or of a kernel's scan. */
export const BREAK_EVEN = 3;
/** Where a sign turns out to be common: how many times its usual share it has, and what a kernel may then cost. */
const COMMON_SIGN_DENSITY = 10;
const COMMON_SIGN_COST = 0.6;
/** The gap between signs below which the kernel takes over. */
const COMMON_SIGN_GAP = 40;
const MIN_WORD_LETTERS = 3;

const countSets = (node: Node): number =>
  node.kind === "set" ? 1 : children(node).reduce((count, child) => count + countSets(child), 0);

/** The sets that are one ASCII letter, in either case or both. */
const countLetters = (node: Node): number =>
  node.kind === "set"
    ? Number(sizeOf(node.set) <= 2 && overlaps(node.set, LETTERS))
    : children(node).reduce((count, child) => count + countLetters(child), 0);

/** A set of more ranges than a few comparisons can test, or a word boundary, brings a table from the runtime. */
const needsTable = (node: Node): boolean =>
  node.kind === "boundary" || (node.kind === "set" && node.set.length > MAX_COMPARED_BOUNDS);

/** Whether code for the pattern is a few hundred bytes with no import, like a date's, so that every byte shows. */
export const isTiny = (tree: Node): boolean =>
  countSets(tree) <= MAX_SMALL_PATTERN && !someNode(tree, needsTable);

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
  // These bring helpers of their own, and with the kernels a bundle of one small pattern would pass 5 KB.
  const bringsHelpers = searcher === "tables" || searcher === "code with a memo";
  return bringsHelpers && countSets(tree) <= MAX_SMALL_PATTERN
    ? "SIMD would outweigh so small a pattern"
    : undefined;
};

/** Whether it seeks one mark of ASCII punctuation. */
const isSign = ({ sought }: PlainPrefilter): boolean => /^[!-/:-@[-`{-~]$/.test(sought[0]);

const countedPlain = (plain: PlainPrefilter, tree: Node): PlainPrefilter & Counted => {
  const { sought, min, max } = plain;
  if (sought.length > 1) return { ...plain, breakEven: sought.length * BREAK_EVEN };
  const isTelling = min === max && sought[0]?.length >= TELLING_LENGTH;
  return isTelling || isTiny(tree) ? plain : { ...plain, breakEven: BREAK_EVEN };
};

/** A kernel's hits are cheap, unless each takes a walk back. */
const countedSimd = (simd: SimdPrefilter): SimdPrefilter & Counted =>
  simd.min < simd.max ? { ...simd, breakEven: BREAK_EVEN } : simd;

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
  const literal = usefulLiteral(tree);
  const [found, cost] = literal ?? unitsPrefilter(places, MAX_UNITS) ?? [];
  const plain = found && countedPlain(found, tree);
  const hasSign = literal !== undefined && isSign(literal[0]);
  const objection = objectionToSimd(tree, searcher, needs, hasSign);
  const [simd] = objection ? [] : (simdPrefilter(places, cost) ?? []);
  if (simd) return { plain, simd: countedSimd(simd), reason: "SIMD is quicker on long texts" };
  // A pattern that seeks words around a sign, as in `<(?:h1|table)`, mostly runs on texts that are full of that sign.
  const mayStandIn =
    hasSign &&
    searcher.startsWith("code") &&
    plain?.breakEven &&
    countLetters(tree) >= MIN_WORD_LETTERS &&
    !objectionToSimd(tree, searcher, needs, false);
  const [standIn] = (mayStandIn && simdPrefilter(places, COMMON_SIGN_COST, COMMON_SIGN_DENSITY)) || [];
  if (standIn)
    return {
      plain,
      simd: standIn,
      standInBelow: COMMON_SIGN_GAP,
      reason: "SIMD takes over where the sign is common",
    };
  return plain && { plain, reason: objection ?? "SIMD would be no quicker" };
};
