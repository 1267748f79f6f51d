import type { DirectPlan, GeneralPlan, GuardPlan } from "@regex-aot/automata";
import { anyOf, type Condition, compare } from "../../emit/conditions.ts";
import { TEXT_LENGTH } from "../../emit/read.ts";
import type { MatcherCode, Scope } from "../../emit/scope.ts";
import { comment, type Statement, when } from "../../emit/statements.ts";
import { noted } from "../../emit/text.ts";
import { declarePrefilters, withRunsFinder } from "../../prefilter/index.ts";
import { generalMatcherCode } from "../general.ts";
import { type Context, Frame, type Machine } from "./context.ts";
import { type Knowledge, Reader } from "./reader.ts";
import { searchLoop } from "./search-loop.ts";
import { firstMatchCode, stepsCode } from "./steps.ts";

/** Declares the function that goes on with the general matcher. */
const declareHandOver = (plan: GeneralPlan, slots: string, memo: string, scope: Scope): string => {
  const general = scope.name("general");
  scope.statements.push(`let ${general};`);
  return scope.function("handOver", "text, from, want", [
    comment("The code below has spent its allowance of steps, so the general matcher does this search."),
    `${general} ??= ${generalMatcherCode(plan, scope)};`,
    `const end = ${general}.find(text, from, want);`,
    `${slots}.set(${general}.slots);`,
    `return ${memo}.finish(text, from, end, -1);`,
  ]);
};

const declareGuard = ({ sticky, handOver }: GuardPlan, slots: string, scope: Scope) => {
  const quadratic = handOver?.maxQuadraticSteps
    ? ` + Math.min(length * length, ${handOver.maxQuadraticSteps})`
    : "";
  const allowance = handOver && `(length) => ${handOver.stepsPerUnit} * (length + 256)${quadratic}`;
  const memo = scope.declare("memo", scope.call("createMemo", noted(sticky, "sticky"), allowance));
  return { memo, handOver: handOver && declareHandOver(handOver.general, slots, memo, scope) };
};

/** Declares the stack that a search starts with, if the code has pushed anything. */
const declareStack = ({ stackEntries, room, scope }: Frame): Statement[] => {
  if (!stackEntries) return [];
  if (room) scope.statements.push(`const ${room} = ${2 * stackEntries};`);
  const stack = scope.declare(
    "smallStack",
    `new Int32Array(${room ? 8 * stackEntries + 256 : stackEntries})`,
  );
  return [`let stack = ${stack}, top = 0;`];
};

/** Whether `from` and the length of the text alone rule a match out. */
const isHopeless = ({ atStart, minLength, maxTextLength }: DirectPlan): Condition =>
  anyOf(
    atStart && compare("from", ">", 0),
    minLength > 0 && compare(atStart ? "n" : "n - from", "<", minLength),
    maxTextLength < Infinity && compare("n", ">", maxTextLength),
  );

export const directCode = (plan: DirectPlan, scope: Scope): MatcherCode => {
  const { names, guard, starts } = plan;
  const slots = plan.hasSlots ? scope.declare("slots", `new Int32Array(${2 * names.length})`) : "undefined";
  const frame = new Frame(scope, { names, slots, ...(guard && declareGuard(guard, slots, scope)) });
  const { memo, handOver } = frame;
  const result = (end: string): string =>
    `return ${memo ? `${memo}.finish(text, from, ${end}, steps)` : end};`;

  const attempt = (fail: string, known: Knowledge): Statement[] => {
    const reader = new Reader(frame, false);
    reader.known = known;
    // Only steps that can be resumed use the machine, and they always stand inside one.
    const context: Context = {
      frame,
      reader,
      fail,
      machine: undefined as unknown as Machine,
      write: stepsCode,
    };
    return [
      ...when(plan.mayStartInPair && reader.insidePair(), [fail]),
      ...(plan.savesStart ? [`${slots}[0] = i;`] : []),
      ...firstMatchCode(plan.steps, context),
      result("i"),
    ];
  };

  const prefilters = starts?.prefilters && declarePrefilters(starts.prefilters, scope);
  const body = starts
    ? [...searchLoop(starts, plan.minLength, prefilters, frame, attempt), result("-1")]
    : attempt(result("-1"), {});

  const find = scope.function(
    prefilters?.release ? "search" : "find",
    handOver ? "text, from, want" : "text, from",
    [
      ...frame.constants(),
      `const n = ${TEXT_LENGTH};`,
      ...when(isHopeless(plan), ["return -1;"]),
      frame.variables("i = from"),
      ...declareStack(frame),
      ...(memo ? [`let steps = ${memo}.begin(text, from);`] : []),
      // A run is charged after it has been read, so a spent allowance must not get that far.
      ...(handOver ? frame.handOverIfSpent("steps") : []),
      ...body,
    ],
  );
  const code = { find: prefilters?.release?.(find) ?? find, slots };
  return plan.runs ? withRunsFinder(code, plan.runs, scope) : code;
};
