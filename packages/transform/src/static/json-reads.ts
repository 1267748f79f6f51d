// An imported JSON file is an object that the program could change. This proves that one file does not.

import type { Path } from "../source/babel.ts";
import { exportOf } from "../source/imports.ts";
import { isConstant } from "../source/names.ts";
import {
  argumentsOf,
  bindingOf,
  calleeOf,
  callOn,
  callWith,
  child,
  childList,
  globalMember,
  inner,
  isWritten,
  keyOf,
  memberOn,
  outer,
  parentOf,
} from "../source/paths.ts";
import { isPrimitive } from "./engine-calls.ts";
import { isPassedToPackage, READING_METHODS, VISITING_METHODS } from "./uses.ts";

/** The methods of an array whose result is one of its items, and those whose result is a list of them. */
const GIVES_ITEM = new Set(["at", "find"]);
const GIVES_ITEMS = new Set(["concat", "filter", "slice"]);

/** What reading `key`, or any key, of these values can give. */
const partsOf = (values: readonly unknown[], key?: string): unknown[] =>
  values.flatMap((value) => {
    if (isPrimitive(value)) return [];
    return key === undefined ? Object.values(value as object) : [(value as Record<string, unknown>)[key]];
  });

/**
 * The first of `references` through which `data`, or an object inside it, could be changed. A use for which `isTooLate`
 * holds may do anything.
 */
export const changeOfData = (
  references: readonly Path[],
  data: unknown,
  isTooLate: (use: Path) => boolean,
): Path | undefined => {
  const following = new Set<object>();
  const firstOf = (paths: readonly Path[], find: (path: Path) => Path | undefined): Path | undefined =>
    paths.reduce<Path | undefined>((found, path) => found ?? find(path), undefined);

  /** `target` declares variables, and is given one of `values`. */
  const inTarget = (target: Path, values: unknown[]): Path | undefined => {
    if (values.every(isPrimitive)) return undefined;
    if (target.isAssignmentPattern()) return inTarget(child(target, "left"), values);
    if (target.isRestElement()) return inTarget(child(target, "argument"), values);
    if (target.isObjectPattern() || target.isArrayPattern()) {
      const parts = childList(target, target.isObjectPattern() ? "properties" : "elements");
      return firstOf(
        parts.filter(({ node }) => node),
        (part) => {
          if (part.isObjectProperty()) return inTarget(child(part, "value"), partsOf(values, keyOf(part)));
          return inTarget(part, (part as Path).isRestElement() ? values : partsOf(values));
        },
      );
    }
    const binding = bindingOf(target);
    if (!binding || !isConstant(binding) || binding.isOpen || following.has(binding)) return target;
    following.add(binding);
    const change = firstOf(binding.references, (reference) => inUse(reference, values));
    following.delete(binding);
    return change;
  };

  const inMethodCall = (call: Path, name: string, values: unknown[]): Path | undefined => {
    const items = partsOf(values);
    if (!values.every((value) => isPrimitive(value) || Array.isArray(value))) return call;
    if (VISITING_METHODS.has(name)) {
      const callback = argumentsOf(call).map(inner)[0];
      if (callback && exportOf(callback) === "escape") return undefined;
      if (!callback?.isArrowFunctionExpression()) return call;
      const [item, ...rest] = childList(callback, "params");
      if (rest.length > 1 || [item, ...rest].some((parameter) => parameter?.isRestElement())) return call;
      const change = item && inTarget(item, items);
      if (change) return change;
    } else if (!READING_METHODS.has(name) || name === "toSorted") return call;
    if (GIVES_ITEM.has(name)) return inUse(call, items);
    return GIVES_ITEMS.has(name) && !items.every(isPrimitive) ? inUse(call, [items]) : undefined;
  };

  /** `expression` is one of `values`. */
  const inUse = (expression: Path, values: unknown[]): Path | undefined => {
    const path = outer(expression);
    if (values.every(isPrimitive) || isTooLate(path) || isPassedToPackage(path)) return undefined;
    const member = memberOn(path);
    if (member) {
      const call = callOn(member);
      if (isWritten(member)) return member;
      return call
        ? inMethodCall(call, keyOf(member) ?? "", values)
        : inUse(member, partsOf(values, keyOf(member)));
    }
    const parent = parentOf(path);
    const { key } = path;
    if (key === "init" && parent.isVariableDeclarator()) return inTarget(child(parent, "id"), values);
    if (key === "right" && parent.isForOfStatement()) {
      const left = child(parent, "left");
      return left.isVariableDeclaration()
        ? inTarget(child(left, "declarations.0.id"), partsOf(values))
        : left;
    }
    if (parent.isSpreadElement() && parentOf(parent).isArrayExpression())
      return inUse(parentOf(parent), [partsOf(values)]);
    if (parent.isLogicalExpression()) return inUse(parent, values);
    const call = callWith(path);
    const ofObject = call && globalMember(calleeOf(call), "Object");
    if (call && ofObject === "values") return inUse(call, [partsOf(values)]);
    const isRead =
      ofObject === "keys" ||
      key === "test" ||
      ["ExpressionStatement", "ForInStatement", "UnaryExpression"].includes(parent.type);
    return isRead ? undefined : path;
  };

  return firstOf(references, (reference) => inUse(reference, [data]));
};
