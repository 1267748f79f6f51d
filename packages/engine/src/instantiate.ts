import { createMatcher, runtimeHostLengths, usesLastIndex } from "@regex-aot/automata";
import {
  createHostTier,
  defineAnyPattern,
  defineStatelessRegExp,
  type PatternObject,
  type TierFactory,
} from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";

/** A maker of objects for `pattern`. They share one matcher, built when the host first leaves a call to it. */
export const patternFactory = (pattern: Pattern): (() => PatternObject) => {
  const defineShared = usesLastIndex(pattern) ? undefined : defineStatelessRegExp;
  // A pattern with a prototype of its own would build its matcher to look for generated methods, and has none here.
  const tier: TierFactory | undefined =
    pattern.native === "never"
      ? undefined
      : (source, flags, onHot) =>
          createHostTier(source, flags, runtimeHostLengths(pattern), defineShared && onHot);
  return defineAnyPattern(
    pattern.source,
    pattern.flags,
    pattern.names,
    () => createMatcher(pattern),
    tier,
    pattern,
    defineShared,
  );
};

/** A pattern object on the runtime engine. */
export const instantiate = (pattern: Pattern): PatternObject => patternFactory(pattern)();
