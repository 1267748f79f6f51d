// The code around a pattern's matcher: the function that builds it on first need, and the entries that a site calls.
// A pattern that is only asked to `test` or `exec` gets plain functions, and any other an object from the runtime.

import { type AutomatonPlan, planPattern, type Strategy } from "@regex-aot/automata";
import { WANT_GROUPS, WANT_TEST } from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import { print } from "../emit/print.ts";
import { TEXT_LENGTH } from "../emit/read.ts";
import { Scope } from "../emit/scope.ts";
import { comment, functionOf, type Statement } from "../emit/statements.ts";
import type { GeneratedPattern, PatternEntry, Target } from "../emit/target.ts";
import { quote } from "../emit/text.ts";
import { builderCode, namesCode } from "./builder.ts";
import { hostFirstCode, hostForCode, hostRegExpCode, regexLiteral, tierCode } from "./host.ts";
import { findCode } from "./methods.ts";

type Name = (suffix: string) => string;
type Call = Exclude<PatternEntry, "object">;

const objectEntry = (
  pattern: Pattern<unknown>,
  plan: AutomatonPlan,
  build: string,
  name: Name,
  target: Target,
): Statement[] => {
  const hasChecks = pattern.checks.length > 0;
  // A copy that is made at run time keeps to the same rule.
  const extras = [...(hasChecks ? ["checks"] : []), ...(plan.native === "never" ? ['native: "never"'] : [])];
  const real = plan.sharesPrototype ? "defineStatelessRegExp" : "defineRegExp";
  // The plainer helpers need a source that any host reads, and a generated `matchOf`.
  const isSurelyReal = plan.isPortable && !plan.compact;
  const values = [
    quote(pattern.source),
    quote(pattern.flags),
    namesCode(pattern),
    build,
    tierCode(plan.tier, target),
    extras.length ? `{ ${extras.join(", ")} }` : undefined,
    plan.sharesPrototype && !isSurelyReal ? target.helper(real) : undefined,
  ];
  const define = new Scope(target).call(isSurelyReal ? real : "defineAnyPattern", ...values);
  if (hasChecks) return [functionOf(name("object"), "checks", [`return ${define}();`])];
  return [
    `var ${name("make")};`,
    functionOf(name("object"), "", [`return (${name("make")} ??= ${define})();`]),
  ];
};

const callEntry = (
  pattern: Pattern<unknown>,
  { tier }: AutomatonPlan,
  call: Call,
  matcher: string,
  name: Name,
  target: Target,
): Statement => {
  const host = `return (${name("host")} ??= ${hostRegExpCode(pattern)}).${call}(text);`;
  const hostFirst = hostFirstCode(tier, name("work"), host, target);
  const own =
    call === "test"
      ? [`return ${findCode(`${matcher}.find`, 0, WANT_TEST)} >= 0;`]
      : [
          `const { find, matchOf } = ${matcher};`,
          `const end = ${findCode("find", 0, WANT_GROUPS)};`,
          "return end < 0 ? null : matchOf(text, end);",
        ];
  return functionOf(name(call), "input", [
    `const text = typeof input === "string" ? input : \`\${input}\`;`,
    ...(hostFirst.length ? [`const n = ${TEXT_LENGTH};`, ...hostFirst] : []),
    ...own,
  ]);
};

const automatonCode = (
  pattern: Pattern<unknown>,
  plan: AutomatonPlan,
  entries: readonly PatternEntry[],
  name: Name,
  target: Target,
): Statement[] => {
  const calls = entries.filter((entry): entry is Call => entry !== "object");
  const hasChecks = pattern.checks.length > 0;
  // Only the object knows how to report a partial match, and where the predicates are.
  const callsObject = pattern.partial || hasChecks;
  const sharesMatcher = hasChecks || (calls.length > 0 && !callsObject);
  const matcher = `(${name("matcher")} ??= ${name("build")}())`;
  const build = sharesMatcher ? `() => ${matcher}${hasChecks ? "(checks)" : ""}` : name("build");
  const variables = [
    ...(sharesMatcher ? ["matcher"] : []),
    ...(calls.length && plan.tier.tier === "host-first" ? ["host", "work"] : []),
  ];
  return [
    comment(`${plan.strategy}: ${plan.reason}`),
    functionOf(name("build"), "", builderCode(pattern, plan, entries, target)),
    ...(variables.length ? [`var ${variables.map(name).join(", ")};`] : []),
    ...(callsObject || entries.includes("object") ? objectEntry(pattern, plan, build, name, target) : []),
    ...calls.map((call) =>
      callsObject
        ? functionOf(name(call), "input", [`return ${name("object")}().${call}(input);`])
        : callEntry(pattern, plan, call, matcher, name, target),
    ),
  ];
};

const plainCode = (pattern: Pattern<unknown>, entries: readonly PatternEntry[], name: Name): Statement[] =>
  entries.map((entry) =>
    entry === "object"
      ? functionOf(name(entry), "", [`return ${hostRegExpCode(pattern)};`])
      : functionOf(name(entry), "input", [`return ${hostRegExpCode(pattern)}.${entry}(input);`]),
  );

export interface PatternRequest {
  entries: readonly PatternEntry[];
  /** Whether the object is given to a method of a string. */
  servesStrings?: boolean;
  /** Whether the object must be one of ours, as for an operation that has no engine to fall back on. */
  needsDefinition?: boolean;
  /** For tests: a strategy that applies. */
  force?: Strategy;
}

/** Code for a pattern, with the `entries` that its uses need. */
export const generatePattern = (
  pattern: Pattern<unknown>,
  target: Target,
  { entries, servesStrings, needsDefinition, force }: PatternRequest,
): GeneratedPattern => {
  const name: Name = (suffix) => target.prefix + suffix;
  const spans =
    entries.some((entry) => entry !== "test") ||
    !!target.setsStatics ||
    pattern.partial ||
    pattern.checks.length > 0;
  const plan = planPattern(
    pattern,
    { spans, budget: target.budget },
    { native: target.native, needsDefinition, replacesRegExp: target.setsStatics },
    force,
  );
  const { strategy, reason, states, tier } = plan;
  const isPlain = !("matcher" in plan);
  const code = isPlain
    ? plainCode(pattern, entries, name)
    : automatonCode(pattern, plan, entries, name, target);
  const hasHostFor = servesStrings && tier.tier === "host-first" && tier.hostInStringsUpTo > 0;
  if (hasHostFor) code.push(...hostForCode(pattern, tier.hostInStringsUpTo, name("hostFor"), name("plain")));
  return {
    hostFor: hasHostFor ? name("hostFor") : undefined,
    strategy,
    reason,
    states,
    tier,
    inheritsDefinition: !isPlain && !plan.sharesPrototype,
    literal: isPlain ? regexLiteral(pattern) : undefined,
    declarations: print([comment(`/${pattern.source}/${pattern.flags}`), ...code]),
    entries: Object.fromEntries(entries.map((entry) => [entry, name(entry)])),
  };
};
