import * as engine from "@regex-aot/engine";
import {
  DEFINITION,
  type PatternObject,
  type Predicate,
  RegexError,
  RegexLimitError,
} from "@regex-aot/runtime";
import { type Pattern, parsePattern, patternText } from "@regex-aot/syntax";
import { BuildError, type SourceFile } from "../diagnostics.ts";
import type { Path } from "../source/babel.ts";
import { exportOf } from "../source/imports.ts";
import { argumentsOf, calleeOf, inner, isCall, scriptOf, startOf } from "../source/paths.ts";
import { type Template, templateOf } from "../source/templates.ts";
import type { Evaluator } from "./evaluator.ts";
import { NotStatic } from "./not-static.ts";
import { offsetInTemplate, offsetInText } from "./origins.ts";
import { patchOf } from "./uses.ts";

export const isPrimitive = (value: unknown): boolean => Object(value) !== value;

export const isPattern = (value: unknown): value is PatternObject => DEFINITION in Object(value);

/** Whether a value is an array or a plain object. */
export const isData = (value: unknown): value is object =>
  Array.isArray(value) || (!isPrimitive(value) && Object.getPrototypeOf(value) === Object.prototype);

export const hasChecks = (value: unknown): boolean => isPattern(value) && !!value[DEFINITION].checks?.length;

/** The functions that make patterns or tokens out of patterns' text. */
export const MAKERS = new Set(["check", "regex", "regexSet", "tokenize", "tokenizer"]);

/** The functions whose result depends on their arguments alone. */
export const OPERATIONS = new Set(["count", "escape", "grep", "replace", "search", "split", "validate"]);

/** The functions that make a stream of a pattern. */
export const STREAMS = new Set(["replaceStream", "searchStream"]);

const parsed = new WeakMap<PatternObject, Pattern>();

/** The tree of a pattern object. Its checks are stand-ins that cannot be run. */
export const patternOf = (object: PatternObject): Pattern => {
  let pattern = parsed.get(object);
  if (!pattern) {
    pattern = parsePattern(patternText(object)) as Pattern;
    parsed.set(object, pattern);
  }
  return pattern;
};

const hostPatterns = new WeakSet<object>();

/** Whether a value stands for a host RegExp of the program. */
export const isHostPattern = (value: unknown): value is PatternObject => hostPatterns.has(value as object);

/** The pattern object for what the host's RegExp would make of `source` and `flags`. */
const hostPattern = (source: string, flags: string): PatternObject => {
  const pattern = parsePattern<Predicate>({ source, flags });
  const object = engine.instantiate(pattern);
  parsed.set(object, pattern);
  hostPatterns.add(object);
  return object;
};

/** Runs `work`, and turns an error that the engine would throw at run time into one that fails the build. */
export const failingBuild = <Result>(
  source: SourceFile,
  work: () => Result,
  locate: (error: Error) => number,
): Result => {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    const code = error instanceof RegexError || error instanceof RegexLimitError ? ` [${error.code}]` : "";
    // The engine's own frame, after the first line, would only repeat ours.
    const cause = `${error.name}${code}: ${error.message.split("\n")[0]}`;
    throw source.error(locate(error), cause, { cause: error });
  }
};

/** Whether the program catches what this expression throws. */
const isCaught = (path: Path): boolean => {
  const limit = path.find(
    (item) =>
      item.isFunction() ||
      (item.key === "block" && item.parent.type === "TryStatement" && !!item.parent.handler),
  );
  return limit?.key === "block";
};

/** Runs `work`. A fault that it finds fails the build, unless the program is ready to catch it at `path`. */
export const unlessCaught = <Result>(path: Path, work: () => Result): Result => {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof BuildError && error.cause instanceof Error && isCaught(path))) throw error;
    throw new NotStatic(path, `throws ${error.cause.name}, which the program catches`);
  }
};

const offsetOf = (error: Error): number | undefined =>
  error instanceof RegexError && error.code !== "flags" ? error.offset : undefined;

export const patternFromLiteral = (literal: Path): PatternObject => {
  const { pattern, flags } = literal.node as { pattern: string; flags: string };
  const locate = (error: Error): number => startOf(literal) + 1 + (offsetOf(error) ?? -1);
  return failingBuild(scriptOf(literal).source, () => hostPattern(pattern, flags), locate);
};

