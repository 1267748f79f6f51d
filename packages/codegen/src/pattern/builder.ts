import { type AutomatonPlan, type GeneralPlan, prefixPattern } from "@regex-aot/automata";
import type { Pattern } from "@regex-aot/syntax";
import { programCode } from "../emit/pack.ts";
import { objectOf, Scope } from "../emit/scope.ts";
import type { Statement } from "../emit/statements.ts";
import type { PatternEntry, Target } from "../emit/target.ts";
import { quote } from "../emit/text.ts";
import { matcherCode } from "../engines/index.ts";
import { declareMatchOf } from "./match.ts";
import { declareMethods } from "./methods.ts";

export const namesCode = ({ names }: Pattern<unknown>): string => `[${names.map(quote).join(", ")}]`;

/** Each evaluation has its own predicates, so what is built once is a function that takes them. */
const checkedResult = (
  pattern: Pattern<unknown>,
  full: GeneralPlan,
  prefix: GeneralPlan | undefined,
  scope: Scope,
): string => {
  const checked = (part: Pattern<unknown>, { program, once }: GeneralPlan): string => {
    const name = scope.declare("program", programCode(program, scope.target));
    return scope.call("checkedMatcher", name, once, namesCode(part), "checks");
  };
  const matcher = checked(pattern, full);
  return `(checks) => ${prefix ? scope.call("partialMatcher", matcher, checked(prefixPattern(pattern), prefix)) : matcher}`;
};

const result = (
  pattern: Pattern<unknown>,
  plan: AutomatonPlan,
  entries: readonly PatternEntry[],
  scope: Scope,
): string => {
  const { matcher, prefix } = plan;
  if (pattern.checks.length)
    return checkedResult(pattern, matcher as GeneralPlan, prefix as GeneralPlan, scope);
  const code = matcherCode(matcher, scope);
  if (scope.target.setsStatics)
    code.find = scope.declare(
      "find",
      scope.call("settingStatics", code.find, code.slots, pattern.names.length - 1),
    );
  if (prefix) return scope.call("partialMatcher", objectOf(code), objectOf(matcherCode(prefix, scope)));
  const isSpecialised = entries.includes("object") && !plan.compact;
  if (!isSpecialised && !entries.includes("exec"))
    return entries.includes("object")
      ? objectOf(code)
      : `{ ${code.find === "find" ? "find" : `find: ${code.find}`} }`;
  const matchOf = declareMatchOf(pattern, code.slots, scope);
  if (!isSpecialised || plan.sharesPrototype) return objectOf(code, { matchOf });
  return objectOf(code, {
    matchOf,
    methods: declareMethods(pattern, plan.tier, { find: code.find, matchOf }, scope),
  });
};

/** The body of the function that builds a pattern's matcher, with the parts that its `entries` need. */
export const builderCode = (
  pattern: Pattern<unknown>,
  plan: AutomatonPlan,
  entries: readonly PatternEntry[],
  target: Target,
): Statement[] => {
  const scope = new Scope(target);
  const built = result(pattern, plan, entries, scope);
  return [...scope.statements, `return ${built};`];
};
