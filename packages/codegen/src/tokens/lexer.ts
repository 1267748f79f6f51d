import {
  type CompiledMode,
  type CompiledStage,
  type GeneralPart,
  hasStepLimit,
  type LexerPlan,
  type LexerSpec,
  type ModeSpec,
  recordedType,
} from "@regex-aot/automata";
import { allOf, anyOf, compare, truthy } from "../emit/conditions.ts";
import { pack, programCode } from "../emit/pack.ts";
import { print, printCondition } from "../emit/print.ts";
import { objectOf, Scope } from "../emit/scope.ts";
import { comment, functionOf, nested, type Statement } from "../emit/statements.ts";
import { limitedCode } from "../emit/step-limit.ts";
import type { Generated, Target } from "../emit/target.ts";
import { quote } from "../emit/text.ts";
import { directCode } from "../engines/direct/index.ts";
import { scannerCode } from "./scanner.ts";

export type LexerEntry = "tokenizer" | "tokenize";

const CLOSURES = "checks, converters";

/** For each member of a tokenizer, the runtime's function for it and what that takes after the lexicon. */
const METHODS = {
  tokenize: ["tokenizeWith", "text", CLOSURES],
  iterate: ["iterateWith", "text", CLOSURES],
  scan: ["scanWith", "text", CLOSURES],
  stream: ["streamWith", CLOSURES, "options"],
  cursor: ["cursorWith", "text", "options", CLOSURES],
} as const;

export type LexerMember = keyof typeof METHODS | "names";

export const isLexerMember = (name: string): name is LexerMember =>
  name === "names" || Object.hasOwn(METHODS, name);

export interface GeneratedLexer extends Generated {
  /**
   * For each entry that was asked for, the name of a function. `tokenizer(checks?, converters?)` makes a tokenizer,
   * without side effects, and `tokenize(text, checks?, converters?)` gives the tokens. Both lists stand for the spec's.
   */
  entries: Partial<Record<LexerEntry, string>>;
}

const list = (items: readonly (string | number)[]): string =>
  `[${items.map((item) => (typeof item === "string" ? quote(item) : item)).join(", ")}]`;

