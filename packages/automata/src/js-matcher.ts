import { type Matcher, partialMatcher } from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import { basicMatcher } from "./basic-matcher.ts";
import { partialTree } from "./tree/partial.ts";

/** The runtime engine's matcher for a pattern that may be partial. `full` finds its full matches. */
export const jsMatcher = (pattern: Pattern, full: Matcher = basicMatcher(pattern)): Matcher =>
  pattern.partial
    ? partialMatcher(full, basicMatcher({ ...pattern, tree: partialTree(pattern.tree) }))
    : full;
