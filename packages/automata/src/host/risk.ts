import type { Pattern } from "@regex-aot/syntax";
import { loopLength } from "./safe-lengths.ts";

/** Why a backtracking engine may take more than linear time on a pattern, or undefined if it cannot. */
export const riskOf = (pattern: Pattern<unknown>): string | undefined => {
  const { length, gaveUp } = loopLength(pattern);
  if (length === Infinity) return undefined;
  return gaveUp ? "it has too many paths to analyse" : "it can try the same text in many ways";
};
