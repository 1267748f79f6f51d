// The lengths by which a compiled pattern's calls go to the host's RegExp. The rule that reads them is in the runtime's
// regexp/tier.ts.

import { ANY_LENGTH, type Native, type RequiredStrings, SHORT_TEXT } from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import { hostCapacity } from "../faults/index.ts";
import { type Remember, safeLengths } from "../proofs/index.ts";
import { isCommon, limitsOf, planRequired } from "./shared.ts";
import type { EnginePlan } from "./strategy.ts";

export interface HostFirstPlan {
  tier: "host-first";
  /** The longest texts on which one search, and a loop of searches, is safe on the host. -1 for none. */
  search: number;
  loop: number;
  /** Whether the host's work is proved linear. The safe lengths are then only what hosts can hold. */
  isLinear: boolean;
  breakEven: number;
  /** Whether a host that is slow to copy a text, as browsers are, keeps every length that is safe. */
  needsQuickCopies: boolean;
  required: RequiredStrings | undefined;
}

export type TierPlan =
  /** Our automaton alone. */
  | { tier: "own"; reason: string }
  /** A plain RegExp. */
  | { tier: "host" }
  | HostFirstPlan;

/** Where the matcher wins on long texts, the costly bound is skipped if the rough one covers a line of this length. */
const USUAL_LINE = 100;

/** The tier of a pattern that has no obstacle. Under `"prefer"`, its matcher is there for safety alone. */
export const planTier = (
  pattern: Pattern<unknown>,
  matcher: EnginePlan,
  native: Native,
  remember?: Remember,
): TierPlan => {
  const breakEven = native === "prefer" ? ANY_LENGTH : matcher.breakEven;
  const needsQuickCopies = breakEven < ANY_LENGTH && matcher.engine === "direct" && matcher.needsQuickCopies;
  const lengths = safeLengths(pattern, breakEven < ANY_LENGTH ? USUAL_LINE : Infinity, remember);
  if (!lengths.search) return { tier: "own", reason: "the host could be slow even on a short text" };
  const limits = limitsOf(lengths, hostCapacity(pattern));
  const required = limits.search < SHORT_TEXT && native !== "prefer" ? planRequired(pattern) : undefined;
  return {
    tier: "host-first",
    ...limits,
    isLinear: lengths.loop === Infinity,
    breakEven,
    needsQuickCopies,
    // Generated code has its own prefilter for a single character, so the helper would not repay its bytes.
    required: required && !isCommon(required[0][0]) ? required : undefined,
  };
};

const characters = (length: number): string => `${length.toLocaleString("en-US")} characters`;

/** What runs the pattern and why, for the report and the playground. */
export const describeTier = (plan: TierPlan): string => {
  if (plan.tier === "host")
    return "the host's RegExp runs every call, since it cannot be slow on this pattern";
  if (plan.tier === "own") return `the generated code runs every call, since ${plan.reason}`;
  const { search, isLinear, breakEven, needsQuickCopies } = plan;
  if (Math.min(search, breakEven) === ANY_LENGTH)
    return "the host's RegExp runs every call, since it is safe and as quick";
  const split = `the host's RegExp runs texts of up to ${characters(Math.min(search, breakEven))}, and the generated code`;
  if (search <= breakEven)
    return `${split} runs longer ones, ${isLinear ? "which could pass a limit of the host" : "on which the host could be slow"}`;
  const where = needsQuickCopies ? " outside a browser" : "";
  return `${split}, which is quicker on longer ones${where}, takes those over once the pattern is much used`;
};
