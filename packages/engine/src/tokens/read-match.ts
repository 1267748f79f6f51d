import { lengthOf, type RuleSpec } from "@regex-aot/automata";
import { type Pattern, parseReported, patternText } from "@regex-aot/syntax";

type Match = Pick<RuleSpec, "key" | "label" | "patterns" | "literals" | "ignoreCase" | "fallback">;

export const refuse = (message: string): never => {
  throw new TypeError(message);
};

/** The tag, unlike `instanceof`, also holds for a RegExp of another realm. */
export const isRegExp = (value: unknown): value is RegExp =>
  Object.prototype.toString.call(value) === "[object RegExp]";

const parse = (re: RegExp, ignoreCase?: boolean): Pattern => {
  const text = patternText(re);
  return parseReported(
    ignoreCase && !text.flags.includes("i") ? { ...text, flags: [...text.flags, "i"].sort().join("") } : text,
  );
};

const nonEmpty = (match: Match): Match =>
  match.literals.length || match.patterns.some(({ tree }) => lengthOf(tree)[1])
    ? match
    : refuse(`The ${match.label} can match nothing but the empty string`);

/** Reads a pattern, a string, or an array of those. */
export const readMatch = (given: unknown, key: string, label: string, ignoreCase?: boolean): Match => {
  const match: Match = { key, label, patterns: [], literals: [], ignoreCase };
  for (const item of Array.isArray(given) ? given : [given]) {
    if (isRegExp(item)) match.patterns.push(parse(item, ignoreCase));
    else if (typeof item !== "string")
      refuse(`The ${label} must be a pattern, a string or an array of those`);
    else if (item) match.literals.push(item);
  }
  return nonEmpty(match);
};

/** Reads a pattern whose top-level branches are the rules. */
export const readBranches = (re: RegExp, place: string): Match[] => {
  const pattern = parse(re);
  return pattern.branches.map((body, key) =>
    nonEmpty({
      key,
      label: `branch ${key}${place}`,
      patterns: [{ ...pattern, tree: pattern.tree.kind === "nonEmpty" ? { kind: "nonEmpty", body } : body }],
      literals: [],
    }),
  );
};
