// A pattern that is written in a call of a string's method would be made anew for each call, which takes several times
// as long as a short search. So the whole call goes to a function of the pattern, as a call of `test` does:
//
//   text.replace(regex`a`, "_")   becomes   _rx0_replace(text, "_")

import type { StringMethod } from "@regex-aot/automata";
import type { Path } from "../source/babel.ts";
import { argumentsOf, bindingOf, calleeOf, callWith, child, inner, keyOf, outer } from "../source/paths.ts";
import { hasChecks } from "../static/engine-calls.ts";
import { STRING_METHODS } from "../static/uses.ts";
import type { DirectCall } from "./methods.ts";
import type { PatternSite } from "./patterns.ts";

/** Whether evaluating an argument runs no code, and gives the same value before and after the method is looked up. */
const isInert = (argument: Path): boolean => {
  const path = inner(argument);
  if (path.isTemplateLiteral()) return path.node.expressions.length === 0;
  if (path.isLiteral() || path.isFunction()) return true;
  const binding = bindingOf(path);
  return !!binding && binding.kind !== "uncertain" && binding.writes.length === 0;
};

/** The call of a string's method in which the site is written, if a function of the pattern can make it. */
export const stringCallOf = ({ path, value }: PatternSite): DirectCall | undefined => {
  const call = outer(path).key === 0 && !value.sticky && !hasChecks(value) ? callWith(path) : undefined;
  const callee = call?.isCallExpression() ? calleeOf(call) : undefined;
  if (!call || !callee?.isMemberExpression() || !STRING_METHODS.has(keyOf(callee) ?? "")) return undefined;
  const receiver = child(callee, "object");
  const rest = argumentsOf(call).slice(1);
  // The function looks the method up after the arguments are evaluated, and not before.
  if (receiver.isSuper() || !rest.every(isInert)) return undefined;
  return { name: keyOf(callee) as StringMethod, call, inputs: [receiver, ...rest] };
};
