import { keptObject, objectWithChecks } from "@regex-aot/codegen";
import { exportOf } from "../source/imports.ts";
import { calleeOf, callWith, inner, outer } from "../source/paths.ts";
import { hasChecks, OPERATIONS } from "../static/engine-calls.ts";
import type { PatternSite } from "./patterns.ts";
import type { Plan } from "./plan.ts";

/**
 * Replaces a site by a call that gives its pattern object. `object` names the function that makes one. `plain` makes
 * the RegExp that the site made, if it made one.
 */
export const replaceByObject = (
  { generated, rewrites }: Plan,
  site: PatternSite,
  object: string,
  plain?: string,
): void => {
  const { path, value, carriers, predicate } = site;
  if (hasChecks(value)) {
    const own = predicate && (inner(predicate).isFunction() ? "function" : "unknown");
    const maker = generated.addHelper(objectWithChecks(object, carriers.length, own));
    rewrites.replaceByCall(path, maker, predicate ? [...carriers, predicate] : carriers, true);
    return;
  }
  const call = outer(path).key === 0 ? callWith(path) : undefined;
  // Operations neither keep a pattern nor change it, so one object will do for them.
  const isOperand = call && OPERATIONS.has(exportOf(inner(calleeOf(call))) ?? "");
  const made = `/*#__PURE__*/ ${isOperand ? generated.addHelper(keptObject(object)) : object}()`;
  rewrites.replace(path, plain ? generated.unlessSentAway(path, made, plain) : made);
};
