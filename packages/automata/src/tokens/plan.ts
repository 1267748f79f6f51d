import { firstSetsOf, MATCH, type Program } from "@regex-aot/runtime";
import type { Node, Pattern } from "@regex-aot/syntax";
import { compileProgram } from "../program/compile-program.ts";
import { isRegular } from "../tree/analysis.ts";
import { attemptTree } from "../tree/search-trees.ts";
import { yieldsAmong } from "./narrower.ts";
import { literalsTree, reachBehind } from "./rule-trees.ts";
import type { LexerSpec, ModeSpec } from "./spec.ts";

/** A tree of a mode's DFA. With `longest`, it reports every match, and not only JavaScript's. */
export interface RegularPart {
  rule: number;
  tree: Node;
  longest: boolean;
}

/** A pattern that needs a matcher of its own. */
export interface GeneralPart {
  rule: number;
  /** It is sticky. */
  pattern: Pattern;
  program: Program;
  /** See `GeneralRule.first`. */
  first: number[];
  /** For each check of the pattern, its index among those of the lexer. */
  checkIndices: number[];
}

/** Which engine runs each pattern of a mode. The runtime engine and the code generator both follow it. */
export interface ModePlan {
  regular: RegularPart[];
  general: GeneralPart[];
  yields(rule: number, other: number): boolean;
}

export const planMode = ({ rules }: ModeSpec, { checks }: LexerSpec): ModePlan => {
  const plan: ModePlan = { regular: [], general: [], yields: yieldsAmong(rules) };
  rules.forEach(({ patterns, literals }, rule) => {
    if (literals.length) plan.regular.push({ rule, tree: literalsTree(literals), longest: false });
    for (const pattern of patterns) {
      const tree = attemptTree(pattern);
      if (isRegular(tree)) plan.regular.push({ rule, tree, longest: pattern.longest });
      else {
        const program = compileProgram([tree], pattern.names.length);
        const [entry] = program.starts;
        plan.general.push({
          rule,
          pattern: { ...pattern, flags: `${pattern.flags.replace("y", "")}y`, partial: false },
          program,
          first: [...firstSetsOf(program).subarray(entry, entry + 4)],
          checkIndices: pattern.checks.map((check) => checks.indexOf(check)),
        });
      }
    }
  });
  return plan;
};

export const programOfParts = (parts: readonly RegularPart[]): Program => {
  const program = compileProgram(parts.map(({ tree }) => tree));
  const { code } = program;
  for (let pc = 0; pc < code.length; pc += 4)
    if (code[pc] === MATCH) code[pc + 3] = +parts[code[pc + 2]].longest;
  return program;
};

/** See `Lexicon.behind`. */
export const lexerReach = ({ modes }: LexerSpec): number =>
  modes
    .flatMap(({ rules }) => rules.flatMap(({ patterns }) => patterns))
    .reduce((most, { tree }) => Math.max(most, reachBehind(tree)), 0);
