import type { Node } from "@babel/types";
import type { Path } from "./babel.ts";
import type { Binding } from "./names.ts";
import type { Script } from "./script.ts";

export const startOf = (path: Path): number => path.node.start as number;
export const endOf = (path: Path): number => path.node.end as number;

export const child = (path: Path, key: string): Path => path.get(key) as Path;
export const childList = (path: Path, key: string): Path[] => path.get(key) as Path[];
export const parentOf = (path: Path): Path => path.parentPath as Path;

export const scriptOf = (path: Path): Script =>
  path.parentPath ? scriptOf(path.parentPath) : path.getData("script");

const WRAPPERS = new Set([
  "ParenthesizedExpression",
  "TSAsExpression",
  "TSInstantiationExpression",
  "TSNonNullExpression",
  "TSSatisfiesExpression",
  "TSTypeAssertion",
  "TypeCastExpression",
]);

/** The expression inside, if this one only passes its value on: `(x)`, `x as T`, `x!` or `(0, x)`. */
const wrapped = (path: Path): Path | undefined => {
  const { node } = path;
  if (WRAPPERS.has(node.type)) return child(path, "expression");
  const isIndirection =
    node.type === "SequenceExpression" &&
    node.expressions.length === 2 &&
    node.expressions[0].type === "NumericLiteral";
  return isIndirection ? childList(path, "expressions")[1] : undefined;
};

/** The expression inside all wrappers. */
export const inner = (path: Path): Path => {
  const next = wrapped(path);
  return next ? inner(next) : path;
};

/** The expression with all its wrappers. */
export const outer = (path: Path): Path =>
  path.parentPath && wrapped(path.parentPath)?.node === path.node ? outer(path.parentPath) : path;

export const isMember = ({ node }: Path): boolean =>
  node.type === "MemberExpression" || node.type === "OptionalMemberExpression";

export const isCall = ({ node }: Path): boolean =>
  node.type === "CallExpression" || node.type === "OptionalCallExpression";

/** The key of a member expression or of a property, if it is spelled out. */
export const keyOf = ({ node }: Path): string | undefined => {
  const key = ("property" in node ? node.property : "key" in node ? node.key : undefined) as Node | undefined;
  if (key?.type === "StringLiteral" || key?.type === "NumericLiteral") return String(key.value);
  return key?.type === "Identifier" && !("computed" in node && node.computed) ? key.name : undefined;
};

/** The member expression that reads a property of this expression. */
export const memberOn = (path: Path): Path | undefined => {
  const whole = outer(path);
  return whole.key === "object" && isMember(parentOf(whole)) ? parentOf(whole) : undefined;
};

/** The member expression, or the destructured properties, that read from this expression. */
export const propertyReadsOf = (path: Path): Path[] => {
  const member = memberOn(path);
  if (member) return [member];
  const whole = outer(path);
  const isAssigned = whole.key === "right" && whole.parent.type.startsWith("Assignment");
  const target = (whole.key === "init" || isAssigned) && child(parentOf(whole), isAssigned ? "left" : "id");
  return target && target.node?.type === "ObjectPattern" ? childList(target, "properties") : [];
};

/** The call or tagged template that calls this expression. */
export const callOn = (path: Path): Path | undefined => {
  const whole = outer(path);
  const parent = parentOf(whole);
  return whole.key === "tag" || (whole.key === "callee" && isCall(parent)) ? parent : undefined;
};

/** The call that has this expression as an argument. */
export const callWith = (path: Path): Path | undefined => {
  const whole = outer(path);
  return whole.listKey === "arguments" && isCall(parentOf(whole)) ? parentOf(whole) : undefined;
};

export const calleeOf = (call: Path): Path =>
  child(call, call.node.type.startsWith("Tagged") ? "tag" : "callee");

export const argumentsOf = (call: Path): Path[] =>
  "arguments" in call.node ? childList(call, "arguments") : [];

/** The parameters of a function that take arguments, which TypeScript's `this` does not. */
export const parametersOf = (owner: Path): Path[] =>
  childList(owner, "params").filter(({ node }) => node.type !== "Identifier" || node.name !== "this");

export const isGlobal = (path: Path, name: string): boolean =>
  path.node.type === "Identifier" && path.node.name === name && !bindingOf(path);

/** For `Object.keys`, with `object` "Object", this gives "keys". */
export const globalMember = (path: Path, object: string): string | undefined => {
  const member = inner(path);
  return isMember(member) && isGlobal(inner(child(member, "object")), object) ? keyOf(member) : undefined;
};

/** Whether the expression is the host's `RegExp`. */
export const isHostRegExp = (path: Path): boolean =>
  isGlobal(path, "RegExp") ||
  (keyOf(path) === "RegExp" &&
    ["global", "globalThis", "self", "window"].some((object) => globalMember(path, object)));

export const isFreezeCall = (path: Path): boolean =>
  isCall(path) && globalMember(calleeOf(path), "Object") === "freeze" && argumentsOf(path).length === 1;

/** Whether the expression is assigned to or deleted. */
export const isWritten = (path: Path): boolean => {
  const { key, parent, parentPath } = outer(path);
  switch (parent.type) {
    case "AssignmentExpression":
    case "AssignmentPattern":
    case "ForInStatement":
    case "ForOfStatement":
      return key === "left";
    case "UnaryExpression":
      return parent.operator === "delete";
    case "ObjectProperty":
      return key === "value" && parentPath?.parent.type === "ObjectPattern";
    default:
      return ["ArrayPattern", "RestElement", "UpdateExpression"].includes(parent.type);
  }
};

export const bindingOf = (path: Path): Binding | undefined =>
  path.node.type === "Identifier" ? scriptOf(path).names.lookUp(path, path.node.name) : undefined;

/** What a declaration declares, or the target of the declarator that an expression initialises. */
export const nameOf = (path: Path): Path | undefined => {
  const declaration = path.key === "init" ? parentOf(path) : path;
  const isNamed = /^(?:(?:Function|Class)Declaration|VariableDeclarator)$/.test(declaration.node.type);
  return isNamed && child(declaration, "id").node ? child(declaration, "id") : undefined;
};

/** Where a variable gets its first value: the initialiser and, for `const { key } = init`, the property. */
export const initialiserOf = (binding: Binding): { init: Path; property?: Path } | undefined => {
  const declarator = binding.path as Path;
  if (declarator.node.type !== "VariableDeclarator" || !declarator.node.init) return undefined;
  const init = child(declarator, "init");
  const id = child(declarator, "id");
  if (id.node.type === "Identifier") return { init };
  if (id.node.type !== "ObjectPattern") return undefined;
  const property = childList(id, "properties").find(
    ({ node }) => node.type === "ObjectProperty" && node.value === binding.identifier,
  );
  return property && { init, property };
};
