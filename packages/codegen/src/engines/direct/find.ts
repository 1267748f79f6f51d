import {
  type DirectPlan,
  hasRoomForKernels,
  isAnchored,
  isSticky,
  isUnicode,
  lengthOf,
  NO_UNIT,
  type Step,
  TRAIL_SURROGATES,
  triesOnce,
} from "@regex-aot/automata";
import { overlaps, type Pattern } from "@regex-aot/syntax";
import { TEXT_LENGTH } from "../../emit/read.ts";
import type { MatcherCode, Scope } from "../../emit/scope.ts";
import { generalCode } from "../program.ts";
import { type Context, Frame, type Machine, when } from "./context.ts";
import { Reader } from "./reader.ts";
import { searchLoop } from "./search-loop.ts";
import { firstMatchLines, stepsLines } from "./steps.ts";

/** Handing over costs far more than a note does, so ordinary rereading should stay within the allowance. */
const STEPS_BEFORE_HANDOVER = "(length) => 24 * (length + 256)";

const isStartOfText = (step?: Step): boolean =>
  step?.kind === "peek" && step.behind && step.set[0] === NO_UNIT;

/** Declares the function that goes on with the general matcher. */
const declareHandOver = (pattern: Pattern<unknown>, slots: string, memo: string, scope: Scope): string => {
  const general = scope.name("general");
  const code = generalCode(pattern, scope);
  scope.lines.push(`let ${general};`);
  return scope.function("handOver", "text, from, want", [
    `${general} ??= ${code};`,
    `const end = ${general}.find(text, from, want);`,
    `${slots}.set(${general}.slots);`,
    `return ${memo}.finish(text, from, end, -1);`,
  ]);
};

/** Code of its own for a pattern. Without `spans`, it only tells whether there is a match. */
export const directCode = (
  pattern: Pattern<unknown>,
  plan: DirectPlan,
  spans: boolean,
  scope: Scope,
): MatcherCode => {
  const { tree, names } = pattern;
  const { guard, first } = plan;
  const hasSlots = spans || names.length > 1 || guard === "fallback";
  const slots = hasSlots ? scope.declare("slots", `new Int32Array(${2 * names.length})`) : "undefined";
  const allowance = guard === "fallback" ? STEPS_BEFORE_HANDOVER : undefined;
  const memo =
    guard === "none" ? "" : scope.declare("memo", scope.call("createMemo", isSticky(pattern), allowance));
  const handOver = guard === "fallback" ? declareHandOver(pattern, slots, memo, scope) : "";
  const frame = new Frame(scope, guard, { slots, memo, handOver });
  const result = (end: string): string =>
    `return ${memo ? `${memo}.finish(text, from, ${end}, steps)` : end};`;

  const [min, max] = lengthOf(tree);
  const once = triesOnce(pattern);
  const [atStart, atEnd] = [true, false].map((behind) => isAnchored(tree, behind));
  const fail = once ? result("-1") : "continue search;";
  // Only steps that can be resumed use the machine, and they always stand inside one.
  const machine = undefined as unknown as Machine;
  const context: Context = { frame, reader: new Reader(scope, false), fail, machine, write: stepsLines };
  const insidePair = isUnicode(pattern) && !atStart && overlaps(first, TRAIL_SURROGATES);
  const attempt = (steps: Step[]): string[] => [
    ...when(insidePair ? context.reader.insidePair() : "false", [fail]),
    ...(spans && !atStart ? [`${slots}[0] = i;`] : []),
    ...firstMatchLines(steps, context),
    result("i"),
  ];

  const refusals = [
    ...(atStart ? ["from > 0"] : []),
    ...(min ? [`${atStart ? "n" : "n - from"} < ${min}`] : []),
    ...(atStart && atEnd && max < Infinity ? [`n > ${max}`] : []),
  ];
  const loop = once
    ? undefined
    : searchLoop(tree, first, guard !== "memo" || hasRoomForKernels(pattern), scope);
  const prefilter = loop?.prefilter;
  context.reader.known = loop?.known ?? {};
  const body = loop
    ? [...loop.opening, ...attempt(plan.steps), "}", result("-1")]
    : attempt(plan.steps.slice(+(atStart && isStartOfText(plan.steps[0]))));

  const { stackEntries, room } = frame;
  const usesStack = stackEntries > 0;
  if (room) scope.lines.push(`const ${room} = ${2 * stackEntries};`);
  const stack = usesStack
    ? scope.declare("smallStack", `new Int32Array(${room ? 8 * stackEntries + 256 : stackEntries})`)
    : "";
  const scratch = ["next", "c"].filter((name) => body.some((line) => line.includes(`${name} = `)));
  const variables = ["i = from", ...[...scratch, ...frame.variables].map((name) => `${name} = 0`)];
  const find = scope.function(
    prefilter?.release ? "search" : "find",
    `text, from${handOver ? ", want" : ""}`,
    [
      `const n = ${TEXT_LENGTH};`,
      ...when(refusals.join(" || ") || "false", ["return -1;"]),
      `let ${variables.join(", ")};`,
      ...(usesStack ? [`let stack = ${stack}, top = 0;`] : []),
      ...(memo ? [`let steps = ${memo}.begin(text, from);`] : []),
      // A run is charged after it has been read, so a spent allowance must not get that far.
      ...(handOver ? [`if (steps < 0) return ${handOver}(text, from, want);`] : []),
      ...body,
    ],
  );
  return { find: prefilter?.release?.(find) ?? find, slots };
};