/** An expression for `GeneralRule.create`. */
export const matcherCode = (
  part: GeneralPart,
  posixProgram: number[] | undefined,
  target: Target,
): string => {
  const { pattern, program, checkIndices } = part;
  const maker = (parameters: string, matcher: string): string =>
    `(${parameters}) => ${limitedCode(pattern, matcher, target)}`;
  if (posixProgram) {
    return maker("", `${target.helper("posixMatcher")}(${target.helper("unpack")}(${pack(posixProgram)}))`);
  }
  const code = programCode(program, target);
  if (!checkIndices.length) return maker("", `${target.helper("generalMatcher")}(${code}, true)`);
  const checks = checkIndices.map((index) => `checks[${index}]`).join(", ");
  return maker(
    "checks",
    `${target.helper("checkedMatcher")}(${code}, true, ${list(pattern.names)}, [${checks}])`,
  );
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
  rules.map(({ label, patterns, literals, ignoreCase, fallback }) => {
    const matches = [...patterns.map(({ source, flags }) => `/${source}/${flags}`), ...literals.map(quote)];
    const note = fallback ? "any other text" : ignoreCase && literals.length ? " in any case" : "";
    return comment(`${label}: ${matches.join(" ")}${note}`);
  });

/** The body of a function that returns a tokenizer with just these members, so that a bundle holds no others. */
const partialTokenizer = (lexicon: string, members: readonly LexerMember[], target: Target): Statement[] => {
  const properties = members.map((member) => {
    if (member === "names") return "names: [...lexicon.names],";
    const [helper, ...given] = METHODS[member];
    const parameters = given.filter((name) => name !== CLOSURES);
    return `${member}: (${parameters.join(", ")}) => ${target.helper(helper)}(${["lexicon", ...given].join(", ")}),`;
  });
  return [`const lexicon = ${lexicon}();`, nested("return {", properties, "};")];
};

/**
 * Prints the lexicon of a plan, its scanners, and a function for each entry that is `wanted`. `members` are all
 * that the program reads of a tokenizer, if that is known.
 */
export const generateLexer = (
  spec: LexerSpec,
  { modes, behind }: LexerPlan,
  target: Target,
  wanted: readonly LexerEntry[],
  members?: readonly LexerMember[],
): GeneratedLexer => {
  const { prefix } = target;
  const scanners: Statement[] = [];
  const matchers: Statement[] = [];
  const finds = new Map<GeneralPart, string>();
  const findOf = (part: GeneralPart): string => finds.get(part) as string;

  const declareMatchers = ({ direct }: CompiledMode): void => {
    for (const [part, plan] of direct) {
      const name = `${prefix}matcher${matchers.length}`;
      const scope = new Scope(target);
      const code = directCode(plan, scope);
      const find = hasStepLimit(part.pattern)
        ? `${limitedCode(part.pattern, objectOf(code), target)}.find`
        : code.find;
      matchers.push(functionOf(name, "", [...scope.statements, `return ${find};`]));
      finds.set(part, `${name}()`);
    }
  };

  const scannerField = ({ scanner, spec: mode }: CompiledMode): Statement[] => {
    if (!scanner) return [];
    const name = `${prefix}scanner${scanners.length}`;
    scanners.push(functionOf(name, "", scannerCode(scanner, { lexer: spec, mode, target, findOf })));
    return [`scan: ${name}(),`];
  };

  const generalCode = (part: GeneralPart, mode: CompiledMode): string => {
    const find = finds.has(part) ? `find: ${findOf(part)}, ` : "";
    return `{ rule: ${part.rule}, first: ${list(part.first)}, ${find}create: ${matcherCode(part, mode.posix.get(part), target)} },`;
  };

  const stageFields = (mode: CompiledMode, [stage, ...later]: CompiledStage[]): Statement[] => [
    `yields: ${yieldsCode(mode)},`,
    `program: () => ${programCode(stage.program, target)},`,
    `owners: ${list(stage.regular.map(({ rule }) => rule))},`,
    stage.general.length
      ? nested(
          "general: [",
          stage.general.map((part) => generalCode(part, mode)),
          "],",
        )
      : "general: [],",
    ...(later.length ? [nested("otherwise: {", stageFields(mode, later), "},")] : []),
  ];

  const modeFields = (mode: CompiledMode): Statement[] => {
    const {
      spec: { rules },
      fallback,
    } = mode;
    declareMatchers(mode);
    const scan = scannerField(mode);
    return [
      `types: ${list(rules.map((rule) => recordedType(rule, spec)))},`,
      `moves: ${list(rules.map(({ move }) => move))},`,
      ...stageFields(mode, mode.stages),
      ...(fallback
        ? [`fallback: ${target.helper("fallbackRule")}(${fallback.rule}, ${list(fallback.first)}),`]
        : []),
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
    `modeNames: ${list(spec.modes.map(({ name }) => name))},`,
    ...(spec.converters.length ? [`valueTypes: ${list(spec.converters.map(({ type }) => type))},`] : []),
    `positions: ${spec.positions},`,
    `errorType: ${spec.errorType},`,
    `behind: ${behind},`,
  ];
  const functions = [functionOf(lexicon, "", [nested(`return ${made} || (${made} = {`, fields, "});")])];
  const entries: GeneratedLexer["entries"] = {};
  for (const entry of wanted) {
    const [helper, parameters] =
      entry === "tokenize" ? ["tokenizeWith", `text, ${CLOSURES}`] : ["createTokenizer", CLOSURES];
    const name = `${prefix}${entry}`;
    entries[entry] = name;
    const body =
      entry === "tokenizer" && members
        ? partialTokenizer(lexicon, members, target)
        : [`return ${target.helper(helper)}(${lexicon}(), ${parameters});`];
    functions.push(functionOf(name, parameters, body));
  }

  const declarations = print([
    `var ${made};`,
    ...[...functions, ...scanners, ...matchers].flatMap((declared) => [declared, ""]),
  ]);
  return { declarations, entries };
};
