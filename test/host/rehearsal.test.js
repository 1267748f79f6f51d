import {
  allowanceOf,
  createHostGuard,
  createRehearsal,
  FITS,
  NO_MATCH,
  PRICE_OF_PROOF,
  runtimeHostLengths,
  UNPROVED,
} from "@regex-aot/automata";
import { parsePattern } from "@regex-aot/syntax";
import { expect, test } from "vitest";
import { hostOrNothing } from "../support/host.js";
import { scaled } from "../support/runs.js";
import { countSteps } from "./counting-backtracker.js";
import { randomPattern, seeded, words } from "./random-patterns.js";

// `BOUND_RUNS=20000 BOUND_SEED=2` makes a long run.
const RUNS = Number(process.env.BOUND_RUNS ?? scaled(600));
const SEED = Number(process.env.BOUND_SEED ?? 3);

const PROSE = "one two  three\n".repeat(10_000);
const PATIENCE = 2048;

test.each([
  ["\\s+x", "", PROSE, NO_MATCH],
  ["\\s+x", "", `${PROSE} x`, FITS],
  ["\\s+x", "", `${PROSE}${" ".repeat(20_000)}`, UNPROVED],
  ["^(a+)+$", "", `aaaa!${PROSE}`, NO_MATCH],
  ["^(a+)+$", "", "aaaa", FITS],
  ["^(a+)+$", "", `${"a".repeat(30)}!`, UNPROVED],
  ["^(😀+)+$", "u", `${"😀".repeat(30)}!`, UNPROVED],
  ["(?=(a+)+$)b", "", `${"a".repeat(30)}!`, UNPROVED],
  // The host ends at the first match, before it comes to the spaces.
  ["two|\\s+x", "", `one two${" ".repeat(20_000)}`, FITS],
  // The lookahead is decided at the blank line, so the rest is not read.
  ["^(?:.|\\n(?!\\s*?\\n))+?=", "", `one\n\n${PROSE}`, NO_MATCH],
  // An anchor that does not come first leaves an attempt at every place.
  ["a*^b", "", `c${"a".repeat(20_000)}`, UNPROVED],
  // The host may stop at the first word, so the rest is not worth reading.
  ["(\\w)\\w*\\1", "", PROSE, UNPROVED],
  // All the work is at the end of the text.
  ["$(?:|){30}x", "", "a", UNPROVED],
  ["(?<=a+)b", "", "ab", UNPROVED],
  // V8 also tries between the halves of the pair, and only there does the assertion hold.
  ["\\B(?:a?|b?){30}x|c", "u", "a😀c", UNPROVED],
  ["\\B(?:a?|b?){3}x|c", "u", "a😀c", FITS],
])("case %#: a search for /%s/%s", (source, flags, text, verdict) => {
  expect(createRehearsal(parsePattern(source, flags), false).run(text, 0, PATIENCE)).toBe(verdict);
});

test.each([
  ["\\w+\\s*=|two", PROSE, FITS],
  ["a*b|a", "a".repeat(2000), UNPROVED],
  // A loop from the start ends at once, but one from `lastIndex` 1 does not.
  ["^[^]*|(a+)+$", `${"a".repeat(30)}!`, UNPROVED],
])("case %#: a loop of /%s/", (source, text, verdict) => {
  expect(createRehearsal(parsePattern(source, "g"), true).run(text, 0, Infinity)).toBe(verdict);
});

function* randomCases(random, atoms, chars) {
  const word = (most) => Array.from({ length: random(most) }, () => chars[random(chars.length)]).join("");
  for (let runs = RUNS; runs > 0; runs--) {
    const source = randomPattern(random, atoms, 1 + random(2));
    const flags = ["", "", "m", "y", "u", "s", "i", "iu"][random(8)];
    if (source.length <= 60 && hostOrNothing(source, flags))
      yield { pattern: parsePattern(source, flags), name: `/${source}/${flags}`, word };
  }
}

test.each(["search", "loop"])(
  "a %s that fits takes no more steps than its allowance",
  (use) => {
    const random = seeded(SEED);
    const atoms = words`a a a b . [ab] [^a] \s \w (?:a|a) (?:a|.)`;
    const verdicts = new Set();
    for (const { pattern, name, word } of randomCases(random, atoms, [..."aab \n😀"])) {
      const { base, rate } = allowanceOf(pattern);
      const rehearsal = createRehearsal(pattern, use === "loop");
      for (let texts = 0; texts < 4; texts++) {
        const from = random(2);
        const text = "a".repeat(from) + word(3) + (word(3) || "a").repeat(10 + random(60)) + word(4);
        const start = use === "loop" ? 0 : from;
        const verdict = rehearsal.run(text, start, Infinity);
        verdicts.add(verdict);
        // An anchored pattern also fails its anchors at each later place.
        const limit = base + rate * (rehearsal.reach - start) + pattern.source.length * text.length;
        if (verdict !== UNPROVED)
          expect(
            countSteps(pattern, text, use, { from, limit }).steps,
            `${name} on ${JSON.stringify(text)} from ${from}`,
          ).toBeLessThanOrEqual(limit);
      }
    }
    expect(verdicts.size).toBe(3);
  },
  3_000_000,
);

