// A pattern's tier as code: as the argument from which an object's tier is made, and as the same rule in line for a
// direct call, which then needs no import.

import type { HostFirstPlan } from "@regex-aot/automata";
import { ANY_LENGTH, SHORT_TEXT, WARM_UP } from "@regex-aot/runtime";
import { allOf, anyOf, type Condition, compare, not, truthy } from "../emit/conditions.ts";
import type { Target } from "../emit/target.ts";
import { noted, quote } from "../emit/text.ts";

const listCode = (items: string[]): string => `[${items.join(", ")}]`;

export const tierCode = (plan: HostFirstPlan, target: Target): string => {
  const { search, loop, breakEven, needsQuickCopies, required } = plan;
  const quickerUpTo = needsQuickCopies
    ? `${target.helper("copiesSlowly")}() ? ${ANY_LENGTH} : ${breakEven}`
    : breakEven;
  const values = [
    noted(search, "safe length of a search"),
    noted(loop, "of a loop"),
    noted(quickerUpTo, "the host is quicker up to"),
  ];
  if (required) {
    const [clauses, lowerCase] = required;
    const strings = listCode(clauses.map((clause) => listCode(clause.map(quote))));
    values.push(`${target.helper("requiring")}(${strings}, ${noted(lowerCase, "in lower case")})`);
  }
  return `${target.helper("tierOf")}(${values.join(", ")})`;
};

/**
 * Whether the host takes one search of a text whose length is `n`. With `isLoop`, the search is a step that begins at
 * `from`. `variable` names the count of long texts.
 */
export const hostTakes = (
  plan: HostFirstPlan,
  isLoop: boolean,
  variable: () => string,
  target: Target,
): Condition => {
  const { breakEven, needsQuickCopies } = plan;
  const safeLength = isLoop ? plan.loop : plan.search;
  const isSafe = compare("n", "<=", safeLength, "the safe length");
  if (safeLength <= breakEven) return isSafe;
  const count = variable();
  const added = `(${count} = (${count} ?? 0) + n)`;
  const staysOnHost = anyOf(
    needsQuickCopies && truthy(`${target.helper("copiesSlowly")}()`),
    compare(
      isLoop ? `(from ? ${count} ?? 0 : ${added})` : added,
      "<=",
      WARM_UP,
      "until the code is worth warming up",
    ),
  );
  return anyOf(compare("n", "<=", breakEven, "a short text"), allOf(isSafe, staysOnHost));
};

/** Whether `text`, whose length is `n`, lacks a string that every match holds. */
export const lacksRequired = ({ required }: HostFirstPlan, isLoop: boolean): Condition => {
  if (!required) return false;
  // In line, each clause would lower the case again, so only the rarest is used.
  const [[rarest], lowerCase] = required;
  const screened = lowerCase ? "text.toLowerCase()" : "text";
  const holds = anyOf(...rarest.map((sought) => truthy(`${screened}.includes(${quote(sought)})`)));
  return allOf(!isLoop || compare("from", "===", 0), compare("n", "<=", SHORT_TEXT), not(holds));
};
