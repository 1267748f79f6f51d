import { hasStepLimit, planSet } from "@regex-aot/automata";
import { generateSet } from "@regex-aot/codegen";
import { readSet } from "@regex-aot/engine";
import type { Path } from "../source/babel.ts";
import { argumentsOf, calleeOf, childList, scriptOf, startOf } from "../source/paths.ts";
import { callEngine, failingBuild, unlessCaught, unlessItThrows } from "../static/engine-calls.ts";
import { Evaluator } from "../static/evaluator.ts";
import { ListData } from "../static/list-data.ts";
import { NotStatic } from "../static/not-static.ts";
import { definitionOf, propertyOf } from "../static/origins.ts";
import { isResultOf } from "../static/proofs.ts";
import { methodCall, type Use } from "../static/uses.ts";
import type { Plan } from "./plan.ts";

/** The methods whose result is plain data. */
const FOLDED_METHODS = ["test", "which", "first"];

/** Where the entry with this key is written, if the file spells it out. */
const entryAt = (list: Path | undefined, key: unknown): Path | undefined => {
  const literal = list && definitionOf(list);
  if (!literal || key === undefined || scriptOf(literal) !== scriptOf(list)) return undefined;
  if (!literal.isArrayExpression()) return propertyOf(literal, String(key));
  const elements = childList(literal, "elements");
  return elements.some((element) => element.isSpreadElement()) ? undefined : elements[key as number];
};

/** Replaces each call on static input by its result, and tells whether that leaves the set without a use. */
const foldCalls = (plan: Plan, site: Path, values: unknown[]): boolean => {
  const uses = plan.liveUses(site);
  // Code that is given the object could replace its methods.
  if (!uses.every((use) => [...FOLDED_METHODS, "matchAll"].includes(methodCall(use)?.name ?? "")))
    return false;
  let set: Record<string, (text: unknown) => unknown> | undefined;
  const fold = (use: Use): boolean => {
    const { name = "", call } = methodCall(use) ?? {};
    if (!call || !FOLDED_METHODS.includes(name) || !isResultOf(use.path, site)) return false;
    const inputs = argumentsOf(call);
    if (inputs.length !== 1) return false;
    const result = plan.evaluator.attempt(() => {
      const text = plan.evaluator.primitive(inputs[0]);
      set ??= callEngine("regexSet", values) as NonNullable<typeof set>;
      return unlessItThrows(call, () => set?.[name](text));
    });
    return plan.fold(call, result);
  };
  return uses.filter((use) => !fold(use)).length === 0;
};

const compileSet = (plan: Plan, site: Path): void => {
  const { script, modules, options, native, remember } = plan;
  const evaluator = new Evaluator(script, modules, new ListData(site, modules));
  const parts = argumentsOf(site);
  const values = evaluator.values(parts);
  evaluator.requireSet(calleeOf(site));
  const failing = <Result>(work: () => Result): Result =>
    unlessCaught(site, () =>
      failingBuild(script.source, work, (error) =>
        startOf(entryAt(parts[0], Reflect.get(error, "key")) ?? site),
      ),
    );
  const { keys, entries } = failing(() => readSet(values[0], values[1], (pattern) => pattern));
  if (entries.some(({ checks }) => checks.length)) throw new NotStatic(site, "has a pattern with a check");

  if (foldCalls(plan, site, values)) {
    plan.discard(site);
    return;
  }
  const setPlan = failing(() => planSet(entries, { budget: options.budget, native, remember }));
  const code = plan.generated.add((target) => generateSet(keys, entries, setPlan, target));
  plan.rewrites.replaceByCall(site, code.entry, [], true);
  plan.note(site, "compiled", setPlan.reason, {
    strategy: "set",
    bytes: code.declarations.length,
    canThrow: entries.some(hasStepLimit) || undefined,
  });
};

/** Compiles the calls of `regexSet` whose lists are static. The other calls fall back. */
export const compileSets = (plan: Plan, calls: readonly Path[]): void => {
  for (const site of calls) {
    const obstacle = plan.evaluator.attempt(() => compileSet(plan, site));
    if (!obstacle) continue;
    plan.fallBack(site, obstacle);
    if (plan.native === "never") plan.rewrites.wrap(site, plan.generated.helper("setWithoutHost"));
  }
};
