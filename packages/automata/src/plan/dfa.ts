import { type Program, RESUME_AFTER_MATCH, RESUME_ALWAYS } from "@regex-aot/runtime";
import type { CharSet, Pattern } from "@regex-aot/syntax";
import { acceleratedStates } from "../dfa/accelerated-states.ts";
import type { TableDfa } from "../dfa/table-dfa.ts";
import type { SearchTables } from "../dfa/tables.ts";
import { compileDirect } from "../direct/direct-program.ts";
import { compileProgram } from "../program/compile-program.ts";
import { isAnchored, isSticky } from "../tree/analysis.ts";
import { attemptTree, searchTree } from "../tree/search-trees.ts";
import { type DirectPlan, planDirect } from "./direct.ts";
import { countInstructions, type GeneralPlan, planGeneral } from "./general.ts";
import type { Needs } from "./needs.ts";
import { type PrefilterPlan, planPrefilters } from "./prefilters.ts";
import { type BreakEven, breakEvenOf, type KnownStart, knownStart } from "./shared.ts";

/** Complete tables, or a program from which the states are made at run time. */
export type DfaSource = { tables: TableDfa } | { program: Program; longest: boolean };

export interface ForwardPlan {
  dfa: DfaSource;
  /** Whether the plainest search serves: the tables are complete, and a match can only start at 0. */
  anchored: boolean;
  /** One of the runtime's `RESUME_` values. */
  resumes: number;
  prefilters?: PrefilterPlan;
  /** The states that a search leaps through, each with the units that leave it. */
  accelerated: [state: number, stops: CharSet][];
}

/** A DFA finds the end of a match, another its start, and then the groups are found on that span alone. */
export interface DfaPlan extends BreakEven {
  engine: "dfa";
  /** A pattern that must end where the text does needs none. */
  forward?: ForwardPlan;
  /** How the start of a match is found, if anything asks for it. */
  start?: { kind: "reverse"; dfa: DfaSource } | KnownStart;
  groups?: DirectPlan | GeneralPlan;
  /** What takes over from lazy DFAs that keep making states. */
  fallback?: GeneralPlan;
}

/** Each costs a line of code. */
const MAX_ACCELERATED_STATES = 8;

const planGroups = (pattern: Pattern<unknown>): DfaPlan["groups"] => {
  if (pattern.names.length === 1) return undefined;
  const sticky = { ...pattern, flags: `${pattern.flags}y` };
  const program = compileDirect(sticky, true);
  return program ? planDirect(sticky, program, { spans: true }) : planGeneral(sticky);
};

export const planTableDfa = (pattern: Pattern<unknown>, tables: SearchTables, needs: Needs): DfaPlan => {
  const { forward, resumes, reverse } = tables;
  const prefilters = forward && planPrefilters(pattern, "tables", needs);
  // Without a forward search, the DFA reads only the end of the text.
  const breakEven = breakEvenOf(prefilters || !forward);
  const plan: DfaPlan = { engine: "dfa", breakEven, groups: planGroups(pattern) };
  if (reverse) plan.start = { kind: "reverse", dfa: { tables: reverse } };
  else if (needs.spans) plan.start = knownStart(pattern);
  if (forward) {
    const anchored = isAnchored(pattern.tree, true);
    const rows = anchored ? [] : [...acceleratedStates(forward)].slice(0, MAX_ACCELERATED_STATES);
    plan.forward = {
      dfa: { tables: forward },
      anchored,
      resumes,
      prefilters,
      accelerated: rows.map(([row, stops]) => [row * forward.rows[0].length, stops]),
    };
  }
  return plan;
};

export const planLazyDfa = (pattern: Pattern<unknown>, needs: Needs): DfaPlan => {
  const reverse = (): DfaSource => ({
    program: compileProgram([attemptTree(pattern)], 0, true),
    longest: true,
  });
  const prefilters = planPrefilters(pattern, "lazy-dfa", needs);
  return {
    engine: "dfa",
    breakEven: breakEvenOf(prefilters),
    forward: {
      dfa: { program: compileProgram([searchTree(pattern)]), longest: false },
      anchored: false,
      resumes: isSticky(pattern) ? RESUME_ALWAYS : RESUME_AFTER_MATCH,
      prefilters,
      accelerated: [],
    },
    start: needs.spans ? (knownStart(pattern) ?? { kind: "reverse", dfa: reverse() }) : undefined,
    groups: planGroups(pattern),
    fallback: planGeneral(pattern),
  };
};

/** The rows of its tables, or the instructions of its programs. */
export const countStates = ({ forward, start }: DfaPlan): number =>
  [forward?.dfa, start?.kind === "reverse" ? start.dfa : undefined].reduce((count, dfa) => {
    if (!dfa) return count;
    return count + ("tables" in dfa ? dfa.tables.rows.length : countInstructions(dfa.program));
  }, 0);
