// The methods of a string neither keep a pattern nor change it, so one object will do for all their calls. Better
// still is a plain RegExp of the host, with which they take their own short cuts. The choice needs the receiver:
//
//   text.replace(pattern, "_")   becomes   measure(text).replace(choose(pattern), "_")
//
// Any other kind of receiver might keep the pattern, or change it. So the variable holds only a box, which gets an
// object of its own if that happens.

import type { Path } from "../source/babel.ts";
import { calleeOf, callWith, child, inner, isMember, keyOf, outer } from "../source/paths.ts";
import { STRING_METHODS, type Use } from "../static/uses.ts";
import { isStateful, matchCall, readsText } from "./methods.ts";
import type { PatternSite } from "./patterns.ts";
import type { Plan } from "./plan.ts";

/** A use of a pattern. It has a `call` if it is the argument in `receiver.method(argument, …)`. */
export interface StringUse {
  path: Path;
  call?: { method: string; receiver: Path };
}

const stringCall = (argument: Path): StringUse["call"] => {
  const call = argument.key === 0 && callWith(argument);
  const callee = call && inner(calleeOf(call));
  if (!callee || !isMember(callee)) return undefined;
  const method = keyOf(callee) ?? "";
  const receiver = child(callee, "object");
  // Neither `super` nor the first part of an optional chain can be made an argument.
  const standsAlone = !/^(?:Super|Optional)/.test(inner(receiver).node.type);
  return STRING_METHODS.has(method) && standsAlone ? { method, receiver } : undefined;
};

/** A site's uses, if some are such calls, all are certain to be of this pattern, and none can change it. */
export const stringUsesOf = (
  plan: Plan,
  site: PatternSite,
  uses: readonly Use[],
): StringUse[] | undefined => {
  const { value } = site;
  const found = uses.map(({ path }) => ({ path, call: stringCall(path) }));
  if (value.sticky || !found.some(({ call }) => call)) return undefined;
  // A frozen pattern makes `replace` throw.
  const isCertain = ({ path, inContainer, mayBeFrozen }: Use): boolean =>
    path.node === outer(site.path).node || (!inContainer && !mayBeFrozen && plan.evaluator.is(path, value));
  const leavesAlone = (use: Use): boolean =>
    readsText(use) || (!isStateful(value) && !!matchCall(plan, site, use));
  return uses.every((use, index) => isCertain(use) && (found[index].call || leavesAlone(use)))
    ? found
    : undefined;
};

/**
 * Has a call note its receiver's length, and gives statements that take the note as `length`: -1 for what is no
 * string. Only a getter can run between the two, and any call that it makes takes the note away.
 */
const measure = ({ generated, rewrites }: Plan, receiver: Path): string[] => {
  const note = generated.addVariable("the length of a receiver");
  const length = 'typeof receiver === "string" ? (receiver + "").length : -1';
  rewrites.wrap(receiver, generated.addFunction(["receiver"], "receiver", [`${note} = ${length};`]));
  return [`const length = ${note};`, `${note} = -1;`];
};

/** `object` names the function that makes the pattern's objects, and `hostFor` the one that may give a plain RegExp. */
export const rewriteStringUses = (
  plan: Plan,
  site: PatternSite,
  uses: readonly StringUse[],
  object: string,
  hostFor: string | undefined,
): void => {
  const { generated, rewrites } = plan;
  const shared = `${generated.addConstant(`${object}()`)}()`;
  const isInCall = uses[0].path.node === outer(site.path).node;
  if (!isInCall) rewrites.replace(site.path, "{ own: null }");
  for (const { path, call } of uses) {
    if (!call) {
      rewrites.wrap(path, generated.addFunction(["box"], `box.own ?? ${shared}`));
      continue;
    }
    const before = measure(plan, call.receiver);
    // Our own `matchAll` is quicker than the host's, which copies the RegExp.
    const forString = hostFor && call.method !== "matchAll" ? `${hostFor}(length) || ${shared}` : shared;
    if (isInCall) {
      const choose = generated.addFunction([], `length < 0 ? ${object}() : ${forString}`, before);
      rewrites.replaceByCall(site.path, choose, [], false);
    } else {
      const result = `length < 0 || box.own ? (box.own ??= ${object}()) : ${forString}`;
      rewrites.wrap(path, generated.addFunction(["box"], result, before));
    }
  }
};
