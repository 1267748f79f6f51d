import type { Path } from "../source/babel.ts";
import { exportOf } from "../source/imports.ts";
import { type Binding, isConstant } from "../source/names.ts";
import {
  argumentsOf,
  bindingOf,
  calleeOf,
  callOn,
  callWith,
  child,
  childList,
  globalMember,
  initialiserOf,
  inner,
  isCall,
  isFreezeCall,
  isWritten,
  keyOf,
  memberOn,
  outer,
  parametersOf,
  parentOf,
} from "../source/paths.ts";
import type { Script } from "../source/script.ts";

/** A place that a value reaches and from which it cannot be followed any further. */
export interface Use {
  path: Path;
  /** The expression is not the value itself, but an object or array that holds it. */
  inContainer: boolean;
  /** The value itself is given to `Object.freeze`, here or anywhere else. */
  mayBeFrozen?: boolean;
}

/** Stands for the index of an array's item. */
const INDEX = Symbol("index");

/** The keys that lead from an expression to the value. `undefined` stands for any key. */
type Keys = readonly (string | typeof INDEX | undefined)[];

const mayEqual = (left: string | undefined, right: Keys[number]): boolean =>
  left === right || left === undefined || right === undefined || (right === INDEX && left !== "length");

const isKeysCall = (call: Path | undefined): boolean =>
  !!call && globalMember(calleeOf(call), "Object") === "keys";

/** An accessor, or an object that inherits from another, reaches values with no mention of their keys. */
const hasHiddenReads = (object: Path): boolean =>
  object.isObjectExpression() &&
  childList(object, "properties").some(
    (property) =>
      keyOf(property) === "__proto__" ||
      (property.node.type === "ObjectMethod" && property.node.kind !== "method"),
  );

/** Everywhere that the value of an expression can go, through variables, objects and arrays. */
export const usesOf = (expression: Path): Use[] => {
  const uses: Use[] = [];
  const following = new Set<Binding>();
  /** For each variable and each depth of nesting in it, keys that cover all those that have been followed. */
  const followed = new Map<Binding, Keys[]>();
  let mayBeFrozen = false;

  const followVariable = (id: Path, keys: Keys): boolean => {
    const binding = bindingOf(id);
    if (binding?.identifier !== id.node || !isConstant(binding) || binding.isOpen) return false;
    // `using` calls a method of the value.
    if (binding.kind === "other" || following.has(binding)) return false;
    // There can be exponentially many ways into a variable, so where they differ, any key stands for them all.
    const byDepth = followed.get(binding) ?? [];
    const known = byDepth[keys.length];
    if (known?.every((key, index) => key === undefined || key === keys[index])) return true;
    const merged = keys.map((key, index) => (!known || key === known[index] ? key : undefined));
    byDepth[keys.length] = merged;
    followed.set(binding, byDepth);
    following.add(binding);
    for (const reference of binding.references) follow(reference, merged);
    following.delete(binding);
    return true;
  };

  const followDestructuring = (pattern: Path, keys: Keys): boolean =>
    childList(pattern, "properties").every(
      (property) =>
        property.node.type === "ObjectProperty" &&
        (!mayEqual(keyOf(property), keys[0]) || followVariable(child(property, "value"), keys.slice(1))),
    );

  /** Follows the value one step, and tells whether it could. */
  const step = (path: Path, keys: Keys): boolean => {
    const parent = parentOf(path);
    const holder = parent.parentPath as Path;
    if (keys.length > 0 && hasHiddenReads(inner(path))) return false;
    const member = keys.length > 0 && memberOn(path);
    if (member) {
      if (keyOf(member) === "__proto__" || (callOn(member) && keyOf(member) !== keys[0])) return false;
      return !mayEqual(keyOf(member), keys[0]) || follow(member, keys.slice(1));
    }
    if (parent.node.type === "VariableDeclarator" && path.key === "init") {
      const id = child(parent, "id");
      if (id.node.type !== "ObjectPattern") return followVariable(id, keys);
      return keys.length > 0 && followDestructuring(id, keys);
    }
    if (path.key === "value" && holder.node.type === "ObjectExpression") {
      return follow(holder, [keyOf(parent), ...keys]);
    }
    if (parent.node.type === "ArrayExpression") return follow(parent, [INDEX, ...keys]);
    if (parent.node.type === "SpreadElement" && keys.length > 0) {
      return !("arguments" in holder.node) && follow(holder, keys);
    }
    if (path.listKey === "arguments" && isFreezeCall(parent)) {
      mayBeFrozen ||= keys.length === 0;
      return follow(parent, keys);
    }
    return keys.length > 0 && isKeysCall(callWith(path));
  };

  const follow = (start: Path, keys: Keys): true => {
    const path = outer(start);
    if (!step(path, keys)) uses.push({ path, inContainer: keys.length > 0 });
    return true;
  };

  follow(expression, []);
  return mayBeFrozen ? uses.map((use) => ({ ...use, mayBeFrozen })) : uses;
};

