import type { Pattern } from "@regex-aot/syntax";
import type { Path } from "../source/babel.ts";
import { exportOf } from "../source/imports.ts";
import {
  argumentsOf,
  bindingOf,
  calleeOf,
  callOn,
  callWith,
  child,
  childList,
  inner,
  isCall,
  isMember,
  isWritten,
  keyOf,
  memberOn,
  outer,
  parentOf,
  startOf,
} from "../source/paths.ts";
import { isString } from "../static/proofs.ts";
import { methodCall, usesOf } from "../static/uses.ts";
import type { Plan } from "./plan.ts";

/** What an expression holds: several matches, a match or its `indices`, or their `groups`. */
type Shape = "matches" | "match" | "groups";

const GROWING_METHODS = new Set(["push", "splice", "unshift"]);

const isEmpty = (path: Path): boolean => {
  const { node } = inner(path);
  if (node.type === "ArrayExpression") return node.elements.length === 0;
  if (node.type === "ObjectExpression") return node.properties.length === 0;
  return !node || node.type === "NullLiteral";
};

const addsTo = (path: Path): boolean => {
  const member = memberOn(path);
  return !!member && (isWritten(member) || GROWING_METHODS.has(keyOf(member) ?? ""));
};

/** Whether a value goes where other code could add to it. */
const escapes = (path: Path): boolean =>
  path.listKey === "arguments" ||
  path.listKey === "elements" ||
  (path.key === "value" && path.parent.type !== "ObjectPattern");

type Fault = [at: Path, cause: string];
type Verdict = "fail" | "warn" | "pass";

const report = (plan: Plan, faults: readonly Fault[], verdict: Verdict): void => {
  for (const [at, cause] of verdict === "pass" ? [] : faults) {
    if (verdict === "fail") throw plan.script.source.error(startOf(at), cause);
    plan.warn(startOf(at), `if this reads a match as the pattern made it, ${cause}`);
  }
};

const describeGroups = ({ names }: Pattern<unknown>): string => {
  const count = names.length - 1;
  const named = [...new Set(names)].filter(Boolean).join(", ");
  return `It has ${count || "no"} group${count === 1 ? "" : "s"}${named && `, with the names ${named}`}.`;
};

/**
 * Fails the build where the file reads a group that the pattern lacks, which the type checker cannot see in a
 * template. For that it must know that the match comes from this pattern, and that nothing has added to it.
 * Where that is only likely, the build warns.
 */
