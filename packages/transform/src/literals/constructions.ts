// The places where a file makes a RegExp out of values, and those where it may do so out of sight.

import type { Path } from "../source/babel.ts";
import type { Binding } from "../source/names.ts";
import {
  argumentsOf,
  bindingOf,
  calleeOf,
  callOn,
  callWith,
  child,
  globalMember,
  initialiserOf,
  inner,
  isMember,
  isWritten,
  keyOf,
  memberOn,
  outer,
  parentOf,
  propertyReadsOf,
} from "../source/paths.ts";
import type { Script } from "../source/script.ts";
import { usesOf } from "../static/uses.ts";

/** The expression that calls or constructs this one: directly, or through `call`, `apply` or `Reflect`. */
const constructionWith = (callee: Path): Path | undefined => {
  const whole = outer(callee);
  if (whole.key === "callee" && parentOf(whole).isNewExpression()) return parentOf(whole);
  const member = memberOn(callee);
  if (member) return ["apply", "call"].includes(keyOf(member) ?? "") ? callOn(member) : undefined;
  const call = whole.key === 0 ? callWith(callee) : undefined;
  const isReflected = call && ["apply", "construct"].includes(globalMember(calleeOf(call), "Reflect") ?? "");
  return isReflected ? call : callOn(callee);
};

/** It need not be sure: protection leaves all but a plain RegExp alone. */
const mayBeRegExp = (expression: Path, seen = new Set<Binding>()): boolean => {
  const path = inner(expression);
  const any = (...keys: string[]): boolean => keys.some((key) => mayBeRegExp(child(path, key), seen));
  if (path.isLogicalExpression()) return any("left", "right");
  if (path.isConditionalExpression()) return any("consequent", "alternate");
  if (isMember(path)) return keyOf(path) === "RegExp";
  if (path.isIdentifier({ name: "RegExp" })) return true;
  const binding = bindingOf(path);
  if (!binding || seen.has(binding)) return false;
  seen.add(binding);
  const first = initialiserOf(binding);
  const assigned = binding.writes.filter((write) => write.parent.type === "AssignmentExpression");
  return (
    (!!first && (first.property ? keyOf(first.property) === "RegExp" : mayBeRegExp(first.init, seen))) ||
    assigned.some((write) => mayBeRegExp(child(parentOf(write), "right"), seen))
  );
};

/** `new re.constructor(re.source, …)`, as libraries clone a RegExp. */
const isCloning = (callee: Path, construction: Path): boolean => {
  const [first] = argumentsOf(construction);
  return keyOf(callee) === "constructor" && !!first && keyOf(inner(first)) === "source";
};

/** The names that `mayBeRegExp` could accept, and some more. It would be slow to ask it of every call in a file. */
const namesForRegExp = ({ spellings }: Script): Set<string> => {
  const names = new Set(["RegExp"]);
  const endsValue = (path: Path): boolean =>
    path.isStatement() ||
    path.isFunction() ||
    ["callee", "object"].includes(path.key as string) ||
    path.listKey === "arguments";
  for (const name of names) {
    for (const start of spellings.of(name)) {
      for (let path = start; !endsValue(path); path = parentOf(path)) {
        if (!path.isVariableDeclarator() && !path.isAssignmentExpression()) continue;
        for (const target of Object.keys(path.getBindingIdentifiers())) names.add(target);
      }
    }
  }
  return names;
};

/** The calls that may make a RegExp. */
export const constructionsIn = (script: Script): Path[] => {
  const { regExpConstructors, spellings } = script;
  const found = spellings.expressions(namesForRegExp(script).add("constructor")).flatMap((callee) => {
    const construction = constructionWith(callee);
    const counts = construction && (isCloning(callee, construction) || mayBeRegExp(callee));
    return counts ? construction : [];
  });
  const followed = regExpConstructors
    .flatMap(usesOf)
    .flatMap(({ path, inContainer }) => (!inContainer && constructionWith(path)) || []);
  return [...new Map([...found, ...followed].map((path) => [path.node, path])).values()];
};

const LOOKS_ONLY = /^(?:BinaryExpression|ExpressionStatement|SwitchCase|UnaryExpression|WithStatement)$/;

/** Whether `mayBeRegExp` finds the calls of the variable that this expression is given to. */
const isGivenToVariable = (path: Path): boolean => {
  const parent = parentOf(path);
  if (parent.isLogicalExpression() || parent.isConditionalExpression())
    return isGivenToVariable(outer(parent));
  const key = parent.isVariableDeclarator() ? "id" : parent.isAssignmentExpression() && "left";
  const binding = key && bindingOf(child(parent, key));
  return !!binding && binding.references.every((each) => !escapeAt(outer(each), false));
};

const escapeAt = (path: Path, followsVariables = true): string | undefined => {
  if (path.key === "superClass" && followsVariables) return undefined;
  const [read] = propertyReadsOf(path);
  const isHarmless = read
    ? keyOf(read) !== "bind"
    : path.key === "test" ||
      LOOKS_ONLY.test(path.parent.type) ||
      isWritten(path) ||
      constructionWith(path) ||
      (followsVariables && isGivenToVariable(path));
  return isHarmless ? undefined : "`RegExp` is handed on, and what is made with it is out of sight";
};

/** The expressions that are `RegExp`, and that a class extends. */
export const basesIn = ({ regExpConstructors }: Script): Path[] =>
  regExpConstructors
    .flatMap(usesOf)
    .flatMap(({ path, inContainer }) => (!inContainer && path.key === "superClass" ? path : []));

/** The places from which `RegExp` can make patterns that no rewrite reaches, each with the reason. */
export const escapesIn = ({ regExpConstructors }: Script): [path: Path, reason: string][] =>
  regExpConstructors.flatMap((mention) => {
    const reasons = usesOf(mention).map(({ path }) => escapeAt(path));
    const reason = reasons.find((each) => each);
    return reason ? [[mention, reason]] : [];
  });
