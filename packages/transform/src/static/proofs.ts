// What can be known of an expression whose value is not static.

import type { Path } from "../source/babel.ts";
import { exportOf } from "../source/imports.ts";
import type { Binding } from "../source/names.ts";
import {
  argumentsOf,
  bindingOf,
  calleeOf,
  callOn,
  callWith,
  child,
  initialiserOf,
  inner,
  isCall,
  isGlobal,
  isMember,
  keyOf,
  nameOf,
  outer,
  parametersOf,
  parentOf,
  scriptOf,
} from "../source/paths.ts";
import { templateOf } from "../source/templates.ts";
import { isData } from "./engine-calls.ts";
import type { Evaluator } from "./evaluator.ts";
import { isSetAt } from "./initialisation.ts";
import { VISITING_METHODS } from "./uses.ts";

/** The methods of a string that give a string. */
export const CHAINING_METHODS = /^(?:replace|replaceAll|slice|substring|to(?:Lower|Upper)Case|trim)$/;

/** Whether `read` is certain to be the result of `origin`: it is that expression, or a constant that holds it. */
export const isResultOf = (read: Path, origin: Path): boolean => {
  const path = inner(read);
  if (path.node === origin.node) return true;
  const binding = bindingOf(path);
  const source = binding?.kind === "const" && isSetAt(binding, path) && initialiserOf(binding);
  return !!source && !source.property && isResultOf(source.init, origin);
};

/** The arguments that a function's calls give a parameter, if the file holds all of those calls. */
const argumentsFor = (parameter: Path): Path[] | undefined => {
  const owner = outer(parentOf(parameter));
  const id = nameOf(owner);
  const binding = id && bindingOf(id);
  const { node } = parentOf(parameter);
  const hasOwnName = node.type === "FunctionExpression" && !!node.id;
  if (!binding || binding.identifier !== id.node || binding.isOpen || hasOwnName) return undefined;
  // Outside strict mode, a function in a block is also visible around it, and `arguments` writes to parameters.
  if (
    scriptOf(owner)
      .names.globalMentions("arguments")
      .some((path) => path.isDescendant(owner))
  )
    return undefined;
  if (owner.isFunctionDeclaration() && owner.parent.type !== "Program" && !owner.isInStrictMode())
    return undefined;
  const index = parametersOf(parentOf(parameter)).findIndex(({ node }) => node === parameter.node);
  const given = binding.references.map((reference) => {
    const call = callOn(reference);
    const list = call ? argumentsOf(call).slice(0, index + 1) : [];
    return list.some((item) => item.isSpreadElement()) ? undefined : list[index];
  });
  return given.every((path) => !!path) ? given : undefined;
};

/** The array whose items a variable takes in turn: in `for…of`, or as the first parameter of a callback. */
const arrayVisitedBy = ({ path, identifier, kind }: Binding): Path | undefined => {
  if (kind !== "param") {
    const loop = path.parentPath?.parentPath;
    const isItem =
      path.isVariableDeclarator() && path.node.id === identifier && parentOf(path).key === "left";
    return isItem && loop?.isForOfStatement() ? child(loop, "right") : undefined;
  }
  const isFirst =
    path.node === identifier && path.key === 0 && path.parent.type === "ArrowFunctionExpression";
  const call = isFirst && outer(parentOf(path)).key === 0 ? callWith(parentOf(path)) : undefined;
  const callee = call && calleeOf(call);
  return callee && isMember(callee) && VISITING_METHODS.has(keyOf(callee) ?? "")
    ? child(callee, "object")
    : undefined;
};

/** Every expression whose value a variable can get, if they are all in sight. */
const sourcesOf = (binding: Binding): Path[] | undefined => {
  const { path, identifier, kind, writes } = binding;
  const isPlain = path.isVariableDeclarator() && path.node.id === identifier && parentOf(path).key !== "left";
  const first = isPlain
    ? [child(path, "init")].filter(({ node }) => node)
    : kind === "param" && path.node === identifier && path.listKey === "params" && argumentsFor(path);
  const later = writes.map((write) =>
    write.key === "left" && write.parent.type === "AssignmentExpression" && write.parent.operator === "="
      ? child(parentOf(write), "right")
      : undefined,
  );
  const isClosed = kind === "const" || !binding.isOpen;
  return first && isClosed && later.every((value) => !!value) ? [...first, ...later] : undefined;
};

/**
 * Whether `regex` or `check` has made every RegExp that an expression can be, so that none needs the engine.
 * `isOurs` says that of a static value.
 */
export const isOwnPattern = (
  evaluator: Evaluator,
  expression: Path,
  isOurs: (value: unknown) => boolean,
  seen = new Set<Binding>(),
): boolean => {
  const path = inner(expression);
  const known = (item: Path): unknown => evaluator.attempt(() => evaluator.value(item));
  const holdsOurs = (item: Path): boolean => {
    const value = known(item);
    return isData(value) && Object.values(value).every(isOurs);
  };
  const allOurs = (items: Path[]): boolean =>
    items.every((item) => isOwnPattern(evaluator, item, isOurs, seen));
  if (isOurs(known(path))) return true;
  if (path.isConditionalExpression()) return allOurs([child(path, "consequent"), child(path, "alternate")]);
  if (path.isLogicalExpression()) return allOurs([child(path, "left"), child(path, "right")]);
  if (isMember(path)) return holdsOurs(child(path, "object"));
  if (isCall(path) || path.isTaggedTemplateExpression()) {
    const callee = inner(calleeOf(path));
    const maker = templateOf(path) && isCall(callee) ? calleeOf(callee) : callee;
    return ["check", "regex"].includes(exportOf(maker) ?? "");
  }
  const binding = bindingOf(path);
  if (!binding || binding.kind === "uncertain") return false;
  if (seen.has(binding)) return true;
  seen.add(binding);
  const array = binding.writes.length === 0 && !binding.isOpen && arrayVisitedBy(binding);
  const sources = array ? undefined : sourcesOf(binding);
  return array ? holdsOurs(array) : !!sources && allOurs(sources);
};

/** Whether an expression is a string, by its form or by its declared type. It is undefined if nothing tells. */
export const isString = (
  evaluator: Evaluator,
  expression: Path,
  seen = new Set<Binding>(),
): boolean | undefined => {
  const path = inner(expression);
  const { node } = path;
  if (node.type === "TemplateLiteral") return true;
  if (/^(?:Object|Array|New|Class|This)Expression$/.test(node.type)) return false;
  if (typeof evaluator.attempt(() => evaluator.value(path)) === "string") return true;
  if (node.type === "BinaryExpression" && node.operator === "+") {
    return ["left", "right"].some((key) => isString(evaluator, child(path, key), seen)) || undefined;
  }
  if (isCall(path)) {
    const callee = inner(calleeOf(path));
    if (isGlobal(callee, "String")) return true;
    const isChained = isMember(callee) && CHAINING_METHODS.test(keyOf(callee) ?? "");
    return isChained ? isString(evaluator, child(callee, "object"), seen) : undefined;
  }
  const binding = bindingOf(path);
  if (!binding || seen.has(binding) || binding.kind === "uncertain") return undefined;
  seen.add(binding);
  const { identifier } = binding;
  const type = identifier.type === "Identifier" && identifier.typeAnnotation;
  if (type && type.type === "TSTypeAnnotation" && type.typeAnnotation.type === "TSStringKeyword") return true;
  const answers = new Set(sourcesOf(binding)?.map((source) => isString(evaluator, source, seen)));
  return answers.size === 1 ? [...answers][0] : undefined;
};
