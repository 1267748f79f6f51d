import type { PatternObject } from "@regex-aot/runtime";
import type { Path } from "../source/babel.ts";
import { exportOf } from "../source/imports.ts";
import {
  argumentsOf,
  calleeOf,
  callOn,
  child,
  childList,
  keyOf,
  memberOn,
  parentOf,
} from "../source/paths.ts";
import { hasChecks, isHostPattern, isPattern, patternOf, unlessItThrows } from "../static/engine-calls.ts";
import { NotStatic } from "../static/not-static.ts";
import { isOwnPattern, isResultOf } from "../static/proofs.ts";
import { methodCall, READING_METHODS, type Use, usesOf, writeTo } from "../static/uses.ts";
import type { PatternSite } from "./patterns.ts";
import type { Plan } from "./plan.ts";

const MATCH_METHODS = ["format", "next", "span"];

const isDataKey = (key: string | undefined): boolean => key !== undefined && !MATCH_METHODS.includes(key);

/** Whether a use could not tell a match from its data. Other methods of an array could hand the match on. */
const readsData = ({ path, inContainer }: Use): boolean => {
  if (inContainer) return false;
  const member = memberOn(path);
  if (member) return callOn(member) ? READING_METHODS.has(keyOf(member) ?? "") : isDataKey(keyOf(member));
  const parent = parentOf(path);
  if (!parent.isVariableDeclarator()) return path.key === "test" || parent.isUnaryExpression();
  const id = child(parent, "id");
  return (
    id.isArrayPattern() || (id.isObjectPattern() && childList(id, "properties").map(keyOf).every(isDataKey))
  );
};

/**
 * A match of `search` has methods, so it is folded only if the file can do without them: each call of one must
 * be on this match and no other, and have static arguments.
 */
const foldMatch = (
  plan: Plan,
  call: Path,
  match: Record<string, (...values: unknown[]) => unknown>,
): boolean => {
  const uses = usesOf(call);
  if (writeTo(uses, () => true)) return false;
  const results = new Map<Path, unknown>();
  for (const use of uses.filter((item) => !readsData(item))) {
    const method = methodCall(use);
    if ((method?.name !== "span" && method?.name !== "format") || !isResultOf(use.path, call)) return false;
    const result = plan.evaluator.attempt(() => {
      const values = argumentsOf(method.call).map((argument) => plan.evaluator.primitive(argument));
      return unlessItThrows(method.call, () => match[method.name](...values));
    });
    if (result instanceof NotStatic) return false;
    results.set(method.call, result);
  }
  for (const [path, result] of results) plan.fold(path, result);
  const data = Object.entries(match).filter(([key]) => isDataKey(key));
  return plan.fold(call, Object.assign([], Object.fromEntries(data)));
};

/**
 * Has an operation do without the engine. For that, its pattern must be one of ours, or a static RegExp, which
 * is then replaced by a compiled copy and returned. `entryFor` names the function to call, given the operation's compiled form.
 */
export const readOperand = (
  plan: Plan,
  call: Path,
  name: string,
  locals: ReadonlySet<unknown>,
  entryFor = (compiled: string): string => compiled,
): PatternSite | [] => {
  const { evaluator, generated, rewrites } = plan;
  const [path] = argumentsOf(call);
  const callee = calleeOf(call);
  const value = path && evaluator.attempt(() => evaluator.value(path));
  // Under "prefer", another file may have made a plain RegExp of its pattern.
  const mayBePlain = (item: PatternObject): boolean =>
    !locals.has(item) && !hasChecks(item) && (patternOf(item).native ?? plan.options.native) === "prefer";
  const isOurs = (item: unknown): boolean => isPattern(item) && !mayBePlain(item) && !isHostPattern(item);
  const isCopied = isPattern(value) && !isOurs(value);
  const isKnown = isCopied || (path && isOwnPattern(evaluator, path, isOurs));
  const unset = evaluator.attempt(() => evaluator.requireSet(callee));
  if (!isKnown) plan.bringEngine(call, "its pattern may be a plain RegExp");
  else if (unset) plan.bringEngine(call, unset.explain(plan.script.source));
  else if (!plan.seesPackage) plan.bringEngine(call, "this file cannot import from regex-aot");
  else rewrites.replace(callee, entryFor(generated.compiledOperation(name)));
  if (!isCopied) return [];
  rewrites.drop(path);
  return { path, value, carriers: [] };
};

/**
 * Folds the operations whose arguments are static, and returns the plain RegExps that the others are given. `locals`
 * are the patterns that this file makes.
 */
export const readOperations = (
  plan: Plan,
  calls: readonly Path[],
  locals: ReadonlySet<unknown>,
): PatternSite[] =>
  calls.flatMap((call) => {
    const { evaluator } = plan;
    if (plan.rewrites.isInsideDropped(call)) return [];
    const name = exportOf(calleeOf(call)) as string;
    const result = evaluator.attempt(() => evaluator.packageResult(call));
    if (plan.fold(call, result) || name === "escape") return [];
    if (name === "search" && Array.isArray(result) && foldMatch(plan, call, result as never)) return [];
    if (name !== "validate") return readOperand(plan, call, name, locals);
    plan.fallBack(call, result instanceof NotStatic ? result : "its result is an error, made by the parser");
    return [];
  });
