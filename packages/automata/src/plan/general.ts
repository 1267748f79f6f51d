import type { GroupNames, Program } from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import { compileProgram } from "../program/compile-program.ts";
import { attemptTree, triesOnce } from "../tree/search-trees.ts";
import type { PrefilterPlan } from "./prefilters.ts";
import { type BreakEven, breakEvenOf } from "./shared.ts";

/** A program for the general matcher. */
export interface GeneralPlan extends BreakEven {
  engine: "general";
  names: GroupNames;
  /** For one attempt, with groups. */
  program: Program;
  /** Whether a search tries one position only. */
  once: boolean;
  prefilters?: PrefilterPlan;
}

export const countInstructions = ({ code }: Program): number => code.length / 4;

export const planGeneral = (pattern: Pattern<unknown>, prefilters?: PrefilterPlan): GeneralPlan => ({
  engine: "general",
  breakEven: breakEvenOf(prefilters),
  names: pattern.names,
  program: compileProgram([attemptTree(pattern)], pattern.names.length),
  once: triesOnce(pattern),
  prefilters,
});
