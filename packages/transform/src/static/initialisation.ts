// A variable throws, or reads as undefined, until its declaration has run. To put its value in the place of a
// read, we must know that the read comes later.

import type { Node } from "@babel/types";
import { babel, type Path } from "../source/babel.ts";
import { compiledEnumOf } from "../source/enums.ts";
import type { Binding } from "../source/names.ts";
import {
  argumentsOf,
  bindingOf,
  callWith,
  child,
  childList,
  endOf,
  isGlobal,
  isMember,
  nameOf,
  outer,
  parentOf,
  startOf,
} from "../source/paths.ts";
import { isExport } from "./uses.ts";

const statementOf = (declaration: Path): Path =>
  declaration.key === "declaration" ? parentOf(declaration) : declaration;

/** Whether this part of a function or a class runs only on a call or a construction. */
const isDeferred = ({ key, listKey, node, parent, parentPath }: Path): boolean => {
  if (parentPath?.isFunction()) return key === "body" || (listKey === "params" && !holds(node, isDecorated));
  return key === "value" && parent.type.startsWith("Class") && !("static" in parent && parent.static);
};

const holds = (root: Node, test: (node: Node) => boolean): boolean => {
  let found = false;
  babel().types.traverseFast(root, (node) => {
    found ||= test(node);
  });
  return found;
};

const isDecorated = (node: Node): boolean => "decorators" in node && !!node.decorators?.length;

/** Decorators and static initialisers can reach a class without its name. */
const mayRunItself = (path: Path): boolean =>
  holds(path.node, isDecorated) ||
  childList(path, "body.body").some(
    ({ node }) =>
      (node.type === "StaticBlock" || ("static" in node && node.static && "value" in node)) &&
      holds(node, ({ type }) => type === "ThisExpression"),
  );

/** `exports.name = path`, or the getters that esbuild and SWC pass to a helper: `__export(exports, path)`. */
const isCommonJsExport = (path: Path): boolean => {
  const call = path.isObjectExpression() ? callWith(path) : undefined;
  const first = call && argumentsOf(call)[0].node;
  if (first) return first.type === "Identifier" && /(?:^|_)exports$/.test(first.name);
  if (path.key !== "right" || parentOf(path).parent.type !== "ExpressionStatement") return false;
  let target = child(parentOf(path), "left");
  while (isMember(target)) target = child(target, "object");
  return isGlobal(target, "exports") || isGlobal(target, "module");
};

/** The places through which a function can be reached, or undefined if it is handed over where it is made. */
const accessesTo = (made: Path): Path[] | undefined => {
  const path = outer(made);
  const parent = parentOf(path);
  if (path.isClass() && mayRunItself(path)) return undefined;
  const id = nameOf(path);
  if (id) {
    const binding = bindingOf(id);
    return binding?.identifier === id.node && !binding.isOpen ? binding.references : undefined;
  }
  if (isExport(path) || isCommonJsExport(path)) return [path];
  return /^(?:Object(?:Property|Expression)|ArrayExpression|Class\w+)$/.test(parent.type)
    ? accessesTo(parent)
    : undefined;
};

/**
 * Whether a variable's declaration has run whenever `read` does, or else once its module has. An exported
 * function is taken to be called after its module has run. Only an import cycle can call one sooner, and the
 * read would then throw, unless `readsUndefined`.
 */
export const isSetAt = (binding: Binding, read: Path | undefined, readsUndefined = false): boolean => {
  const declaration = binding.path.isVariableDeclarator() ? parentOf(binding.path) : binding.path;
  const statement = statementOf(declaration);
  if (!statement.inList && statement.key !== "init") return false;
  const block = statement.parent;
  if (!read) return block.type === "Program";
  const end = endOf((binding.kind === "enum" && compiledEnumOf(binding.path)?.filler) || binding.path);
  const seen = new Set<Node>();

  const runsLater = (path: Path): boolean => {
    let top = path;
    let deferred: Path | undefined;
    for (; top.parent !== block; top = top.parentPath) {
      if (!top.parentPath) return false;
      if (isDeferred(top)) deferred = top.parentPath;
    }
    const isHoisted = !!deferred?.isFunctionDeclaration() && statementOf(deferred).node === top.node;
    if (!isHoisted && startOf(path) >= end) return true;
    if (!deferred || (deferred.isFunctionDeclaration() && !isHoisted)) return false;
    if (seen.has(deferred.node)) return true;
    seen.add(deferred.node);
    return !!accessesTo(deferred)?.every((access) => {
      const leaves = isExport(access) || isCommonJsExport(outer(access));
      if (leaves && block.type === "Program" && !readsUndefined) return true;
      return !(isHoisted && isExport(access) && block.type === "Program") && runsLater(access);
    });
  };
  return runsLater(read);
};
