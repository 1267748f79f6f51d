import { type CharSet, overlaps, type Pattern, subtract } from "@regex-aot/syntax";
import { isSticky, isUnicode, spine } from "../tree/analysis.ts";
import { SURROGATES } from "../tree/units.ts";
import { isBudgetLowered, type Needs } from "./needs.ts";
import type { StartsPlan } from "./starts.ts";

/** A pattern that is one repeated set, whose loops take their matches from a kernel's bits. */
export interface RunsPlan {
  set: CharSet;
  min: number;
  max: number;
  /** The word characters, if the pattern has `\b` at both ends. */
  word?: CharSet;
}

const ASCII_END = 128;
/** A kernel cannot tell most units beyond ASCII apart. A set may have this many boundaries there, as `\s` has. */
const MAX_BOUNDS_BEYOND_ASCII = 20;

export const planRuns = (
  pattern: Pattern<unknown>,
  starts: StartsPlan,
  needs: Needs,
): RunsPlan | undefined => {
  const { tree, flags, names } = pattern;
  if (!flags.includes("g") || isSticky(pattern) || names.length > 1) return undefined;
  if (!needs.spans || needs.compact || isBudgetLowered(needs)) return undefined;
  // Matches are rare where `indexOf` serves for one character, or where a kernel looks for a long run.
  const { plain, simd } = starts.prefilters ?? {};
  if (plain?.sought.length === 1 && tree.kind === "set") return undefined;
  if (simd?.kind === "sets" && simd.run > 1) return undefined;

  const items = spine(tree);
  const [before, , after] = items;
  const isWord =
    items.length === 3 && [before, after].every((item) => item.kind === "boundary" && !item.negate);
  const word = isWord && before.kind === "boundary" ? before.set : undefined;
  const only = items.length === 1 || word ? items[word ? 1 : 0] : undefined;
  const { body, min, max, lazy } =
    only?.kind === "repeat" ? only : { body: only, min: 1, max: 1, lazy: false };
  if (body?.kind !== "set" || !min || lazy) return undefined;
  const { set } = body;
  const readsPairs = body.unicode || (isUnicode(pattern) && overlaps(set, SURROGATES));
  const fitsWord = !word || (word[word.length - 1] <= ASCII_END && !subtract(set, word).length);
  const isMostlyAscii = subtract(set, [0, ASCII_END]).length <= MAX_BOUNDS_BEYOND_ASCII;
  return !readsPairs && fitsWord && isMostlyAscii ? { set, min, max, word } : undefined;
};
