import { exportOf } from "../source/imports.ts";
import { calleeOf, callWith, inner, outer } from "../source/paths.ts";
import { hasChecks, OPERATIONS } from "../static/engine-calls.ts";
import { checksOf } from "./common.ts";
import type { PatternSite } from "./patterns.ts";
import type { Plan } from "./plan.ts";

/** Throws what `check` does. */
const REFUSE_PREDICATE =
  '(() => { throw new TypeError("Expected a predicate, but got " + (predicate === null ? null : typeof predicate)); })()';

const passChecks = (plan: Plan, { path, carriers, predicate }: PatternSite, object: string): void => {
  const pieces = carriers.map((_, index) => `piece${index}`);
  const own = predicate ? ["predicate"] : [];
  const checks = [...own, ...pieces.map((piece) => `...${checksOf(piece)}`)];
  const made = `${object}([${checks.join(", ")}])`;
  const isSure = !predicate || inner(predicate).isFunction();
  const maker = plan.generated.addFunction(
    [...pieces, ...own],
    isSure ? made : `typeof predicate === "function" ? ${made} : ${REFUSE_PREDICATE}`,
  );
  plan.rewrites.replaceByCall(path, maker, predicate ? [...carriers, predicate] : carriers, true);
};

/** Replaces a site by a call that gives its pattern object. `object` names the function that makes one. */
export const replaceByObject = (plan: Plan, site: PatternSite, object: string): void => {
  const { generated, rewrites } = plan;
  const { path, value } = site;
  const call = outer(path).key === 0 ? callWith(path) : undefined;
  const callee = call && inner(calleeOf(call));
  // Operations neither keep a pattern nor change it, so one object will do for them.
  const isShared = callee && OPERATIONS.has(exportOf(callee) ?? "");
  if (hasChecks(value)) passChecks(plan, site, object);
  else rewrites.replaceByCall(path, isShared ? generated.addConstant(`${object}()`) : object, [], true);
};