export const usesOfVariable = ({ references }: Binding): Use[] => references.flatMap(usesOf);

/** The uses of every variable and property of this name, for a value that is reached through a namespace. */
export const usesOfName = ({ spellings }: Script, name: string): Use[] =>
  spellings.expressions([name]).flatMap(usesOf);

export const isExport = ({ node, parent }: Path): boolean =>
  node.type.startsWith("Export") || parent.type.startsWith("Export");

/** The package's functions never change their arguments. */
export const isPassedToPackage = (path: Path): boolean => {
  const call = callWith(path);
  return !!call && exportOf(calleeOf(call)) !== undefined;
};

/** The methods of a string that take a pattern. */
export const STRING_METHODS = new Set(["match", "matchAll", "replace", "replaceAll", "search", "split"]);

/** The methods of an array that neither change it nor hand it on. */
export const READING_METHODS = new Set(["at", "concat", "includes", "indexOf", "join", "slice", "toSorted"]);
/** The methods of an array that give each item to a callback. */
export const VISITING_METHODS = new Set([
  "every",
  "filter",
  "find",
  "findIndex",
  "flatMap",
  "forEach",
  "map",
  "some",
]);

/** A callback gets the array itself as its third argument. */
const ignoresArray = (callback: Path | undefined): boolean => {
  if (!callback) return false;
  const { node } = inner(callback);
  if (node.type !== "ArrowFunctionExpression") return exportOf(callback) !== undefined;
  return node.params.length < 3 && node.params.every((param) => param.type !== "RestElement");
};

const onlyReads = ({ path, inContainer }: Use): boolean => {
  if (isPassedToPackage(path)) return true;
  if (inContainer) return false;
  const member = memberOn(path);
  if (member) {
    const call = callOn(member);
    if (!call) return !isWritten(member) && keyOf(member) !== "__proto__";
    const method = keyOf(member) ?? "";
    return (
      READING_METHODS.has(method) || (VISITING_METHODS.has(method) && ignoresArray(argumentsOf(call)[0]))
    );
  }
  const { parent, key } = path;
  const call = callWith(path);
  return (
    parent.type === "SpreadElement" ||
    parent.type === "ExpressionStatement" ||
    parent.type === "UnaryExpression" ||
    key === "test" ||
    (parent.type === "VariableDeclarator" && parent.id.type.endsWith("Pattern")) ||
    (key === "right" && ["BinaryExpression", "ForInStatement", "ForOfStatement"].includes(parent.type)) ||
    (!!call && ["entries", "keys", "values"].includes(globalMember(calleeOf(call), "Object") ?? ""))
  );
};

/** The receiver of `concat`, if the use is an argument of one. */
const concatenatedTo = ({ path, inContainer }: Use): Path | undefined => {
  const call = inContainer ? undefined : callWith(path);
  return call && keyOf(calleeOf(call)) === "concat" ? child(calleeOf(call), "object") : undefined;
};

