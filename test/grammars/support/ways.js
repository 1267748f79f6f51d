import { regex } from "@regex-aot/engine";
import { compilePattern } from "../../support/generated.js";
import { TEST_SCALE } from "../../support/runs.js";

/** Set `RUNS` to give the property tests that many times the cases that they have in CI. */
export const RUNS = Number(process.env.RUNS ?? TEST_SCALE);

/**
 * The two ways to run patterns. `make` takes a list of `[source, options]` and gives their pattern objects.
 * Compiling is slower, so a property test takes `share` of its cases.
 */
export const WAYS = [
  {
    name: "on the runtime engine",
    share: RUNS,
    make: (patterns) => patterns.map(([source, options]) => regex(source, options)),
  },
  {
    name: "compiled",
    share: RUNS / 5,
    make: (patterns) => patterns.map(([source, options]) => compilePattern(source, options)),
  },
];

/** The spans of the groups of a match that `search` found, or `null`. */
export const spansOf = (match) => match && Array.from(match, (_, group) => match.span(group));

/** Makes a pattern for each case, which holds `source` and `options`, and pairs it with its case. */
export function withPatterns(way, cases) {
  const patterns = way.make(cases.map(({ source, options }) => [source, options]));
  return cases.map((item, index) => ({ ...item, re: patterns[index] }));
}
