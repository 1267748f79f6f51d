import type { GroupNames } from "@regex-aot/runtime";
import { overlaps, type Pattern, someNode } from "@regex-aot/syntax";
import type { DirectProgram } from "../direct/direct-program.ts";
import { countSteps, type Step } from "../direct/steps.ts";
import { shareOf } from "../prefilter/share.ts";
import { isAnchored, isSticky, isUnicode, lengthOf, usesLastIndex } from "../tree/analysis.ts";
import { triesOnce } from "../tree/search-trees.ts";
import { NO_UNIT, TRAIL_SURROGATES } from "../tree/units.ts";
import { type GeneralPlan, planGeneral } from "./general.ts";
import type { Needs } from "./needs.ts";
import { planRuns, type RunsPlan } from "./runs.ts";
import { type BreakEven, breakEvenOf } from "./shared.ts";
import { planStarts, type StartsPlan } from "./starts.ts";

/** What keeps the code linear, where its shape does not. */
export interface GuardPlan {
  sticky: boolean;
  /**
   * Where a memo cannot serve: what goes on after `stepsPerUnit` steps for each unit of the text. With a
   * backreference, the code may also take the square of the text's length, up to `maxQuadraticSteps`.
   */
  handOver?: { general: GeneralPlan; stepsPerUnit: number; maxQuadraticSteps?: number };
}

/** A function of the pattern's own. */
export interface DirectPlan extends BreakEven {
  engine: "direct";
  /** Whether it wins only on a host that can copy a text quickly for a SIMD kernel, which a browser cannot. */
  needsQuickCopies: boolean;
  /** Whether it is a few comparisons that take half the time of a call to the host, on a text of any length. */
  beatsHostCall: boolean;
  steps: Step[];
  names: GroupNames;
  hasSlots: boolean;
  /** Whether an attempt has to note where it starts. */
  savesStart: boolean;
  /** Whether a match can only start at 0. */
  atStart: boolean;
  /** The shortest match, and the longest text that can hold a match. */
  minLength: number;
  maxTextLength: number;
  /** Whether an attempt has to make sure that it does not start between the halves of a pair. */
  mayStartInPair: boolean;
  guard?: GuardPlan;
  /** There is none if a search tries one position only. */
  starts?: StartsPlan;
  runs?: RunsPlan;
}

/** Handing over costs far more than a note in the memo does, so ordinary rereading should stay within this. */
const STEPS_BEFORE_HAND_OVER = 24;
/** Nothing makes a backreference linear, and code is far quicker than the general matcher. This is a second's work. */
const MAX_QUADRATIC_STEPS = 3e8;

const planGuard = (pattern: Pattern<unknown>, { guard }: DirectProgram): GuardPlan | undefined => {
  if (guard === "none") return undefined;
  const sticky = isSticky(pattern);
  if (guard === "memo") return { sticky };
  const maxQuadraticSteps = someNode(pattern.tree, ({ kind }) => kind === "backref")
    ? MAX_QUADRATIC_STEPS
    : undefined;
  return {
    sticky,
    handOver: { general: planGeneral(pattern), stepsPerUnit: STEPS_BEFORE_HAND_OVER, maxQuadraticSteps },
  };
};

const isStartOfText = (step?: Step): boolean =>
  step?.kind === "peek" && step.behind && step.set[0] === NO_UNIT;

/** The share of a text at which a match can begin, from which the host is so slow that even a slow copy pays. */
const COMMON_START = 0.3;
/** Code for one short sequence of tests is inlined in its caller, where it takes half the time of the host's call. */
const MAX_INLINED_STEPS = 4;
const MAX_INLINED_LENGTH = 6;

const isInlined = (steps: Step[], maxLength: number): boolean =>
  maxLength <= MAX_INLINED_LENGTH &&
  countSteps(steps) <= MAX_INLINED_STEPS &&
  steps.every(({ kind }) => kind !== "choice");

const needsQuickCopies = ({ first, fromEnd, prefilters }: StartsPlan): boolean => {
  const simd = prefilters?.simd;
  if (!simd || prefilters.plain || fromEnd) return false;
  return shareOf(first) < COMMON_START && !(simd.kind === "sets" && simd.run > 1);
};

export const planDirect = (pattern: Pattern<unknown>, program: DirectProgram, needs: Needs): DirectPlan => {
  const { tree, names } = pattern;
  const { steps, first } = program;
  const [minLength, maxLength] = lengthOf(tree);
  const atStart = isAnchored(tree, true);
  const guard = planGuard(pattern, program);
  const starts = triesOnce(pattern) ? undefined : planStarts(pattern, program, needs);
  const runs = starts && planRuns(pattern, starts, needs);
  const skipsText = starts && (starts.fromEnd ?? starts.prefilters ?? starts.sieve ?? starts.stride);
  // Where matches are dense, a loop pays more for the host's calls than for our reading.
  const savesCalls = starts && !guard && usesLastIndex(pattern);
  return {
    engine: "direct",
    breakEven: breakEvenOf(skipsText || savesCalls),
    needsQuickCopies: !!runs || (!!starts && needsQuickCopies(starts)),
    beatsHostCall: atStart && !guard && !needs.spans && isInlined(steps, maxLength),
    steps: atStart && isStartOfText(steps[0]) ? steps.slice(1) : steps,
    names,
    hasSlots: needs.spans || names.length > 1 || !!guard?.handOver,
    savesStart: needs.spans && !atStart,
    atStart,
    minLength,
    maxTextLength: atStart && isAnchored(tree, false) ? maxLength : Infinity,
    mayStartInPair: isUnicode(pattern) && !atStart && overlaps(first, TRAIL_SURROGATES),
    guard,
    starts,
    runs,
  };
};
