import { RegexLimitError, regex, validate } from "@regex-aot/engine";
import { describe, expect, it } from "vitest";
import { compilePattern } from "../support/generated.js";

const nest = (open, core, close, depth) => open.repeat(depth) + core + close.repeat(depth);
const list = (length, make) => Array.from({ length }, (_, index) => make(index));
const word = (index) => `${Math.imul(index + 1, 0x9e3779b1) >>> 0}`.padStart(12, "w") + index.toString(36);
const ideograph = (index) => String.fromCharCode(0x4e00 + index);

describe("past a limit", () => {
  it.each([
    ["groups", "stack", nest("(", "a", ")", 251)],
    ["groups that never close", "stack", "(?:".repeat(100_000)],
    ["lookarounds", "stack", nest("(?<=", "a", ")", 10_000)],
    ["classes", "stack", nest("[", "a", "]", 10_000), "v"],
    ["POSIX groups", "stack", nest("\\(", "a", "\\)", 10_000), { syntax: "basic" }],
    ["a glob's braces", "stack", nest("{a,", "b", "}", 10_000), { syntax: "glob" }],
    ["a long source", "space", `[${"a".repeat(1_000_000)}]`],
    ["many characters", "space", "a".repeat(250_001)],
    ["many empty branches", "space", "|".repeat(250_001)],
    ["a count", "space", "a{250001}"],
    ["an upper count", "space", "a{0,1000000000}"],
    ["a count of nothing", "space", "(?:){9999999999}"],
    ["counts that multiply", "space", "(?:(?:a{100}){100}){100}"],
    ["counts that double", "space", nest("(?:", "a", "){2}", 100)],
    ["a long body in many repeats", "space", nest("(?:", "(?:a?){50000}", ")+", 200)],
    ["many large classes", "space", "\\p{L}".repeat(5000), "u"],
    ["many folded ranges", "space", "[\\0-\\uffff]".repeat(5000), "i"],
    ["a repeated property of strings", "space", "\\p{RGI_Emoji_Flag_Sequence}{1000}", "v"],
  ])("%s: %s", (_, code, source, options) => {
    const error = validate(source, options);
    expect(error).toBeInstanceOf(RegexLimitError);
    expect(error).toMatchObject({ name: "RegexLimitError", code });
  });

  it("templates that double", () => {
    const double = (piece, times) => (times ? double(regex`${piece}${piece}`, times - 1) : piece);
    expect(() => double(/a/, 40)).toThrow(RegexLimitError);
  });
});

// Each row is a name, a source, flags or options, an input, and the text that matches.
const WITHIN = [
  ["deep groups", nest("(", "a", ")", 250), "", "ba", "a"],
  ["deep stars", nest("(", "a", ")*", 250), "", "aab", "aa"],
  ["deep repeats of what may be empty", nest("(?:", "a?", ")+", 250), "", "aab", "aa"],
  ["deep lazy choices", nest("(a|b", "c", ")+?", 200), "", "xbba", "bba"],
  ["deep lookarounds", nest("(?=(?<=", "a", "))", 125), "", "ba", ""],
  ["deep possessive repeats", nest("(?>a?", "b", ")*+", 200), "", "aabc", "aab"],
  ["deep classes", nest("[", "a", "]", 250), "v", "ba", "a"],
  ["deep and partial", nest("(a", "b", ")+", 100), { partial: true }, "xaa", "aa"],
  ["deep and POSIX", nest("(", "a|ab", ")*", 100), { syntax: "extended" }, "abab", "abab"],
  ["a long literal", "ab".repeat(10_000), "i", `x${"Ab".repeat(10_000)}`, "Ab".repeat(10_000)],
  ["a long run of options", "a?".repeat(20_000), "", "aab", "aa"],
  ["a long run of assertions", "\\b(?=ab)".repeat(10_000), "", "ab", ""],
  ["many groups", list(5000, (index) => `(?<g${index}>a?)`).join(""), "d", "aab", "aa"],
  ["many backreferences", `(a)${"\\1".repeat(20_000)}`, "", "a".repeat(20_001), "a".repeat(20_001)],
  [
    "2,600 words in 45 KB",
    list(2600, (index) => `${word(index)}xy`).join("|"),
    "i",
    `${word(2599)}XY!`,
    `${word(2599)}XY`,
  ],
  [
    "words that begin alike",
    list(150, (index) => `${"a".repeat(150 - index)}b`).join("|"),
    "",
    "xaab",
    "aab",
  ],
  ["many distinct classes", list(500, (index) => `[^${ideograph(index)}]a`).join("|"), "", "bba", "ba"],
  ["a large count", "[ab]{1,65535}c", "", "xabc", "abc"],
  ["nested counts", "(?:a{100}){100}", "", "a".repeat(10_001), "a".repeat(10_000)],
  ["a count of what may be empty", "(a*){0,10000}", "", "aab", "aa"],
  ["a count that no text reaches", "b{9007199254740991}|a{1,9007199254740991}", "", "bbaa", "aa"],
  ["a DFA that explodes", "[ab]*a[ab]{20}", "", "ab".repeat(20), `${"ab".repeat(19)}a`],
  ["a count of a property", "\\p{L}{1,200}", "u", "1été", "été"],
];

describe.each([
  ["on the runtime engine", regex],
  ["compiled", compilePattern],
])("within the limits, %s", (_, make) => {
  it.each(WITHIN)("%s", (_, source, options, input, expected) => {
    const re = make(source, options);
    expect([re.test(input), re.exec(input)?.[0] === expected]).toEqual([true, true]);
  });
});
