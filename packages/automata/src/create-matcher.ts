import {
  forwardSearch,
  lazyDfa,
  longestMatcher,
  type Matcher,
  posixMatcher,
  RESUME_AFTER_MATCH,
} from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import { jsMatcher } from "./js-matcher.ts";
import { leftmostFirstMatcher } from "./leftmost-first-matcher.ts";
import type { RuntimeStrategy } from "./plan/strategy.ts";
import { compileProgram } from "./program/compile-program.ts";
import { compilePosix } from "./program/posix-program.ts";
import { isRegular } from "./tree/analysis.ts";
import { attemptTree } from "./tree/search-trees.ts";

/** The runtime engine's matcher for any pattern. Tests may force any `strategy` that applies to it. */
export const createMatcher = (pattern: Pattern, strategy?: RuntimeStrategy): Matcher => {
  if (!pattern.longest) return jsMatcher(pattern, leftmostFirstMatcher(pattern, strategy));
  const spans = isRegular(pattern.tree)
    ? longestMatcher(
        leftmostFirstMatcher(pattern, strategy),
        forwardSearch(lazyDfa(compileProgram([attemptTree(pattern)]), true), RESUME_AFTER_MATCH),
      )
    : undefined;
  return jsMatcher(pattern, posixMatcher(compilePosix(pattern), spans));
};
