import {
  attemptTree,
  type Choice,
  chooseAtBuildTime,
  compilePosix,
  compileProgram,
  DEFAULT_BUDGET,
  isRegular,
  type Needs,
  partialTree,
  someStep,
  triesOnce,
} from "@regex-aot/automata";
import { RESUME_AFTER_MATCH } from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import { pack, programCode } from "./emit/pack.ts";
import { type MatcherCode, objectOf, partsOf, type Scope } from "./emit/scope.ts";
import type { Summary } from "./emit/target.ts";
import { dfaMatcherCode, lazyMatcherCode, tableDfas } from "./engines/dfa.ts";
import { directCode } from "./engines/direct/find.ts";
import { literalCode } from "./engines/literal.ts";
import { generalCode } from "./engines/program.ts";
import { prefilterCode } from "./prefilter/prefilter.ts";

export interface Chosen extends Summary {
  code: MatcherCode;
}

/** Thrown where a test forces a strategy on a pattern that it cannot run. */
export class StrategyError extends Error {}

export const programSize = (pattern: Pattern<unknown>): number =>
  compileProgram([attemptTree(pattern)], pattern.names.length).code.length / 4;

const statesOf = (pattern: Pattern<unknown>, choice: Choice): number => {
  if (choice.strategy === "literal") return 0;
  if ("tables" in choice) {
    const { forward, reverse } = choice.tables;
    return (forward?.rows.length ?? 0) + (reverse?.rows.length ?? 0);
  }
  if (!("plan" in choice)) return programSize(pattern);
  let steps = 0;
  someStep(choice.plan.steps, () => {
    steps++;
  });
  return steps;
};

const codeFor = (pattern: Pattern<unknown>, choice: Choice, spans: boolean, scope: Scope): MatcherCode => {
  switch (choice.strategy) {
    case "literal":
      return literalCode(pattern, spans, scope);
    case "one-pass":
    case "backtrack":
      return directCode(pattern, choice.plan, spans, scope);
    case "dfa":
      return dfaMatcherCode(pattern, tableDfas(choice.tables, scope), spans, scope);
    case "lazy-dfa":
      return lazyMatcherCode(pattern, spans, scope);
    case "general": {
      const mayUseSimd = (scope.target.budget ?? DEFAULT_BUDGET) >= DEFAULT_BUDGET;
      const prefilter = triesOnce(pattern) ? undefined : prefilterCode(pattern.tree, scope, { mayUseSimd });
      const { find, slots } = partsOf(generalCode(pattern, scope, prefilter?.skip()), scope);
      return { find: prefilter?.release?.(find) ?? find, slots };
    }
  }
};

/** The leftmost-longest match starts where JavaScript's does, so an ordinary matcher finds that place. */
const posixCode = (pattern: Pattern<unknown>, needs: Needs, scope: Scope): Chosen => {
  const summary = { strategy: "posix", reason: "it follows the POSIX rules", states: programSize(pattern) };
  let spans: string | undefined;
  if (isRegular(pattern.tree)) {
    const first = matcherCode({ ...pattern, longest: false, names: [""] }, { ...needs, spans: true }, scope);
    const dfa = scope.call(
      "lazyDfa",
      programCode(compileProgram([attemptTree(pattern)]), scope.target),
      true,
    );
    spans = scope.call(
      "longestMatcher",
      objectOf(first.code),
      scope.call("forwardSearch", dfa, RESUME_AFTER_MATCH),
    );
  }
  const hasGroups = needs.spans && pattern.names.length > 1;
  const matcher =
    spans && !hasGroups
      ? spans
      : scope.call("posixMatcher", scope.call("unpack", pack(compilePosix(pattern))), spans);
  return { ...summary, code: partsOf(matcher, scope) };
};

/** Declares a matcher for a pattern without checks, and leaves `partial` aside. */
export const matcherCode = (pattern: Pattern<unknown>, needs: Needs, scope: Scope): Chosen => {
  if (pattern.longest) return posixCode(pattern, needs, scope);
  const choice = chooseAtBuildTime(pattern, needs);
  if (!choice) throw new StrategyError(`The strategy ${needs.force} cannot run /${pattern.source}/`);
  const { strategy, reason } = choice;
  return {
    strategy,
    reason,
    states: statesOf(pattern, choice),
    code: codeFor(pattern, choice, needs.spans, scope),
  };
};

/** The pattern that matches where more text could complete a match. */
export const prefixPattern = (pattern: Pattern<unknown>): Pattern<unknown> => ({
  ...pattern,
  tree: partialTree(pattern.tree),
  longest: false,
  names: isRegular(pattern.tree) ? [""] : pattern.names,
});