/**
 * The first use through which the object or array that an expression makes could be changed. `isCopiedBy` tells
 * whether the `concat` of a receiver takes only its items.
 */
export const changeOf = (literal: Path, isCopiedBy: (receiver: Path) => boolean): Path | undefined => {
  const call = callWith(literal);
  if (call && isFreezeCall(call)) return undefined;
  return usesOf(literal).find((use) => {
    const receiver = concatenatedTo(use);
    return receiver ? !isCopiedBy(receiver) : !onlyReads(use);
  })?.path;
};

const REFLECTIVE_WRITE = /^(?:assign|defineProperties|defineProperty|deleteProperty|set|setPrototypeOf)$/;

/** The keys that a call such as `Object.assign(path, …)` writes. `undefined` stands for any key. */
const keysWrittenBy = (path: Path): (string | undefined)[] => {
  const call = outer(path).key === 0 ? callWith(path) : undefined;
  const name = call && (globalMember(calleeOf(call), "Object") ?? globalMember(calleeOf(call), "Reflect"));
  if (!name || !REFLECTIVE_WRITE.test(name)) return [];
  const rest = argumentsOf(call).slice(1).map(inner);
  if (name === "assign" || name === "defineProperties") {
    return rest.flatMap((item) =>
      item.isObjectExpression() ? childList(item, "properties").map(keyOf) : [undefined],
    );
  }
  return [rest[0]?.node.type === "StringLiteral" ? rest[0].node.value : undefined];
};

/** The parameter that an argument becomes, if the file declares the function that is called. */
export const parameterFor = (argument: Path): Binding | undefined => {
  const call = callWith(argument);
  const callee = call && inner(calleeOf(call));
  const binding = callee && bindingOf(callee);
  const called = binding ? inner(initialiserOf(binding)?.init ?? binding.path) : callee;
  const parameter = called?.isFunction() ? parametersOf(called)[argument.key as number] : undefined;
  return parameter && bindingOf(parameter.isAssignmentPattern() ? child(parameter, "left") : parameter);
};

/** The first use that writes to a property that `matters` or recompiles a RegExp, itself or in a function of the file. */
export const writeTo = (
  uses: readonly Use[],
  matters: (key: string) => boolean,
  seen = new Set<Binding>(),
): Path | undefined =>
  uses.find(({ path, inContainer }) => {
    if (inContainer) return false;
    const parameter = parameterFor(path);
    if (parameter)
      return !seen.has(parameter) && writeTo(usesOfVariable(parameter), matters, seen.add(parameter));
    const member = memberOn(path);
    if (member && /^(?:compile|__define[GS]etter__)$/.test(keyOf(member) ?? "")) return true;
    const keys = member ? (isWritten(member) ? [keyOf(member)] : []) : keysWrittenBy(path);
    return keys.some((key) => key === undefined || matters(key));
  })?.path;

/** The first of these mentions of a built-in that replaces it, or a property of it or its prototype that `matters`. */
export const patchOf = (mentions: readonly Path[], matters: (key: string) => boolean): Path | undefined => {
  const uses = mentions.flatMap(usesOf);
  const prototypes = uses
    .flatMap(({ path }) => memberOn(path) ?? [])
    .filter((path) => keyOf(path) === "prototype");
  return mentions.find(isWritten) ?? writeTo([...uses, ...prototypes.flatMap(usesOf)], matters);
};

export interface MethodCall {
  name: string;
  call: Path;
}

/** The call, if a use is `value.name(…)`. */
export const methodCall = ({ path, inContainer }: Use): MethodCall | undefined => {
  const member = !inContainer && memberOn(path);
  const call = member && callOn(member);
  // `(0, value.name)(…)` has no receiver.
  const isDetached =
    call && member.findParent((path) => path === call || path.isSequenceExpression()) !== call;
  return call && isCall(call) && !isDetached ? { name: keyOf(member) ?? "", call } : undefined;
};
