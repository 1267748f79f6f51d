// The options `literals` and `dynamic`: what becomes of each RegExp that a file makes for the host.

import { canOverflow, compilesSlowly, hasNewSyntax, hostCapacity, riskOf } from "@regex-aot/automata";
import { argumentProtector, lastOf } from "@regex-aot/codegen";
import { RegexLimitError } from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import { BuildError } from "../diagnostics.ts";
import type { Safety } from "../result.ts";
import { readsText } from "../sites/methods.ts";
import type { PatternSite } from "../sites/patterns.ts";
import type { Plan } from "../sites/plan.ts";
import type { Path } from "../source/babel.ts";
import { calleeOf, child, endOf, isCall, keyOf, parentOf, startOf } from "../source/paths.ts";
import { isHostPattern, patternOf } from "../static/engine-calls.ts";
import { NotStatic } from "../static/not-static.ts";
import { staticsReadIn } from "../static/statics.ts";
import { borrowedExecsIn, newPrototypesIn } from "./bypasses.ts";
import { basesIn, constructionsIn, escapesIn } from "./constructions.ts";
import { borrowsFrom, needsHost, optedOut } from "./exemptions.ts";
import { seemsOnlyToLend } from "./lending.ts";
import { type StringPattern, stringPatternsIn } from "./string-patterns.ts";

const NEEDS_DYNAMIC = 'the option "dynamic" would protect it';

/** What concerns one site, beside its own text. */
interface Circumstances {
  /** Why it must be left as it is, if it must. */
  exemption: string | undefined;
  /** Whether its file reads `RegExp.$1` or its like, which are much quicker to set by a match on the host. */
  readsStatics: boolean;
}

const leave = (plan: Plan, path: Path, safety: Safety, reason: string): undefined =>
  void plan.note(path, "native", reason, { safety });

const protector = ({ generated, options }: Plan): string =>
  generated.dynamicHelper(options.native === "never" ? "protectWithoutHost" : "protect");

/** Passes an expression through one of our functions, after the arguments `before`. Sent away as text, it is left as it was. */
const passThrough = ({ generated, rewrites }: Plan, path: Path, helper: string, ...before: string[]): void =>
  rewrites.wrap(path, generated.unlessSentAway(path, helper, lastOf(before.length + 1)), before);

const usesHost = ({ options }: Plan): string => `/* uses the host */ ${options.native !== "never"}`;

const protectAtRunTime = (plan: Plan, path: Path, safety: Safety, reason: string): undefined => {
  passThrough(plan, path, protector(plan));
  return void plan.note(path, "dynamic", reason, { safety });
};

/** A RegExp whose pattern is not known until it is made. */
const readUnknown = (plan: Plan, path: Path, reason: string, { exemption }: Circumstances): undefined => {
  if (plan.liveUses(path).every(readsText)) return leave(plan, path, "unused", "nothing matches with it");
  if (exemption) return leave(plan, path, "exposed", exemption);
  if (path.isOptionalCallExpression()) return leave(plan, path, "exposed", "it is part of an optional chain");
  if (!plan.options.dynamic) return leave(plan, path, "exposed", `${reason}; ${NEEDS_DYNAMIC}`);
  return protectAtRunTime(plan, path, "protected", reason);
};

/** The value of an expression, or the engine's error for its pattern. */
const evaluate = ({ evaluator, options }: Plan, path: Path, { exemption }: Circumstances): unknown => {
  try {
    return evaluator.attempt(() => evaluator.value(path));
  } catch (error) {
    if (!(error instanceof BuildError) || (options.strict && !exemption)) throw error;
    return error.cause;
  }
};

