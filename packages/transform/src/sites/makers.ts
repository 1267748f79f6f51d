import type { Path } from "../source/babel.ts";
import { exportOf } from "../source/imports.ts";
import {
  bindingOf,
  calleeOf,
  callWith,
  child,
  inner,
  isCall,
  isMember,
  keyOf,
  outer,
} from "../source/paths.ts";
import { hasChecks, OPERATIONS } from "../static/engine-calls.ts";
import { CHAINING_METHODS } from "../static/proofs.ts";
import { STRING_METHODS } from "../static/uses.ts";
import { checksOf } from "./common.ts";
import type { PatternSite } from "./patterns.ts";
import type { Plan } from "./plan.ts";

/** In `text.trim().replace(…)`, the local variable that makes the receiver a string if it holds one. */
export const subjectOf = (member: Path, whole = member): string | undefined => {
  const receiver = inner(child(member, "object"));
  const method = isCall(receiver) && inner(calleeOf(receiver));
  if (method)
    return isMember(method) && CHAINING_METHODS.test(keyOf(method) ?? "")
      ? subjectOf(method, whole)
      : undefined;
  // TypeScript rewrites the top-level names that it has parsed, and would miss a copy of ours.
  const binding = bindingOf(receiver);
  const owner = binding?.kind !== "uncertain" && binding?.path.getFunctionParent();
  if (!binding || !owner || binding.isOpen) return undefined;
  // It is read a second time, and must still hold what the receiver was made from.
  const mayChange = binding.writes.some(
    (write) => write.isDescendant(whole) || write.getFunctionParent() !== owner,
  );
  return mayChange ? undefined : binding.name;
};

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
  // Operations and the methods of strings neither keep a pattern nor change it, so one object will do for them.
  const shared = (): string => generated.addConstant(`${object}()`);
  if (hasChecks(value)) passChecks(plan, site, object);
  else if (callee && OPERATIONS.has(exportOf(callee) ?? "")) rewrites.replaceByCall(path, shared(), [], true);
  else {
    const isForString =
      callee && isMember(callee) && STRING_METHODS.has(keyOf(callee) ?? "") && !value.sticky;
    const subject = isForString && subjectOf(callee);
    if (subject) {
      const maker = generated.addFunction(["text"], `typeof text === "string" ? ${shared()}() : ${object}()`);
      rewrites.replace(path, `${maker}(${subject})`);
    } else rewrites.replaceByCall(path, object, [], true);
  }
};
