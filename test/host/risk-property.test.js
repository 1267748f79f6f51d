import { riskOf } from "@regex-aot/automata";
import { parsePattern } from "@regex-aot/syntax";
import fc from "fast-check";
import { expect, test } from "vitest";

// Each piece has its source, and a plain backtracking matcher that counts its steps in `run.steps`.

const char = (source) => ({
  source,
  match: (run, at, next) =>
    ++run.steps < run.limit && new RegExp(source).test(run.text[at] ?? "") && next(at + 1),
});
const anchor = (source, holds) => ({ source, match: (run, at, next) => holds(run.text, at) && next(at) });
const both = ([left, right]) => ({
  source: left.source + right.source,
  match: (run, at, next) => left.match(run, at, (end) => right.match(run, end, next)),
});
const either = ([left, right]) => ({
  source: `(?:${left.source}|${right.source})`,
  match: (run, at, next) => left.match(run, at, next) || right.match(run, at, next),
});
const ahead = ([body, negate]) => ({
  source: `(?${negate ? "!" : "="}${body.source})`,
  match: (run, at, next) => body.match(run, at, () => true) !== negate && next(at),
});
const repeated = ([body, quantifier]) => {
  const match = (run, at, next) => {
    const again = (end) => end > at && (quantifier[0] === "*" ? match(run, end, next) : next(end));
    const iterate = () => body.match(run, at, again);
    return quantifier[1] ? next(at) || iterate() : iterate() || next(at);
  };
  return { source: `(?:${body.source})${quantifier}`, match };
};

const { piece } = fc.letrec((tie) => ({
  piece: fc.oneof(
    { maxDepth: 5, depthSize: "large" },
    fc.constantFrom(
      ...["a", "a", "b", "[ab]", "."].map(char),
      anchor("^", (_, at) => at === 0),
      anchor("$", (text, at) => at === text.length),
    ),
    fc.tuple(tie("piece"), tie("piece")).map(both),
    fc.tuple(tie("piece"), tie("piece")).map(both),
    fc.tuple(tie("piece"), tie("piece")).map(either),
    fc.tuple(tie("piece"), fc.boolean()).map(ahead),
    fc.tuple(tie("piece"), fc.constantFrom("*", "*", "*?", "?", "??")).map(repeated),
  ),
}));

/** The steps that it takes to find every match. */
function stepsOn(pattern, text) {
  const run = { text, steps: 0, limit: 200_000 };
  for (let at = 0; at <= text.length; ) {
    let end = at;
    pattern.match(run, at, (reached) => {
      end = reached;
      return true;
    });
    at = Math.max(end, at + 1);
  }
  return run.steps;
}

const isSuperlinear = (pattern) =>
  ["a", "b", "ab", "aab"].some((pump) =>
    ["", "b"].some((prefix) => {
      const [short, long] = [30, 120].map((times) => stepsOn(pattern, `${prefix}${pump.repeat(times)}\n`));
      return long >= 200_000 || long > 6 * short;
    }),
  );

test("a backtracker takes linear time on every pattern that is called safe", () => {
  const patterns = fc.sample(piece, { seed: 8, numRuns: 600 });
  const isRisky = ({ source }) => !!riskOf(parsePattern(source));
  const safe = patterns.filter((pattern) => !isRisky(pattern));
  expect(safe.length).toBeGreaterThan(200);
  expect(safe.filter(isSuperlinear).map(({ source }) => source)).toEqual([]);
  expect(patterns.filter(isRisky).slice(0, 40).filter(isSuperlinear).length).toBeGreaterThan(10);
});
