import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { INPUTS_OF_A_KIND, shortInputs } from "../bench/cases/short-inputs.js";
import { coldSource, LAYOUTS } from "../bench/compare/application.js";
import { runJob } from "../bench/compare/driver.js";
import { MAKERS, ruleProgram } from "../bench/compare/rule-programs.js";
import { bundleSide } from "../bench/compare/sides.js";
import { readOptions } from "../bench/options.js";
import { pagesFor } from "../bench/report/pages.js";
import { fillRegion } from "../bench/report/regions.js";
import { mergeResults, readResults, resultsOf } from "../bench/report/results.js";
import { lossesTable, summaryTable } from "../bench/report/summary.js";
import { bundle, ROOT } from "../bench/support/build.js";
import { raceInRounds } from "../bench/support/rounds.js";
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

test("the summary shows the parts apart, with their losses, and names no held-out row", () => {
  const row = (name, part, ratio) => ({ suite: "short", host: "node", name, part, ratio });
  const results = [
    { suite: "short", host: "node", label: "Node" },
    ...[row("a", "tuning", 0.5), row("b", "tuning", 8), row("secret", "held out", 0.9)],
  ];
  expect(summaryTable(results)).toMatch(/tuning +\| +2 \| 2\.00× \(4\.25×\).*\n.*held out \| +1 \| 0\.90×/);
  expect(lossesTable(results)).toMatch(/50%, 0\.50× \| a .*\n.* 0%, 0\.90× \| +\|/);
});

test("a filter reaches held-out patterns only on request", () => {
  const wanted = (...args) =>
    ["tuning", "held out"].filter((part) => readOptions(args).wantsRow(part, "zod/1", "/a+/"));
  expect(wanted()).toEqual(["tuning", "held out"]);
  expect(wanted("--filter", "a+")).toEqual(["tuning"]);
  expect(wanted("--filter", "zod", "--held-out")).toEqual(["tuning", "held out"]);
  expect(wanted("--filter", "moment")).toEqual([]);
});

test("a run replaces only the rows of its own suite and host, and stores no pattern", () => {
  const stored = [
    { suite: "short", host: "bun", name: "gone" },
    { suite: "short", host: "node", name: "kept" },
    { suite: "rebar", host: "bun", name: "kept" },
  ];
  const run = {
    hosts: [{ name: "bun", label: "Bun" }],
    records: [{ host: "bun", name: "new", pattern: "/a/" }],
  };
  expect(mergeResults(stored, resultsOf("short", run, "machine"))).toEqual([
    { suite: "short", host: "bun", label: "Bun", machine: "machine" },
    { suite: "short", host: "bun", name: "new" },
    ...stored.slice(1),
  ]);
});

test("the docs' figures and chart are those of the data file (mend with: npm run bench -- --pages)", () => {
  for (const [path, text] of Object.entries(pagesFor(readResults()))) {
    expect(readFileSync(path, "utf8")).toBe(text);
    expect(text).not.toMatch(/not measured|NaN/);
  }
});

describe("short inputs", () => {
  test("a third match, and a third nearly do", () => {
    const pattern = /^order-\d{4}-[a-f]{6}$/;
    const inputs = shortInputs(pattern, 1);
    const failing = inputs.filter((text) => !pattern.test(text));
    const near = failing.filter((text) => text.startsWith("or") || /\d{4}-[a-f]{6}$/.test(text));
    expect([inputs.length, failing.length]).toEqual([3 * INPUTS_OF_A_KIND, 2 * INPUTS_OF_A_KIND]);
    expect(near.length / INPUTS_OF_A_KIND).toBeCloseTo(1, 1);
    expect(shortInputs(pattern, 1)).toEqual(inputs);
  });

  test.each([/a*/, /a^/])("%s has none", (pattern) => {
    expect(shortInputs(pattern, 1)).toBeUndefined();
  });
});

test.each(Object.keys(LAYOUTS))(
  "an application's hash tells a wrong answer, with the layout %s",
  async (layout) => {
    const digestOf = async (side, patterns) => {
      const { file } = await bundleSide(side, coldSource(side, patterns, layout));
      return (await import(file)).run(
        [
          ["a1", "b"],
          ["c", "cc"],
        ],
        4,
      );
    };
    const right = await digestOf("native", [/\d/, /cc/]);
    expect(await digestOf("compiled", [/\d/, /cc/])).toBe(right);
    expect(await digestOf("runtime", [/\d/, /cc/])).toBe(right);
    expect(await digestOf("compiled", [/b/, /cc/])).not.toBe(right);
  },
);

describe("a race of rule lists", () => {
  const programOf = async (maker, sources) => {
    const lists = [sources.map((source) => ({ source, flags: "" }))];
    return (await bundle(ruleProgram(maker, lists, "exec"), { plugin: MAKERS[maker].plugin })).file;
  };
  const race = async (maker, sources) => {
    const files = {
      ours: await programOf(maker, sources),
      native: await programOf("native", ["a(1)", "b(2)"]),
    };
    return raceInRounds(files, ["a1", "c", "b2"], { rounds: 3, linesInRound: 2 });
  };

  test.each(["compiled", "runtime", "dynamic"])("keeps each round of the side %s", async (maker) => {
    const { ours, native } = await race(maker, ["a(1)", "b(2)"]);
    expect([ours.roundsMs.length, native.roundsMs.length]).toEqual([3, 3]);
    expect(ours.heapBytes).toBeLessThan(ours.residentBytes);
  });

  test("fails on a wrong group in a later round", async () => {
    await expect(race("runtime", ["a(1)", "(b)2"])).rejects.toThrow("other answers than native in round 2");
  });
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
  [["--native", "always"], 'no native "always"'],
  [["no/such/folder"], "no folder"],
  [["--write", "--quick"], "--write takes whole suites"],
])("the command line %j is refused", (args, message) => {
  expect(() => readOptions(args)).toThrow(message);
});

test("the benchmark runs on the plugin's output, with no folder", () => {
  const args = ["bench/run.js", "--suite", "ordinary", "--filter", "eight words/lines", "--quick", "--json"];
  const output = execFileSync(process.execPath, args, { cwd: ROOT, encoding: "utf8", stdio: "pipe" });
  const { name, ns, nativeNs, ratio } = JSON.parse(output);
  expect(name).toBe("prose/eight words/lines");
  expect(nativeNs / ns / ratio).toBeCloseTo(1);
});

test("the range around a median narrows with more samples", () => {
  const upTo = (count) => Array.from({ length: count }, (_, index) => count - index);
  expect(medianWithRange(upTo(5))).toEqual({ middle: 3, low: 1, high: 5 });
  expect(medianWithRange(upTo(100))).toEqual({ middle: 50.5, low: 41, high: 60 });
});
