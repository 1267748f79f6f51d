import { allowanceOf, roughLengths, safeLengths } from "@regex-aot/automata";
import { parsePattern } from "@regex-aot/syntax";
import { expect, test } from "vitest";
import { countSteps } from "./counting-backtracker.js";

const parsed = ({ source, flags }) => parsePattern(source, flags);

function isWithin(pattern, text, use) {
  const { base, rate } = allowanceOf(pattern);
  const limit = base + rate * text.length;
  return countSteps(pattern, text, use, { limit }).steps <= limit;
}

test.each([
  [/^(a+)+$/, "search", "a", "!"],
  [/^(?:a|a)*$/, "search", "a", "!"],
  [/^(?:(?:a|a))*$/, "search", "a", "!"],
  [/^[\q{aa|a}]*$/v, "search", "a", "!"],
  [/.*.*=.*;/, "search", "=", "="],
  [/\s+$/, "search", " ", "!"],
  [/(?<=b\s*)x/, "search", " ", " "],
  [/(?<=b(?:a|a)*)x/, "search", "a", "a"],
  [/(a*)\1x/, "search", "a", "!"],
  [/a*b|a/, "loop", "a", "a"],
  [/\w+x/y, "loop", "a", "a"],
  [/x(?=.x)|x..|y.*z/, "loop", "xy", "x"],
])("the safe length of %s for a %s is sound, and not far short", (re, use, pump, end) => {
  const pattern = parsed(re);
  const textOf = (length) => pump.repeat(length).slice(0, length - 1) + end;
  const length = safeLengths(pattern)[use];
  expect(isWithin(pattern, textOf(length), use)).toBe(true);
  expect(isWithin(pattern, textOf(Math.min(8 * length, 2400)), use)).toBe(false);
});

test.each([/a*b|a/y, /\w+x/y])("one search for %s is linear, and a loop is not", (re) => {
  const { search, loop } = safeLengths(parsed(re));
  expect(search).toBe(Infinity);
  expect(loop).toBeLessThan(2000);
});

test.each([/("|')(?:\\.|(?!\1)[^\\])*\1/, /^(["']?)\w+\1$/, /(\*\*|__)\w+\1/])(
  "the backreference of %s costs its safe length little",
  (re) => {
    expect(safeLengths(parsed(re)).search).toBeGreaterThan(100);
  },
);

test.each([
  ["(?:|){40}x", ""],
  ["(?:a?|b?){30}x", ""],
  ["(?:a|a){2147483647}", ""],
  // These assertions hold together only inside a surrogate pair, where V8 makes an attempt too.
  ["(?![^])(?!$)(?:a?|b?){30}x", "u"],
  ["(?![^])(?!$)(?=(?:a?|b?){30}x)", "v"],
])("no text is safe for /%s/%s", (source, flags) => {
  for (const prove of [roughLengths, safeLengths])
    expect(prove(parsePattern(source, flags))).toMatchObject({ search: 0, loop: 0 });
});

test.each([
  /abc/,
  /\s+/,
  /(Brand)\/(\d+)\.(\d+)/,
  /(iCab|Opera|Android) (\d+)(?:\.(\d+)|)(?:\.(\d+)|) x/,
  /; {0,2}(MOMO[^;/]+?)(?: Build|\) AppleWebKit)/,
  /\b\w+@/,
  /"[^"]*"/,
  /^#.*$/m,
  /^"(?:[^"\\]|\\.)*"/,
  /^(?=.*\d)(?=.*[a-z]).{8,}$/,
  /^0o([0-7]_*)+\b/,
  /^[ab]*a[ab]{20}c/,
])("the rough bound proves %s linear", (re) => {
  expect(roughLengths(parsed(re))).toEqual({ search: Infinity, loop: Infinity });
});

test.each([
  /Brand\w+x/,
  /\/(\d+)\d*x/,
  /\B\w+@/,
  /"[^']*'/,
  /(?:^a|b)[ab]*c/,
  /a\w*(?=x)/,
  /(?:\.a*b|\.a)+$/,
])("the rough bound does not prove %s linear, which it is not", (re) => {
  expect(roughLengths(parsed(re)).loop).toBeLessThan(2000);
});

test("the costly bound runs only where the rough one falls short, and its result is kept", () => {
  const kept = new Map();
  const remember = (key, compute) => {
    if (!kept.has(key)) kept.set(key, compute());
    return kept.get(key);
  };
  const loopOf = (re, enough) => safeLengths(parsed(re), enough, remember).loop;
  expect([loopOf(/\w+/), loopOf(/\s+$/, 100) > 100, kept.size]).toEqual([Infinity, true, 0]);
  expect([loopOf(/^(?:ab|ac)*$/), loopOf(/^(?:ab|ac)*$/), kept.size]).toEqual([Infinity, Infinity, 1]);
});
