import { analyzePattern, createStepCounter, repeatsFor, riskOf, slowText } from "@regex-aot/automata";
import { parsePattern } from "@regex-aot/syntax";
import { describe, expect, test } from "vitest";
import { analyze } from "../../packages/plugin/src/entries/audit.ts";
import { countSteps } from "../host/counting-backtracker.js";
import { randomPattern, seeded, words } from "../host/random-patterns.js";

const parse = ({ source, flags }) => parsePattern({ source, flags });

/** Whether the tests' own backtracker does more than twice the work on twice the repeats. */
function growsOnOracle(pattern, analysis) {
  const { example, inLoop } = analysis;
  const repeats = Math.min(repeatsFor(pattern, analysis, 20_000), 120);
  const stepsAt = (count, limit) =>
    countSteps(pattern, slowText(example, count), inLoop ? "loop" : "search", { limit }).steps;
  const twiceAndMore = 2.3 * stepsAt(repeats);
  return stepsAt(2 * repeats, twiceAndMore) > twiceAndMore;
}

test.each([
  [/^([A-Za-z]+\s?)+$/, "exponential"],
  [/^(a|ab|b)*c/, "exponential"],
  [/"(\\.|[^"])*"/, "exponential"],
  [/^(\s*,\s*)*$/, "exponential"],
  [/^(\w|\d)*$/, "exponential"],
  [/^(\p{L}+\s?)+$/u, "exponential"],
  [/^(\w+\s?){1,100}$/, "exponential"],
  [/^(?=(a+)+b)/, "exponential"],
  [/\s+$/, 2],
  [/^\n+|\n+$/g, 2],
  [/^\s*x/m, 2],
  [/\b[\w-]+:/, 2],
  [/(?<=a.*)b/, 2],
  [/(\w+)\s\1/, 2],
  [/^(a*)\1*b/, 2],
  [/a.*b.*c/, 3],
  [/^\d*\d*\d*\d*x/, 4],
])("%s: %s, by an example that the oracle confirms", (regexp, expected) => {
  const analysis = analyze(regexp);
  const growth =
    expected === "exponential" ? { growth: expected } : { growth: "polynomial", degree: expected };
  expect(analysis).toMatchObject({ ...growth, inLoop: false });
  expect(growsOnOracle(parse(regexp), analysis)).toBe(true);
  expect(analyze(regexp.source, regexp.flags)).toEqual(analysis);
});

test.each([/^\d+$/, /\s+/g, /^(?:a|b)*c/, /(['"]).*?\1/, /a{100}b/, /^[^@]+@[^@]+$/])(
  "%s is linear",
  (regexp) => {
    expect(analyze(regexp)).toMatchObject({ growth: "linear", inLoop: false });
    expect(analyze(regexp).example).toBeUndefined();
  },
);

test.each([/\s{0,2000}$/, /^(?=.{1,300}$)\w*\w*x/])(
  "a limit ends the growth of %s, so it gets no example",
  (regexp) => {
    expect(analyze(regexp).example).toBeUndefined();
  },
);

test.each([/a*b|a/g, /\s*x/y])("%s is slow only in a loop", (regexp) => {
  expect(analyze(regexp)).toMatchObject({ growth: "polynomial", degree: 2, inLoop: true });
});

test("an example is a two-byte text where V8 would not try a one-byte one", () => {
  expect(slowText(analyze(/a+一/).example, 1)).toMatch(/[\u0100-\uffff]/);
});

test("only a loop that keeps a frame for each iteration can overflow, and not before that length", () => {
  expect([analyze(/abc/).overflowsAt, analyze(/^a*$/).overflowsAt]).toEqual([undefined, undefined]);
  const regexp = /^(?:(a)|b)*$/;
  expect(regexp.test("a".repeat(analyze(regexp).overflowsAt))).toBe(true);
  expect(() => regexp.test("a".repeat(2 ** 24))).toThrow(RangeError);
});

test("the flags that are given replace those of a RegExp", () => {
  expect([analyze(/^(a|Ab?)*$/).growth, analyze(/^(a|Ab?)*$/, "i").growth]).toEqual([
    "linear",
    "exponential",
  ]);
});

test("bad input is named, and a pattern past the cap is unknown", () => {
  expect(() => analyze("a(")).toThrow(/Unterminated group/);
  expect(() => analyze("a", "x")).toThrow(/flag/);
  expect(() => analyze(null)).toThrow("takes a RegExp or a string, not null");
  expect(analyze("(?:(?:a{1000}b?){1000}c?){1000}\\s+$").growth).toBe("unknown");
});

describe("on random patterns", () => {
  const random = seeded(25);
  const patterns = Array.from({ length: 400 }, () => {
    const source = randomPattern(random, words`a a b [ab] . \s \w 😀`, 2);
    try {
      return parse({ source, flags: ["", "m", "u", "y"][random(4)] });
    } catch {
      return [];
    }
  }).flat();

  test("the counter takes the oracle's steps", () => {
    // The counter also follows two shortcuts of hosts: in a backreference, and in a choice of the same characters.
    const plain = patterns.filter(({ source }) => !/\\\d|\|.*\|/.test(source));
    expect(plain.length).toBeGreaterThan(50);
    for (const pattern of plain) {
      const text = Array.from({ length: random(9) }, () => [..."aab \n😀"][random(6)]).join("");
      const [search, loop] = ["search", "loop"].map((use) => countSteps(pattern, text, use).steps);
      expect(createStepCounter(pattern, () => {})(text), `${pattern.source} on ${text}`).toEqual({
        search,
        loop,
      });
    }
  });

  test("linear is what the tier proves, and every example grows on the oracle", () => {
    const verdicts = patterns.slice(0, 120).map((pattern) => [pattern, analyzePattern(pattern)]);
    expect(verdicts.filter(([, { example }]) => example).length).toBeGreaterThan(8);
    for (const [pattern, analysis] of verdicts) {
      expect(analysis.growth === "linear", pattern.source).toBe(!riskOf(pattern));
      if (analysis.example) expect(growsOnOracle(pattern, analysis), pattern.source).toBe(true);
    }
  });
});
