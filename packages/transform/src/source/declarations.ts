// Tells `Names` of the variables that TypeScript and sloppy mode add to those of `Scopes`.

import type { Node, TSEnumDeclaration, TSModuleDeclaration } from "@babel/types";
import type { Path } from "./babel.ts";
import { membersOf } from "./enums.ts";
import { type Names, newBinding } from "./names.ts";
import { child, isGlobal, parentOf } from "./paths.ts";
import { holdsVars, type Scopes } from "./scopes.ts";

const nameOf = ({ node }: Path): string => {
  const { id } = node as TSEnumDeclaration | TSModuleDeclaration;
  return id.type === "Identifier" ? id.name : "";
};

/** The node inside which a declaration is visible. */
const blockOf = (declaration: Path): Path => {
  const parent = parentOf(declaration);
  return parent.isExportDeclaration() || parent.isSwitchCase() ? blockOf(parent) : parent;
};

const isAmbient = (path: Path): boolean => !!path.find(({ node }) => "declare" in node && !!node.declare);

/** The values that a namespace's block exports, or an enum's members. */
const sharedNames = (declaration: Path): string[] => {
  if (declaration.isTSEnumDeclaration()) return membersOf(declaration).map(({ name }) => name);
  const { body } = declaration.node as TSModuleDeclaration;
  const statements = body?.type === "TSModuleBlock" ? child(declaration, "body").get("body") : undefined;
  if (!Array.isArray(statements)) return body ? [nameOf(child(declaration, "body"))] : [];
  return statements.flatMap((statement) => {
    const isExported = isAmbient(declaration) || ("isExport" in statement.node && statement.node.isExport);
    const isStatement = statement.node.type === "ExportNamedDeclaration";
    const item = isStatement ? child(statement, "declaration") : statement;
    if (!item.node || !(isStatement || isExported)) return [];
    return "id" in item.node && item.node.id ? [nameOf(item)] : Object.keys(item.getBindingIdentifiers());
  });
};

/**
 * Enums and namespaces of one name merge, and each block then sees what the others export. TypeScript and
 * esbuild compile that, and Babel does not, so such a name is uncertain.
 */
export const declareMerged = (names: Names, scopes: Scopes, declarations: readonly Path[]): void => {
  for (const declaration of declarations.filter((path) => !isAmbient(path))) {
    const name = nameOf(declaration);
    const others = declarations.filter((other) => other !== declaration && nameOf(other) === name);
    const isEnum = declaration.isTSEnumDeclaration();
    const members = isEnum ? membersOf(declaration) : [];
    // A namespace's own variables are found in its block, before the search comes here.
    const shared = new Set((isEnum ? others : [declaration, ...others]).flatMap(sharedNames));
    names.doubt(declaration.node, (other) => shared.has(other));
    for (const member of members) {
      names.declare(declaration.node, newBinding(member.name, "member", member.path, member.path.node));
    }

    const block = blockOf(declaration);
    const { id } = declaration.node as TSEnumDeclaration;
    if (isEnum) {
      const binding = newBinding(name, "enum", declaration, id);
      binding.writes = others.filter(
        (other) => blockOf(other).node === block.node || block.isTSModuleBlock(),
      );
      names.declare(block.node, binding);
    } else if (!scopes.get(block.node, name)) {
      // It is a variable only if it holds more than types.
      names.doubt(block.node, (other) => other === name);
    }
  }
};

export const declareParameterProperty = (names: Names, property: Path): void => {
  for (const [name, id] of Object.entries(child(property, "parameter").getBindingIdentifiers())) {
    names.declare(property.parent, newBinding(name, "param", property, id));
  }
};

/** The function or the program whose `var`s are those at `path`. A method's key and decorators are outside it. */
const varHolderOf = (path: Path): Node => {
  if (holdsVars(path.node)) return path.node;
  const parent = parentOf(path);
  const isOutside = parent.isMethod() && (path.key === "key" || path.listKey === "decorators");
  return varHolderOf(isOutside ? parentOf(parent) : parent);
};

/** The body in which a `var` at `path` would be declared. */
const variableBodyOf = (path: Path): Node => {
  const block = varHolderOf(path);
  return "params" in block && "body" in block ? (block.body as Node) : block;
};

/** In sloppy mode, a function in a block may also assign to a variable of the function around it. */
export const declareFunction = (names: Names, declaration: Path): void => {
  const body = variableBodyOf(parentOf(declaration));
  if (blockOf(declaration).node === body || parentOf(declaration).isInStrictMode()) return;
  names.doubt(body, (name) => name === nameOf(declaration));
};

/** In sloppy mode, a direct `eval` may also declare any variable in the function around it. */
export const declareEvals = (names: Names, scopes: Scopes, callees: readonly Path[]): void => {
  names.evals.push(...callees.filter((callee) => isGlobal(callee, "eval")));
  for (const callee of names.evals) {
    const holder = varHolderOf(callee);
    if (holder.type !== "Program" && !callee.isInStrictMode())
      names.doubt(holder, (name) => !scopes.get(holder, name));
  }
};
