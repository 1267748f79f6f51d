// The ways in which a file can get past the prototype that protects a RegExp: by replacing it, or by calling the
// host's `exec` on the object.

import type { Path } from "../source/babel.ts";
import type { Binding } from "../source/names.ts";
import {
  argumentsOf,
  calleeOf,
  callOn,
  callWith,
  child,
  globalMember,
  isMember,
  keyOf,
  memberOn,
  outer,
  parentOf,
  propertyReadsOf,
} from "../source/paths.ts";
import type { Script } from "../source/script.ts";
import { parameterFor, type Use, usesOf, usesOfVariable } from "../static/uses.ts";

/** `target.__proto__ = prototype`, or the same by `setPrototypeOf`. */
export interface PrototypeChange {
  target: Path;
  prototype: Path;
}

export const prototypeChangesIn = ({ spellings }: Script): PrototypeChange[] =>
  spellings.expressions(["__proto__", "setPrototypeOf"]).flatMap((member) => {
    if (keyOf(member) === "__proto__") {
      const assignment = parentOf(outer(member));
      const isAssigned = outer(member).key === "left" && assignment.isAssignmentExpression({ operator: "=" });
      return isAssigned ? { target: child(member, "object"), prototype: child(assignment, "right") } : [];
    }
    const call = (globalMember(member, "Object") ?? globalMember(member, "Reflect")) && callOn(member);
    const [target, prototype] = call ? argumentsOf(call) : [];
    return prototype && !prototype.isSpreadElement() && !target.isSpreadElement()
      ? { target, prototype }
      : [];
  });

/** Whether one of these uses is the target of a change, itself or in a function of the file. */
export const losesPrototype = (
  uses: readonly Use[],
  changes: readonly PrototypeChange[],
  seen = new Set<Binding>(),
): boolean =>
  changes.length > 0 &&
  uses.some(({ path, inContainer }) => {
    if (inContainer) return false;
    const parameter = parameterFor(path);
    if (!parameter) return changes.some(({ target }) => target.node === path.node);
    return !seen.has(parameter) && losesPrototype(usesOfVariable(parameter), changes, seen.add(parameter));
  });

const readsOf = (paths: readonly Path[], key: string): Path[] =>
  paths
    .flatMap(usesOf)
    .flatMap(({ path, inContainer }) => (inContainer ? [] : propertyReadsOf(path)))
    .filter((read) => keyOf(read) === key);

const isCalledOnOther = ({ path, inContainer }: Use): boolean => {
  const member = memberOn(path);
  if (member)
    return !inContainer && ["apply", "bind", "call"].includes(keyOf(member) ?? "") && !!callOn(member);
  const call = path.key === 0 && !inContainer && callWith(path);
  return !!call && globalMember(calleeOf(call), "Reflect") === "apply";
};

/**
 * The reads of `RegExp.prototype.exec` that may be called on other objects. With `isOnlyCalled`, nothing else is done
 * with the function, so another can take its place.
 */
export const borrowedExecsIn = ({ regExpConstructors }: Script): { read: Path; isOnlyCalled: boolean }[] =>
  readsOf(readsOf(regExpConstructors, "prototype").filter(isMember), "exec").flatMap((read) => {
    if (!isMember(read)) return { read, isOnlyCalled: false };
    const uses = usesOf(read);
    const mayBeCalled = uses.some((use) => isCalledOnOther(use) || (!use.inContainer && callWith(use.path)));
    return mayBeCalled ? { read, isOnlyCalled: uses.every(isCalledOnOther) } : [];
  });
