// The RegExps that a file makes for the host, as the audit needs them. The file is read, and nothing in it is changed.

import { RegexLimitError } from "@regex-aot/runtime";
import { BuildError, SourceFile } from "../diagnostics.ts";
import { MAY_HAVE_SITES } from "../may-have-sites.ts";
import { fileOf } from "../options.ts";
import type { Place, TransformContext } from "../result.ts";
import { findCalls } from "../sites/calls.ts";
import { readsText } from "../sites/methods.ts";
import { Plan } from "../sites/plan.ts";
import type { Path } from "../source/babel.ts";
import {
  argumentsOf,
  calleeOf,
  callWith,
  child,
  endOf,
  inner,
  isGlobal,
  isHostRegExp,
  isMember,
  keyOf,
  startOf,
} from "../source/paths.ts";
import { readScript } from "../source/script.ts";
import { isHostPattern, patternOf } from "../static/engine-calls.ts";
import { Modules } from "../static/modules.ts";
import { NotStatic } from "../static/not-static.ts";
import { methodCall, type Use, usesOf } from "../static/uses.ts";
import { constructionsIn } from "./constructions.ts";
import { optedOut } from "./exemptions.ts";
import { stringPatternsIn } from "./string-patterns.ts";

/** An expression that makes a RegExp on which the host may match. */
export type HostRegExp = Place & {
  start: number;
  end: number;
  /** Whether a comment opts it out. */
  isIgnored: boolean;
} & Reading;

type Reading =
  | {
      kind: "static";
      source: string;
      /** The flags that it may have. There are several where the program chooses, as in `all ? "g" : ""`. */
      flags: string[];
      /** Whether every use is in sight, and searches only once unless a flag says otherwise. */
      isSingle: boolean;
    }
  /** A pattern is `dynamic` if it is made at run time, and `unread` if it is not valid or passes one of our limits. */
  | { kind: "dynamic" | "unread"; reason: string };

/** Without flag `g`, these methods of a string search once. */
const SINGLE_SEARCHES = new Set(["match", "replace", "search"]);

const searchesOnce = (use: Use): boolean => {
  if (readsText(use) || ["exec", "test"].includes(methodCall(use)?.name ?? "")) return true;
  const call = !use.inContainer && callWith(use.path);
  const callee = call && inner(calleeOf(call));
  return !!callee && isMember(callee) && SINGLE_SEARCHES.has(keyOf(callee) ?? "");
};

/** Returns the test of whether a use hands a RegExp to one of our functions, which match in linear time. */
const givenToUs = (plan: Plan): ((use: Use) => boolean) => {
  const { patterns, operations, lexers } = findCalls(plan);
  const calls = new Set([...patterns, ...operations, ...lexers].map(({ node }) => node));
  return ({ path }) => {
    const receiver = path.findParent(
      (parent) =>
        parent.isFunction() ||
        parent.isCallExpression() ||
        parent.isNewExpression() ||
        parent.isTaggedTemplateExpression(),
    );
    return !!receiver && calls.has(receiver.node);
  };
};

/** The value of an expression, the reason why it has none, or the engine's error for its pattern. */
const valueAt = ({ evaluator }: Plan, path: Path): unknown => {
  try {
    return evaluator.attempt(() => evaluator.value(path));
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    return error.cause ?? error;
  }
};

const choicesOf = (plan: Plan, expression: Path): unknown[] => {
  const path = inner(expression);
  if (!path.isConditionalExpression()) return [isGlobal(path, "undefined") ? "" : valueAt(plan, path)];
  return ["consequent", "alternate"].flatMap((key) => choicesOf(plan, child(path, key)));
};

/** A call of `RegExp` whose source is static, and whose flags are one of several static strings. */
const withChosenFlags = (plan: Plan, call: Path): { source: string; flags: string[] } | undefined => {
  const [first, second] = argumentsOf(call);
  if (!second || !isHostRegExp(inner(calleeOf(call)))) return undefined;
  const source = valueAt(plan, first);
  const flags = choicesOf(plan, second);
  const isText = (value: unknown): value is string => typeof value === "string";
  return isText(source) && flags.every(isText) ? { source, flags } : undefined;
};

const withoutPattern = ({ script }: Plan, value: unknown): Reading => {
  if (value instanceof NotStatic) return { kind: "dynamic", reason: value.explain(script.source) };
  if (!(value instanceof Error)) return { kind: "dynamic", reason: "it is not static" };
  const fault = value instanceof RegexLimitError ? "it is too large" : "it is not valid";
  return { kind: "unread", reason: `${fault}: ${value.message.split("\n")[0]}` };
};

/**
 * Lists the RegExps of a file in the order of its text, except those that only lend their source and those that only
 * our own functions get. It throws the parser's error for a file that is not a script.
 */
export const listRegExps = (
  code: string,
  filename: string,
  readImport?: TransformContext["readImport"],
): HostRegExp[] => {
  const source = new SourceFile(fileOf(filename), code);
  const script = readScript(source);
  const modules = new Modules(script, filename, readImport);
  if (readImport && MAY_HAVE_SITES.test(code)) modules.link(script);
  const plan = new Plan(script, modules, {}, {});
  const isOurs = givenToUs(plan);
  const readings = new Map<Path, Reading | undefined>();

  const readMaker = (path: Path): Reading | undefined => {
    const uses = usesOf(path);
    const matching = uses.filter((use) => !readsText(use) && !isOurs(use));
    if (uses.length > 0 && matching.length === 0) return undefined;
    const isSingle = uses.length > 0 && matching.every(searchesOnce);
    // The evaluator would parse each literal, and a large dependency has the same ones many times over.
    if (path.isRegExpLiteral())
      return { kind: "static", source: path.node.pattern, flags: [path.node.flags], isSingle };
    const value = valueAt(plan, path);
    const text = isHostPattern(value)
      ? { source: patternOf(value).source, flags: [patternOf(value).flags] }
      : withChosenFlags(plan, path);
    return text ? { kind: "static", ...text, isSingle } : withoutPattern(plan, value);
  };
  for (const path of [...script.regexLiterals, ...constructionsIn(script)])
    readings.set(path, readMaker(path));

  for (const { argument, flags, isLikely } of stringPatternsIn(plan)) {
    if (!isLikely || readings.has(inner(argument))) continue;
    const value = valueAt(plan, argument);
    readings.set(
      argument,
      typeof value === "string"
        ? { kind: "static", source: value, flags: [flags], isSingle: true }
        : withoutPattern(plan, value),
    );
  }

  const paths = [...readings.keys()].sort((left, right) => startOf(left) - startOf(right));
  const ignored = optedOut(script, paths);
  return paths.flatMap((path) => {
    const reading = readings.get(path);
    const start = startOf(path);
    const where = { ...source.place(start), start, end: endOf(path) };
    return reading ? { ...where, isIgnored: ignored.has(path), ...reading } : [];
  });
};
