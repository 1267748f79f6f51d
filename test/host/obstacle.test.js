import { hostCapacity, hostObstacle, suitsThisHost } from "@regex-aot/automata";
import { parsePattern } from "@regex-aot/syntax";
import { expect, test } from "vitest";

/** Whether this host may match a pattern, and why compiled code may not let it. */
function obstacles(source, options) {
  const pattern = parsePattern(source, options);
  return [suitsThisHost(pattern), hostObstacle(pattern)];
}

test.each([
  ["(?>a)", ""],
  ["a++", ""],
  ["(?i)a", ""],
  ["(?s:.)", ""],
  ["a", { partial: true }],
  ["a*", { notEmpty: true }],
  ["(?<a>x)|(?<a>y)", ""],
  ["\\B", "u"],
  ["(?!a)", "u"],
  ["[^]+", "v"],
  ["[\\q{ab|a}]", "iv"],
  ["(?:a|a){2147483647}", ""],
  ["(?:a?){2000}", ""],
  [`${"(?:".repeat(12)}a${"b)+".repeat(12)}`, ""],
])("no host may match /%s/ with %j", (source, options) => {
  expect(obstacles(source, options)).toEqual([false, expect.any(String)]);
});

test.each([
  ["(?<=a)b", "", /syntax/],
  ["a", "d", /syntax/],
  ["[\\w--a]", "v", /syntax/],
  ["\\p{L}", "u", /Unicode/],
  ["\u0264", "i", /Unicode/],
  ["(?<é>a)", "", /Unicode/],
  ["[a-z]", "iu", /differ/],
  ["[^😀]", "u", /differ/],
  ["\\B\\W", "u", /differ/],
  ["(.)\\1", "u", /differ/],
  ["^.*a.*$", "", /differ/],
  [".{2}$", "u", /differ/],
  ["(a\\1)", "i", /differ/],
  ["(a|){0,4}b", "", /differ/],
  ["(^a)?b", "", /differ/],
  ["x*", "g", /differ/],
  ["([ab]*\\1)a{2}", "", /differ/],
  ["\\c1", "", /differ/],
  ["(a(?=a)){2}", "", /differ/],
  ["(?:a*)*?b", "", /differ/],
])("V8 may match /%s/%s, but an unknown host may not", (source, flags, reason) => {
  expect(obstacles(source, flags)).toEqual([true, expect.stringMatching(reason)]);
});

test.each([
  /^\s*|\s*$/gmu,
  /a*/u,
  /^\s*/g,
  /\B/,
  /[^a]😀./u,
  /[а-яé\W]/i,
  /(?<name>a)\k<name>/sy,
  /(?:^|,)a.*/,
  /[^"]*a[^"]*/,
])("any host may match %s", ({ source, flags }) => {
  expect(obstacles(source, flags)).toEqual([true, undefined]);
});

const capacity = ({ source, flags }, portable) => hostCapacity(parsePattern(source, flags), portable);

test("only a pattern that cannot backtrack has no capacity", () => {
  expect(capacity(/^ab[cd]/)).toBe(Infinity);
  expect(capacity(/a|bc/)).toBeLessThan(2 ** 30);
  expect(capacity(/\s+/)).toBeGreaterThan(1e6);
});

test.each([/(?:ab)*c/, /(?:a|b)*c/, /(a)+/])(
  "%s stays under JavaScriptCore's limit on groups, except on V8",
  (re) => {
    expect(capacity(re)).toBeLessThan(1e6 / 256);
    expect(capacity(re, false)).toBeGreaterThan(1e5);
  },
);

test.each([
  /^(?:a|b)*$/,
  /^(?:(a)|(b)(c))*$/,
  /^((((a))))*$/,
  /^(?:(?:(a)(b)?(c)?){1,2}d?)*$/,
  /^a{5,}$/,
  /^(?:(?:b?){9}a)*$/,
])("V8's stack holds %s at its capacity", (re) => {
  expect(re.test("a".repeat(capacity(re, false)))).toBe(true);
});

test.each([
  "a?".repeat(40) + "a".repeat(40),
  `x${"(?:\\b|\\B)".repeat(22)}cdef`,
  `x${"(?:a?|b?)".repeat(16)}cdef`,
  `${"a{0,3}".repeat(20)}${"a".repeat(9)}`,
])("V8 is slow to compile /%s/, so no host gets it", (source) => {
  expect(obstacles(source, "")).toEqual([false, "it is too large"]);
});

test.each([
  `${"a?".repeat(12)}bcdefghi`,
  `\\b(?:${Array.from({ length: 2000 }, (_, index) => `word${index}`).join("|")})\\b`,
])("V8 is quick to compile a few optional parts, and a long list of words: %#", (source) =>
  expect(obstacles(source, "")).toEqual([true, undefined]),
);
