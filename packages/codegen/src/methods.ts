import { isSticky, isUnicode } from "@regex-aot/automata";
import { WANT_GROUPS, WANT_SPAN, WANT_TEST } from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import { TEXT_LENGTH, textSlice } from "./emit/read.ts";
import type { MatcherCode, Scope } from "./emit/scope.ts";
import { nested } from "./emit/statements.ts";
import { quote } from "./emit/text.ts";

const READ_INPUT = `const text = typeof input === "string" ? input : \`\${input}\`;`;

const usesLastIndex = (pattern: Pattern<unknown>): boolean =>
  pattern.flags.includes("g") || isSticky(pattern);

/** Each pattern's objects have a shape of their own, so `lastIndex` is read here: a shared function is slow at it. */
const startCode = (pattern: Pattern<unknown>, scope: Scope): string =>
  isUnicode(pattern)
    ? scope.call("startIndex", "{ lastIndex: this.lastIndex }", "text", true)
    : "Math.max(Math.trunc(this.lastIndex) || 0, 0)";

/** Statements that search as the RegExp methods do, and leave the result of `find` in `end`. */
const searchLines = (pattern: Pattern<unknown>, find: string, want: number, scope: Scope): string[] =>
  usesLastIndex(pattern)
    ? [
        READ_INPUT,
        `const from = ${startCode(pattern, scope)};`,
        `const end = from > ${TEXT_LENGTH} ? -1 : ${find}(text, from, ${want || WANT_SPAN});`,
        "this.lastIndex = end < 0 ? 0 : end;",
      ]
    : [READ_INPUT, `const end = ${find}(text, 0, ${want});`];

/** Statements that give the array `values` its `groups`. A literal with a null prototype takes three times as long. */
const groupsLines = ({ names }: Pattern<unknown>, values: string): string[] => {
  const sources = new Map<string, string[]>();
  names.forEach((name, group) => {
    if (name && !sources.get(name)?.push(`${values}[${group}]`)) sources.set(name, [`${values}[${group}]`]);
  });
  if (!sources.size) return [`${values}.groups = undefined;`];
  const groups = `${values}Groups`;
  return [
    `const ${groups} = Object.create(null);`,
    ...[...sources].map(([name, held]) => `${groups}[${quote(name)}] = ${held.join(" ?? ")};`),
    `${values}.groups = ${groups};`,
  ];
};

export const testMethod = (pattern: Pattern<unknown>, { find }: MatcherCode, scope: Scope): string =>
  scope.function("test", "input", [...searchLines(pattern, find, WANT_TEST, scope), "return end >= 0;"]);

export const execMethod = (pattern: Pattern<unknown>, { find, slots }: MatcherCode, scope: Scope): string => {
  const forEachGroup = (spell: (start: string, end: string) => string): string[] =>
    pattern.names.map((_, group) => {
      const start = `${slots}[${2 * group}]`;
      return group
        ? `${start} < 0 ? undefined : ${spell(start, `${slots}[${2 * group + 1}]`)},`
        : `${spell(start, "end")},`;
    });
  const indices = [
    nested(
      "const indices = [",
      forEachGroup((start, end) => `[${start}, ${end}]`),
      "];",
    ),
    ...groupsLines(pattern, "indices"),
    "match.indices = indices;",
  ];
  return scope.function("exec", "input", [
    ...searchLines(pattern, find, WANT_GROUPS, scope),
    "if (end < 0) return null;",
    nested("const match = [", forEachGroup(textSlice), "];"),
    `match.index = ${slots}[0];`,
    "match.input = text;",
    ...groupsLines(pattern, "match"),
    ...(pattern.flags.includes("d") ? indices : []),
    "return match;",
  ]);
};
