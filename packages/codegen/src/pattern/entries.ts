// The functions that a site calls in the place of a pattern, or of a call that uses it.

import type { AutomatonPlan, StringMethod } from "@regex-aot/automata";
import { SHORT_TEXT, WANT_GROUPS, WANT_TEST } from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import { compare } from "../emit/conditions.ts";
import { TEXT_LENGTH } from "../emit/read.ts";
import { Scope } from "../emit/scope.ts";
import { comment, functionOf, type Statement, when } from "../emit/statements.ts";
import type { Target } from "../emit/target.ts";
import { noted, quote } from "../emit/text.ts";
import { namesCode } from "./builder.ts";
import { hostRegExpCode } from "./host.ts";
import { hostTakes, lacksRequired, tierCode } from "./tier.ts";

/** What the entries of one pattern are printed from. */
export interface EntryContext {
  pattern: Pattern<unknown>;
  plan: AutomatonPlan;
  target: Target;
  /** The name of one of the pattern's functions. */
  name(suffix: string): string;
  /** The name of one of its variables, which is then declared. */
  variable(suffix: string): string;
}

/** An expression for the matcher, which it builds on first need. */
export const matcherOf = ({ name, variable }: EntryContext): string =>
  `(${variable("matcher")} ??= ${name("build")}())`;

/** An expression for a RegExp of the host that no other code can see. */
const hostOf = ({ pattern, variable }: EntryContext): string =>
  `(${variable("host")} ??= ${hostRegExpCode(pattern)})`;

/** `build` is an expression for the function that gives the matcher. */
export const objectEntry = (context: EntryContext, build: string): Statement => {
  const { pattern, plan, target, name, variable } = context;
  const hasChecks = pattern.checks.length > 0;
  // A copy that is made at run time keeps to the same rule.
  const extras = [...(hasChecks ? ["checks"] : []), ...(plan.native === "never" ? ['native: "never"'] : [])];
  const real = plan.replacesRegExp ? "literalMaker" : "patternMaker";
  // The plainer helpers need a source that any host reads, and a generated `matchOf`.
  const isSurelyReal = plan.isPortable && !plan.compact;
  const maker = new Scope(target).call(
    isSurelyReal ? real : "anyPatternMaker",
    quote(pattern.source),
    quote(pattern.flags),
    namesCode(pattern),
    build,
    plan.tier.tier === "host-first" ? tierCode(plan.tier, target) : undefined,
    extras.length ? `{ ${extras.join(", ")} }` : undefined,
    plan.replacesRegExp && !isSurelyReal ? target.helper(real) : undefined,
  );
  return hasChecks
    ? functionOf(name("object"), "checks", [`return ${maker}();`])
    : functionOf(name("object"), "", [`return (${variable("make")} ??= ${maker})();`]);
};

/** `test` or `exec` of a pattern that has no state, without an object. */
export const searchEntry = (context: EntryContext, method: "test" | "exec"): Statement => {
  const { plan, target, name, variable } = context;
  const { tier } = plan;
  const matcher = matcherOf(context);
  const hostFirst =
    tier.tier === "host-first"
      ? [
          `const n = ${TEXT_LENGTH};`,
          ...when(
            hostTakes(tier, () => variable("read"), target),
            [`return ${hostOf(context)}.${method}(text);`],
          ),
          ...when(lacksRequired(tier), [`return ${method === "test" ? false : null};`]),
        ]
      : [];
  const own =
    method === "test"
      ? [`return ${matcher}.find(text, 0, ${noted(WANT_TEST, "test")}) >= 0;`]
      : [
          `const { find, matchOf } = ${matcher};`,
          `const end = find(text, 0, ${noted(WANT_GROUPS, "groups")});`,
          "return end < 0 ? null : matchOf(text, end);",
        ];
  return functionOf(name(method), "input", [
    `const text = typeof input === "string" ? input : \`\${input}\`;`,
    ...hostFirst,
    ...own,
  ]);
};

export const stringCallCode = (method: StringMethod, pattern: string): string =>
  `return text.${method}(${pattern}, ...rest);`;

/**
 * `text.replace(pattern, …)` and its like, where the pattern is written in the call. A string neither keeps a pattern
 * nor changes it, so it needs no new object, and on a short text it is quickest with a plain RegExp.
 */
export const stringEntry = (context: EntryContext, method: StringMethod): Statement => {
  const { plan, name, variable } = context;
  const { tier } = plan;
  // Our own `matchAll` is quicker than the host's, which copies the RegExp.
  const hostUpTo = tier.tier === "host-first" && method !== "matchAll" ? Math.min(tier.loop, SHORT_TEXT) : 0;
  return functionOf(name(method), "text, ...rest", [
    ...when(compare("typeof text", "!==", '"string"'), [
      comment("Another kind of receiver may keep the pattern, or change it."),
      stringCallCode(method, `${name("object")}()`),
    ]),
    ...(hostUpTo > 0
      ? when(compare(TEXT_LENGTH, "<=", hostUpTo, "short, and safe on the host"), [
          stringCallCode(method, hostOf(context)),
        ])
      : []),
    stringCallCode(method, `(${variable("shared")} ??= ${name("object")}())`),
  ]);
};
