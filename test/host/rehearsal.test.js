import { allowanceOf, createRehearsal, rehearsingLimits } from "@regex-aot/automata";
import { FITS, NO_MATCH, UNPROVED } from "@regex-aot/runtime";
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
      const { rate } = allowanceOf(pattern);
      const rehearsal = createRehearsal(pattern, use === "loop");
      for (let texts = 0; texts < 4; texts++) {
        const from = random(2);
        const text = "a".repeat(from) + word(3) + (word(3) || "a").repeat(10 + random(60)) + word(4);
        const start = use === "loop" ? 0 : from;
        const verdict = rehearsal.run(text, start, Infinity);
        verdicts.add(verdict);
        // An anchored pattern also fails its anchors at each later place.
        const limit = 4096 + rate * (rehearsal.reach - start) + pattern.source.length * text.length;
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

const judgeOf = (source, flags) => rehearsingLimits(() => parsePattern(source, flags)).judge;

test.each([
  ["a*b|a", "g"],
  ["a*b", "y"],
  ["a*(?=bc)b|a", "g"],
])("loops of /%s/%s, whose every search reads to the end, soon leave the host", (source, flags) => {
  const judge = judgeOf(source, flags);
  const texts = ["a".repeat(20_000), "a".repeat(20_001)];
  let read = 0;
  for (let from = 0; from < 20_000; from++)
    for (const text of texts) if (judge(text, true, from)) read += text.length - from;
  expect(read).toBeLessThan(200 * 20_000);
});

test("a loop whose searches cannot be told to end is rehearsed once, for that text alone", () => {
  const judge = judgeOf("(\\w)\\w*\\1", "g");
  for (let from = 0; from < 1000; from += 10) expect(judge(PROSE, true, from)).toBe(FITS);
  expect(judge("a".repeat(PROSE.length), true, 0)).toBe(UNPROVED);
});
