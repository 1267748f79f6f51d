import type { GeneralPlan } from "@regex-aot/automata";
import { programCode } from "../emit/pack.ts";
import { type MatcherCode, partsOf, type Scope } from "../emit/scope.ts";
import { noted } from "../emit/text.ts";
import { declarePrefilters } from "../prefilter/index.ts";

/** An expression for a general matcher. It leaves the plan's prefilters to the caller, which gives their `skip`. */
export const generalMatcherCode = ({ program, once }: GeneralPlan, scope: Scope, skip?: string): string =>
  scope.call("generalMatcher", programCode(program, scope.target), noted(once, "once"), skip);

export const generalCode = (plan: GeneralPlan, scope: Scope): MatcherCode => {
  const prefilters = plan.prefilters && declarePrefilters(plan.prefilters, scope);
  const { find, slots } = partsOf(generalMatcherCode(plan, scope, prefilters?.skip()), scope);
  return { find: prefilters?.release?.(find) ?? find, slots };
};
