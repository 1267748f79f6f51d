import {
  type CompiledMode,
  compilePosix,
  type GeneralPart,
  type LexerSpec,
  type ModeSpec,
  planLexer,
} from "@regex-aot/automata";
import { allOf, anyOf, compare, truthy } from "../emit/conditions.ts";
import { pack, programCode } from "../emit/pack.ts";
import { print, printCondition } from "../emit/print.ts";
import { comment, functionOf, nested, type Statement } from "../emit/statements.ts";
import type { Generated, Target } from "../emit/target.ts";
import { quote } from "../emit/text.ts";
import { scannerCode } from "./scanner.ts";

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
const yieldsCode = ({ spec, yields }: CompiledMode): string => {
  const numbers = [...spec.rules.keys()];
  const cases = numbers.map((rule) => {
    const others = numbers.filter((other) => other !== rule && yields(rule, other));
    return (
      others.length > 0 && allOf(compare("rule", "===", rule), truthy(`${list(others)}.includes(other)`))
    );
  });
  const condition = anyOf(...cases);
  return condition ? `(rule, other) => ${printCondition(condition)}` : "() => false";
};

const ruleComments = ({ rules }: ModeSpec): Statement[] =>
  rules.map(({ label, patterns, literals }) => {
    const matches = [...patterns.map(({ source, flags }) => `/${source}/${flags}`), ...literals.map(quote)];
    return comment(`${label}: ${matches.join(" ")}`);
  });

/** Prints the lexicon of `planLexer`, its scanners, and a function for each entry that is `wanted`. */
export const generateLexer = (
  spec: LexerSpec,
  target: Target,
  wanted: readonly LexerEntry[],
): GeneratedLexer => {
  const { prefix } = target;
  const { modes, behind, ...summary } = planLexer(spec, target.budget);
  const scanners: Statement[] = [];

  const scannerField = ({ scanner, spec: mode }: CompiledMode): Statement[] => {
    if (!scanner) return [];
    const name = `${prefix}scanner${scanners.length}`;
    scanners.push(functionOf(name, "", scannerCode(scanner, mode, target)));
    return [`scan: ${name}(),`];
  };

  const modeFields = (mode: CompiledMode): Statement[] => {
    const { rules } = mode.spec;
    const scan = scannerField(mode);
    const general = mode.general.map(
      (part) => `{ rule: ${part.rule}, first: ${list(part.first)}, create: ${matcherCode(part, target)} },`,
    );
    return [
      `types: ${list(rules.map(({ type }) => type))},`,
      `moves: ${list(rules.map(({ move }) => move))},`,
      `yields: ${yieldsCode(mode)},`,
      `program: () => ${programCode(mode.program, target)},`,
      `owners: ${list(mode.regular.map(({ rule }) => rule))},`,
      general.length ? nested("general: [", general, "],") : "general: [],",
      ...(mode.gap ? [nested("gap: {", modeFields(mode.gap), "},")] : []),
      ...scan,
    ];
  };

  const [lexicon, made] = [`${prefix}lexicon`, `${prefix}made`];
  const modeLiterals = modes.map((mode) =>
    nested("{", [...ruleComments(mode.spec), ...modeFields(mode)], "},"),
  );
  const fields = [
    `names: ${list(spec.names)},`,
    nested("modes: [", modeLiterals, "],"),
    `positions: ${spec.positions},`,
    `errorType: ${spec.errorType},`,
    `behind: ${behind},`,
  ];
  const functions = [functionOf(lexicon, "", [nested(`return ${made} || (${made} = {`, fields, "});")])];
  const entries: GeneratedLexer["entries"] = {};
  for (const entry of wanted) {
    const [helper, parameters] =
      entry === "tokenize" ? ["tokenizeWith", "text, checks"] : ["createTokenizer", "checks"];
    const name = `${prefix}${entry}`;
    entries[entry] = name;
    functions.push(
      functionOf(name, parameters, [`return ${target.helper(helper)}(${lexicon}(), ${parameters});`]),
    );
  }

  const declarations = print([
    `var ${made};`,
    ...[...functions, ...scanners].flatMap((declared) => [declared, ""]),
  ]);
  return { ...summary, declarations, entries };
};
