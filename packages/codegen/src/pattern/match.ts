import { requiredGroups } from "@regex-aot/automata";
import type { Pattern } from "@regex-aot/syntax";
import { textSlice } from "../emit/read.ts";
import type { Scope } from "../emit/scope.ts";
import { nested } from "../emit/statements.ts";
import { quote } from "../emit/text.ts";

/** Statements that give the array `values` its `groups`. A literal with a null prototype takes three times as long. */
const groupsCode = ({ names }: Pattern<unknown>, values: string): string[] => {
  const sources = new Map<string, string[]>();
  names.forEach((name, group) => {
    if (name) sources.set(name, [...(sources.get(name) ?? []), `${values}[${group}]`]);
  });
  if (!sources.size) return [`${values}.groups = undefined;`];
  const groups = `${values}Groups`;
  return [
    `const ${groups} = Object.create(null);`,
    ...[...sources].map(([name, held]) => `${groups}[${quote(name)}] = ${held.join(" ?? ")};`),
    `${values}.groups = ${groups};`,
  ];
};

/** Declares the function that makes the result of `exec` from the last search, and gives its name. */
export const declareMatchOf = (pattern: Pattern<unknown>, slots: string, scope: Scope): string => {
  const required = new Set([0, ...requiredGroups(pattern.tree)]);
  const forEachGroup = (spell: (start: string, end: string) => string): string[] =>
    pattern.names.map((_, group) => {
      const start = `${slots}[${2 * group}]`;
      const value = spell(start, group ? `${slots}[${2 * group + 1}]` : "end");
      return required.has(group) ? `${value},` : `${start} < 0 ? undefined : ${value},`;
    });
  const spans = forEachGroup((start, end) => `[${start}, ${end}]`);
  const indices = [
    nested("const indices = [", spans, "];"),
    ...groupsCode(pattern, "indices"),
    "match.indices = indices;",
  ];
  return scope.function("matchOf", "text, end", [
    nested("const match = [", forEachGroup(textSlice), "];"),
    `match.index = ${slots}[0];`,
    "match.input = text;",
    ...groupsCode(pattern, "match"),
    ...(pattern.flags.includes("d") ? indices : []),
    "return match;",
  ]);
};
