import type { Program } from "@regex-aot/runtime";
import type { CharSet, Pattern } from "@regex-aot/syntax";
import { hostCapacity, hostObstacle } from "../faults/index.ts";
import { type GeneralPlan, planGeneral } from "../plan/general.ts";
import { type PatternPlan, type PatternRequest, planPattern } from "../plan/pattern.ts";
import { limitsOf } from "../plan/shared.ts";
import { chanceOf } from "../prefilter/required-strings.ts";
import { type SafeLengths, safeLengths } from "../proofs/index.ts";
import { hasStepLimit } from "../tree/step-limit.ts";
import { nearHitsOf } from "./clauses.ts";
import { planSelection, type SelectionPlan, sharedProgram, traitsOf } from "./plan.ts";

/** A member that is data for the general matcher, behind the host. */
export interface ProgramMemberPlan {
  kind: "program";
  matcher: GeneralPlan;
  limits: SafeLengths;
  near: [reach: number, before: CharSet] | undefined;
}

export type MemberPlan =
  | { kind: "literal"; literal: string }
  | ProgramMemberPlan
  /** A member that is compiled as a pattern outside a set is. */
  | { kind: "pattern"; plan: PatternPlan };

export interface SetPlan extends SelectionPlan {
  members: MemberPlan[];
  sharedProgram: Program | undefined;
  /** How the set finds its candidates, for the report. */
  reason: string;
}

export type SetRequest = Pick<PatternRequest, "budget" | "native" | "remember">;

/** The costly bound is skipped if the rough one covers a line of this length. */
const LONG_LINE = 200;
const SHORT_LINE = 100;
/** The chance of a string of three characters. */
const COMMON_STRING = 0.001;

const MAX_ALWAYS_WITH_CODE = 20;
const MAX_BUSY_WITH_CODE = 2;

const describe = (count: number, { always, shared }: SelectionPlan): string =>
  `of its ${count} patterns, ${count - always.length - shared.length} are found by their strings, ` +
  `${shared.length} share a DFA, and ${always.length} are tried on every text`;

/** Everything that is decided about a static set. Its patterns have no check, and no flag `g`. */
export const planSet = (patterns: readonly Pattern<unknown>[], request: SetRequest): SetPlan => {
  const traits = patterns.map(traitsOf);
  const selection = planSelection(traits);
  const { always, shared, nominators } = selection;
  const safeLimits = (pattern: Pattern<unknown>): SafeLengths => {
    const avoidsHost = (pattern.native ?? request.native) === "never" || hostObstacle(pattern);
    const lengths = avoidsHost ? { search: 0, loop: 0 } : safeLengths(pattern, LONG_LINE, request.remember);
    return limitsOf(lengths, hostCapacity(pattern));
  };

  // Generated code is several times as quick as the general matcher, and as large. It goes to a few patterns that will
  // often run: those that are tried on every text, and those with a common string that the host cannot take on a line.
  const isAlways = new Set(always.length <= MAX_ALWAYS_WITH_CODE ? always : []);
  let busyLeft = MAX_BUSY_WITH_CODE;
  const members = patterns.map((pattern, index): MemberPlan => {
    const { literal } = traits[index];
    const nominator = nominators[index];
    if (literal !== undefined && nominator) return { kind: "literal", literal };
    const withCode = (): MemberPlan => ({
      kind: "pattern",
      plan: planPattern(pattern, { ...request, entries: ["object"], needsDefinition: true }),
    });
    // A row of data cannot hold these, nor a step limit.
    if (pattern.partial || pattern.longest || hasStepLimit(pattern)) return withCode();
    if (isAlways.has(index)) return withCode();
    const limits = safeLimits(pattern);
    const isBusy = nominator && limits.search < SHORT_LINE && chanceOf(nominator) >= COMMON_STRING;
    if (isBusy && busyLeft-- > 0) return withCode();
    return {
      kind: "program",
      matcher: planGeneral(pattern),
      limits,
      near: nominator && nearHitsOf(pattern, nominator),
    };
  });
  return {
    ...selection,
    members,
    sharedProgram: shared.length ? sharedProgram(shared.map((index) => patterns[index])) : undefined,
    reason: describe(patterns.length, selection),
  };
};
