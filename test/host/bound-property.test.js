import { allowanceOf, roughLengths, safeLengths, withBackrefsSpelled } from "@regex-aot/automata";
import { parsePattern, someNode } from "@regex-aot/syntax";
import { expect, test } from "vitest";
import { ATTEMPT, SEARCH } from "../../packages/automata/src/proofs/backtracker.ts";
import { peaksInOrder } from "../../packages/automata/src/proofs/ordered-bound.ts";
import { roughBound } from "../../packages/automata/src/proofs/rough-bound.ts";
import { threadsOf } from "../../packages/automata/src/proofs/threads.ts";
import { hostOrNothing } from "../support/host.js";
import { scaled } from "../support/runs.js";
import { countSteps, worstText } from "./counting-backtracker.js";
import { randomPattern, randomQuoting, seeded, words } from "./random-patterns.js";

// `BOUND_RUNS=20000 BOUND_SEED=2` makes a long run.
const RUNS = Number(process.env.BOUND_RUNS ?? scaled(300));
const SEED = Number(process.env.BOUND_SEED ?? 1);

const ATOMS = words`a a a b . [ab] [^a] \s \w (?:a|a) (?:a|.)`;
const ALPHABET = ["a", "b", " ", "\n", "😀"];

function patternsFrom(random, count) {
  const patterns = [];
  while (patterns.length < count) {
    const source = randomPattern(random, ATOMS, 1 + random(2));
    const flags = ["", "", "", "m", "y", "u", "s"][random(7)];
    if (source.length < 60 && hostOrNothing(source, flags)) patterns.push(parsePattern(source, flags));
  }
  return patterns;
}

/** The sum of a bound over the places of a text, or Infinity if it takes too much work. */
function total(pattern, length, begin) {
  let work = 0;
  const spend = (amount) => {
    work += amount;
    if (work > 100_000) throw new RangeError();
  };
  try {
    const peaks = begin(threadsOf(pattern, spend));
    let sum = 0;
    for (let place = 0, peak; place <= length; place++) {
      peak = peaks.next().value ?? peak;
      sum += peak;
    }
    return sum;
  } catch (error) {
    if (error instanceof RangeError) return Infinity;
    throw error;
  }
}

test("the counting backtracker finds the host's matches", () => {
  const random = seeded(SEED);
  for (const pattern of patternsFrom(random, 300)) {
    const text = Array.from({ length: 8 }, () => ALPHABET[random(4)]).join("");
    const found = text.matchAll(new RegExp(pattern.source, `${pattern.flags.replace("y", "")}g`));
    expect(countSteps(pattern, text, "loop").matches, pattern.source).toEqual(
      [...found].map(({ index, 0: match }) => [index, index + match.length]),
    );
  }
});

// The allowance would hide a small fault, so each bound is compared with the steps themselves.
test("no text takes more steps than any of the bounds says", () => {
  const random = seeded(SEED);
  let tight = 0;
  for (const pattern of patternsFrom(random, RUNS)) {
    const length = [3, 10, 40][random(3)];
    const sticky = pattern.flags.includes("y");
    const roughly = (isLoop) => {
      const { fixed, perPlace } = roughBound(pattern)(length, isLoop);
      return fixed + perPlace * (length + 1) || Infinity;
    };
    const bounds = {
      search: Math.min(
        roughly(!sticky),
        total(pattern, length, (threads) => peaksInOrder(threads, sticky ? ATTEMPT : SEARCH, false)),
      ),
      loop: Math.min(
        roughly(true),
        total(pattern, length, (threads) => peaksInOrder(threads, SEARCH, true)),
      ),
    };
    for (const [use, limit] of Object.entries(bounds)) {
      if (limit > 30_000) continue;
      const from = random(2);
      const steps = (text) => countSteps(pattern, (from ? "a" : "") + text, use, { from, limit }).steps;
      const { text, score } = worstText(random, ALPHABET, length - from, steps, 24);
      expect(
        score,
        `${use} of /${pattern.source}/${pattern.flags} on ${JSON.stringify(text)}`,
      ).toBeLessThanOrEqual(limit);
      if (score > limit / 3) tight++;
    }
  }
  expect(tight).toBeGreaterThan(RUNS / 4);
}, 3_000_000);