/** A RegExp that takes linear time on the host, which may still fail on a long text. */
const readLinear = (plan: Plan, path: Path, pattern: Pattern, obstacle: string | false): undefined => {
  if (!canOverflow(pattern)) return leave(plan, path, "safe", obstacle || "it takes linear time there");
  const overflowsAt = hostCapacity(pattern);
  const reason = `it is linear, but a host can run out of stack or give up past ${overflowsAt.toLocaleString("en-US")} characters`;
  const onlyLends = seemsOnlyToLend(plan.liveUses(path));
  if (obstacle || !plan.options.dynamic) {
    const safety = onlyLends ? "unused" : "exposed";
    return void plan.note(path, "native", `${reason}; ${obstacle || NEEDS_DYNAMIC}`, { safety, overflowsAt });
  }
  passThrough(plan, path, plan.generated.dynamicHelper("protect"));
  return void plan.note(path, "dynamic", reason, { safety: onlyLends ? "unused" : "protected", overflowsAt });
};

const slownessOf = ({ remember }: Plan, pattern: Pattern): string | undefined =>
  compilesSlowly(pattern) ? "it can take long to compile" : riskOf(pattern, remember);

/** The site for an expression that makes a host RegExp, if it is to be compiled. */
const readRegExp = (plan: Plan, path: Path, circumstances: Circumstances): PatternSite | undefined => {
  const { evaluator, options, script } = plan;
  const { exemption, readsStatics } = circumstances;
  const value = evaluate(plan, path, circumstances);
  if (value instanceof NotStatic) return readUnknown(plan, path, value.explain(script.source), circumstances);
  if (value instanceof Error) {
    // The host will report a syntax error itself.
    if (value instanceof RegexLimitError && !exemption)
      plan.warn(startOf(path), `this stays a native RegExp: ${value.message}`);
    return leave(plan, path, "exposed", value.message);
  }
  if (!isHostPattern(value)) return readUnknown(plan, path, "it is not static", circumstances);

  const uses = plan.liveUses(path);
  if (uses.every(readsText)) return leave(plan, path, "unused", "nothing matches with it");
  const isBorrowed = uses.some((use) => borrowsFrom(use, (other) => evaluator.is(other, value)));
  const obstacle = exemption ?? (isBorrowed && "its method or its prototype may be used for other RegExps");
  const isAnyCompiled = options.literals === true && !obstacle && !readsStatics;
  const risk = isAnyCompiled ? undefined : slownessOf(plan, patternOf(value));
  const stopsOldHosts = !obstacle && path.isRegExpLiteral() && hasNewSyntax(patternOf(value));
  if (!risk && !isAnyCompiled && !stopsOldHosts) return readLinear(plan, path, patternOf(value), obstacle);
  if (obstacle) return leave(plan, path, "exposed", obstacle);

  const safety = seemsOnlyToLend(uses) ? "unused" : "protected";
  if (safety === "unused" && options.dynamic && !stopsOldHosts)
    return protectAtRunTime(plan, path, safety, "it seems only to lend its source");
  const native = readsStatics && options.native !== "never" ? "prefer" : (options.native ?? "auto");
  return { path, value, host: { native, safety }, carriers: [], risk };
};

const readStringPattern = (plan: Plan, found: StringPattern, exemption: string | undefined): void => {
  const { call, argument, flags, receiver, isLikely } = found;
  const what = "a string here is a pattern";
  const obstacle =
    exemption ??
    (!receiver
      ? `${what}, if the receiver is a string`
      : !plan.options.dynamic && `${what}; ${NEEDS_DYNAMIC}`);
  if (!obstacle) {
    const helper = argumentProtector(plan.generated.dynamicHelper("protectArgument"), protector(plan), flags);
    passThrough(plan, argument, plan.generated.addHelper(helper), receiver as string);
  }
  if (!isLikely) return;
  if (obstacle) leave(plan, call, "exposed", obstacle);
  else plan.note(call, "dynamic", what, { safety: "protected" });
};

/** Lets each read see a match by our automata, in whichever file that was made. */
const updateStaticsAt = (plan: Plan, reads: readonly Path[]): void => {
  for (const path of reads) passThrough(plan, path, plan.generated.helper("withStatics"));
  if (reads.length > 0) plan.generated.callOnLoad("watchStatics");
};

