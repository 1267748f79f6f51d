import {
  type GeneralPlan,
  type Needs,
  planChecked,
  planMatcher,
  prefixPattern,
  type Strategy,
} from "@regex-aot/automata";
import type { Pattern } from "@regex-aot/syntax";
import { programCode } from "./emit/pack.ts";
import { print } from "./emit/print.ts";
import { objectOf, Scope } from "./emit/scope.ts";
import { comment, functionOf, type Statement } from "./emit/statements.ts";
import type { GeneratedPattern, PatternEntry, Summary, Target } from "./emit/target.ts";
import { quote } from "./emit/text.ts";
import { matcherCode } from "./engines/index.ts";
import { execMethod, testMethod } from "./methods.ts";

interface Builder extends Summary {
  /** The body of a function that returns the matcher. */
  body: Statement[];
}

const namesCode = ({ names }: Pattern<unknown>): string => `[${names.map(quote).join(", ")}]`;

/** Each evaluation has its own predicates, so what is built once is a function that takes them. */
const checkedBuilder = (pattern: Pattern<unknown>, target: Target, force?: Strategy): Builder => {
  const { plan, ...summary } = planChecked(pattern, force);
  const scope = new Scope(target);
  const checked = (part: Pattern<unknown>, { program, once }: GeneralPlan): string => {
    const name = scope.declare("program", programCode(program, target));
    return scope.call("checkedMatcher", name, once, namesCode(part), "checks");
  };
  const full = checked(pattern, plan);
  const prefix = pattern.partial && prefixPattern(pattern);
  const matcher = prefix
    ? scope.call("partialMatcher", full, checked(prefix, planChecked(prefix).plan))
    : full;
  const body = [...scope.statements, `return (checks) => ${matcher};`];
  return { ...summary, body };
};

const builder = (
  pattern: Pattern<unknown>,
  target: Target,
  methods: readonly PatternEntry[],
  needs: Needs,
  force?: Strategy,
): Builder => {
  const scope = new Scope(target);
  const { plan, ...summary } = planMatcher(pattern, needs, force);
  const code = matcherCode(plan, scope);
  let result: string;
  if (pattern.partial) {
    const prefix = matcherCode(planMatcher(prefixPattern(pattern), needs).plan, scope);
    result = scope.call("partialMatcher", objectOf(code), objectOf(prefix));
  } else {
    const made: Record<string, string> = {};
    if (methods.includes("test")) made.test = testMethod(pattern, code, scope);
    if (methods.includes("exec")) made.exec = execMethod(pattern, code, scope);
    result = needs.spans ? objectOf(code, made) : "{ test }";
  }
  return { ...summary, body: [...scope.statements, `return ${result};`] };
};

const declare = (
  pattern: Pattern<unknown>,
  { strategy, reason, body }: Builder,
  name: string,
): Statement[] => [
  comment(`/${pattern.source}/${pattern.flags}`),
  comment(`${strategy}: ${reason}`),
  functionOf(name, "", body),
];

/** Code for a pattern, with the `entries` that its uses need. Tests may `force` a strategy that applies. */
export const generatePattern = (
  pattern: Pattern<unknown>,
  target: Target,
  entries: readonly PatternEntry[],
  force?: Strategy,
): GeneratedPattern => {
  const name = (suffix: string): string => target.prefix + suffix;
  const [build, cached] = [name("build"), name("cached")];
  const hasChecks = pattern.checks.length > 0;
  const hasObject = entries.includes("object") || pattern.partial || hasChecks;
  const needs = { spans: hasObject || entries.includes("exec"), budget: target.budget };
  const made = hasChecks
    ? checkedBuilder(pattern, target, force)
    : builder(pattern, target, hasObject ? ["test", "exec"] : entries, needs, force);

  const lines = [...declare(pattern, made, build), `var ${cached};`];
  const direct = entries.filter((entry) => entry !== "object");
  const built = `(${cached} ??= ${build}())`;
  if (hasObject) {
    const define = (...rest: string[]): string =>
      `${target.helper("definePattern")}(${[quote(pattern.source), quote(pattern.flags), namesCode(pattern), ...rest].join(", ")})`;
    const maker = direct.length ? name("make") : cached;
    if (direct.length) lines.push(`var ${maker};`);
    const adapted = (matcher: string): string =>
      `(definition) => ${target.helper("withMethods")}(${matcher}, definition)`;
    const builds =
      pattern.partial && !hasChecks ? adapted(`${build}()`) : direct.length ? `() => ${built}` : build;
    const make = hasChecks
      ? define(adapted(`${built}(checks)`), "checks")
      : `(${maker} ??= ${define(builds)})`;
    lines.push(functionOf(name("object"), hasChecks ? "checks" : "", [`return ${make}();`]));
  }
  for (const entry of direct) {
    const receiver = pattern.partial || hasChecks ? `${name("object")}()` : built;
    lines.push(functionOf(name(entry), "input", [`return ${receiver}.${entry}(input);`]));
  }
  const { strategy, reason, states } = made;
  const names = Object.fromEntries(entries.map((entry) => [entry, name(entry)]));
  return { strategy, reason, states, declarations: print(lines), entries: names };
};
