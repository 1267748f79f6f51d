// The ways in which a file can get past the prototype that protects a RegExp: by replacing it, or by calling the
// host's `exec` on the object.

import type { Path } from "../source/babel.ts";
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
import { type Use, usesOf } from "../static/uses.ts";

/** The expressions that become an object's prototype, by `__proto__ =` or by `setPrototypeOf`. */
export const newPrototypesIn = ({ spellings }: Script): Path[] =>
  spellings.expressions(["__proto__", "setPrototypeOf"]).flatMap((member) => {
    if (keyOf(member) === "__proto__") {
      const assignment = parentOf(outer(member));
      const isAssigned = outer(member).key === "left" && assignment.isAssignmentExpression({ operator: "=" });
      return isAssigned ? child(assignment, "right") : [];
    }
    const call = (globalMember(member, "Object") ?? globalMember(member, "Reflect")) && callOn(member);
    const values = call ? argumentsOf(call) : [];
    return values.some((value) => value.isSpreadElement()) ? [] : values.slice(1, 2);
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