/** An expression through which a program would reach the host's matcher, unless a helper of `dynamic` takes it. */
const readBypass = (
  plan: Plan,
  path: Path,
  what: string,
  obstacle: string | false | undefined,
  helper: string,
  ...before: string[]
): void => {
  const reason = obstacle || (!plan.options.dynamic && NEEDS_DYNAMIC);
  if (reason) leave(plan, path, "exposed", `${what}; ${reason}`);
  else {
    passThrough(plan, path, plan.generated.dynamicHelper(helper), ...before);
    plan.note(path, "dynamic", what, { safety: "protected" });
  }
};

const readBase = (plan: Plan, base: Path, exemption: string | undefined): void => {
  const text = plan.script.source.code.slice(endOf(base), endOf(parentOf(base)));
  const obstacle =
    exemption ??
    (text.includes("Symbol.species") && "`split` and `matchAll` search with its `Symbol.species`");
  readBypass(
    plan,
    base,
    "a subclass of `RegExp` matches on the host",
    obstacle,
    "protectBase",
    usesHost(plan),
  );
};

/** Vitest moves such a call above the file's imports. */
const isHoisted = (path: Path): boolean =>
  isCall(path) &&
  keyOf(calleeOf(path)) === "hoisted" &&
  child(calleeOf(path), "object").isIdentifier({ name: "vi" });

const byPlace = (left: Path, right: Path): number => startOf(left) - startOf(right);

/** Protects the host's RegExps of a file, and gives those that are to be compiled. */
export const readLiterals = (plan: Plan): PatternSite[] => {
  const { script, rewrites } = plan;
  const makers = [...script.regexLiterals, ...constructionsIn(script)].sort(byPlace);
  const strings = stringPatternsIn(plan);
  const reads = staticsReadIn(script);
  const bases = basesIn(script);
  const execs = borrowedExecsIn(script);
  for (const [path, reason] of escapesIn(script)) leave(plan, path, "exposed", reason);
  if (makers.length + strings.length + reads.length + bases.length + execs.length === 0) return [];

  const isScript = plan.format === "script";
  const fileReason = isScript
    ? "the file is a classic script, which cannot load the runtime"
    : needsHost(script);
  if (isScript && makers.length > 0) plan.warn(startOf(makers[0]), `its regexes stay native: ${fileReason}`);
  if (!isScript)
    updateStaticsAt(
      plan,
      reads.filter((path) => !path.findParent(isHoisted)),
    );

  const ignored = optedOut(
    script,
    [...makers, ...bases, ...execs.map(({ read }) => read), ...strings.map(({ argument }) => argument)].sort(
      byPlace,
    ),
  );
  const exemptionOf = (path: Path): string | undefined => {
    if (fileReason || ignored.has(path)) return fileReason ?? "a comment opts it out";
    if (path.findParent((parent) => parent.isWithStatement()))
      return "`with` could hide the generated code from it";
    if (path.findParent(isHoisted)) return "`vi.hoisted` runs it before the runtime is loaded";
  };
  for (const found of strings)
    if (!rewrites.isDropped(found.argument)) readStringPattern(plan, found, exemptionOf(found.argument));
  for (const base of bases) readBase(plan, base, exemptionOf(base));
  for (const { read, isOnlyCalled } of execs) {
    const obstacle = exemptionOf(read) ?? (!isOnlyCalled && "it is handed on");
    readBypass(plan, read, "the host's `exec` passes a protected RegExp by", obstacle, "protectExec");
  }
  const readsStatics = reads.length > 0;
  const sites = makers.flatMap((path) => {
    if (rewrites.isDropped(path)) return [];
    return readRegExp(plan, path, { exemption: exemptionOf(path), readsStatics }) ?? [];
  });
  // Any object of the file may be one of its protected RegExps. The helper leaves the prototypes of other kinds alone.
  if (plan.options.dynamic && (sites.length > 0 || plan.generated.hasDynamicHelpers))
    for (const prototype of newPrototypesIn(script).filter((path) => !exemptionOf(path)))
      passThrough(plan, prototype, plan.generated.dynamicHelper("protectPrototype"), usesHost(plan));
  return sites;
};
