import {
  checkedMatcher,
  createSkip,
  dfaMatcher,
  type FindStart,
  fallbackMatcher,
  forwardSearch,
  generalMatcher,
  lazyDfa,
  literalMatcher,
  type Matcher,
  RESUME_AFTER_MATCH,
  RESUME_ALWAYS,
  reverseSearch,
  suffixMatcher,
  unitsScan,
  WANT_GROUPS,
} from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import { planAtRunTime, type RuntimeStrategy } from "./plan/run-time.ts";
import { compileProgram } from "./program/compile-program.ts";
import { isSticky, lengthOf, literalOf } from "./tree/analysis.ts";
import { attemptTree, searchTree, triesOnce } from "./tree/search-trees.ts";

/** The runtime engine's matcher by JavaScript's rules. It takes no account of `longest` and `partial`. */
export const leftmostFirstMatcher = (pattern: Pattern, force?: RuntimeStrategy): Matcher => {
  const { strategy: planned, prefilter, start, fromEnd } = planAtRunTime(pattern);
  const strategy = force ?? planned;
  const { tree, names, checks } = pattern;
  const attempt = [attemptTree(pattern)];
  if (strategy === "literal")
    return literalMatcher(unitsScan([literalOf(tree) as string]), lengthOf(tree)[0] | 0);

  const once = triesOnce(pattern);
  if (checks.length) return checkedMatcher(compileProgram(attempt, names.length), once, names, checks);

  const skip =
    prefilter && createSkip(unitsScan(prefilter.sought), prefilter.min, prefilter.max, prefilter.before);
  const general = (): Matcher => generalMatcher(compileProgram(attempt, names.length), once, skip);
  if (strategy === "general") return general();

  return fallbackMatcher((giveUp) => {
    const groups = names.length > 1 ? generalMatcher(compileProgram(attempt, names.length), true) : undefined;
    let reverse: FindStart | undefined;
    const findStart: FindStart = (text, from, end) => {
      if (start) return start.kind === "from" ? from : (end - start.length) | 0;
      reverse ??= reverseSearch(lazyDfa(compileProgram(attempt, 0, true), true, undefined, giveUp));
      return reverse(text, from, end);
    };
    if (fromEnd) return suffixMatcher(findStart, groups);
    const findEnd = forwardSearch(
      lazyDfa(compileProgram([searchTree(pattern)]), false, undefined, giveUp),
      isSticky(pattern) ? RESUME_ALWAYS : RESUME_AFTER_MATCH,
      skip,
    );
    const { find, slots } = dfaMatcher(findEnd, findStart, groups);
    // Where the start is known, the DFA would only repeat the work of finding the groups.
    return {
      slots,
      find:
        groups && once
          ? (text, from, want) => (want === WANT_GROUPS ? groups.find : find)(text, from, want)
          : find,
    };
  }, general);
};
