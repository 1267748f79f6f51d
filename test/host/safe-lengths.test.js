import { allowanceOf, lazySafeLengths, PRICE_OF_PROOF, safeLengths } from "@regex-aot/automata";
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
  expect(isWithin(pattern, textOf(Math.min(8 * length, 1200)), use)).toBe(false);
});

test.each([/a*b|a/y, /\w+x/y, /^(?:a*b|a)|a(?:a*b)?/])(
  "one search for %s is linear, and a loop is not",
  (re) => {
    const { search, loop } = safeLengths(parsed(re));
    expect(search).toBe(Infinity);
    expect(loop).toBeLessThan(1000);
  },
);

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
  const lengths = lazySafeLengths(parsePattern(source, flags));
  lengths.raise(10, PRICE_OF_PROOF);
  for (const proved of [lengths, safeLengths(parsePattern(source, flags))])
    expect(proved).toMatchObject({ search: 0, loop: 0 });
});

test("a lazy proof goes only as far as it is asked to, and paid for", () => {
  const lengths = lazySafeLengths(parsed(/\s+$/));
  lengths.raise(10, 0);
  expect(lengths.loop).toBeGreaterThanOrEqual(10);
  lengths.raise(150, PRICE_OF_PROOF / 2);
  expect(lengths.loop).toBeLessThan(150);
  expect(lengths.isFinal).toBe(false);
  lengths.raise(150, PRICE_OF_PROOF / 2);
  expect(lengths.loop).toBeGreaterThanOrEqual(150);
  expect(lengths.isFinal).toBe(true);
});

test.each([
  [/abc/, 0],
  [/\s+/, PRICE_OF_PROOF],
  [/^"(?:[^"\\]|\\.)*"/, PRICE_OF_PROOF],
])("%s is proved linear at run time, for a price of %i", (re, paid) => {
  const lengths = lazySafeLengths(parsed(re));
  lengths.raise(10, paid);
  expect(lengths).toMatchObject({ search: Infinity, loop: Infinity, isFinal: true });
});
