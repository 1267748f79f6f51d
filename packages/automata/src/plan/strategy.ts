import type { Program } from "@regex-aot/runtime";
import { type Pattern, someNode } from "@regex-aot/syntax";
import { searchTables } from "../dfa/tables.ts";
import { compileDirect, type DirectProgram } from "../direct/direct-program.ts";
import { countSteps } from "../direct/steps.ts";
import { compileProgram } from "../program/compile-program.ts";
import { compilePosix, countPosixInstructions } from "../program/posix-program.ts";
import { isRegular } from "../tree/analysis.ts";
import { partialTree } from "../tree/partial.ts";
import { attemptTree } from "../tree/search-trees.ts";
import { coreOf } from "./core.ts";
import { countStates, type DfaPlan, planLazyDfa, planTableDfa } from "./dfa.ts";
import { type DirectPlan, planDirect } from "./direct.ts";
import { countInstructions, type GeneralPlan, planGeneral } from "./general.ts";
import { type LiteralPlan, planLiteral } from "./literal.ts";
import { DEFAULT_BUDGET, isBudgetLowered, type Needs } from "./needs.ts";
import { planPrefilters } from "./prefilters.ts";
import { type BreakEven, hasWideCount, soughtLiteral, suitsLazyDfa } from "./shared.ts";
import type { Summary } from "./summary.ts";

/** The strategies for JavaScript's rules, from the fastest to the most general. */
export const STRATEGIES = ["literal", "one-pass", "dfa", "backtrack", "lazy-dfa", "general"] as const;
export type Strategy = (typeof STRATEGIES)[number];

/** Thrown where a test forces a strategy on a pattern that it cannot run. */
export class StrategyError extends Error {}

/** It has at least one of the two parts. */
export interface PosixPlan extends BreakEven {
  engine: "posix";
  /** The leftmost-longest match starts where JavaScript's does. `first` finds that place, and a lazy DFA the end. */
  span?: { first: EnginePlan; program: Program };
  /** For the POSIX matcher, which resolves the groups, and without `span` finds the match too. */
  program?: number[];
}

/** All that the generator needs to print a matcher. */
export type EnginePlan = LiteralPlan | DirectPlan | DfaPlan | GeneralPlan | PosixPlan;

export interface MatcherPlan<Plan = EnginePlan> extends Summary {
  strategy: Strategy | "posix";
  plan: Plan;
}

const MAX_COMPACT_STEPS = 4;

const chosenDirect = (pattern: Pattern<unknown>, program: DirectProgram, needs: Needs): MatcherPlan => {
  const { backtracks, guard, steps } = program;
  const reasons = {
    none: backtracks ? "it can only go back a bounded number of times" : "the next character always decides",
    memo: "it can reread text, so it remembers where it has failed",
    "hand-over": "a lookaround or backreference can reread text, so its steps are counted",
  };
  const plan = planDirect(pattern, program, needs);
  return { strategy: directStrategy(program), reason: reasons[guard], states: countSteps(steps), plan };
};

const directStrategy = ({ backtracks, guard }: DirectProgram): Strategy =>
  backtracks || guard !== "none" ? "backtrack" : "one-pass";

const chosenDfa = (strategy: Strategy, reason: string, plan: DfaPlan): MatcherPlan => ({
  strategy,
  reason,
  states: countStates(plan),
  plan,
});

const chosenGeneral = (reason: string, plan: GeneralPlan): MatcherPlan<GeneralPlan> => ({
  strategy: "general",
  reason,
  states: countInstructions(plan.program),
  plan,
});

