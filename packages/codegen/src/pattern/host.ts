import type { TierPlan } from "@regex-aot/automata";
import { ANY_LENGTH, CALL_WEIGHT, LONG_TEXT, LONG_TEXT_WEIGHT, WARM_UP } from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import { allOf, anyOf, type Condition, compare, truthy } from "../emit/conditions.ts";
import { comment, functionOf, type Statement, when } from "../emit/statements.ts";
import type { Target } from "../emit/target.ts";
import { noted, quote } from "../emit/text.ts";

/** What a literal cannot hold in a file of any encoding, or inside a `<script>` element. */
const UNSAFE_IN_LITERAL = /[^ -~]|<\/script|<!--|<script|[#@] ?source/i;

/** The pattern as a regex literal, if one is safe to write. */
export const regexLiteral = ({ source, flags }: Pattern<unknown>): string | undefined =>
  UNSAFE_IN_LITERAL.test(source) ? undefined : `/${source}/${flags}`;

/** An expression for a new RegExp of the host. */
export const hostRegExpCode = (pattern: Pattern<unknown>): string =>
  regexLiteral(pattern) ?? `new RegExp(${quote(pattern.source)}, ${quote(pattern.flags)})`;

/** Whether a text has a length at which the host is safe, and quicker than our code even when that is hot. */
export const hostIsQuicker = (plan: TierPlan, length: string, target: Target): Condition => {
  if (plan.tier !== "host-first" || !plan.quicker) return false;
  const [from, to] = plan.quicker;
  const upTo = (longest: number): Condition => longest >= ANY_LENGTH || compare(length, "<=", longest);
  const further = plan.quickerWithSlowCopiesTo;
  const inBrowser = !!further && allOf(upTo(further), truthy(`${target.helper("copiesSlowly")}()`));
  return allOf(from <= 0 || compare(length, ">=", from), anyOf(upTo(to), inBrowser));
};

/** The argument of the object's definition that makes the tier. */
export const tierCode = (plan: TierPlan, target: Target): string | undefined => {
  if (plan.tier !== "host-first") return undefined;
  const [from, to] = plan.quicker ?? [0, -1];
  const further = plan.quickerWithSlowCopiesTo;
  const lengths = [
    noted(plan.search, "safe length of a search"),
    noted(plan.loop, "of a loop"),
    noted(from, "when hot, from"),
    noted(further ? `${target.helper("copiesSlowly")}() ? ${further} : ${to}` : to, "to"),
  ];
  return `${target.helper("hostTier")}(${lengths.join(", ")})`;
};

/**
 * Statements that leave a direct call to the host, as the runtime's tier would, but without it. `n` is the length
 * of the text, and the variable `work` counts what the host has done.
 */
export const hostFirstCode = (plan: TierPlan, work: string, call: string, target: Target): Statement[] => {
  if (plan.tier !== "host-first") return [];
  const longest = Math.min(plan.search, WARM_UP / LONG_TEXT_WEIGHT);
  const isSafe = compare(
    "n",
    "<=",
    longest,
    longest < plan.search ? "safe, and not too long" : "the safe length",
  );
  const short = `n + ${noted(CALL_WEIGHT, "for the call")}`;
  const weight = longest > LONG_TEXT ? `(n > ${LONG_TEXT} ? ${LONG_TEXT_WEIGHT} * n : ${short})` : short;
  const [from, to] = plan.quicker ?? [0, -1];
  const cold = [
    comment("The host matches until this pattern is hot."),
    ...when(allOf(isSafe, compare(`(${work} | 0)`, "<", WARM_UP)), [
      `${work} = (${work} | 0) + ${weight};`,
      call,
    ]),
  ];
  const quicker = when(hostIsQuicker(plan, "n", target), [call]);
  return [
    ...(quicker.length
      ? [comment("At these lengths the host is safe, and always the quicker."), ...quicker]
      : []),
    ...(from > 0 || to < longest ? cold : []),
  ];
};

/** The function that gives a method of a string the host's own RegExp, which it keeps in the variable `kept`. */
export const hostForCode = (
  pattern: Pattern<unknown>,
  upTo: number,
  name: string,
  kept: string,
): Statement[] => [
  `var ${kept};`,
  functionOf(name, "length", [
    comment("In a method of a string, the host is safe at these lengths, and the quicker."),
    `return length <= ${upTo} && (${kept} ??= ${hostRegExpCode(pattern)});`,
  ]),
];
