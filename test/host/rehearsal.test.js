import { allowanceOf, createHostGuard, createRehearsal } from "@regex-aot/automata";
import { parsePattern } from "@regex-aot/syntax";
import { expect, test } from "vitest";
import { hostOrNothing } from "../support/host.js";
import { scaled } from "../support/runs.js";
import { countSteps } from "./counting-backtracker.js";
import { randomPattern, seeded, words } from "./random-patterns.js";

const PROSE = "one two  three\n".repeat(10_000);

test.each([
  ["\\s+x", "", PROSE, true],
  ["\\s+x", "", `${PROSE}${" ".repeat(20_000)}`, false],
  ["^(a+)+$", "", `aaaa!${PROSE}`, true],
  ["^(a+)+$", "", `${"a".repeat(30)}!`, false],
  ["^(😀+)+$", "u", `${"😀".repeat(30)}!`, false],
  ["(?=(a+)+$)b", "", `${"a".repeat(30)}!`, false],
  // The host ends at the first match, before it comes to the spaces.
  ["two|\\s+x", "", `one two${" ".repeat(20_000)}`, true],
  // The lookahead is decided at the blank line, so the rest is not read.
  ["^(?:.|\\n(?!\\s*?\\n))+?=", "", `one\n\n${PROSE}`, true],
  // An anchor that does not come first leaves an attempt at every place.
  ["a*^b", "", `c${"a".repeat(20_000)}`, false],
])("case %#: /%s/%s", (source, flags, text, fits) => {
  expect(createRehearsal(parsePattern(source, flags)).fits(text, 0)).toBe(fits);
});

test("a search that fits takes no more steps than its allowance", () => {
  const random = seeded(3);
  const atoms = words`a a a b . [ab] [^a] \s \w (?:a|a) (?:a|.)`;
  const word = (most) =>
    Array.from({ length: random(most) }, () => ["a", "a", "b", " ", "\n", "😀"][random(6)]).join("");
  const verdicts = new Set();
  for (let runs = scaled(600); runs > 0; runs--) {
    const source = randomPattern(random, atoms, 1 + random(2));
    const flags = ["", "", "m", "y", "u", "s"][random(6)];
    if (source.length > 60 || !hostOrNothing(source, flags)) continue;
    const pattern = parsePattern(source, flags);
    const { base, rate } = allowanceOf(pattern);
    const rehearsal = createRehearsal(pattern);
    for (let texts = 0; texts < 4; texts++) {
      const text = word(3) + (word(3) || "a").repeat(10 + random(60)) + word(4);
      const fits = rehearsal.fits(text, 0);
      verdicts.add(fits);
      // An anchored pattern also fails its anchors at each later place.
      const limit = base + rate * rehearsal.reach + source.length * text.length;
      if (fits)
        expect(
          countSteps(pattern, text, "search", limit).steps,
          `/${source}/${flags} on ${JSON.stringify(text)}`,
        ).toBeLessThanOrEqual(limit);
    }
  }
  expect(verdicts.size).toBe(2);
});

test.each([
  ["a*b|a", "g"],
  ["a*b", "y"],
])("a loop of /%s/%s, whose every search reads to the end, soon leaves the host", (source, flags) => {
  const guard = createHostGuard(parsePattern(source, flags));
  const text = "a".repeat(20_000);
  let read = 0;
  for (let from = 0; from < text.length; from++) {
    if (!guard.allowsSearch(text, from, true)) continue;
    read += text.length - from;
    guard.searched(from, flags === "y" ? -1 : from + 1);
  }
  expect(read).toBeLessThan(100 * text.length);
});
