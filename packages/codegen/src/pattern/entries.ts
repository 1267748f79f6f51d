// The functions that a site calls in the place of a pattern, or of a call that uses it.

import { type AutomatonPlan, isUnicode, type StringMethod, usesLastIndex } from "@regex-aot/automata";
import { SHORT_TEXT, WANT_GROUPS, WANT_SPAN, WANT_TEST } from "@regex-aot/runtime";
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
  const extras = [
    hasChecks && "checks",
    plan.native === "never" && 'native: "never"',
    pattern.stepLimit && `stepLimit: ${pattern.stepLimit}`,
  ].filter(Boolean);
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

/** Statements that search as `test` or `exec` does. With `isStateful`, they read and write the `lastIndex` of `re`. */
const searchCode = (context: EntryContext, method: "test" | "exec", isStateful: boolean): Statement[] => {
  const { pattern, plan, target, variable } = context;
  const { tier } = plan;
  const onHost = (): Statement[] =>
    isStateful
      ? [
          `const host = ${hostOf(context)};`,
          "host.lastIndex = from;",
          `const result = host.${method}(text);`,
          "re.lastIndex = host.lastIndex;",
          "return result;",
        ]
      : [`return ${hostOf(context)}.${method}(text);`];
  const notFound = [
    ...(isStateful ? ["re.lastIndex = 0;"] : []),
    `return ${method === "test" ? false : null};`,
  ];
  const from = (): string => {
    const general = new Scope(target).call("startIndex", "re", "text", isUnicode(pattern));
    // A loop of short matches would wait for each conversion of `lastIndex` to a float and back.
    const isPlain = 'typeof re.lastIndex === "number" && (re.lastIndex & 0x3fffffff) === re.lastIndex';
    return isUnicode(pattern) ? general : `${isPlain} ? re.lastIndex | 0 : ${general}`;
  };
  const want =
    method === "exec"
      ? noted(WANT_GROUPS, "groups")
      : isStateful
        ? noted(WANT_SPAN, "span")
        : noted(WANT_TEST, "test");
  return [
    ...(isStateful || tier.tier === "host-first" ? [`const n = ${TEXT_LENGTH};`] : []),
    ...(isStateful ? [`const from = ${from()};`] : []),
    ...(tier.tier === "host-first"
      ? [
          ...when(
            hostTakes(tier, isStateful, () => variable("read"), target),
            onHost(),
          ),
          ...when(lacksRequired(tier, isStateful), notFound),
        ]
      : []),
    `const matcher = ${matcherOf(context)};`,
    ...(isStateful
      ? [
          `const end = from > n ? -1 : matcher.find(text, from, ${want});`,
          "re.lastIndex = end < 0 ? 0 : end;",
        ]
      : [`const end = matcher.find(text, 0, ${want});`]),
    `return ${method === "test" ? "end >= 0" : "end < 0 ? null : matcher.matchOf(text, end)"};`,
  ];
};

/**
 * A direct call of `test` or `exec`. Unlike the methods that all objects share, it can be inlined in its caller's
 * loop. With flag `g` or `y` it also takes the pattern's object, for its `lastIndex`.
 */
export const searchEntry = (context: EntryContext, method: "test" | "exec"): Statement => {
  const isStateful = usesLastIndex(context.pattern);
  return functionOf(context.name(method), isStateful ? "re, input" : "input", [
    `const text = typeof input === "string" ? input : \`\${input}\`;`,
    ...searchCode(context, method, isStateful),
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

/** An entry for `test` or `exec` that only calls the method: of its own object, or else of the one that `made` gives. */
export const forwardingEntry = (
  pattern: Pattern<unknown>,
  name: string,
  method: string,
  made: string,
): Statement =>
  usesLastIndex(pattern)
    ? functionOf(name, "re, input", [`return re.${method}(input);`])
    : functionOf(name, "input", [`return ${made}.${method}(input);`]);
