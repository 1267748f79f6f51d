import { describe, expect, test } from "vitest";
import { regex } from "../../packages/engine/src/index.ts";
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

  test("an exponential search that a host finishes in a second finishes", () => {
    expect(make("^(a+)+\\1$|(!)").exec(`${"a".repeat(25)}!`).index).toBe(25);
  });

  test("failures that are charged without being repeated hide no match", () => {
    const [source, text] = ["^(a+?)+?(a+)\\2\\1!", `${"a".repeat(23)}!`];
    for (const tail of ["", "x|^(a{3})+"])
      expect(make(source + tail).exec(text)).toEqual(new RegExp(source + tail).exec(text));
  });
});
