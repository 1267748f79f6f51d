import type { Node } from "@babel/types";
import type { Path } from "./babel.ts";
import { argumentsOf, calleeOf, child, childList, inner, keyOf, parentOf } from "./paths.ts";

export interface EnumMember {
  name: string;
  path: Path;
  /** A member without one counts on from the member before it. */
  initialiser: Path | undefined;
}

/** An enum that TypeScript, Babel, SWC or esbuild has already compiled. */
interface CompiledEnum {
  members: EnumMember[];
  /** The call that fills it. */
  filler: Path;
}

const isNamed = (node: Node | null | undefined, name: string): boolean =>
  node?.type === "Identifier" && node.name === name;

/** `E["A"] = "a"` or `E[E["A"] = 0] = "A"`. */
const compiledMember = (path: Path, self: string, reverse?: Node): EnumMember | undefined => {
  const { node } = path;
  if (node.type !== "AssignmentExpression" || node.operator !== "=") return undefined;
  const { left, right } = node;
  if (left.type !== "MemberExpression" || !isNamed(left.object, self)) return undefined;
  if (left.property.type !== "StringLiteral") {
    return reverse ? undefined : compiledMember(inner(child(path, "left.property")), self, right);
  }
  const name = left.property.value;
  const isMember = reverse
    ? reverse.type === "StringLiteral" &&
      reverse.value === name &&
      (right.type === "UnaryExpression" ? right.argument : right).type === "NumericLiteral"
    : right.type === "StringLiteral";
  return isMember ? { name, path, initialiser: child(path, "right") } : undefined;
};

/** `{}`, which may be assigned to the enum's variable and to an export on its way. */
const isNewObject = (expression: Path): boolean => {
  const path = inner(expression);
  const { node } = path;
  if (node.type === "ObjectExpression") return node.properties.length === 0;
  if (node.type !== "AssignmentExpression" || node.operator !== "=") return false;
  const isPlain = node.left.type === "Identifier" || keyOf(child(path, "left")) !== undefined;
  return isPlain && isNewObject(child(path, "right"));
};

/** `(function (E) { …members })(E || {})`. `mustReturn` says that the variable gets the call's result. */
const readFiller = (expression: Path, name: string, mustReturn: boolean): CompiledEnum | undefined => {
  const filler = inner(expression);
  if (filler.node.type !== "CallExpression") return undefined;
  const callee = inner(calleeOf(filler));
  const [argument] = argumentsOf(filler);
  if (argument?.node.type !== "LogicalExpression" || !isNamed(argument.node.left, name)) return undefined;
  if (!isNewObject(child(argument, "right"))) return undefined;
  if (!callee.isFunction() || callee.node.body.type !== "BlockStatement") return undefined;
  const [self] = callee.node.params;
  if (self?.type !== "Identifier" || callee.node.async || callee.node.generator) return undefined;
  const statements = [...childList(callee, "body.body")];
  const last = statements.at(-1)?.node;
  if (last?.type === "ReturnStatement" && isNamed(last.argument, self.name)) statements.pop();
  else if (mustReturn) return undefined;
  const members = statements.map((statement) =>
    statement.isExpressionStatement() ? compiledMember(child(statement, "expression"), self.name) : undefined,
  );
  return members.length > 0 && members.every((item) => !!item) ? { members, filler } : undefined;
};

/** The compiled enum that a top-level declarator holds, if it holds one. */
export const compiledEnumOf = (declarator: Path): CompiledEnum | undefined => {
  const { node } = declarator;
  if (node.type !== "VariableDeclarator" || node.id.type !== "Identifier") return undefined;
  const declaration = parentOf(declarator);
  const statement = declaration.key === "declaration" ? parentOf(declaration) : declaration;
  if (statement.parent.type !== "Program" || childList(declaration, "declarations").length > 1)
    return undefined;
  if (node.init) return readFiller(child(declarator, "init"), node.id.name, true);
  const next = statement.getNextSibling();
  return next.isExpressionStatement()
    ? readFiller(child(next, "expression"), node.id.name, false)
    : undefined;
};

/** The members of an enum, given its declaration as written or as compiled. */
export const membersOf = (declaration: Path): EnumMember[] =>
  compiledEnumOf(declaration)?.members ??
  childList(declaration, "members").map((path) => {
    const id = child(path, "id").node as { name?: string; value: string };
    const initialiser = child(path, "initializer");
    return { name: id.name ?? id.value, path, initialiser: initialiser.node ? initialiser : undefined };
  });
