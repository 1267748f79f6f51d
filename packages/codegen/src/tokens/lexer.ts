import {
  compilePosix,
  type GeneralPart,
  type LexerSpec,
  lexerReach,
  type ModePlan,
  type ModeSpec,
  planMode,
  programOfParts,
} from "@regex-aot/automata";
import { pack, programCode } from "../emit/pack.ts";
import type { Generated, Target } from "../emit/target.ts";
import { comment, indent, quote } from "../emit/text.ts";
import { scannerCode } from "./scanner.ts";
import { scannerGraph } from "./scanner-graph.ts";

export type LexerEntry = "tokenizer" | "tokenize";

export interface GeneratedLexer extends Generated {
  /**
   * For each entry that was asked for, the name of a function. `tokenizer(checks?)` makes a tokenizer, without
   * side effects, and `tokenize(text, checks?)` gives the tokens. `checks` stand for those of the spec.
   */
  entries: Partial<Record<LexerEntry, string>>;
}

const list = (items: readonly (string | number)[]): string =>
  `[${items.map((item) => (typeof item === "string" ? quote(item) : item)).join(", ")}]`;

const matcherCode = ({ pattern, program, checkIndices }: GeneralPart, target: Target): string => {
  if (pattern.longest) {
    return `() => ${target.helper("posixMatcher")}(${target.helper("unpack")}(${pack(compilePosix(pattern))}))`;
  }
  const code = programCode(program, target);
  if (!checkIndices.length) return `() => ${target.helper("generalMatcher")}(${code}, true)`;
  const checks = checkIndices.map((index) => `checks[${index}]`).join(", ");
  return `(checks) => ${target.helper("checkedMatcher")}(${code}, true, ${list(pattern.names)}, [${checks}])`;
};

/** The tie rule, worked out for every pair of rules. */
const yieldsCode = ({ rules }: ModeSpec, { yields }: ModePlan): string => {
  const numbers = [...rules.keys()];
  const cases = numbers.flatMap((rule) => {
    const others = numbers.filter((other) => other !== rule && yields(rule, other));
    return others.length ? `(rule === ${rule} && ${list(others)}.includes(other))` : [];
  });
  return cases.length ? `(rule, other) => ${cases.join(" || ")}` : "() => false";
};

const ruleComments = ({ rules }: ModeSpec): string[] =>
  rules.map(({ label, patterns, literals }) => {
    const matches = [...patterns.map(({ source, flags }) => `/${source}/${flags}`), ...literals.map(quote)];
    return comment(`${label}: ${matches.join(" ")}`);
  });

/**
 * Each mode is a program for the lazy DFA, which can take any token, and where it fits the budget, a scanner in
 * front of that for the common ones.
 */
export const generateLexer = (
  spec: LexerSpec,
  target: Target,
  wanted: readonly LexerEntry[],
): GeneratedLexer => {
  const { prefix, budget = Infinity } = target;
  const scanners: string[][] = [];
  const unscanned = new Set<string>();
  let states = 0;
  let generalRules = 0;

  const scannerOf = (mode: ModeSpec, plan: ModePlan): string | undefined => {
    const graph = scannerGraph(plan);
    const scanner = graph && scannerCode(graph.root, mode, !!spec.modes[0].gap);
    if (!scanner || [...scanner.lines, ...scanner.tables.values()].join("").length > budget) {
      unscanned.add(mode.name);
      return undefined;
    }
    states += graph.states;
    const name = `${prefix}scanner${scanners.length}`;
    const tables = [...scanner.tables].map(
      ([table, packed]) => `const ${table} = ${target.helper("unpack")}(${packed});`,
    );
    scanners.push([`function ${name}() {`, ...tables, ...scanner.lines, "}"]);
    return name;
  };

  const modeCode = (mode: ModeSpec, key = ""): string[] => {
    const plan = planMode(mode, spec);
    const scanner = scannerOf(mode, plan);
    generalRules += key ? 0 : plan.general.length;
    const general = plan.general.map(
      (part) => `{ rule: ${part.rule}, first: ${list(part.first)}, create: ${matcherCode(part, target)} },`,
    );
    return [
      `${key}{`,
      ...(key ? [] : ruleComments(mode)),
      `types: ${list(mode.rules.map(({ type }) => type))},`,
      `moves: ${list(mode.rules.map(({ move }) => move))},`,
      `yields: ${yieldsCode(mode, plan)},`,
      `program: () => ${programCode(programOfParts(plan.regular), target)},`,
      `owners: ${list(plan.regular.map(({ rule }) => rule))},`,
      ...(general.length ? ["general: [", ...general, "],"] : ["general: [],"]),
      ...(mode.gap ? modeCode(mode.gap, "gap: ") : []),
      ...(scanner ? [`scan: ${scanner}(),`] : []),
      "},",
    ];
  };

  const lexicon = `${prefix}lexicon`;
  const functions = [
    [
      `var ${prefix}made;`,
      `function ${lexicon}() {`,
      `return ${prefix}made || (${prefix}made = {`,
      `names: ${list(spec.names)},`,
      "modes: [",
      ...spec.modes.flatMap((mode) => modeCode(mode)),
      "],",
      `positions: ${spec.positions},`,
      `errorType: ${spec.errorType},`,
      `behind: ${lexerReach(spec)},`,
      "});",
      "}",
    ],
  ];
  const entries: GeneratedLexer["entries"] = {};
  for (const entry of wanted) {
    const [helper, parameters] =
      entry === "tokenize" ? ["tokenizeWith", "text, checks"] : ["createTokenizer", "checks"];
    entries[entry] = `${prefix}${entry}`;
    functions.push([
      `function ${entries[entry]}(${parameters}) {`,
      `return ${target.helper(helper)}(${lexicon}(), ${parameters});`,
      "}",
    ]);
  }

  const reasons = [
    unscanned.size
      ? `a scanner for ${[...unscanned].map((name) => `the mode ${quote(name)}`).join(" and ")} would be too large`
      : "each mode's DFA is small enough to be code",
    ...(generalRules ? [`${generalRules} of the patterns run on the general matcher`] : []),
  ];
  return {
    declarations: `${[...functions, ...scanners].map(indent).join("\n\n")}\n`,
    entries,
    strategy: scanners.length ? "scanner" : "lazy-dfa",
    reason: reasons.join("; "),
    states,
  };
};
