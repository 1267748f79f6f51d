// The methods of a string neither keep a pattern nor change it, so one object will do for all their calls. Better
// still is a stand-in: a RegExp of the host, with which they take their own short cuts. Both need to know the receiver:
//
//   text.replace(pattern, "_")   becomes   measure(text).replace(choose(pattern), "_")

import type { Path } from "../source/babel.ts";
import { calleeOf, callWith, child, inner, isMember, keyOf, outer } from "../source/paths.ts";
import { STRING_METHODS, type Use } from "../static/uses.ts";
import { isStateful, matchCall, readsText } from "./methods.ts";
import type { PatternSite } from "./patterns.ts";
import type { Plan } from "./plan.ts";

/** A call such as `receiver.replace(argument, …)`, whose argument is certain to be one pattern. */
export interface StringCall {
  method: string;
  receiver: Path;
  argument: Path;
}

const stringCall = (plan: Plan, site: PatternSite, { path, inContainer }: Use): StringCall | undefined => {
  const call = !inContainer && path.key === 0 && callWith(path);
  const callee = call && inner(calleeOf(call));
  if (!callee || !isMember(callee)) return undefined;
  const method = keyOf(callee) ?? "";
  const receiver = child(callee, "object");
  // Neither `super` nor the first part of an optional chain can be made an argument.
  if (!STRING_METHODS.has(method) || /^(?:Super|Optional)/.test(inner(receiver).node.type)) return undefined;
  const isSure = path.node === outer(site.path).node || plan.evaluator.is(path, site.value);
  return isSure ? { method, receiver, argument: path } : undefined;
};

/** A site's calls of this kind. It has none unless every use is in sight, and none can move `lastIndex` from 0. */
export const stringCallsOf = (plan: Plan, site: PatternSite, uses: readonly Use[]): StringCall[] => {
  const calls = uses.map((use) => stringCall(plan, site, use));
  const leavesAlone = (use: Use): boolean =>
    readsText(use) || (!isStateful(site.value) && !!matchCall(plan, site, use));
  const isConfined = !site.value.sticky && uses.every((use, index) => calls[index] || leavesAlone(use));
  return isConfined ? calls.filter((call) => !!call) : [];
};

/**
 * Has the call note its receiver's length, and gives statements that take the note as `length`: -1 for what is no
 * string. Only a getter can run between the two, and any call that it makes takes the note away.
 */
const measureReceiver = ({ generated, rewrites }: Plan, { receiver }: StringCall): string[] => {
  const note = generated.addVariable("the length of a receiver");
  const length = 'typeof receiver === "string" ? (receiver + "").length : -1';
  rewrites.wrap(receiver, generated.addFunction(["receiver"], "receiver", [`${note} = ${length};`]));
  return [`const length = ${note};`, `${note} = -1;`];
};

/** Our own `matchAll` is quicker than the host's, which copies the RegExp. */
const standInFor = ({ method }: StringCall, standIn: string | undefined): string[] =>
  standIn && method !== "matchAll" ? [`${standIn}(length)`] : [];

/** For a pattern that is made in the call itself. `object` names the function that makes one. */
export const replaceInStringCall = (
  plan: Plan,
  site: PatternSite,
  call: StringCall,
  object: string,
  standIn: string | undefined,
): void => {
  const { generated, rewrites } = plan;
  const choices = [...standInFor(call, standIn), `${generated.addConstant(`${object}()`)}()`];
  const result = `length < 0 ? ${object}() : ${choices.join(" || ")}`;
  rewrites.replaceByCall(
    site.path,
    generated.addFunction([], result, measureReceiver(plan, call)),
    [],
    false,
  );
};

/** For a pattern in a variable. Once another kind of receiver has had it, it may have changed, and has to serve itself. */
export const offerStandIn = (plan: Plan, calls: readonly StringCall[], standIn: string): void => {
  const { generated, rewrites } = plan;
  const hasEscaped = generated.addVariable(`whether the pattern of ${standIn} has escaped`);
  for (const call of calls) {
    const choices = standInFor(call, standIn).map((choice) => `(!${hasEscaped} && ${choice})`);
    const before = [...measureReceiver(plan, call), `if (length < 0) ${hasEscaped} = true;`];
    rewrites.wrap(
      call.argument,
      generated.addFunction(["pattern"], [...choices, "pattern"].join(" || "), before),
    );
  }
};
