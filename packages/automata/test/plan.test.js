import { planAtRunTime, planMatcher } from "@regex-aot/automata";
import { parsePattern } from "@regex-aot/syntax";
import { expect, test } from "vitest";

function prefiltersOf(source, budget, force) {
  const { plan } = planMatcher(parsePattern(source, ""), { spans: true, budget }, force);
  return (plan.starts ?? plan.forward ?? plan).prefilters;
}

test.each([
  ["(\\d+)-(\\d+)", false, "a sign is rare enough without SIMD"],
  ["Sherlock\\s+Holmes", false, "SIMD would be no quicker"],
  ["then\\s+else", true, "SIMD is quicker on long texts"],
  ["(a|ab)(c|bcd)(.*)d", false, "SIMD would outweigh so small a pattern"],
  ["(those|these)(.*)(.*)others", true, "SIMD is quicker on long texts"],
])("/%s/: SIMD is %s, as %s", (source, usesSimd, reason) => {
  const prefilters = prefiltersOf(source);
  expect([prefilters.simd !== undefined, prefilters.reason]).toEqual([usesSimd, reason]);
});

test("a lowered budget leaves the general matcher without SIMD", () => {
  expect(prefiltersOf("then\\s+else", undefined, "general").simd).toBeDefined();
  expect(prefiltersOf("then\\s+else", 10, "general").simd).toBeUndefined();
});

test("the spelling of a pattern does not change its plan", () => {
  const escaped = "(\\u0061|\\u0061\\u0062)(\\u0063|\\u0062\\u0063\\u0064)(?:(?:(.*)))\\u0064";
  expect(prefiltersOf(escaped)).toEqual(prefiltersOf("(a|ab)(c|bcd)(.*)d"));
});

test.each([
  ["\\w+@\\w+", ["@"]],
  ["Holmes|Watson", ["H", "W"]],
])("the build and the runtime engine both search /%s/ for %j", (source, sought) => {
  const atRunTime = planAtRunTime(parsePattern(source, "")).prefilter;
  expect(atRunTime.sought).toEqual(sought);
  // Direct code has further ways to find a start, so this asks about the general matcher.
  expect(prefiltersOf(source, undefined, "general").plain).toEqual({
    ...atRunTime,
    breakEven: expect.any(Number),
  });
});

test.each([
  ["\\.\\w+\\(", "."],
  ["\\[[^\\]]+\\]\\(", "]("],
])("/%s/ is sought by %j, as a walk back pays only from a rarer string", (source, sought) => {
  expect(prefiltersOf(source).plain.sought).toEqual([sought]);
});
