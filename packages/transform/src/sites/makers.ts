import { exportOf } from "../source/imports.ts";
import { calleeOf, callOn, callWith, inner, keyOf, memberOn, outer } from "../source/paths.ts";
import { hasChecks, OPERATIONS } from "../static/engine-calls.ts";
import { methodCall, type Use } from "../static/uses.ts";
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

/** Whether a use is a search, or a plain read or write of `lastIndex`. */
const needsOnlyState = (use: Use): boolean => {
  const member = !use.inContainer && memberOn(use.path);
  if (!member || use.mayBeFrozen) return false;
  if (keyOf(member) !== "lastIndex") return ["exec", "test"].includes(methodCall(use)?.name ?? "");
  return !callOn(member) && outer(member).parent.type !== "UnaryExpression";
};

/** An object with the pattern's methods and a `lastIndex` takes a tenth of the time to make that a real RegExp does. */
const declareLightObject = ({ generated }: Plan, object: string): string => {
  const prototype = generated.addConstant(`Object.getPrototypeOf(${object}())`);
  return generated.addFunction([], "state", [
    `const state = Object.create(${prototype}());`,
    "state.lastIndex = 0;",
  ]);
};

/** Replaces a site by a call that gives its pattern object. `object` names the function that makes one. */
export const replaceByObject = (
  plan: Plan,
  site: PatternSite,
  object: string,
  inheritsDefinition: boolean,
): void => {
  const { path, value } = site;
  const maker = (): string => {
    const call = outer(path).key === 0 ? callWith(path) : undefined;
    // Operations neither keep a pattern nor change it, so one object will do for them.
    if (call && OPERATIONS.has(exportOf(inner(calleeOf(call))) ?? ""))
      return plan.generated.addConstant(`${object}()`);
    const mayBeLight =
      inheritsDefinition && path.getFunctionParent() && plan.liveUses(path).every(needsOnlyState);
    return mayBeLight ? declareLightObject(plan, object) : object;
  };
  if (hasChecks(value)) passChecks(plan, site, object);
  else plan.rewrites.replaceByCall(path, maker(), [], true);
};