export const checkGroupReads = (plan: Plan, site: Path, re: RegExp, pattern: Pattern<unknown>): void => {
  const { evaluator } = plan;
  const sources = new Map<Path, Shape>();
  /** The calls that give a match only if their receiver is a string. */
  const unsure = new Set<Path>();
  let faults: Fault[] = [];
  let verdict: Verdict = "fail";
  const doubt = (): void => {
    if (verdict === "fail") verdict = "warn";
  };
  const followed = new Set<object>();

  const expectGroup = (at: Path, group: string | number): void => {
    if (typeof group === "number" ? group < pattern.names.length : pattern.names.includes(group)) return;
    const cause = `the pattern has no group ${JSON.stringify(group)}. ${describeGroups(pattern)}`;
    faults.push([at, cause]);
  };

  /** Checks the read of one property, and gives the shape of its value. */
  const read = (at: Path, shape: Shape, key: string | undefined): Shape | undefined => {
    if (key === undefined) return undefined;
    const isIndex = /^\d+$/.test(key);
    if (shape === "matches") return isIndex ? "match" : undefined;
    if (shape === "groups" || isIndex) expectGroup(at, shape === "groups" ? key : Number(key));
    else if (key === "groups") return "groups";
    else if (key === "indices") return "match";
    return undefined;
  };

  const bindVariable = (id: Path, shape: Shape): void => {
    const binding = bindingOf(id);
    if (!binding || followed.has(binding)) return;
    // As in `while ((match = re.exec(text)))`, a variable may be given several matches of the same pattern.
    const isOurs = (target: Path): boolean => {
      const parent = parentOf(target);
      const isPlain =
        parent.isAssignmentExpression() || (parent.isVariableDeclarator() && parentOf(parent).key !== "left");
      if (!isPlain) return false;
      const value = child(parent, target.key === "id" ? "init" : "right");
      if (value.node && unsure.has(inner(value))) doubt();
      return !value.node || isEmpty(value) || sources.get(inner(value)) === shape;
    };
    const declared = binding.path.isVariableDeclarator() && child(binding.path, "id");
    const isOnly = binding.writes.length === 0 && binding.identifier === id.node;
    const isShared =
      declared && declared.node === binding.identifier && [declared, ...binding.writes].every(isOurs);
    if (binding.isOpen || !(isOnly || isShared)) {
      doubt();
      return;
    }
    followed.add(binding);
    for (const reference of binding.references) follow(reference, shape);
  };

  const bind = (target: Path | undefined, shape: Shape | undefined): void => {
    if (!target?.node || !shape) return;
    const { type } = target.node;
    if (type === "Identifier") bindVariable(target, shape);
    if (type === "AssignmentPattern" && isEmpty(child(target, "right"))) bind(child(target, "left"), shape);
    if (type === "ArrayPattern" && shape !== "groups") {
      childList(target, "elements").forEach((element, index) => {
        if (element.node && !element.isRestElement()) bind(element, read(element, shape, String(index)));
      });
    }
    if (type === "ObjectPattern") {
      for (const property of childList(target, "properties")) {
        if (property.isObjectProperty())
          bind(child(property, "value"), read(property, shape, keyOf(property)));
      }
    }
  };

  const bindParameter = (callback: Path | undefined): void => {
    if (callback && inner(callback).isFunction()) bind(childList(inner(callback), "params")[0], "match");
  };

  const followMember = (member: Path, shape: Shape): void => {
    const key = keyOf(member);
    const call = callOn(member);
    const [argument] = call ? argumentsOf(call) : [];
    if (!call) follow(member, read(child(member, "property"), shape, key));
    else if (shape === "matches" && ["forEach", "map", "flatMap", "filter"].includes(key ?? "")) {
      bindParameter(argument);
    } else if (key === "span" && (argument?.isStringLiteral() || argument?.isNumericLiteral())) {
      expectGroup(argument, argument.node.value);
    }
  };

  const follow = (expression: Path, shape: Shape | undefined): void => {
    if (!shape) return;
    const path = outer(expression);
    const parent = parentOf(path);
    const { node } = parent;
    const member = memberOn(path);
    if (addsTo(path)) verdict = "pass";
    if (escapes(path)) doubt();
    if (member && !isWritten(member)) followMember(member, shape);
    if (node.type === "LogicalExpression") {
      const isKept = node.operator === "&&" ? path.key === "right" : isEmpty(child(parent, "right"));
      if (isKept) follow(parent, shape);
    }
    if (node.type === "VariableDeclarator") bind(child(parent, "id"), shape);
    if (node.type === "AssignmentExpression" && node.operator === "=") {
      if (isMember(child(parent, "left"))) doubt();
      bind(child(parent, "left"), shape);
    }
    if (shape !== "matches") return;
    if (node.type === "ForOfStatement" && node.left.type === "VariableDeclaration") {
      bind(child(parent, "left.declarations.0.id"), "match");
    }
    const array = parent.parentPath;
    const isCopy =
      node.type === "SpreadElement" && array?.isArrayExpression() && array.node.elements.length === 1;
    if (isCopy) follow(array, shape);
  };

  const callbacks: Path[] = [];
  for (const use of usesOf(site)) {
    const method = methodCall(use);
    const call = method?.call ?? (use.path.key === 0 ? callWith(use.path) : undefined);
    if (!call || !isCall(call) || !evaluator.is(use.path, re)) continue;
    const callee = inner(calleeOf(call));
    const operation = exportOf(callee);
    const name = !method && !operation && isMember(callee) ? keyOf(callee) : undefined;
    if (name === "matchAll" || (name === "match" && !re.global)) {
      const isOnString = isString(evaluator, child(callee, "object"));
      if (isOnString !== false) sources.set(call, name === "match" ? "match" : "matches");
      if (!isOnString) unsure.add(call);
    }
    if (operation === "replace") callbacks.push(call);
    if (method?.name === "exec" || operation === "search") sources.set(call, "match");
  }
  for (const call of [...callbacks, ...sources.keys()]) {
    faults = [];
    verdict = unsure.has(call) ? "warn" : "fail";
    if (sources.has(call)) follow(call, sources.get(call));
    else bindParameter(argumentsOf(call)[2]);
    report(plan, faults, verdict);
  }
};
