import {
  checkedMatcher,
  type GeneralRule,
  generalMatcher,
  type Lexicon,
  type Mode,
  posixMatcher,
} from "@regex-aot/runtime";
import { compilePosix } from "../program/posix-program.ts";
import { type GeneralPart, lexerReach, planMode, programOfParts } from "./plan.ts";
import type { LexerSpec, ModeSpec } from "./spec.ts";

const generalRule = ({ rule, first, pattern, program, checkIndices }: GeneralPart): GeneralRule => ({
  rule,
  first,
  create: (checks) =>
    pattern.longest
      ? posixMatcher(compilePosix(pattern))
      : pattern.checks.length
        ? checkedMatcher(
            program,
            true,
            pattern.names,
            checkIndices.map((index) => checks[index]),
          )
        : generalMatcher(program, true),
});

/** What the runtime engine tokenizes with. */
export const createLexicon = (spec: LexerSpec): Lexicon => {
  const createMode = (mode: ModeSpec): Mode => {
    const { regular, general, yields } = planMode(mode, spec);
    return {
      types: mode.rules.map(({ type }) => type),
      moves: mode.rules.map(({ move }) => move),
      yields,
      program: () => programOfParts(regular),
      owners: regular.map(({ rule }) => rule),
      general: general.map(generalRule),
      gap: mode.gap && createMode(mode.gap),
    };
  };
  const { names, positions, errorType } = spec;
  return { names, modes: spec.modes.map(createMode), positions, errorType, behind: lexerReach(spec) };
};
