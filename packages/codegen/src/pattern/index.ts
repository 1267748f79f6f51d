// The code around a pattern's matcher: the function that builds it on first need, and the entries that a site calls.
// A pattern that is only asked to `test` or `exec` gets plain functions, and any other an object from the runtime.

import type { AutomatonPlan, PatternEntry, PatternPlan } from "@regex-aot/automata";
import type { Pattern } from "@regex-aot/syntax";
import { print } from "../emit/print.ts";
import { comment, functionOf, type Statement } from "../emit/statements.ts";
import type { Generated, Target } from "../emit/target.ts";
import { builderCode } from "./builder.ts";
import {
  type EntryContext,
  forwardingEntry,
  matcherOf,
  objectEntry,
  searchEntry,
  stringCallCode,
  stringEntry,
} from "./entries.ts";
import { hostRegExpCode, regexLiteral } from "./host.ts";

export * from "./as-text.ts";

export interface GeneratedPattern extends Generated {
  /**
   * For each entry of the plan, the name of a function. `object(checks?)` makes a new pattern object, without side
   * effects. `test(input)` and `exec(input)` do what the methods do; with flag `g` or `y` they take the object first. `replace(text, …)` and its like do what
   * `text.replace(pattern, …)` does.
   */
  entries: Partial<Record<PatternEntry, string>>;
  /** A regex literal that can stand for the pattern in the place of all this code. */
  literal?: string;
}

const isSearch = (entry: PatternEntry): entry is "test" | "exec" => entry === "test" || entry === "exec";

const automatonCode = (pattern: Pattern<unknown>, plan: AutomatonPlan, target: Target): Statement[] => {
  const variables = new Set<string>();
  const name = (suffix: string): string => target.prefix + suffix;
  const variable = (suffix: string): string => {
    variables.add(name(suffix));
    return name(suffix);
  };
  const context: EntryContext = { pattern, plan, target, name, variable };
  const { entries } = plan;
  const hasChecks = pattern.checks.length > 0;
  // Only the object knows how to report a partial match, and where the predicates are.
  const searchesByObject = pattern.partial || hasChecks;
  const functions: Statement[] = [];
  if (searchesByObject || !entries.every(isSearch)) {
    const sharesMatcher = hasChecks || (entries.some(isSearch) && !searchesByObject);
    const build = sharesMatcher ? `() => ${matcherOf(context)}${hasChecks ? "(checks)" : ""}` : name("build");
    functions.push(objectEntry(context, build));
  }
  for (const entry of entries) {
    if (entry === "object") continue;
    if (!isSearch(entry)) functions.push(stringEntry(context, entry));
    else if (!searchesByObject) functions.push(searchEntry(context, entry));
    else functions.push(forwardingEntry(pattern, name(entry), entry, `${name("object")}()`));
  }
  return [
    comment(`${plan.strategy}: ${plan.reason}`),
    functionOf(name("build"), "", builderCode(pattern, plan, target)),
    ...(variables.size ? [`var ${[...variables].join(", ")};`] : []),
    ...functions,
  ];
};

const plainCode = (pattern: Pattern<unknown>, { entries }: PatternPlan, { prefix }: Target): Statement[] => {
  const plain = hostRegExpCode(pattern);
  return entries.map((entry) => {
    if (entry === "object") return functionOf(prefix + entry, "", [`return ${plain};`]);
    if (!isSearch(entry)) return functionOf(prefix + entry, "text, ...rest", [stringCallCode(entry, plain)]);
    return forwardingEntry(pattern, prefix + entry, entry, plain);
  });
};

/** Prints the plan of a pattern. */
export const generatePattern = (
  pattern: Pattern<unknown>,
  plan: PatternPlan,
  target: Target,
): GeneratedPattern => {
  const isPlain = !("matcher" in plan);
  const code = isPlain ? plainCode(pattern, plan, target) : automatonCode(pattern, plan, target);
  return {
    literal: isPlain ? regexLiteral(pattern) : undefined,
    declarations: print([comment(`/${pattern.source}/${pattern.flags}`), ...code]),
    entries: Object.fromEntries(plan.entries.map((entry) => [entry, target.prefix + entry])),
  };
};
