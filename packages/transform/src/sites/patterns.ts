import type { Native, PatternObject } from "@regex-aot/runtime";
import { findPosixClass } from "@regex-aot/syntax";
import type { Safety } from "../result.ts";
import type { Path } from "../source/babel.ts";
import { exportOf } from "../source/imports.ts";
import { argumentsOf, calleeOf, callOn, endOf, inner, startOf } from "../source/paths.ts";
import { templateOf } from "../source/templates.ts";
import { hasChecks, isData, isPattern, patternOf } from "../static/engine-calls.ts";
import { NotStatic } from "../static/not-static.ts";
import { usesOf } from "../static/uses.ts";
import { checkGroupReads } from "./group-reads.ts";
import type { Plan } from "./plan.ts";

/** An expression that makes a static pattern. */
export interface PatternSite {
  path: Path;
  value: PatternObject;
  /** The expression makes a host RegExp, which libraries may look into. It has an option `native` of its own. */
  host?: { native: Native; safety: Safety };
  /** The parts that hold checks, which only exist at run time: other patterns, and a predicate. */
  carriers: Path[];
  predicate?: Path;
  /** How a backtracking engine can be slow on it, where that is why it is compiled. */
  risk?: string;
}

const warnOfPosixClass = (plan: Plan, { path, value }: PatternSite): void => {
  const found = findPosixClass(value.source, value.flags);
  if (!found) return;
  const offset = plan.script.source.code.slice(startOf(path), endOf(path)).indexOf(found);
  // A piece has had its own warning.
  if (offset < 0 && templateOf(path)) return;
  plan.warn(
    startOf(path) + Math.max(offset, 0),
    `JavaScript reads ${found} as separate characters. For the POSIX class, add the option { syntax: "perl" }.`,
  );
};

const siteOf = (plan: Plan, path: Path, value: PatternObject): PatternSite => {
  const { evaluator } = plan;
  const parts = templateOf(path)?.pieces ?? argumentsOf(path);
  const predicate = exportOf(calleeOf(path)) === "check" ? parts[1] : undefined;
  const carriers = parts.filter((part) => part !== predicate && hasChecks(evaluator.value(part)));
  const site = { path, value, carriers, predicate };
  plan.rewrites.drop(path, predicate ? [...carriers, predicate] : carriers);
  warnOfPosixClass(plan, site);
  checkGroupReads(plan, path, value, patternOf(value));
  return site;
};

/** `regex(options)` gives a tag, which may be kept in a variable and used for several templates. */
const readTag = (plan: Plan, path: Path, tag: unknown): PatternSite[] => {
  const templates = usesOf(path).map((use) => {
    const call = !use.inContainer && callOn(use.path);
    return call && templateOf(call) && plan.evaluator.is(use.path, tag) ? call : undefined;
  });
  const sites = readPatterns(
    plan,
    templates.filter((call) => !!call),
  );
  if (sites.length === templates.length) plan.rewrites.replace(path, "void 0");
  else if (templates.includes(undefined))
    plan.fallBack(path, "the tag is used as a value, and not on a template");
  return sites;
};

/** Whether a call of `regex` is certain to name no other grammar. Only its last argument could. */
const namesNoGrammar = ({ evaluator }: Plan, call: Path): boolean => {
  if (templateOf(call)) return true;
  const values = argumentsOf(call);
  const last = values.length <= 2 && !values.some((value) => value.isSpreadElement()) && values.at(-1);
  if (!last || inner(last).isTemplateLiteral()) return !!last;
  const value = evaluator.attempt(() => evaluator.value(last));
  return typeof value === "string" || (isData(value) && !("syntax" in value || "locale" in value));
};

/** Leaves the expression `path` to the runtime engine. `call` is the one in it that calls the package. */
const leaveToEngine = (plan: Plan, path: Path, call: Path, why: NotStatic): void => {
  const { evaluator, generated, rewrites } = plan;
  plan.fallBack(path, why);
  if (plan.native === "never") rewrites.wrap(path, generated.helper("withoutHost"));
  const callee = calleeOf(call);
  const isRegex = exportOf(callee) === "regex" && !evaluator.attempt(() => evaluator.requireSet(callee));
  if (isRegex && plan.seesPackage && namesNoGrammar(plan, call))
    rewrites.replace(callee, generated.packageExport("jsRegex"));
};

/** The static patterns that these calls make. The other calls fall back. */
export const readPatterns = (plan: Plan, calls: readonly Path[]): PatternSite[] =>
  calls.flatMap((call) => {
    const tagged = callOn(call);
    const path = tagged && templateOf(tagged) && !templateOf(call) ? tagged : call;
    const value = plan.evaluator.attempt(() => plan.evaluator.packageResult(path));
    if (value instanceof NotStatic) {
      leaveToEngine(plan, path, call, value);
      return [];
    }
    return isPattern(value) ? siteOf(plan, path, value) : readTag(plan, path, value);
  });
