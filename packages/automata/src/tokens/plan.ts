import { firstSetsOf, MATCH, type Program } from "@regex-aot/runtime";
import type { Node, Pattern } from "@regex-aot/syntax";
import { compileProgram } from "../program/compile-program.ts";
import { isRegular } from "../tree/analysis.ts";
import { attemptTree } from "../tree/search-trees.ts";
import { yieldsAmong } from "./narrower.ts";
import { canBeEmpty, literalsTree, reachBehind } from "./rule-trees.ts";
import type { LexerSpec, ModeSpec, Order, RuleSpec } from "./spec.ts";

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

/** Patterns that are tried together. See `Stage`. */
export interface Parts {
  regular: RegularPart[];
  general: GeneralPart[];
}

/** Which engine runs each pattern of a mode. The runtime engine and the code generator both follow it. */
export interface ModePlan extends Parts {
  order: Order;
  yields(rule: number, other: number): boolean;
  /** The rule, and the units with which any other may start. */
  fallback?: { rule: number; first: number[] };
}

/** See `GeneralRule.first`. An empty match is no token, so it does not count. */
export const firstUnits = (trees: readonly Node[], groupCount = 0): number[] => {
  const program = compileProgram(
    trees.map((body): Node => (canBeEmpty(body) ? { kind: "nonEmpty", body } : body)),
    groupCount,
  );
  const firstSets = firstSetsOf(program);
  return [0, 1, 2, 3].map((word) =>
    program.starts.reduce((bits, start) => bits | firstSets[start + word], 0),
  );
};

/** `checks` are the predicates that its matcher will be given. */
export const generalPart = (rule: number, pattern: Pattern, checks: Pattern["checks"]): GeneralPart => {
  const tree = attemptTree(pattern);
  return {
    rule,
    pattern: { ...pattern, flags: `${pattern.flags.replace("y", "")}y`, partial: false },
    program: compileProgram([tree], pattern.names.length),
    first: firstUnits([tree], pattern.names.length),
    checkIndices: pattern.checks.map((check) => checks.indexOf(check)),
  };
};

export const planMode = ({ rules }: ModeSpec, { checks, order }: LexerSpec): ModePlan => {
  const yields = order === "first" ? () => false : yieldsAmong(rules);
  const plan: ModePlan = { regular: [], general: [], order, yields };
  rules.forEach((spec, rule) => {
    if (spec.literals.length) plan.regular.push({ rule, tree: literalsTree(spec), longest: false });
    for (const pattern of spec.patterns) {
      const tree = attemptTree(pattern);
      if (isRegular(tree)) plan.regular.push({ rule, tree, longest: pattern.longest });
      else plan.general.push(generalPart(rule, pattern, checks));
    }
  });
  const rule = rules.findIndex(({ fallback }) => fallback);
  if (rule >= 0) {
    const first = firstUnits(plan.regular.map(({ tree }) => tree)).map((regular, word) =>
      plan.general.reduce((bits, part) => bits | part.first[word], regular),
    );
    plan.fallback = { rule, first };
  }
  return plan;
};

/** Whether a DFA may drop the later rules as soon as the part matches. An empty match and a POSIX one do not show that. */
export const cutsOffLaterRules = ({ tree, longest }: RegularPart): boolean => !longest && !canBeEmpty(tree);

/**
 * Under the order "first" no rule may run before the earlier ones have failed, or it could read far for each token,
 * only to lose. So each run of patterns that one DFA can rank is a stage, and so is each general pattern.
 */
export const stagesOf = (plan: ModePlan): Parts[] => {
  if (plan.order === "longest") return [plan];
  const stages: Parts[] = [];
  let open: Parts | undefined;
  for (const part of [...plan.regular, ...plan.general].sort((a, b) => a.rule - b.rule)) {
    if ("pattern" in part) stages.push({ regular: [], general: [part] });
    else if (open) open.regular.push(part);
    else stages.push({ regular: [part], general: [] });
    open = "tree" in part && cutsOffLaterRules(part) ? stages[stages.length - 1] : undefined;
  }
  return stages.length ? stages : [plan];
};

/** A match in a DFA cuts off the threads above it, so for the order "first" the later trees are put there. */
export const programOfParts = (parts: readonly RegularPart[], order: Order = "longest"): Program => {
  const inOrder = <Item>(items: readonly Item[]): Item[] =>
    order === "first" ? [...items].reverse() : [...items];
  const numbers = inOrder([...parts.keys()]);
  const program = compileProgram(numbers.map((number) => parts[number].tree));
  const { code } = program;
  for (let pc = 0; pc < code.length; pc += 4) {
    if (code[pc] !== MATCH) continue;
    code[pc + 2] = numbers[code[pc + 2]];
    code[pc + 3] = +parts[code[pc + 2]].longest;
  }
  return { ...program, starts: inOrder(program.starts) };
};

/** See `Mode.types`. */
export const recordedType = ({ type, converter }: RuleSpec, { names }: LexerSpec): number =>
  converter === undefined || type < 0 ? type : names.length + converter;

/** See `Lexicon.behind`. */
export const lexerReach = ({ modes }: LexerSpec): number =>
  modes
    .flatMap(({ rules }) => rules.flatMap(({ patterns }) => patterns))
    .reduce((most, { tree }) => Math.max(most, reachBehind(tree)), 0);
