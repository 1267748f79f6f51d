import type { PatternEntry } from "@regex-aot/automata";
import type { Path } from "../source/babel.ts";
import { exportOf } from "../source/imports.ts";
import {
  argumentsOf,
  calleeOf,
  callOn,
  isWritten,
  keyOf,
  memberOn,
  outer,
  parentOf,
} from "../source/paths.ts";
import { hasChecks, unlessItThrows } from "../static/engine-calls.ts";
import { isPassedToPackage, methodCall, type Use } from "../static/uses.ts";
import type { PatternSite } from "./patterns.ts";
import type { Plan } from "./plan.ts";

/** A call that a function of the pattern can stand for, with the expressions that it is to be given. */
export interface DirectCall<Name = Exclude<PatternEntry, "object">> {
  name: Name;
  call: Path;
  inputs: Path[];
}

/** A call of `test` or `exec` whose receiver is certain to be the site's pattern. */
export const matchCall = (
  plan: Plan,
  { value }: PatternSite,
  use: Use,
): DirectCall<"test" | "exec"> | undefined => {
  const method = methodCall(use);
  if (method?.name !== "test" && method?.name !== "exec") return undefined;
  const inputs = argumentsOf(method.call);
  const isPlain = inputs.length === 1 && !inputs[0].isSpreadElement();
  return isPlain && plan.evaluator.is(use.path, value)
    ? { call: method.call, name: method.name, inputs }
    : undefined;
};

/** Whether a match depends on `lastIndex`. */
export const isStateful = ({ global, sticky }: RegExp): boolean => global || sticky;

/** Whether a use is a plain read or write of `lastIndex`, which shows the object to no other code. */
export const touchesLastIndex = ({ path, inContainer }: Use): boolean => {
  const member = !inContainer && memberOn(path);
  return (
    !!member &&
    keyOf(member) === "lastIndex" &&
    !callOn(member) &&
    outer(member).parent.type !== "UnaryExpression"
  );
};

export const readsText = ({ path, inContainer }: Use): boolean => {
  const member = !inContainer && memberOn(path);
  return !!member && ["source", "flags"].includes(keyOf(member) ?? "") && !isWritten(member);
};

const isInOurTemplate = ({ path }: Use): boolean => {
  const template = parentOf(path);
  return (
    template.isTemplateLiteral() &&
    (template.key !== "quasi" || exportOf(calleeOf(parentOf(template))) === "regex")
  );
};

/** Whether a use could not give the pattern to code that replaces its methods. */
const isHarmless = (use: Use): boolean =>
  ["exec", "test", "toString"].includes(methodCall(use)?.name ?? "") ||
  readsText(use) ||
  isPassedToPackage(use.path) ||
  (!use.inContainer && isInOurTemplate(use));

/**
 * Replaces `test` and `exec` on static input by their results. It must know that the receiver is this pattern,
 * that the method is the pattern's own, what `lastIndex` is, and that no predicate runs.
 */
export const foldMatchCalls = (plan: Plan, site: PatternSite): void => {
  const { path, value } = site;
  const uses = plan.liveUses(path);
  if (hasChecks(value) || !uses.every(isHarmless)) return;
  for (const use of uses) {
    const match = matchCall(plan, site, use);
    // Only an object that is made for this one call is sure to have `lastIndex` at 0.
    if (!match || (isStateful(value) && use.path.node !== outer(path).node)) continue;
    const result = plan.evaluator.attempt(() => {
      const input = plan.evaluator.primitive(match.inputs[0]) as string;
      return unlessItThrows(match.call, () => value[match.name](input));
    });
    value.lastIndex = 0;
    plan.fold(match.call, result);
  }
};
