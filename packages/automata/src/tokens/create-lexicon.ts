import {
  checkedMatcher,
  fallbackRule,
  type GeneralRule,
  generalMatcher,
  type Lexicon,
  type Mode,
  posixMatcher,
  type Stage,
} from "@regex-aot/runtime";
import { compilePosix } from "../program/posix-program.ts";
import { withStepLimit } from "../tree/step-limit.ts";
import { type GeneralPart, lexerReach, planMode, programOfParts, recordedType, stagesOf } from "./plan.ts";
import type { LexerSpec, ModeSpec } from "./spec.ts";

export const generalRule = ({ rule, first, pattern, program, checkIndices }: GeneralPart): GeneralRule => ({
  rule,
  first,
  create: (checks) =>
    withStepLimit(
      pattern,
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
    ),
});

/** What the runtime engine tokenizes with. */
export const createLexicon = (spec: LexerSpec): Lexicon => {
  const createMode = (mode: ModeSpec): Mode => {
    const plan = planMode(mode, spec);
    const { yields, fallback } = plan;
    const stage = stagesOf(plan).reduceRight(
      (otherwise: Stage | undefined, { regular, general }): Stage => ({
        yields,
        program: () => programOfParts(regular, spec.order),
        owners: regular.map(({ rule }) => rule),
        general: general.map(generalRule),
        otherwise,
      }),
      undefined,
    );
    return {
      ...(stage as Stage),
      types: mode.rules.map((rule) => recordedType(rule, spec)),
      moves: mode.rules.map(({ move }) => move),
      gap: mode.gap && createMode(mode.gap),
      fallback: fallback && fallbackRule(fallback.rule, fallback.first),
    };
  };
  const { names, modes, converters, positions, errorType } = spec;
  return {
    names,
    modes: modes.map(createMode),
    modeNames: modes.map(({ name }) => name),
    valueTypes: converters.length ? converters.map(({ type }) => type) : undefined,
    positions,
    errorType,
    behind: lexerReach(spec),
  };
};
