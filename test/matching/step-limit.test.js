import { describe, expect, onTestFinished, test } from "vitest";
import { regex } from "../../packages/engine/src/index.ts";
import { setStepLimit } from "../../packages/runtime/src/public.ts";
import { compile, run } from "../support/compile.js";
import { countReads } from "../support/count-reads.js";
import { compilePattern } from "../support/generated.js";

const complexity = expect.objectContaining({ name: "RegexLimitError", code: "complexity" });

describe.each([
  ["on the runtime engine", (source, flags = "") => regex(source, { flags, native: "never" })],
  ["compiled", compilePattern],
])("backreferences %s", (_, make) => {
  test.each(["^(a+)+\\1$", "^(a|aa)+\\1$", "^(?:(a)|(a))*\\1\\2$", "^(?=(a*)*\\1$)"])(
    "/%s/ is stopped after a small part of the limit, and goes on working",
    (source) => {
      const re = make(source);
      expect(countReads(() => expect(() => re.test(`${"a".repeat(60)}!`)).toThrow(complexity))).toBeLessThan(
        2e7,
      );
      expect(re.test("aaaa")).toBe(true);
    },
  );

  test("a short text takes a limited amount of real work, and the error names the pattern", () => {
    const source = "^(a*)*(a*)*(a*)*\\1\\2\\3b$";
    const reads = countReads(() =>
      expect(() => make(source).test(`${"a".repeat(40)}!b`)).toThrow(`/${source}/`),
    );
    expect(reads).toBeLessThan(6e7);
  });

  test("an exponential search that a host finishes in a second finishes", () => {
    expect(make("^(a+)+\\1$|(!)").exec(`${"a".repeat(25)}!`).index).toBe(25);
  });

  test("failures that are charged without being repeated hide no match", () => {
    const [source, text] = ["^(a+?)+?(a+)\\2\\1!", `${"a".repeat(23)}!`];
    for (const tail of ["", "x|^(a{3})+"])
      expect(make(source + tail).exec(text)).toEqual(new RegExp(source + tail).exec(text));
  });
});

describe("the option stepLimit", () => {
  test.each([
    ["a token rule", "tokenize({ slow }, text)"],
    ["a member of a set", "regexSet([slow, /b/]).test(text)"],
  ])("holds for %s, compiled and on the runtime engine", (_, call) => {
    const code = `import { regex, regexSet, tokenize } from "regex-aot";
      const slow = regex({ stepLimit: 100, native: "never" })\`${SOURCE}\`;
      export default (text) => ${call};`;
    for (const exports of [run(code), compile(code).exports])
      expect(() => exports.default(TEXT)).toThrow(complexity);
  });

  const SOURCE = "^(a+)+\\1$";
  const TEXT = `${"a".repeat(20)}!`;

  test.each([
    ["on the runtime engine", regex],
    ["compiled", compilePattern],
    ["in a copy", (source, options) => regex(regex(source, options))],
    [
      "under the POSIX rules",
      (_, options) => regex("^\\(a*\\)\\(a*\\)\\1\\2$", { ...options, syntax: "basic" }),
    ],
  ])("of a pattern, %s", (_, make) => {
    expect(() => make(SOURCE, { stepLimit: 100 }).test(TEXT)).toThrow(complexity);
    expect(make(SOURCE, {}).test(TEXT)).toBe(false);
    expect(make(SOURCE, { stepLimit: Infinity }).test(TEXT)).toBe(false);
  });

  test.each([
    `/${SOURCE}/.test(text)`,
    "regex(source).test(text)",
    "new RegExp(source).test(text)",
    `tokenizer({ a: /(a+)+\\1;/, b: /[a!]/ }).tokenize(text)`,
  ])("of the plugin, for %s", (call) => {
    onTestFinished(() => setStepLimit(undefined));
    const code = `import { regex, tokenizer } from "regex-aot"; export default (source, text) => ${call};`;
    const { exports } = compile(code, { literals: "risky", dynamic: true, stepLimit: 100 });
    expect(() => exports.default(SOURCE, TEXT)).toThrow("(a+)+\\1");
  });

  test("a pattern's own overrides the plugin's", () => {
    const code = `import { regex } from "regex-aot"; export default regex({ stepLimit: 1e9 })\`${SOURCE}\`;`;
    expect(compile(code, { stepLimit: 100 }).exports.default.test(TEXT)).toBe(false);
  });

  test.each([0, -1, Number.NaN, "5"])("%s is refused", (stepLimit) => {
    expect(() => regex("a", { stepLimit })).toThrow('"stepLimit" must be');
    expect(() => compile("", { stepLimit })).toThrow('"stepLimit" must be');
  });
});
