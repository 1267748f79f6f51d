// The `exec` and `test` of a hot pattern object. A method that many patterns share cannot be inlined, and is slow to
// read `lastIndex`, because each pattern's objects have a shape of their own.

import { isUnicode, type TierPlan, usesLastIndex } from "@regex-aot/automata";
import { WANT_GROUPS, WANT_SPAN, WANT_TEST } from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import { anyOf, type Condition, compare } from "../emit/conditions.ts";
import { TEXT_LENGTH } from "../emit/read.ts";
import type { Scope } from "../emit/scope.ts";
import { comment, functionOf, type Statement, when } from "../emit/statements.ts";
import { noted } from "../emit/text.ts";
import { hostIsQuicker } from "./host.ts";

const WANTS = { [WANT_TEST]: "test", [WANT_SPAN]: "span", [WANT_GROUPS]: "groups" };

/** A call of `find`. */
export const findCode = (find: string, from: string | 0, want: keyof typeof WANTS): string =>
  `${find}(text, ${from}, ${noted(want, WANTS[want])})`;

interface Method {
  name: "exec" | "test";
  want: keyof typeof WANTS;
  /** Whether the object has been changed in a way that bears on this method. */
  isAltered: Condition;
  result: string;
}

/** Statements that search as the RegExp methods do, and leave the result of `find` in `end`. */
const searchCode = (
  pattern: Pattern<unknown>,
  { name, want }: Method,
  find: string,
  isForHost: Condition,
  scope: Scope,
): Statement[] => {
  if (!usesLastIndex(pattern))
    return [...when(isForHost, [`return host.${name}(text);`]), `const end = ${findCode(find, 0, want)};`];
  const from = isUnicode(pattern)
    ? scope.call("startIndex", "{ lastIndex: this.lastIndex }", "text", true)
    : "Math.max(Math.trunc(this.lastIndex) || 0, 0)";
  return [
    `const from = ${from};`,
    ...when(isForHost, [
      "host.lastIndex = from;",
      `const result = host.${name}(text);`,
      "this.lastIndex = host.lastIndex;",
      "return result;",
    ]),
    `const end = from > ${TEXT_LENGTH} ? -1 : ${findCode(find, "from", want || WANT_SPAN)};`,
    "this.lastIndex = end < 0 ? 0 : end;",
  ];
};

/** Declares the function that makes the methods for a definition, and gives its name. */
export const declareMethods = (
  pattern: Pattern<unknown>,
  tier: TierPlan,
  { find, matchOf }: { find: string; matchOf: string },
  scope: Scope,
): string => {
  const isForHost =
    tier.tier === "host-first" && !tier.stepsAlone && hostIsQuicker(tier, TEXT_LENGTH, scope.target);
  const methods: Method[] = [
    { name: "exec", want: WANT_GROUPS, isAltered: false, result: `end < 0 ? null : ${matchOf}(text, end)` },
    { name: "test", want: WANT_TEST, isAltered: compare("this.exec", "!==", "exec"), result: "end >= 0" },
  ];
  const methodCode = (method: Method): Statement => {
    const isUnusual = anyOf(
      compare("this?.[key]", "!==", "definition"),
      method.isAltered,
      compare("typeof this.lastIndex", "!==", '"number"'),
      compare("typeof text", "!==", '"string"'),
    );
    return functionOf(method.name, "text", [
      ...when(isUnusual, [`return general.${method.name}.call(this, text);`]),
      ...searchCode(pattern, method, find, isForHost, scope),
      `return ${method.result};`,
    ]);
  };
  return scope.function("methods", "definition, key", [
    comment(
      "The methods of the pattern's objects, once it is hot. They leave all but the usual call to the runtime.",
    ),
    // In a sloppy file, a write to the `lastIndex` of a frozen pattern would fail in silence.
    ...(usesLastIndex(pattern) ? ['"use strict";'] : []),
    "const { general } = definition;",
    ...(isForHost ? ["const host = new RegExp(definition.source, definition.flags);"] : []),
    ...methods.map(methodCode),
    "return { exec, test };",
  ]);
};
