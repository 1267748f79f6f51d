import type { Program } from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import { compileProgram } from "../program/compile-program.ts";
import { attemptTree, triesOnce } from "../tree/search-trees.ts";
import type { PrefilterPlan } from "./prefilters.ts";

/** A program for the general matcher. */
export interface GeneralPlan {
  engine: "general";
  /** For one attempt, with groups. */
  program: Program;
  /** Whether a search tries one position only. */
  once: boolean;
  prefilters?: PrefilterPlan;
}

export const countInstructions = ({ code }: Program): number => code.length / 4;

export const planGeneral = (pattern: Pattern<unknown>, prefilters?: PrefilterPlan): GeneralPlan => ({
  engine: "general",
  program: compileProgram([attemptTree(pattern)], pattern.names.length),
  once: triesOnce(pattern),
  prefilters,
});
