// The options `literals` and `dynamic`: what becomes of each RegExp that a file makes for the host.

import { hasNewSyntax, riskOf } from "@regex-aot/automata";
import { quote } from "@regex-aot/codegen";
import { RegexLimitError } from "@regex-aot/runtime";
import { BuildError } from "../diagnostics.ts";
import type { Safety } from "../result.ts";
import { readsText } from "../sites/methods.ts";
import type { PatternSite } from "../sites/patterns.ts";
import type { Plan } from "../sites/plan.ts";
import type { Path } from "../source/babel.ts";
import { startOf } from "../source/paths.ts";
import { isHostPattern, patternOf } from "../static/engine-calls.ts";
import { NotStatic } from "../static/not-static.ts";
import { staticsReadIn } from "../static/statics.ts";
import { constructionsIn, escapesIn } from "./constructions.ts";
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

const protectAtRunTime = (plan: Plan, path: Path, safety: Safety, reason: string): undefined => {
  plan.rewrites.wrap(path, protector(plan));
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
  const risk = isAnyCompiled ? undefined : riskOf(patternOf(value), plan.remember);
  const stopsOldHosts = !obstacle && path.isRegExpLiteral() && hasNewSyntax(patternOf(value));
  if (!risk && !isAnyCompiled && !stopsOldHosts)
    return leave(plan, path, "safe", obstacle || "it takes linear time there");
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
    const helper = plan.generated.dynamicHelper("protectArgument");
    plan.rewrites.wrap(argument, helper, [protector(plan), receiver as string, quote(flags)]);
  }
  if (!isLikely) return;
  if (obstacle) leave(plan, call, "exposed", obstacle);
  else plan.note(call, "dynamic", what, { safety: "protected" });
};

/** Lets each read see a match by our automata, in whichever file that was made. */
const updateStaticsAt = ({ generated, rewrites }: Plan, reads: readonly Path[]): void => {
  for (const path of reads) rewrites.wrap(path, generated.helper("withStatics"));
  if (reads.length > 0) generated.callOnLoad("watchStatics");
};

const byPlace = (left: Path, right: Path): number => startOf(left) - startOf(right);

/** Protects the host's RegExps of a file, and gives those that are to be compiled. */
export const readLiterals = (plan: Plan): PatternSite[] => {
  const { script, rewrites } = plan;
  const makers = [...script.regexLiterals, ...constructionsIn(script)].sort(byPlace);
  const strings = stringPatternsIn(plan);
  const reads = staticsReadIn(script);
  for (const [path, reason] of escapesIn(script)) leave(plan, path, "exposed", reason);
  if (makers.length + strings.length + reads.length === 0) return [];

  const isScript = plan.format === "script";
  const fileReason = isScript
    ? "the file is a classic script, which cannot load the runtime"
    : needsHost(script);
  if (isScript && makers.length > 0) plan.warn(startOf(makers[0]), `its regexes stay native: ${fileReason}`);
  if (!isScript) updateStaticsAt(plan, reads);

  const ignored = optedOut(script, [...makers, ...strings.map(({ argument }) => argument)].sort(byPlace));
  const exemptionOf = (path: Path): string | undefined => {
    if (fileReason || ignored.has(path)) return fileReason ?? "a comment opts it out";
    if (path.findParent((parent) => parent.isWithStatement()))
      return "`with` could hide the generated code from it";
  };
  for (const found of strings)
    if (!rewrites.isDropped(found.argument)) readStringPattern(plan, found, exemptionOf(found.argument));
  const readsStatics = reads.length > 0;
  return makers.flatMap((path) => {
    if (rewrites.isDropped(path)) return [];
    return readRegExp(plan, path, { exemption: exemptionOf(path), readsStatics }) ?? [];
  });
};
