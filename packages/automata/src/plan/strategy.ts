import type { Pattern } from "@regex-aot/syntax";
import { type SearchTables, searchTables } from "../dfa/tables.ts";
import { type DirectPlan, planDirect } from "../direct/index.ts";
import { isRegular, isSticky, lengthOf, literalOf } from "../tree/analysis.ts";

/** The ways to match that need no generated code. */
export type RuntimeStrategy = "literal" | "lazy-dfa" | "general";

/** With a longer shortest match, each DFA state holds so many threads that making it costs more than it saves. */
const MAX_DFA_MATCH_LENGTH = 500;
/** Past this length, engines' `indexOf` can take time that grows with the product of the two lengths. */
const MAX_LITERAL_LENGTH = 250;

const isLiteral = (pattern: Pattern<unknown>): boolean =>
  !isSticky(pattern) &&
  lengthOf(pattern.tree)[1] <= MAX_LITERAL_LENGTH &&
  !!literalOf(pattern.tree) &&
  // A piece read by code unit could begin inside a pair, where a search under flag `u` may not.
  (literalOf(pattern.tree) as string).charCodeAt(0) >> 10 !== 0x37;

/** The strategy of the runtime engine, which cannot afford to make complete tables or generate code. */
export const chooseAtRunTime = (pattern: Pattern<unknown>): RuntimeStrategy => {
  if (isLiteral(pattern)) return "literal";
  return isRegular(pattern.tree) && lengthOf(pattern.tree)[0] <= MAX_DFA_MATCH_LENGTH
    ? "lazy-dfa"
    : "general";
};

/** Every strategy, from the fastest to the most general. */
export const STRATEGIES = ["literal", "one-pass", "dfa", "backtrack", "lazy-dfa", "general"] as const;
export type Strategy = (typeof STRATEGIES)[number];

export type Choice = { reason: string } & (
  | { strategy: RuntimeStrategy }
  | { strategy: "one-pass" | "backtrack"; plan: DirectPlan }
  | { strategy: "dfa"; tables: SearchTables }
);

export interface Needs {
  /** Whether anything asks where a match is, and not only whether there is one. */
  spans: boolean;
  /** The most bytes for the tables. */
  budget?: number;
  /** For tests: take this strategy, or none. */
  force?: Strategy;
}

export const DEFAULT_BUDGET = 8192;

const planReason = ({ backtracks, guard }: DirectPlan): string => {
  if (guard === "fallback") return "a lookaround or backreference can reread text, so its steps are counted";
  if (guard === "memo") return "it can reread text, so it remembers where it has failed";
  return backtracks ? "it can only go back a bounded number of times" : "the next character always decides";
};

/** The strategy of the build, for a pattern without the POSIX rules or `partial`. */
export const chooseAtBuildTime = (pattern: Pattern<unknown>, needs: Needs): Choice | undefined => {
  const { spans, budget = DEFAULT_BUDGET, force } = needs;
  const allows = (strategy: Strategy): boolean => !force || force === strategy;

  if (allows("literal") && isLiteral(pattern)) return { strategy: "literal", reason: "it is one string" };

  const plan = planDirect(pattern, spans);
  const strategy = plan && !plan.backtracks && plan.guard === "none" ? "one-pass" : "backtrack";
  const direct: Choice | undefined =
    plan && allows(strategy) ? { strategy, plan, reason: planReason(plan) } : undefined;
  // Code has the least to do for each call and each character, unless it keeps going back.
  if (direct && !plan?.isAmbiguous) return direct;

  const regular = isRegular(pattern.tree);
  // After a DFA, the groups take a second pass over the match, which costs as much as the code would alone.
  const codeIsEnough = direct && pattern.names.length > 1;
  const tables = regular && allows("dfa") && !codeIsEnough && searchTables(pattern, spans, budget);
  if (tables) {
    const reason = plan
      ? "backtracking would often reread text"
      : "it is too large or too ambiguous for code";
    return { strategy: "dfa", tables, reason };
  }
  // Code is larger than the tables that did not fit, so it is no answer to a budget that was lowered.
  if (regular && !force && !codeIsEnough && budget < DEFAULT_BUDGET)
    return { strategy: "general", reason: `its tables would pass ${budget} bytes` };
  if (direct) return direct;

  if (force ? regular && allows("lazy-dfa") : chooseAtRunTime(pattern) === "lazy-dfa")
    return { strategy: "lazy-dfa", reason: `its complete tables would pass ${budget} bytes` };
  if (!allows("general")) return undefined;
  if (pattern.checks.length) return { strategy: "general", reason: "it has a check" };
  const reason = regular
    ? "its DFA states would be too large"
    : "no DFA can run it, and it does not suit code";
  return { strategy: "general", reason };
};