test("where a rehearsal says that there is no match, there is none", () => {
  const random = seeded(SEED);
  const atoms = words`a a b K . [ab] [^a] \s \w \W 😀 \ud83d`;
  let said = 0;
  for (const { pattern, name, word } of randomCases(random, atoms, [..."aAbk\u212a \n😀", "\ud83d"])) {
    const rehearsal = createRehearsal(pattern, false);
    // Sticky attempts are exact on every host, where a search may begin inside a pair.
    const attempt = new RegExp(pattern.source, `${pattern.flags.replace("y", "")}y`);
    for (let texts = 0; texts < 20; texts++) {
      const [before, rest] = [word(2), word(7)];
      const text = before + rest;
      if (rehearsal.run(text, before.length, Infinity) !== NO_MATCH) continue;
      said++;
      const steps = pattern.flags.includes("y")
        ? []
        : pattern.flags.includes("u")
          ? [...rest]
          : rest.split("");
      let at = before.length;
      for (const step of ["", ...steps]) {
        at += step.length;
        attempt.lastIndex = at;
        expect(attempt.test(text), `${name} on ${JSON.stringify(text)} at ${at}`).toBe(false);
      }
    }
  }
  expect(said).toBeGreaterThan(RUNS);
}, 3_000_000);

test.each([
  ["a*b|a", "g"],
  ["a*b", "y"],
])("a loop of /%s/%s, whose every search reads to the end, soon leaves the host", (source, flags) => {
  const guard = createHostGuard(parsePattern(source, flags));
  const text = "a".repeat(20_000);
  let read = 0;
  for (let from = 0; from < text.length; from++) {
    if (!guard.judgeSearch(text, from, true)) continue;
    read += text.length - from;
    guard.searched(from, flags === "y" ? -1 : from + 1, true);
  }
  expect(read).toBeLessThan(100 * text.length);
});

test("a loop whose searches cannot be told to end is rehearsed once, for that text alone", () => {
  const guard = createHostGuard(parsePattern("(\\w)\\w*\\1", "g"));
  for (let from = 0; from < 1000; from += 10) {
    expect(guard.judgeSearch(PROSE, from, true)).toBe(FITS);
    guard.searched(from, from + 10, true);
  }
  expect(guard.judgeSearch("a".repeat(PROSE.length), 0, true)).toBe(UNPROVED);
});

test("a much used pattern has the text of a long loop rehearsed in one go, if all of it is safe", () => {
  const guard = createHostGuard(parsePattern("\\w+|\\s+x", "g"));
  const stepThrough = (text) => {
    for (let steps = 0; steps < PRICE_OF_PROOF / 16; steps++) {
      expect(guard.judgeSearch(text, 0, true)).toBe(FITS);
      guard.searched(0, 3, true);
    }
  };
  // Only a rehearsal of the one search can tell that it finds nothing.
  const harmless = `${PROSE}${"-".repeat(20_000)}`;
  stepThrough(harmless);
  expect(guard.judgeSearch(harmless, PROSE.length, true)).toBe(FITS);
  guard.searched(PROSE.length, -1, true);
  expect(guard.judgeSearch(harmless, PROSE.length, true)).toBe(NO_MATCH);

  const hostile = `${PROSE}${" ".repeat(20_000)}`;
  stepThrough(hostile);
  expect(guard.judgeSearch(hostile, PROSE.length, true)).toBe(UNPROVED);
});

test("the runtime engine rehearses texts past the safe length, until that has paid for a proof", () => {
  const lengths = runtimeHostLengths(parsePattern("^(\\w+\\s?)*$"));
  const harmless = "a b c d ".repeat(10);
  expect([lengths.prove(harmless, false), lengths.prove(harmless, true)]).toEqual([true, true]);
  expect([lengths.prove("a".repeat(80), false), lengths.prove("a".repeat(80), true)]).toEqual([false, false]);
  expect(lengths.prove("a ".repeat(PRICE_OF_PROOF), false)).toBe(false);
  expect(lengths.prove).toBeUndefined();
  expect(lengths.search).toBeLessThan(harmless.length);
});
