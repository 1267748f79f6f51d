import { createMatcher, runTimeLimits } from "@regex-aot/automata";
import { anyPatternMaker, lazyTier, type PatternMaker, type PatternObject } from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import { reparser } from "./reparser.ts";

/** A maker of objects for `pattern`. They share one matcher, built when the host first leaves a call to it. */
export const patternFactory = (pattern: Pattern): PatternMaker => {
  const { source, flags, names, checks, native, stepLimit } = pattern;
  const reparse = reparser(pattern);
  const tier = native === "never" ? undefined : lazyTier(() => runTimeLimits(reparse));
  return anyPatternMaker(source, flags, names, () => createMatcher(reparse()), tier, {
    checks,
    native,
    stepLimit,
  });
};

/** A pattern object on the runtime engine. */
export const instantiate = (pattern: Pattern): PatternObject => patternFactory(pattern)();
