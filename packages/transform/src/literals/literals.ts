import { riskOf } from "@regex-aot/automata";
import { RegexLimitError } from "@regex-aot/runtime";
import { BuildError } from "../diagnostics.ts";
import { readsText } from "../sites/methods.ts";
import type { PatternSite } from "../sites/patterns.ts";
import type { Plan } from "../sites/plan.ts";
import type { Path } from "../source/babel.ts";
import { callOn, outer, parentOf, startOf } from "../source/paths.ts";
import { isHostPattern, patternOf } from "../static/engine-calls.ts";
import type { NotStatic } from "../static/not-static.ts";
import { borrowsFrom, needsHost, optedOut } from "./exemptions.ts";

const constructionWith = (regExp: Path): Path | undefined => {
  const whole = outer(regExp);
  return whole.key === "callee" && parentOf(whole).isNewExpression() ? parentOf(whole) : callOn(regExp);
};

/** The site for an expression that makes a host RegExp, or why it stays as it is. */
const readLiteral = (plan: Plan, path: Path): PatternSite | string => {
  const { evaluator, options, script } = plan;
  let value: unknown;
  try {
    value = evaluator.attempt(() => evaluator.value(path));
  } catch (error) {
    if (!(error instanceof BuildError) || options.strict) throw error;
    const { message } = error.cause as Error;
    // The host will report a syntax error itself.
    if (error.cause instanceof RegexLimitError)
      plan.warn(startOf(path), `this stays a native RegExp: ${message}`);
    return message;
  }
  if (!isHostPattern(value)) return (value as NotStatic).explain(script.source);
  const uses = plan.liveUses(path);
  if (uses.every(readsText)) return "nothing matches with it";
  if (uses.some((use) => borrowsFrom(use, (other) => evaluator.is(other, value)))) {
    return "its method or its prototype may be used for other RegExps";
  }
  if (path.findParent((parent) => parent.isWithStatement()))
    return "`with` could hide the generated code from it";
  if (options.literals === true) return { path, value, isHost: true, carriers: [] };
  const risk = riskOf(patternOf(value));
  return risk ? { path, value, isHost: true, carriers: [], risk } : "it takes linear time there";
};

/** The regex literals, and the static calls of `RegExp`, that the option `literals` asks to compile. */
export const readLiterals = (plan: Plan): PatternSite[] => {
  const { script, rewrites } = plan;
  const paths = [
    ...script.regexLiterals,
    ...script.regExpConstructors.flatMap((path) => constructionWith(path) ?? []),
  ].sort((left, right) => startOf(left) - startOf(right));
  if (paths.length === 0) return [];
  const isScript = plan.format === "script";
  const fileReason = isScript
    ? "the file is a classic script, which cannot load the runtime"
    : needsHost(script);
  if (isScript) plan.warn(startOf(paths[0]), `its regexes stay native: ${fileReason}`);
  const ignored = optedOut(script, paths);
  return paths.flatMap((path) => {
    if (rewrites.isDropped(path)) return [];
    const site = fileReason ?? (ignored.has(path) ? "a comment opts it out" : readLiteral(plan, path));
    if (typeof site !== "string") return site;
    plan.note(path, "native", site);
    return [];
  });
};
