import { allowanceOf, lazySafeLengths, safeLengths } from "@regex-aot/automata";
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

test.each(["(?:|){40}x", "(?:a?|b?){30}x", "(?:a|a){2147483647}"])("no text is safe for /%s/", (source) => {
  expect(lazySafeLengths(parsePattern(source))(10)).toMatchObject({ search: 0, loop: 0 });
});

test("a lazy proof goes only as far as it is asked to", () => {
  const prove = lazySafeLengths(parsed(/\s+$/));
  expect(prove(10)).toMatchObject({ final: false });
  expect(prove(10).loop).toBeGreaterThanOrEqual(10);
  expect(prove(150).loop).toBeGreaterThanOrEqual(150);
  expect(prove(150).loop).toBeLessThan(safeLengths(parsed(/\s+$/)).loop);
  prove(1e6, "search");
  expect(prove(1e6)).toMatchObject({ ...safeLengths(parsed(/\s+$/)), final: true });
});

test.each([/abc/, /\s+/, /^"(?:[^"\\]|\\.)*"/])("a long text is proved safe for %s at run time", (re) => {
  const prove = lazySafeLengths(parsed(re));
  expect(prove(1e5).loop).toBeGreaterThanOrEqual(1e5);
  expect(prove(Infinity)).toMatchObject({ search: Infinity, loop: Infinity, final: true });
});

test("short texts earn a large pattern more work, a little at a time", () => {
  const prove = lazySafeLengths(parsePattern(`^(?:${"(?:[ab]c|[ad]e)".repeat(150)})*$|(?:ab|cd)*x`));
  expect(prove(40)).toMatchObject({ final: false });
  expect(prove(40).loop).toBeLessThan(40);
  for (let call = 0; call < 80_000; call++) prove(40);
  expect(prove(40).loop).toBeGreaterThanOrEqual(40);
});
