import type { AutomatonPlan, GeneralPlan } from "@regex-aot/automata";
import type { Pattern } from "@regex-aot/syntax";
import { programCode } from "../emit/pack.ts";
import { objectOf, Scope } from "../emit/scope.ts";
import type { Statement } from "../emit/statements.ts";
import { limitedCode } from "../emit/step-limit.ts";
import type { Target } from "../emit/target.ts";
import { quote } from "../emit/text.ts";
import { matcherCode } from "../engines/index.ts";
import { declareMatchOf } from "./match.ts";

export const namesCode = ({ names }: Pick<Pattern, "names">): string => `[${names.map(quote).join(", ")}]`;

/** Each evaluation has its own predicates, which this expression takes from `checks`. */
const checkedResult = (full: GeneralPlan, prefix: GeneralPlan | undefined, scope: Scope): string => {
  const checked = (plan: GeneralPlan): string => {
    const name = scope.declare("program", programCode(plan.program, scope.target));
    return scope.call("checkedMatcher", name, plan.once, namesCode(plan), "checks");
  };
  const matcher = checked(full);
  return prefix ? scope.call("partialMatcher", matcher, checked(prefix)) : matcher;
};

const result = (pattern: Pattern<unknown>, plan: AutomatonPlan, scope: Scope): string => {
  const { entries, matcher, prefix } = plan;
  if (pattern.checks.length) return checkedResult(matcher as GeneralPlan, prefix as GeneralPlan, scope);
  const code = matcherCode(matcher, scope);
  if (plan.replacesRegExp)
    code.find = scope.declare(
      "find",
      scope.call("settingStatics", code.find, code.slots, pattern.names.length - 1),
    );
  if (prefix) return scope.call("partialMatcher", objectOf(code), objectOf(matcherCode(prefix, scope)));
  if (entries.every((entry) => entry === "test"))
    return `{ ${code.find === "find" ? "find" : `find: ${code.find}`} }`;
  // A compact pattern's object uses the runtime's `matchOf`, which a bundle holds once.
  if (plan.compact && !entries.includes("exec")) return objectOf(code);
  return objectOf(code, { matchOf: declareMatchOf(pattern, code.slots, scope) });
};

/** The body of the function that builds a pattern's matcher, with the parts that its entries need. */
export const builderCode = (pattern: Pattern<unknown>, plan: AutomatonPlan, target: Target): Statement[] => {
  const scope = new Scope(target);
  const built = limitedCode(pattern, result(pattern, plan, scope), target);
  return [...scope.statements, `return ${pattern.checks.length ? "(checks) => " : ""}${built};`];
};
