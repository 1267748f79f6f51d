import type { Program } from "@regex-aot/runtime";
import type { CharSet, Pattern } from "@regex-aot/syntax";
import { hostCapacity, hostObstacle } from "../faults/index.ts";
import { type GeneralPlan, planGeneral } from "../plan/general.ts";
import { type PatternPlan, type PatternRequest, planPattern } from "../plan/pattern.ts";
import { limitsOf } from "../plan/shared.ts";
import { type SafeLengths, safeLengths } from "../proofs/index.ts";
import { nearHitsOf } from "./clauses.ts";
import { MIN_FILTERED, planSelection, type SelectionPlan, sharedProgram, traitsOf } from "./plan.ts";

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

const describe = (count: number, { always, shared }: SelectionPlan): string =>
  `of its ${count} patterns, ${count - always.length - shared.length} are found by their strings, ` +
  `${shared.length} share a DFA, and ${always.length} are tried on every text`;

/** Everything that is decided about a static set. Its patterns have no check, and no flag `g`. */
export const planSet = (patterns: readonly Pattern<unknown>[], request: SetRequest): SetPlan => {
  const traits = patterns.map(traitsOf);
  const selection = planSelection(traits);
  const { always, shared, nominators } = selection;
  // What runs on every text is worth the bytes of generated code, as long as that is only a few patterns.
  const withCode = new Set(always.length < 2 * MIN_FILTERED ? always : []);

  const members = patterns.map((pattern, index): MemberPlan => {
    const { literal } = traits[index];
    const nominator = nominators[index];
    if (literal !== undefined && nominator) return { kind: "literal", literal };
    if (withCode.has(index) || pattern.partial || pattern.longest) {
      const plan = planPattern(pattern, { ...request, entries: ["object"], needsDefinition: true });
      return { kind: "pattern", plan };
    }
    const avoidsHost = (pattern.native ?? request.native) === "never" || hostObstacle(pattern);
    const lengths = avoidsHost ? { search: 0, loop: 0 } : safeLengths(pattern, LONG_LINE, request.remember);
    return {
      kind: "program",
      matcher: planGeneral(pattern),
      limits: limitsOf(lengths, hostCapacity(pattern)),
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
