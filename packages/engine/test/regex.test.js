import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  basicRegex,
  check,
  escape as escapeText,
  jsRegex,
  RegexError,
  RegexLimitError,
  regex,
  validate,
} from "../src/index.ts";

describe("regex", () => {
  it.each([
    [() => regex(), "a string or a RegExp, but got undefined"],
    [() => regex(null), "a string or a RegExp, but got null"],
    [() => regex(["a"]), "a string or a RegExp, but got object"],
    [() => regex({ flags: "i" }, "g"), "a string or a RegExp, but got object"],
    [() => regex("a", 1), "flags or options, but got number"],
    [() => regex("a", null), "flags or options, but got null"],
    [() => regex({ flags: "i" })("a"), "a template after regex(options), but got string"],
    [() => regex`a${undefined}`, "a string or a RegExp, but got undefined"],
    [() => regex`a${["b", "c"]}`, "a string or a RegExp, but got object"],
    [() => check("a", () => true), "a RegExp, but got string"],
    [() => check(/a/), "a predicate, but got undefined"],
    [() => escapeText(1), "a string, but got number"],
    [() => validate(1), "a string or a RegExp, but got number"],
  ])("refuses the wrong type in %s", (call, message) => {
    expect(call).toThrow(new TypeError(`Expected ${message}`));
  });

  it("takes a RegExp of another realm", () => {
    const foreign = runInNewContext("/a/i");
    expect([regex(foreign).test("A"), regex`b${foreign}`.test("bA")]).toEqual([true, true]);
  });

  it("throws errors of the built-in kinds", () => {
    expect(() => regex("(")).toThrow(SyntaxError);
    expect(() => regex("a{1000000}")).toThrow(RangeError);
  });

  it("does not take one call for another that it has cached", () => {
    const between = (piece) => regex`<${piece}>`;
    const atMost = (limit) => between(check(/\d/, (text) => text <= limit));
    expect([between("."), between(/./), between(/A/i), between(/A/)].map((re) => re.test("<a>"))).toEqual([
      false,
      true,
      true,
      false,
    ]);
    expect([atMost(1), atMost(9)].map((re) => re.test("<5>"))).toEqual([false, true]);
    expect([regex("ia").source, regex("a", "i").source, regex("1ia").source]).toEqual(["ia", "a", "1ia"]);
    expect([regex`a{${2}}`.test("aa"), regex`a{${"2"}}`.test("aa")]).toEqual([true, false]);
    expect(regex(regex`${/./u}`).source).toBe("(?u:.)");
    expect(validate("(?u:.)")?.code).toBe("group");
    expect(validate("a", { whole: undefined })).toBeUndefined();
    expect(validate("a", { whole: null })?.code).toBe("flags");
  });

  it("reads options anew on each call", () => {
    const options = { flags: "i" };
    const first = regex("a", options);
    options.flags = "";
    expect([first.test("A"), regex("a", options).test("A")]).toEqual([true, false]);
  });
});

describe("a copy of a POSIX or partial pattern", () => {
  const longest = regex("a|ab", { syntax: "extended" });
  const partial = regex("abc", { partial: true });

  it.each([regex, basicRegex])("keeps its rules under flags d and g", (copy) => {
    expect("ab ab".match(copy(longest, "g"))).toEqual(["ab", "ab"]);
    expect(copy(longest).exec("ab")[0]).toBe("ab");
    expect(copy(partial, "d").exec("xab")).toMatchObject({ partial: true, indices: [[1, 3]] });
    expect(copy(partial).exec("abc").partial).toBeUndefined();
  });

  it.each([regex, basicRegex])("takes other flags", (copy) => {
    expect(copy(longest, "i").exec("AB")[0]).toBe("AB");
    expect(copy(longest, { flags: "i" }).exec("AB")[0]).toBe("AB");
  });
});

it("the engine without grammars refuses what it would misread, and copies what they made", () => {
  expect(() => jsRegex("*.txt", { syntax: "glob" })).toThrow("other grammars");
  expect(jsRegex(regex("b|bc", { syntax: "extended" }), { flags: "i" }).exec("BC")[0]).toBe("BC");
});

describe("validate", () => {
  it("returns nothing for a good pattern", () => {
    expect([validate("a++"), validate(/a/u), validate("*.js", { syntax: "glob" })]).toEqual(Array(3).fill());
  });

  it("returns what regex throws", () => {
    expect(validate("a(b")).toBeInstanceOf(RegexError);
    expect(() => regex("a(b")).toThrow(validate("a(b"));
    expect(validate("\\a", "u")).toMatchObject({ code: "escape", offset: 0, pattern: "\\a" });
    expect(validate("a", { hole: true }).code).toBe("flags");
    expect(validate("(".repeat(300))).toBeInstanceOf(RegexLimitError);
  });
});

describe("escape", () => {
  const unit = fc.oneof(
    fc.string({ unit: "binary-ascii", minLength: 1, maxLength: 1 }),
    fc.constantFrom(..."é\u00a0\u2028\ufeff😀", "\ud83d", "\ude00"),
  );
  const texts = fc.string({ unit });

  it.each(["", "u", "v"])(
    'gives source for just that text, here and on the host, under flags "%s"',
    (flags) => {
      const property = fc.property(texts, texts, (text, other) => {
        const source = `^${escapeText(text)}$`;
        for (const re of [new RegExp(source, flags), regex(source, { flags, verbose: true })]) {
          expect([re.test(text), re.test(other)]).toEqual([true, other === text]);
        }
        expect(text.replace(new RegExp(`[${escapeText(text)}]`, `g${flags}`), "")).toBe("");
      });
      fc.assert(property, { seed: 1, numRuns: 300 });
    },
  );

  it("cannot extend an escape that stands before it", () => {
    expect(regex(`(a)\\1${escapeText("0")}`).test("aa0")).toBe(true);
    expect(escapeText("a.b c")).toBe("\\x61\\.b\\x20c");
  });
});

describe("check", () => {
  it("is a pattern by itself, and survives a copy", () => {
    const even = check(/\d/g, (text) => text % 2 === 0);
    expect("1234".match(even)).toEqual(["2", "4"]);
    expect(regex(even, "").exec("1234")[0]).toBe("2");
  });

  it("lets an error of the predicate through, and works afterwards", () => {
    const json = regex`^${check(/.+/, (text) => JSON.parse(text))}$`;
    expect(() => json.test("{")).toThrow(SyntaxError);
    expect(json.test("{}")).toBe(true);
  });
});
