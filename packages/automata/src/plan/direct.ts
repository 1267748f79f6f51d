import type { GroupNames } from "@regex-aot/runtime";
import { type CharSet, type Node, overlaps, type Pattern, someNode } from "@regex-aot/syntax";
import type { DirectProgram } from "../direct/direct-program.ts";
import type { Step } from "../direct/steps.ts";
import { MAX_WALKED_SHARE } from "../prefilter/candidates.ts";
import { shareOf } from "../prefilter/share.ts";
import { type Stride, strideOf } from "../prefilter/stride.ts";
import { consumedSymbols, isAnchored, isSticky, isUnicode, lengthOf } from "../tree/analysis.ts";
import { triesOnce } from "../tree/search-trees.ts";
import { NO_UNIT, TRAIL_SURROGATES, unitsOfSymbols } from "../tree/units.ts";
import { type GeneralPlan, planGeneral } from "./general.ts";
import type { Needs } from "./needs.ts";
import { type PrefilterPlan, planPrefilters } from "./prefilters.ts";

/** How a search finds the starts that are worth an attempt. */
export interface StartsPlan {
  /** The units with which a match can begin. */
  first: CharSet;
  /** A match ends where the text does, and so starts within `maxLength` of there, or in a last run of `units`. */
  fromEnd?: { maxLength: number } | { units: CharSet };
  prefilters?: PrefilterPlan;
  /** For the texts that no prefilter serves. */
  stride?: Stride;
}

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
export interface DirectPlan {
  engine: "direct";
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
}

/** Handing over costs far more than a note in the memo does, so ordinary rereading should stay within this. */
const STEPS_BEFORE_HAND_OVER = 24;
/** Nothing makes a backreference linear, and code is far quicker than the general matcher. This is a second's work. */
const MAX_QUADRATIC_STEPS = 3e8;

const planFromEnd = (tree: Node): StartsPlan["fromEnd"] => {
  if (!isAnchored(tree, false)) return undefined;
  const [, maxLength] = lengthOf(tree);
  if (maxLength < Infinity) return { maxLength };
  const units = unitsOfSymbols(consumedSymbols(tree));
  return shareOf(units) <= MAX_WALKED_SHARE ? { units } : undefined;
};

const planStarts = (pattern: Pattern<unknown>, { first, guard }: DirectProgram, needs: Needs): StartsPlan => {
  const { tree } = pattern;
  const fromEnd = planFromEnd(tree);
  const prefilters = fromEnd
    ? undefined
    : planPrefilters(pattern, guard === "memo" ? "code with a memo" : "code", needs);
  return { first, fromEnd, prefilters, stride: prefilters?.plain ? undefined : strideOf(tree) };
};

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

export const planDirect = (pattern: Pattern<unknown>, program: DirectProgram, needs: Needs): DirectPlan => {
  const { tree, names } = pattern;
  const { steps, first } = program;
  const [minLength, maxLength] = lengthOf(tree);
  const atStart = isAnchored(tree, true);
  const guard = planGuard(pattern, program);
  return {
    engine: "direct",
    steps: atStart && isStartOfText(steps[0]) ? steps.slice(1) : steps,
    names,
    hasSlots: needs.spans || names.length > 1 || !!guard?.handOver,
    savesStart: needs.spans && !atStart,
    atStart,
    minLength,
    maxTextLength: atStart && isAnchored(tree, false) ? maxLength : Infinity,
    mayStartInPair: isUnicode(pattern) && !atStart && overlaps(first, TRAIL_SURROGATES),
    guard,
    starts: triesOnce(pattern) ? undefined : planStarts(pattern, program, needs),
  };
};