// Where the rough bound is linear, its constants are loose, and only a long text shows a fault in it.
test("no long text takes more steps than the rough bound says, where that is low", () => {
  const random = seeded(SEED + 2);
  const atoms = words`a a b b c ab [ab] [bc] [^a] [^c] . \s \w a+ b+ [ab]* [^c]+`;
  const length = 240;
  let low = 0;
  for (let runs = 2 * RUNS; runs > 0; runs--) {
    const source = ["", "c", "^", "\\b"][random(4)] + randomPattern(random, atoms, random(3));
    const flags = ["", "", "m", "y", "u"][random(5)];
    if (source.length > 50 || !hostOrNothing(source, flags)) continue;
    const pattern = parsePattern(source, flags);
    const { fixed, perPlace } = roughBound(pattern)(length, true);
    const limit = fixed + perPlace * (length + 1);
    if (!(limit < (length * length) / 3)) continue;
    low++;
    const steps = (text) => countSteps(pattern, text, "loop", { limit }).steps;
    const { text, score } = worstText(random, [..."abc \n"], length, steps, 24);
    expect(score, `/${source}/${flags} on ${JSON.stringify(text)}`).toBeLessThanOrEqual(limit);
  }
  expect(low).toBeGreaterThan(RUNS / 2);
}, 3_000_000);

test("the steps stay within the allowance up to the safe lengths", () => {
  const random = seeded(SEED + 1);
  let passesLater = false;
  for (const pattern of patternsFrom(random, RUNS / 3)) {
    const { base, rate } = allowanceOf(pattern);
    const lengths = random(2) ? safeLengths(pattern) : roughLengths(pattern);
    const share = (use, length) => {
      const limit = base + rate * length;
      const steps = (text) => countSteps(pattern, text, use, { limit }).steps;
      return worstText(random, ALPHABET, length, steps, 10).score / limit;
    };
    for (const use of ["search", "loop"]) {
      if (!lengths[use]) continue;
      expect(
        share(use, Math.min(lengths[use], 400)),
        `${use} of /${pattern.source}/${pattern.flags}`,
      ).toBeLessThanOrEqual(1);
    }
    if (!passesLater && lengths.loop < 100) passesLater = share("loop", 400) > 1;
  }
  expect(passesLater).toBe(true);
}, 3_000_000);

test("with its backreferences spelled out, a pattern finds the same matches in no fewer steps", () => {
  const random = seeded(SEED);
  let spelledOut = 0;
  for (let runs = RUNS; runs > 0; runs--) {
    const source = randomQuoting(random, ATOMS);
    const flags = ["", "", "i", "u"][random(4)];
    if (!hostOrNothing(source, flags)) continue;
    const pattern = parsePattern(source, flags);
    const spelled = withBackrefsSpelled(pattern);
    if (!someNode(spelled.tree, ({ kind }) => kind === "backref")) spelledOut++;
    for (let texts = 0; texts < 8; texts++) {
      const text = Array.from({ length: random(10) }, () => "aaAb \n"[random(6)]).join("");
      const [original, copy] = [pattern, spelled].map((each) =>
        countSteps(each, text, "loop", { limit: 1e5 }),
      );
      if (copy.steps > 1e5) continue;
      const name = `/${source}/${flags} on ${JSON.stringify(text)}`;
      expect(copy.steps, name).toBeGreaterThanOrEqual(original.steps);
      // The counting backtracker knows no flag `i` in a backreference, so the host has the last word.
      const found = [...text.matchAll(new RegExp(source, `${flags}g`))];
      const spans = found.map(({ index, 0: match }) => [index, index + match.length]);
      if (flags !== "i" || !someNode(spelled.tree, ({ kind }) => kind === "backref"))
        expect(copy.matches, name).toEqual(spans);
    }
  }
  expect(spelledOut).toBeGreaterThan(RUNS / 8);
}, 3_000_000);
