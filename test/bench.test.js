import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { runJob } from "../bench/compare/driver.js";
import { readOptions } from "../bench/options.js";
import { fillRegion } from "../bench/report/regions.js";
import { lossesTable, summaryTable } from "../bench/report/summary.js";
import { ROOT } from "../bench/support/build.js";
import { geometricMean, medianWithRange } from "../bench/support/timing.js";

describe("answers are checked before they are timed", () => {
  const sideOf = (pattern) => {
    const run = ([text], see = (result) => result) => see(pattern.exec(text))[0].length;
    return [{ time: run, check: run }];
  };
  const job = { quick: true, texts: ["ab cd"], rows: [{ name: "row", text: 0 }] };

  test.each([
    [/a(b)?/, undefined],
    [/a/, "total 1, not 2"],
    [/c(d)/, "other matches than native"],
    [/(a)b/, "other matches than native"],
    [/x/, expect.stringContaining("throws TypeError")],
  ])("%s against /a(b)/", (pattern, fault) => {
    const [{ faults, ms }] = runJob(job, { compiled: sideOf(pattern), native: sideOf(/a(b)/) });
    expect(faults.compiled).toEqual(fault);
    expect("compiled" in ms).toBe(fault === undefined);
  });
});

test("a mean is geometric and capped", () => {
  expect(geometricMean([0.2, 1000], 20)).toBeCloseTo(2);
});

test("the summary names missed aims and losses", () => {
  const score = { overall: 2, lowest: 0.5, ratios: [0.9, 8, 0.5], names: ["a", "b", "c"] };
  const summaries = [{ title: "Work", aims: { overall: 1.5, lowest: 0.8 }, native: [score] }];
  const hosts = [{ label: "Host" }];
  expect(summaryTable(summaries, hosts)).toMatch(/2\.00× \(meets 1\.5×\) \| 0\.50× \(misses 0\.8×\)/);
  expect(lossesTable(summaries, hosts)).toMatch(/2 of 3 \| c 0\.50×, a 0\.90×/);
});

test("a region is filled as a block or within its line", () => {
  const region = (inside) => `before <!-- bench:x -->${inside}<!-- /bench:x --> after`;
  expect(fillRegion(region("old"), "x", "$& new")).toBe(region("$& new"));
  expect(fillRegion(region("\nold\n"), "x", "new")).toBe(region("\n\nnew\n\n"));
  expect(fillRegion(region(""), "y", "new")).toBeUndefined();
});

test.each([
  [["--suite", "nothing"], 'no suite "nothing"'],
  [["--host", "nothing"], 'no host "nothing"'],
  [["no/such/folder"], "no folder"],
  [["--write", "--quick"], "--write takes whole suites"],
])("the command line %j is refused", (args, message) => {
  expect(() => readOptions(args)).toThrow(message);
});

test("the benchmark runs on the plugin's output, with no folder", () => {
  const args = ["bench/run.js", "--suite", "headline", "--filter", "dates", "--quick"];
  const output = execFileSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" });
  expect(output).toMatch(/exec on dates .*\d× \| +[\d.,]+× \|/);
});

test("the range around a median narrows with more samples", () => {
  const upTo = (count) => Array.from({ length: count }, (_, index) => count - index);
  expect(medianWithRange(upTo(5))).toEqual({ middle: 3, low: 1, high: 5 });
  expect(medianWithRange(upTo(100))).toEqual({ middle: 50.5, low: 41, high: 60 });
});
