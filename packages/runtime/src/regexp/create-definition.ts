import type { BuiltMatcher, OwnDefinition, PatternParts } from "./definition.ts";
import { generalMethods } from "./exec.ts";
import type { OnHot } from "./host-tier.ts";

export const createDefinition = (
  [source, flags, names, build, makeTier, { checks, native } = {}]: PatternParts,
  onHot: OnHot,
): OwnDefinition => {
  let matcher: BuiltMatcher | undefined;
  const tier = makeTier?.(source, flags, onHot);
  return {
    source,
    flags,
    names,
    checks,
    native,
    global: flags.includes("g"),
    sticky: flags.includes("y"),
    unicode: flags.includes("u") || flags.includes("v"),
    tier,
    matcher() {
      if (matcher) return matcher;
      matcher = build();
      // With no host to warm up behind, a pattern is as good as hot from its first search.
      if (!tier) onHot(0, -1, -1);
      return matcher;
    },
    general: generalMethods,
    exec: generalMethods.exec,
  };
};
