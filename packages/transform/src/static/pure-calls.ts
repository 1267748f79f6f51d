// The built-in functions that people put patterns together with. Their results depend on their arguments alone.

import type { Path } from "../source/babel.ts";
import { exportOf } from "../source/imports.ts";
import {
  argumentsOf,
  calleeOf,
  child,
  childList,
  globalMember,
  inner,
  isMember,
  keyOf,
  scriptOf,
} from "../source/paths.ts";
import { templateOf } from "../source/templates.ts";
import { callEngine, isData, isPattern, isPrimitive, unlessItThrows } from "./engine-calls.ts";
import type { Evaluator } from "./evaluator.ts";
import { bindParameter, goesToPackageOnly } from "./list-data.ts";
import { NotStatic } from "./not-static.ts";
import { patchOf } from "./uses.ts";

/** A longer `repeat` is input for a test or a benchmark, whose folded result would swell the bundle. */
const LONGEST_REPEAT = 1000;

const STRING_METHODS = new Set(["concat", "repeat", "slice", "split", "toLowerCase", "toUpperCase", "trim"]);
const ARRAY_METHODS = new Set(["concat", "join", "map", "slice"]);

/** Throws NotStatic if the file of `call` replaces this function of a built-in or of its prototype. */
export const requireUnpatched = (call: Path, builtIn: string, name: string): void => {
  const patch = patchOf(scriptOf(call).names.globalMentions(builtIn), (key) => key === name);
  if (patch) throw new NotStatic(call, `calls a \`${name}\` that may be replaced`, patch);
};

/** What an arrow function returns, if that is all that it does. */
const resultOf = (arrow: Path): Path | undefined => {
  const body = child(arrow, "body");
  if (!body.isBlockStatement()) return body;
  const [first, ...rest] = childList(body, "body");
  const isReturn = first?.node.type === "ReturnStatement" && first.node.argument && rest.length === 0;
  return isReturn ? child(first, "argument") : undefined;
};

const map = (evaluator: Evaluator, call: Path, items: unknown[]): unknown[] => {
  const [argument, ...rest] = argumentsOf(call);
  if (!argument || rest.length > 0) throw new NotStatic(call, "is not static");
  if (exportOf(argument) === "escape") {
    evaluator.requireSet(argument);
    return items.map((item) => unlessItThrows(call, () => callEngine("escape", [item])));
  }
  const arrow = inner(argument);
  const parameters = arrow.isArrowFunctionExpression() && !arrow.node.async && childList(arrow, "params");
  const result = parameters && parameters.length <= 2 && resultOf(arrow);
  if (!result || !parameters.every((path) => path.isIdentifier() || evaluator.listData))
    throw new NotStatic(argument, "is not static");
  const mayGivePatterns = !!evaluator.listData && goesToPackageOnly(call);
  return items.map((...values) => {
    const given = new Map(parameters.flatMap((path, index) => bindParameter(path, values[index])));
    const inside = evaluator.withParameters(given);
    return mayGivePatterns && isPattern(inside.value(result))
      ? inside.value(result)
      : inside.primitive(result);
  });
};

/** The values of a call's parts. A cause that lies elsewhere in the file also names the call that it spoils. */
const valuesFor = (evaluator: Evaluator, call: Path, paths: Path[]): unknown[] => {
  const values = evaluator.attempt(() => evaluator.values(paths));
  if (!(values instanceof NotStatic)) return values;
  const { subject, cause, culprit } = values;
  if (cause !== "is not static" || subject.isDescendant(call)) throw values;
  throw new NotStatic(
    subject,
    `${cause}, so neither is \`${scriptOf(call).source.excerpt(call.node)}\``,
    culprit,
  );
};

const callMethod = (evaluator: Evaluator, call: Path, callee: Path, name: string): unknown => {
  const paths = [child(callee, "object"), ...(name === "map" ? [] : argumentsOf(call))];
  const [receiver, ...values] = valuesFor(evaluator, call, paths);
  const isList = Array.isArray(receiver) && ARRAY_METHODS.has(name);
  if (!isList && !(typeof receiver === "string" && STRING_METHODS.has(name))) {
    throw new NotStatic(call, "is not static");
  }
  requireUnpatched(call, isList ? "Array" : "String", name);
  if (isList && name === "map") return map(evaluator, call, receiver);
  // Anything but a primitive would be converted, by a method that the program can replace.
  const converted = !isList
    ? values
    : name === "concat"
      ? []
      : name === "join"
        ? [...receiver, ...values]
        : values;
  if (!converted.every(isPrimitive)) throw new NotStatic(call, "is not static");
  if (name === "repeat" && (receiver as string).length * Number(values[0]) > LONGEST_REPEAT) {
    throw new NotStatic(call, `repeats its text to more than ${LONGEST_REPEAT} characters`);
  }
  return unlessItThrows(call, () =>
    (receiver as unknown as Record<string, (...values: unknown[]) => unknown>)[name](...values),
  );
};

const callOfObject = (evaluator: Evaluator, call: Path, name: "freeze" | "keys" | "values"): unknown => {
  requireUnpatched(call, "Object", name);
  const [value, ...rest] = evaluator.values(argumentsOf(call));
  const isKnown = name === "freeze" || (isData(value) && !isPattern(value));
  if (!isKnown || rest.length > 0) throw new NotStatic(call, "is not static");
  return name === "freeze" ? value : Object[name](value as object);
};

/** The result of a call, if it is the call of a pure built-in. It throws NotStatic for an argument that is not. */
export const callBuiltIn = (
  evaluator: Evaluator,
  call: Path,
): { value: unknown; isNew: boolean } | undefined => {
  const callee = calleeOf(call);
  const template = templateOf(call);
  if (template) {
    if (globalMember(callee, "String") !== "raw") return undefined;
    requireUnpatched(call, "String", "raw");
    return { value: evaluator.interpolate(template.raw, template.pieces), isNew: true };
  }
  const ofObject = globalMember(callee, "Object");
  if (ofObject === "freeze" || ofObject === "keys" || ofObject === "values") {
    return { value: callOfObject(evaluator, call, ofObject), isNew: ofObject !== "freeze" };
  }
  const name = isMember(callee) && exportOf(callee) === undefined ? (keyOf(callee) ?? "") : "";
  if (!STRING_METHODS.has(name) && !ARRAY_METHODS.has(name)) return undefined;
  return { value: callMethod(evaluator, call, callee, name), isNew: true };
};
