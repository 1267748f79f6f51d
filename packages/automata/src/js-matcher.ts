import { type Matcher, partialMatcher } from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import { leftmostFirstMatcher } from "./leftmost-first-matcher.ts";
import { partialTree } from "./tree/partial.ts";

/** The runtime engine's matcher for a pattern that may be partial. `full` finds its full matches. */
export const jsMatcher = (pattern: Pattern, full: Matcher = leftmostFirstMatcher(pattern)): Matcher =>
  pattern.partial
    ? partialMatcher(full, leftmostFirstMatcher({ ...pattern, tree: partialTree(pattern.tree) }))
    : full;
