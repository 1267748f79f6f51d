import { type Needs, type Strategy, triesOnce } from "@regex-aot/automata";
import { type Pattern, someNode } from "@regex-aot/syntax";
import { objectOf, Scope } from "./emit/scope.ts";
import type { GeneratedPattern, PatternEntry, Summary, Target } from "./emit/target.ts";
import { comment, indent, quote } from "./emit/text.ts";
import { attemptProgram } from "./engines/program.ts";
import { matcherCode, prefixPattern, programSize, StrategyError } from "./matcher.ts";
import { execMethod, testMethod } from "./methods.ts";

interface Builder extends Summary {
  /** The body of a function that returns the matcher. */
  body: string[];
}

const namesCode = ({ names }: Pattern<unknown>): string => `[${names.map(quote).join(", ")}]`;

/** Each evaluation has its own predicates, so what is built once is a function that takes them. */
const checkedBuilder = (pattern: Pattern<unknown>, target: Target, force?: Strategy): Builder => {
  if (force && force !== "general") throw new StrategyError("Only the general matcher runs checks");
  const scope = new Scope(target);
  const checked = (part: Pattern<unknown>): string => {
    const program = scope.declare("program", attemptProgram(part, scope));
    return scope.call("checkedMatcher", program, triesOnce(part), namesCode(part), "checks");
  };
  const full = checked(pattern);
  const matcher = pattern.partial
    ? scope.call("partialMatcher", full, checked(prefixPattern(pattern)))
    : full;
  const body = [...scope.lines, `return (checks) => ${matcher};`];
  return { strategy: "general", reason: "it has a check", states: programSize(pattern), body };
};

const builder = (
  pattern: Pattern<unknown>,
  target: Target,
  methods: readonly PatternEntry[],
  needs: Needs,
): Builder => {
  const scope = new Scope(target);
  const capturesNothing =
    !needs.spans && !pattern.longest && !someNode(pattern.tree, ({ kind }) => kind === "backref");
  const { code, ...summary } = matcherCode(
    capturesNothing ? { ...pattern, names: [""] } : pattern,
    needs,
    scope,
  );
  let result: string;
  if (pattern.partial) {
    const prefix = matcherCode(prefixPattern(pattern), { ...needs, force: undefined }, scope).code;
    result = scope.call("partialMatcher", objectOf(code), objectOf(prefix));
  } else {
    const made: Record<string, string> = {};
    if (methods.includes("test")) made.test = testMethod(pattern, code, scope);
    if (methods.includes("exec")) made.exec = execMethod(pattern, code, scope);
    result = needs.spans ? objectOf(code, made) : "{ test }";
  }
  return { ...summary, body: [...scope.lines, `return ${result};`] };
};

const declare = (pattern: Pattern<unknown>, { strategy, reason, body }: Builder, name: string): string[] => [
  comment(`/${pattern.source}/${pattern.flags}`),
  comment(`${strategy}: ${reason}`),
  `function ${name}() {`,
  ...body,
  "}",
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
  const needs = { spans: hasObject || entries.includes("exec"), budget: target.budget, force };
  const made = hasChecks
    ? checkedBuilder(pattern, target, force)
    : builder(pattern, target, hasObject ? ["test", "exec"] : entries, needs);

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
    lines.push(`function ${name("object")}(${hasChecks ? "checks" : ""}) {`, `return ${make}();`, "}");
  }
  for (const entry of direct) {
    const receiver = pattern.partial || hasChecks ? `${name("object")}()` : built;
    lines.push(`function ${name(entry)}(input) {`, `return ${receiver}.${entry}(input);`, "}");
  }
  const { strategy, reason, states } = made;
  const names = Object.fromEntries(entries.map((entry) => [entry, name(entry)]));
  return { strategy, reason, states, declarations: indent(lines), entries: names };
};
