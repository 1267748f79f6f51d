import type { DfaPlan, DfaSource, ForwardPlan } from "@regex-aot/automata";
import { RESUME_AFTER_MATCH, RESUME_ALWAYS, RESUME_NEVER } from "@regex-aot/runtime";
import { compare } from "../emit/conditions.ts";
import { firstOfCode } from "../emit/first-of.ts";
import { Locals } from "../emit/locals.ts";
import { dfaCode, programCode } from "../emit/pack.ts";
import { type MatcherCode, objectOf, partsOf, Scope } from "../emit/scope.ts";
import { comment, when } from "../emit/statements.ts";
import { noted } from "../emit/text.ts";
import { declarePrefilters } from "../prefilter/index.ts";
import { directCode } from "./direct/index.ts";
import { generalMatcherCode } from "./general.ts";

const RESUME_NAMES: Record<number, string> = {
  [RESUME_NEVER]: "RESUME_NEVER",
  [RESUME_AFTER_MATCH]: "RESUME_AFTER_MATCH",
  [RESUME_ALWAYS]: "RESUME_ALWAYS",
};

export const resumesCode = (resumes: number): string => noted(resumes, RESUME_NAMES[resumes]);

/** An expression for a DFA. A lazy one calls `giveUp`, if that is given, when its cache is full. */
export const dfaSourceCode = (source: DfaSource, scope: Scope, giveUp?: string): string =>
  "tables" in source
    ? dfaCode(source.tables, scope.target)
    : scope.call(
        "lazyDfa",
        programCode(source.program, scope.target),
        noted(source.longest, "longest"),
        undefined,
        giveUp,
      );

const declareAccelerator = ({ accelerated }: ForwardPlan, scope: Scope): string | undefined => {
  if (!accelerated.length) return undefined;
  const locals = new Locals(scope);
  const leaps = accelerated.flatMap(([state, stops]) =>
    when(compare("state", "===", state), [`end = ${firstOfCode(stops, "from", locals)};`]),
  );
  return scope.function("accelerate", "state, text, from", [
    comment("These states loop on all but a few units, so leap to the first of those."),
    locals.variables("end = from"),
    ...leaps,
    comment("Stop one short, as the last step may be a match."),
    "return end > from ? end - 1 : from;",
  ]);
};

const declareFindEnd = (plan: ForwardPlan, scope: Scope, giveUp?: string): string => {
  const dfa = dfaSourceCode(plan.dfa, scope, giveUp);
  if (plan.anchored) return scope.declare("findEnd", scope.call("anchoredSearch", dfa));
  const prefilters = plan.prefilters && declarePrefilters(plan.prefilters, scope);
  const search = scope.declare(
    "findEnd",
    scope.call(
      "forwardSearch",
      dfa,
      resumesCode(plan.resumes),
      prefilters?.skip(),
      declareAccelerator(plan, scope),
    ),
  );
  return prefilters?.release?.(search) ?? search;
};

const findStartCode = (start: NonNullable<DfaPlan["start"]>, scope: Scope, giveUp?: string): string => {
  switch (start.kind) {
    case "reverse":
      return scope.declare("findStart", scope.call("reverseSearch", dfaSourceCode(start.dfa, scope, giveUp)));
    case "from":
      return "(text, from) => from";
    case "fixed":
      return `(text, from, end) => end - ${start.length}`;
  }
};

const searchesCode = ({ forward, start, groups }: DfaPlan, scope: Scope, giveUp?: string): MatcherCode => {
  const findGroups =
    groups &&
    (groups.engine === "direct" ? objectOf(directCode(groups, scope)) : generalMatcherCode(groups, scope));
  const findStart = start && findStartCode(start, scope, giveUp);
  if (!forward) return partsOf(scope.call("suffixMatcher", findStart, findGroups), scope);
  const findEnd = declareFindEnd(forward, scope, giveUp);
  if (!findStart) return { find: findEnd, slots: "undefined" };
  return partsOf(scope.call("dfaMatcher", findEnd, findStart, findGroups), scope);
};

export const dfaMatcherCode = (plan: DfaPlan, scope: Scope): MatcherCode => {
  if (!plan.fallback) return searchesCode(plan, scope);
  const inner = new Scope(scope.target);
  const searches = searchesCode(plan, inner, "giveUp");
  const withDfas = scope.function("withDfas", "giveUp", [
    ...inner.statements,
    `return ${objectOf(searches)};`,
  ]);
  return partsOf(
    scope.call("fallbackMatcher", withDfas, `() => ${generalMatcherCode(plan.fallback, scope)}`),
    scope,
  );
};
