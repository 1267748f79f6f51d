import type { ConverterSpec, LexerSpec, ModeSpec, RuleSpec } from "@regex-aot/automata";
import {
  type Converter,
  checkKeys,
  checkOptions,
  nextMove,
  POP,
  pushMove,
  readChoice,
  SEPARATOR,
  SKIP,
} from "@regex-aot/runtime";
import { NATIVE_VALUES } from "@regex-aot/syntax";
import { isRegExp, readBranches, readMatch, refuse } from "./read-match.ts";

type Fields = Record<string, unknown>;

const OPTIONS = ["skip", "separator", "types", "modes", "positions", "onError", "order", "native"];
const RULE_FIELDS = ["match", "skip", "push", "pop", "next", "ignoreCase", "value", "fallback"];

export const isFields = (value: unknown): value is Fields =>
  Object.prototype.toString.call(value) === "[object Object]" && !isRegExp(value);

const readBoolean = (value: unknown, what: string): boolean =>
  value === undefined || typeof value === "boolean" ? !!value : refuse(`${what} must be true or false`);

const readMove = ({ push, pop, next }: Fields, label: string, modeNames: string[]): number => {
  const pops = pop === 1 || readBoolean(pop, `"pop" of the ${label}`);
  if (+pops + +(push !== undefined) + +(next !== undefined) > 1) {
    refuse(`The ${label} may have only one of "push", "pop" and "next"`);
  }
  if (push === undefined && next === undefined) return pops ? POP : 0;
  const mode = modeNames.indexOf((push ?? next) as string);
  if (mode < 0) {
    refuse(
      `The ${label} enters the unknown mode "${String(push ?? next)}": the modes are ${modeNames.join(", ")}`,
    );
  }
  return push === undefined ? nextMove(mode) : pushMove(mode);
};

const readTypes = (types: unknown): LexerSpec["names"] =>
  Array.isArray(types) && [...types].every((type) => ["string", "number"].includes(typeof type))
    ? [...types]
    : refuse('The option "types" must be an array of strings or numbers');

/** What is thrown for a `value` that is no function. Compiled code can only tell at run time. */
export const badConverterMessage = (label: string): string => `"value" of the ${label} must be a function`;

/** Under the order "first", the longest of a rule's strings is tried first, and then each pattern in turn. */
const piecesOf = (rule: RuleSpec): RuleSpec[] => [
  ...(rule.literals.length || rule.fallback ? [{ ...rule, patterns: [] }] : []),
  ...rule.patterns.map((pattern) => ({ ...rule, patterns: [pattern], literals: [] })),
];

/** Checks and parses the arguments of `tokenizer`. A fault in them is a TypeError that names the rule. */
export const readLexer = (rules: unknown, given: unknown = {}): LexerSpec => {
  const options = (isFields(given) && given) as Fields;
  checkOptions(options, "tokenizer", OPTIONS);
  const { skip, separator, types, modes = {} } = options;
  const onError = readChoice(options, "onError", ["throw", "token"]);
  const order = readChoice(options, "order", ["longest", "first"]);
  readChoice(options, "native", NATIVE_VALUES);
  if (!isFields(modes)) return refuse('The option "modes" must be an object of rule sets');

  const ruleSets = [rules, ...Object.values(modes)];
  const modeNames = ["main", ...Object.keys(modes)];
  if (modeNames.includes("main", 1))
    refuse('The mode "main" is the first argument, so "modes" may not have it');
  if (types !== undefined && !ruleSets.some(isRegExp)) {
    refuse('The option "types" names the branches of one pattern, not an object of rules');
  }
  const branchTypes = types === undefined ? undefined : readTypes(types);
  const names = [...(branchTypes ?? [])];
  const typeOf = (name: string | number) =>
    names.includes(name) ? names.indexOf(name) : names.push(name) - 1;

  const converters: ConverterSpec[] = [];
  const readRule = (name: string, rule: unknown, place: string): RuleSpec => {
    const label = `rule ${JSON.stringify(name)}${place}`;
    const fields = isFields(rule) ? rule : { match: rule };
    checkKeys(fields, RULE_FIELDS, `field in the ${label},`);
    const { match, value } = fields;
    const [skips, ignoreCase, fallback] = ["skip", "ignoreCase", "fallback"].map((field) =>
      readBoolean(fields[field], `"${field}" of the ${label}`),
    );
    if (fallback && match !== undefined) refuse(`The ${label} may have only one of "match" and "fallback"`);
    if (value !== undefined && typeof value !== "function") refuse(badConverterMessage(label));
    const type = typeOf(name);
    return {
      ...(fallback
        ? { key: name, label, patterns: [], literals: [], fallback }
        : readMatch(match, name, label, ignoreCase)),
      type: skips ? SKIP : type,
      move: readMove(fields, label, modeNames),
      converter: value ? converters.push({ convert: value as Converter, type, label }) - 1 : undefined,
    };
  };

  const readRules = (ruleSet: unknown, place: string): RuleSpec[] => {
    if (isRegExp(ruleSet)) {
      const branches = readBranches(ruleSet, place);
      if (branchTypes && branchTypes.length !== branches.length) {
        refuse(
          `The option "types" has ${branchTypes.length} entries, but the pattern${place} has ${branches.length} top-level branches`,
        );
      }
      return branches.map((branch, index) => ({
        ...branch,
        type: branchTypes ? index : typeOf(index),
        move: 0,
      }));
    }
    if (!isFields(ruleSet))
      return refuse(`The rules${place} must be an object of named rules, or one pattern`);
    if (Object.keys(ruleSet).length === 0) refuse(`There are no rules${place}`);
    const specs = Object.entries(ruleSet).map(([name, rule]) => readRule(name, rule, place));
    const [first, second] = specs.filter(({ fallback }) => fallback);
    if (second) refuse(`The ${second.label} is a second fallback, after the ${first.label}`);
    return specs;
  };

  const inOrder = (specs: RuleSpec[]): RuleSpec[] => (order === "first" ? specs.flatMap(piecesOf) : specs);

  const readOption = (match: unknown, name: string, type: number): RuleSpec[] =>
    match === undefined ? [] : [{ ...readMatch(match, name, `option "${name}"`), type, move: 0 }];

  const separators = readOption(separator, "separator", SEPARATOR);
  const modeSpecs = modeNames.map((name, index): ModeSpec => {
    const own = index
      ? readRules(ruleSets[index], ` in the mode ${JSON.stringify(name)}`)
      : [...readRules(rules, ""), ...readOption(skip, "skip", SKIP)];
    // On a tie the separator wins where one is due, and loses elsewhere.
    const dropped = own.filter(({ type, fallback }) => type === SKIP && !fallback);
    const gap = separators[0] && { name, rules: inOrder([...separators, ...dropped]) };
    return { name, rules: inOrder([...own, ...separators]), gap };
  });
  return {
    names,
    modes: modeSpecs,
    order,
    converters,
    positions: readBoolean(options.positions, 'The option "positions"'),
    errorType: onError === "token" ? typeOf("error") : -1,
    checks: [
      ...new Set(
        modeSpecs.flatMap((mode) =>
          mode.rules.flatMap((rule) => rule.patterns.flatMap(({ checks }) => checks)),
        ),
      ),
    ],
  };
};
