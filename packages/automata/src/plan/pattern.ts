import type { Native } from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import { canOverflow, hostObstacle } from "../faults/index.ts";
import { type Remember, riskOf } from "../proofs/index.ts";
import { type EnginePlan, planChecked, planMatcher, prefixPattern, type Strategy } from "./strategy.ts";
import type { Summary } from "./summary.ts";
import { planTier, type TierPlan } from "./tier.ts";

/** The methods of a string that take a pattern. */
export type StringMethod = "match" | "matchAll" | "replace" | "replaceAll" | "search" | "split";

/** What a file needs of a pattern: its objects, or a function that stands for one kind of call. */
export type PatternEntry = "object" | "test" | "exec" | StringMethod;

/** What the build asks for. A pattern's own option overrides `native`. */
export interface PatternRequest {
  entries: readonly PatternEntry[];
  /** The most bytes for one automaton's tables. */
  budget?: number;
  native?: Native;
  /** Whether the object must be one of ours, as for an operation that has no engine to fall back on. */
  needsDefinition?: boolean;
  /** Whether the program wrote a plain RegExp. Then its objects gain no property, and its matches set `RegExp.$1`. */
  replacesRegExp?: boolean;
  remember?: Remember;
  /** For tests: a strategy that applies. */
  force?: Strategy;
}

/** A pattern that is left to the host as a plain RegExp. */
export interface PlainPlan extends Summary {
  entries: readonly PatternEntry[];
  tier: TierPlan;
}

export interface AutomatonPlan extends PlainPlan {
  native: Native;
  /** Whether bytes count for more than speed. */
  compact: boolean;
  /** Whether every supported host can read the pattern, so that its objects are sure to be real RegExps. */
  isPortable: boolean;
  replacesRegExp: boolean;
  matcher: EnginePlan;
  /** For a partial pattern: what matches where more text could complete a match. */
  prefix?: EnginePlan;
}

export type PatternPlan = PlainPlan | AutomatonPlan;

/** Everything that is decided about one pattern. */
export const planPattern = (pattern: Pattern<unknown>, request: PatternRequest): PatternPlan => {
  const { entries, budget, needsDefinition, replacesRegExp = false, remember, force } = request;
  const native = pattern.native ?? request.native ?? "auto";
  const obstacle = hostObstacle(pattern);
  const compact = native === "prefer";
  const mayBePlain = compact && !obstacle && !needsDefinition && !force && !canOverflow(pattern);
  if (mayBePlain && !riskOf(pattern, remember)) {
    const reason = "it takes linear time on the host";
    return { entries, strategy: "native", reason, states: 0, tier: { tier: "host" } };
  }

  const isOnlyTested = entries.every((entry) => entry === "test");
  const spans = !isOnlyTested || replacesRegExp || pattern.partial || pattern.checks.length > 0;
  const planOf = (part: Pattern<unknown>, forced?: Strategy) =>
    pattern.checks.length ? planChecked(part, forced) : planMatcher(part, { spans, budget, compact }, forced);
  const { plan: matcher, ...summary } = planOf(pattern, force);
  const ownReason =
    native === "never"
      ? 'the option native is "never"'
      : (obstacle ??
        (!compact &&
          matcher.engine === "direct" &&
          matcher.beatsHostCall &&
          "it is quicker than a call to the host"));
  return {
    ...summary,
    entries,
    native,
    compact,
    isPortable: !obstacle,
    replacesRegExp,
    matcher,
    prefix: pattern.partial ? planOf(prefixPattern(pattern)).plan : undefined,
    tier: ownReason ? { tier: "own", reason: ownReason } : planTier(pattern, matcher, native, remember),
  };
};
