import {
  forwardSearch,
  lazyDfa,
  longestMatcher,
  type Matcher,
  partialMatcher,
  posixMatcher,
  RESUME_AFTER_MATCH,
} from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import { leftmostFirstMatcher } from "./leftmost-first-matcher.ts";
import type { RuntimeStrategy } from "./plan/run-time.ts";
import { compileProgram } from "./program/compile-program.ts";
import { compilePosix } from "./program/posix-program.ts";
import { isRegular } from "./tree/analysis.ts";
import { partialTree } from "./tree/partial.ts";
import { attemptTree } from "./tree/search-trees.ts";
import { withStepLimit } from "./tree/step-limit.ts";

const leftmostLongestMatcher = (pattern: Pattern, strategy?: RuntimeStrategy): Matcher => {
  const spans = isRegular(pattern.tree)
    ? longestMatcher(
        leftmostFirstMatcher(pattern, strategy),
        forwardSearch(lazyDfa(compileProgram([attemptTree(pattern)]), true), RESUME_AFTER_MATCH),
      )
    : undefined;
  return posixMatcher(compilePosix(pattern), spans);
};

/** The runtime engine's matcher for any pattern. Tests may force any `strategy` that applies to it. */
export const createMatcher = (pattern: Pattern, strategy?: RuntimeStrategy): Matcher => {
  const full = (pattern.longest ? leftmostLongestMatcher : leftmostFirstMatcher)(pattern, strategy);
  if (!pattern.partial) return withStepLimit(pattern, full);
  const prefix = leftmostFirstMatcher({ ...pattern, tree: partialTree(pattern.tree) });
  return withStepLimit(pattern, partialMatcher(full, prefix));
};
