// Every strategy against the host's RegExp. For a long run, set PROPERTY_RUNS, and PROPERTY_SEED for other patterns.
import { STRATEGIES } from "@regex-aot/automata";
import { parsePattern } from "@regex-aot/syntax";
import { expect, test } from "vitest";
import { loadGenerated } from "../support/generated.js";
import { seededRandom } from "../support/near-matches.js";
import { scaled } from "../support/runs.js";
import { everyWay } from "../support/ways.js";
import { observe } from "./observe.js";
import { randomPattern } from "./random-patterns.js";
import { randomTrial } from "./random-trial.js";

const RUNS = Number(process.env.PROPERTY_RUNS ?? scaled(500));
const SEED = Number(process.env.PROPERTY_SEED ?? 0);

function differences(seed, used) {
  const { source, flags, cases, answers } = randomTrial(seed);
  const pattern = parsePattern(source, flags);
  const ways = new Map(everyWay(source, flags));
  const tester = /[gy]/.test(flags) ? undefined : loadGenerated(pattern, { entries: ["test"] });
  for (const name of ways.keys()) used.add(name);
  for (const [index, expected] of answers.entries()) {
    const [text, lastIndex, template] = cases[index];
    const fault = (way, method, got) => [
      { seed, way, source, flags, text, lastIndex, method, got, expected: expected[method] },
    ];
    if (tester && tester.test(text) !== expected.test[0]) return fault("test alone", "test");
    for (const [way, re] of ways) {
      const got = observe(re, text, lastIndex, template);
      const method = Object.keys(got).find(
        (key) => JSON.stringify(got[key]) !== JSON.stringify(expected[key]),
      );
      if (method) return fault(way, method, got[method]);
    }
  }
  return [];
}

test("random patterns give the host's results with every strategy", { timeout: 0 }, () => {
  const used = new Set();
  const faults = [];
  for (let run = 0; run < RUNS && faults.length < 8; run++) {
    const seed = SEED + run;
    try {
      faults.push(...differences(seed, used));
    } catch (error) {
      faults.push({ seed, ...randomPattern(seededRandom(seed)), error: error.stack.slice(0, 400) });
    }
  }
  expect(faults.map((fault) => JSON.stringify(fault))).toEqual([]);
  expect([...used]).toEqual(expect.arrayContaining(STRATEGIES.map((strategy) => `compiled ${strategy}`)));
});