/** The first branch that applies wins. */
const chooseStrategy = (pattern: Pattern<unknown>, needs: Needs, force?: Strategy): MatcherPlan => {
  const { spans, budget = DEFAULT_BUDGET } = needs;
  const allows = (strategy: Strategy): boolean => !force || force === strategy;
  const general = (reason: string): MatcherPlan =>
    chosenGeneral(reason, planGeneral(pattern, planPrefilters(pattern, "general", needs)));

  const literal = allows("literal") && soughtLiteral(pattern);
  if (literal)
    return {
      strategy: "literal",
      reason: "it is one string",
      states: 0,
      plan: planLiteral(pattern, literal, needs),
    };

  const program = compileDirect(pattern, spans);
  const direct = program && allows(directStrategy(program)) ? program : undefined;
  // A packed program is smaller than all but the shortest code, and the bundle holds its interpreter once.
  if (needs.compact && !force && !(direct?.guard === "none" && countSteps(direct.steps) <= MAX_COMPACT_STEPS))
    return general("it takes the fewest bytes");
  if (direct && needs.compact) return chosenDirect(pattern, direct, needs);
  // Code has the least to do for each call and each character, unless it keeps going back.
  if (direct && !direct.isAmbiguous) return chosenDirect(pattern, direct, needs);
  // After a DFA, the groups take a second pass over the match, which costs as much as the code would alone.
  if (direct && pattern.names.length > 1) return chosenDirect(pattern, direct, needs);
  // The tables would pass any usual budget, and it takes long to find that out.
  if (direct && !isBudgetLowered(needs) && hasWideCount(pattern.tree))
    return chosenDirect(pattern, direct, needs);

  const regular = isRegular(pattern.tree);
  const tables = regular && allows("dfa") && searchTables(pattern, spans, budget);
  if (tables) {
    const reason = program
      ? "backtracking would often reread text"
      : "it is too large or too ambiguous for code";
    return chosenDfa("dfa", reason, planTableDfa(pattern, tables, needs));
  }

  // Code is larger than the tables that did not fit, so it is no answer to a budget that was lowered.
  if (regular && !force && isBudgetLowered(needs)) return general(`its tables would pass ${budget} bytes`);
  if (direct) return chosenDirect(pattern, direct, needs);

  if (force ? regular && allows("lazy-dfa") : suitsLazyDfa(pattern))
    return chosenDfa(
      "lazy-dfa",
      `its complete tables would pass ${budget} bytes`,
      planLazyDfa(pattern, needs),
    );

  if (!allows("general")) throw new StrategyError(`The strategy ${force} cannot run /${pattern.source}/`);
  return general(
    regular ? "its DFA states would be too large" : "no DFA can run it, and it does not suit code",
  );
};

const withoutGroups = (pattern: Pattern<unknown>): Pattern<unknown> => ({ ...pattern, names: [""] });

const choosePosix = (pattern: Pattern<unknown>, needs: Needs, force?: Strategy): MatcherPlan => {
  // The host does not know the POSIX rules.
  const plan: PosixPlan = { engine: "posix", breakEven: 0 };
  if (isRegular(pattern.tree)) {
    const first = chooseStrategy(withoutGroups(pattern), { ...needs, spans: true }, force).plan;
    plan.span = { first, program: compileProgram([attemptTree(pattern)]) };
  }
  if (!plan.span || (needs.spans && pattern.names.length > 1)) plan.program = compilePosix(pattern);
  const states =
    (plan.span ? countInstructions(plan.span.program) : 0) +
    (plan.program ? countPosixInstructions(plan.program) : 0);
  return { strategy: "posix", reason: "it follows the POSIX rules", states, plan };
};

/** The plan for a pattern without checks. It leaves `partial` aside. Tests may `force` a strategy that applies. */
export const planMatcher = (pattern: Pattern<unknown>, needs: Needs, force?: Strategy): MatcherPlan => {
  if (pattern.longest) return choosePosix(pattern, needs, force);
  const usesGroups = needs.spans || someNode(pattern.tree, ({ kind }) => kind === "backref");
  return chooseStrategy(usesGroups ? pattern : coreOf(pattern), needs, force);
};

/** The plan for a pattern with checks. */
export const planChecked = (pattern: Pattern<unknown>, force?: Strategy): MatcherPlan<GeneralPlan> => {
  if (force && force !== "general") throw new StrategyError("Only the general matcher runs checks");
  return chosenGeneral("it has a check", planGeneral(pattern));
};

/** The pattern that matches where more text could complete a match. */
export const prefixPattern = (pattern: Pattern<unknown>): Pattern<unknown> => ({
  ...pattern,
  tree: partialTree(pattern.tree),
  longest: false,
  names: isRegular(pattern.tree) ? [""] : pattern.names,
});