/** `new RegExp(…)` or `RegExp(…)`. What the host refuses is left to throw, as a feature test expects. */
export const patternFromConstructor = (evaluator: Evaluator, call: Path): PatternObject => {
  const patch = patchOf(scriptOf(call).regExpConstructors, () => false);
  if (patch) throw new NotStatic(call, "calls a `RegExp` that may be replaced", patch);
  const [text, given] = evaluator.values(argumentsOf(call));
  // Without `new` and flags, `RegExp(re)` is `re` itself.
  const isCopy = isPattern(text) && (call.isNewExpression() || given !== undefined);
  if ((typeof text !== "string" && !isCopy) || !isPrimitive(given))
    throw new NotStatic(call, "is not static");
  const { source, flags } = unlessItThrows(call, () => new RegExp(text, given as string)) as RegExp;
  return failingBuild(
    scriptOf(call).source,
    () => hostPattern(source, flags),
    () => startOf(call),
  );
};

const standInFor =
  (predicate: Path): Predicate =>
  () => {
    throw new NotStatic(predicate, "is a predicate, which only runs with the program");
  };

/** Calls an export of the package with values that only the engine itself can judge. */
export const callEngine = (name: string, values: unknown[]): unknown =>
  (engine as unknown as Record<string, (...values: unknown[]) => unknown>)[name](...values);

const makeFromTemplate = (evaluator: Evaluator, call: Path, template: Template): unknown => {
  const callee = inner(calleeOf(call));
  const { source } = scriptOf(call);
  if (isCall(callee) && exportOf(calleeOf(callee)) === "regex") {
    const [first] = argumentsOf(callee);
    const flags = first && evaluator.attempt(() => evaluator.value(first));
    if (typeof flags === "string") {
      const form = `regex({ flags: ${JSON.stringify(flags)} })\`…\``;
      throw source.error(startOf(first), `a string here is a pattern, not flags. Write ${form}.`);
    }
  }
  const tag = exportOf(callee) === "regex" ? engine.regex : evaluator.value(callee);
  if (typeof tag !== "function") throw new NotStatic(call, "is not static");
  const pieces = evaluator.values(template.pieces);
  const strings = Object.assign([...template.raw], { raw: template.raw });
  return failingBuild(
    source,
    () => tag(strings, ...pieces),
    (error) => {
      const offset = offsetOf(error);
      if (offset !== undefined) return offsetInTemplate(source.code, template, offset);
      return startOf((error instanceof RegexError && argumentsOf(callee)[0]) || call);
    },
  );
};

const makeFromArguments = (evaluator: Evaluator, call: Path, name: string): unknown => {
  const paths = argumentsOf(call);
  const predicate = name === "check" && !paths[1]?.isSpreadElement() ? paths[1] : undefined;
  const values = evaluator.values(paths.filter((path) => path !== predicate));
  if (predicate) values.splice(1, 0, standInFor(predicate));
  return failingBuild(
    scriptOf(call).source,
    () => callEngine(name, values),
    (error) => {
      const offset = offsetOf(error);
      if (offset !== undefined && typeof values[0] === "string")
        return offsetInText(evaluator, paths[0], offset);
      return startOf((error instanceof RegexError && paths.at(-1)) || call);
    },
  );
};

/** Runs `work`. An error is left for run time, where the program may expect it. */
export const unlessItThrows = (call: Path, work: () => unknown): unknown => {
  try {
    return work();
  } catch (error) {
    throw error instanceof Error ? new NotStatic(call, `throws ${error.name}`) : error;
  }
};

/** Stands for the object that one call of `tokenizer` makes. Only its identity counts. */
export class StaticLexer {}

/** The result of a call of `regex`, `check`, `tokenizer` or an operation whose arguments are static. */
export const runPackageCall = (evaluator: Evaluator, path: Path): unknown => {
  const template = templateOf(path);
  const name = exportOf(calleeOf(path)) ?? "";
  // A call in a callback is a site of its own, and has no one result.
  const mayRepeat = name === "escape" || (name === "regex" && !!evaluator.listData);
  if (evaluator.isInCallback && !mayRepeat) throw new NotStatic(path, "is not static");
  if (name) evaluator.requireSet(calleeOf(path));
  if (template) return unlessCaught(path, () => makeFromTemplate(evaluator, path, template));
  if (name === "regex" || name === "check")
    return unlessCaught(path, () => makeFromArguments(evaluator, path, name));
  if (name !== "tokenizer" && !OPERATIONS.has(name)) throw new NotStatic(path, "is not static");
  const values = evaluator.values(argumentsOf(path));
  if (name === "tokenizer") return new StaticLexer();
  if (values.some(hasChecks)) throw new NotStatic(path, "runs a check");
  return unlessItThrows(path, () => callEngine(name, values));
};
