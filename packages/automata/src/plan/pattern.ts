import type { Native } from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import { hostObstacle } from "../host/index.ts";
import { usesLastIndex } from "../tree/analysis.ts";
import type { Needs } from "./needs.ts";
import { type EnginePlan, planChecked, planMatcher, prefixPattern, type Strategy } from "./strategy.ts";
import type { Summary } from "./summary.ts";
import { type HostUse, hostUseOf, planTier, type TierPlan } from "./tier.ts";

/** A pattern that is left to the host as a plain RegExp. */
export interface PlainPlan extends Summary {
  tier: TierPlan;
}

export interface AutomatonPlan extends Summary {
  tier: TierPlan;
  native: Native;
  /** Whether bytes count for more than speed. */
  compact: boolean;
  /** Whether every supported host can read the pattern, so that its objects are sure to be real RegExps. */
  isPortable: boolean;
  /**
   * Whether its objects share a prototype with those of other patterns. A prototype of its own gives a loop of `exec`
   * a method to inline, and leaves an object with no more own properties than a literal has.
   */
  sharesPrototype: boolean;
  matcher: EnginePlan;
  /** For a partial pattern: what matches where more text could complete a match. */
  prefix?: EnginePlan;
}

/** What the build says of the host. A pattern's own option overrides `native`. */
export interface HostOptions {
  native?: Native;
  /** Whether a plain RegExp would not do. */
  needsDefinition?: boolean;
  /** Whether the program wrote a plain RegExp. */
  replacesRegExp?: boolean;
}

/** Everything that is decided about one pattern. Tests may `force` a strategy that applies. */
export const planPattern = (
  pattern: Pattern<unknown>,
  needs: Needs,
  options: HostOptions,
  force?: Strategy,
): PlainPlan | AutomatonPlan => {
  const native = pattern.native ?? options.native ?? "auto";
  const host: HostUse = hostUseOf(pattern, native);
  const compact = native === "prefer";
  if (compact && host.isLinear && !options.needsDefinition && !force) {
    const reason = "it takes linear time on the host";
    return { strategy: "native", reason, states: 0, tier: { tier: "host" } };
  }
  const planOf = (part: Pattern<unknown>, forced?: Strategy) =>
    pattern.checks.length ? planChecked(part, forced) : planMatcher(part, { ...needs, compact }, forced);
  const { plan: matcher, ...summary } = planOf(pattern, force);
  const prefix = pattern.partial ? planOf(prefixPattern(pattern)).plan : undefined;
  const isPortable = !hostObstacle(pattern, true);
  return {
    ...summary,
    native,
    compact,
    isPortable,
    sharesPrototype: !usesLastIndex(pattern) && !options.replacesRegExp,
    matcher,
    prefix,
    tier: planTier(pattern, host, matcher, compact),
  };
};
