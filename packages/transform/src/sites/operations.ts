import type { Path } from "../source/babel.ts";
import { exportOf } from "../source/imports.ts";
import { argumentsOf, calleeOf, child, childList, keyOf, memberOn, parentOf } from "../source/paths.ts";
import { callPackage, isHostPattern, isPattern, NotStatic, unlessItThrows } from "../static/engine-calls.ts";
import { methodCall, type Use, usesOf, writeTo } from "../static/uses.ts";
import type { PatternSite } from "./patterns.ts";
import type { Plan } from "./plan.ts";

const MATCH_METHODS = ["format", "next", "span"];

const isDataKey = (key: string | undefined): boolean => key !== undefined && !MATCH_METHODS.includes(key);

const readsData = ({ path, inContainer }: Use): boolean => {
  if (inContainer) return false;
  const member = memberOn(path);
  if (member) return isDataKey(keyOf(member));
  const parent = parentOf(path);
  if (!parent.isVariableDeclarator()) return path.key === "test" || parent.isUnaryExpression();
  const id = child(parent, "id");
  return (
    id.isArrayPattern() || (id.isObjectPattern() && childList(id, "properties").map(keyOf).every(isDataKey))
  );
};

/** A match of `search` has methods, so it is folded only if the file can do without them. */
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
    if (method?.name !== "span" && method?.name !== "format") return false;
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
 * Folds the operations whose arguments are static. Of the others, those that are given a plain RegExp get a
 * compiled pattern in its place, and those arguments are returned.
 */
export const readOperations = (plan: Plan, calls: readonly Path[]): PatternSite[] =>
  calls.flatMap((call) => {
    const { evaluator } = plan;
    if (plan.rewrites.isInsideDropped(call)) return [];
    const name = exportOf(calleeOf(call));
    const result = evaluator.attempt(() => callPackage(evaluator, call));
    if (plan.fold(call, result)) return [];
    if (name === "search" && Array.isArray(result) && foldMatch(plan, call, result as never)) return [];
    if (name === "validate") {
      plan.fallBack(
        call,
        result instanceof NotStatic ? result : "its result is an error, made by the parser",
      );
      return [];
    }
    const [path] = argumentsOf(call);
    const value = path && evaluator.attempt(() => evaluator.value(path));
    if (isPattern(value) && name !== "escape") {
      plan.rewrites.replace(calleeOf(call), plan.generated.compiledOperation(name as string));
    }
    if (!isHostPattern(value)) return [];
    plan.rewrites.drop(path);
    return { path, value, carriers: [] };
  });
