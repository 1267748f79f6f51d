// JavaScriptCore, SpiderMonkey and Hermes give the standard's results. For a long run, set PROPERTY_RUNS, and
// PROPERTY_SEED for other patterns.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { runInShell, SHELLS, scriptFor, scriptForHost, scriptForProgram } from "../conformance/shells.js";
import { observe } from "../matching/observe.js";
import { randomTrial } from "../matching/random-trial.js";
import { ROOT } from "../support/project.js";
import { scaled } from "../support/runs.js";

const RUNS = Number(process.env.PROPERTY_RUNS ?? scaled(200));
const SEED = Number(process.env.PROPERTY_SEED ?? 0);
const MOST_SHOWN = 20;
const CASES = resolve(ROOT, process.env.CONFORMANCE_CASES ?? "../shared/cases");

/** Patterns that some engine's RegExp gets wrong or lacks, as `[source, flags, ...texts]`. */
const KNOWN = [
  ["x*", "g", "😀", "a😀x"],
  ["(?:)", "g", "😀😀"],
  ["\\B|a", "g", "😀a"],
  ["([ab]*\\1)a{2}", "", "bbaa"],
  ["(a(?=a)){2}", "", "aaa"],
  ["\\c1", "", "c1", "\\c1"],
  ["[\\c1]", "", "c", "\x11"],
  ["é+", "i", "Éée"],
  ["[à-ÿ]ǆ", "i", "Àǅ", "ŸǄ"],
  ["𐐀σ", "iu", "𐐨ς"],
  ["(?<é>a)", "", "a"],
  // Long texts reach the prefilters, and go past the host's safe length.
  ["(\\w+)@(\\w+)|needle", "g", `${"a b ".repeat(2000)}x@y needle`],
  ["[0-9]{4}|[A-Z]{3}", "g", `${"é b ".repeat(2000)}2024 ABC`],
  ["\\p{RGI_Emoji}", "gv", "a👨‍👩‍👦b🇫🇷#️⃣👍🏽"],
];

const knownTrials = () =>
  KNOWN.map(([source, flags, ...texts]) => ({
    source,
    options: { flags },
    checks: texts.map((text) => {
      const given = [text, 0, "-"];
      return { given, answer: observe(new RegExp(source, flags), ...given) };
    }),
  }));

const randomTrials = () =>
  Array.from({ length: RUNS }, (_, run) => {
    const { source, flags, cases, answers } = randomTrial(SEED + run);
    return {
      source,
      options: { flags },
      checks: answers.map((answer, at) => ({ given: cases[at], answer })),
    };
  });

/** The cases of each pattern make one trial. */
function conformanceTrials() {
  const trials = new Map();
  for (const name of readdirSync(CASES).filter((name) => name.endsWith(".jsonl"))) {
    for (const text of readFileSync(join(CASES, name), "utf8").split("\n").filter(Boolean)) {
      const line = JSON.parse(text);
      const { source, flags, syntax } = line;
      const key = JSON.stringify([source, flags, syntax]);
      if (!trials.has(key))
        trials.set(key, { source, options: { flags, syntax }, checks: "spans" in line && [] });
      if ("spans" in line) trials.get(key).checks.push(line);
    }
  }
  return [...trials.values()];
}

const installed = Object.entries(SHELLS).filter(([name, { command }]) => {
  if (!command) console.warn(`The tests on ${name} are left out: its shell is not installed.`);
  return command;
});

describe.each([
  ["known faults", knownTrials],
  ["random patterns", randomTrials],
  ...(existsSync(CASES) ? [["conformance cases", conformanceTrials]] : []),
])("%s", (_kind, makeTrials) => {
  let trials;
  let script;
  beforeAll(() => {
    trials = makeTrials();
    script = scriptFor(trials);
  }, 0);

  test.each(installed)("on %s", { timeout: 0 }, async (_name, shell) => {
    const { count, faults } = await runInShell(shell, script);
    expect(count).toBe(trials.length);
    expect(faults.slice(0, MOST_SHOWN)).toEqual([]);
  });
});

test.each(installed)(
  "the RegExp of %s takes no pattern that it gets wrong",
  { timeout: 0 },
  async (_name, shell) => {
    const { count, faults } = await runInShell(shell, scriptForHost(SEED, RUNS * 10));
    expect(count).toBeGreaterThan(RUNS * 2);
    expect(faults.slice(0, MOST_SHOWN)).toEqual([]);
  },
);

test.each(installed)("literals and run-time RegExps are protected on %s", async (_name, shell) => {
  // On this text an engine's own RegExp never ends, or gives up and so misses the match.
  const program = `const text = "a".repeat(60) + "!b";
    const patterns = [/(a+)+$|b/, new RegExp(["(a+)+$", "b"].join(text[0] && "|"))];
    const faults = patterns.filter((re) => text.search(re) !== 61).map(String);
    print(JSON.stringify({ count: patterns.length, faults }));`;
  const script = scriptForProgram(program, { literals: "risky", dynamic: true });
  expect(await runInShell(shell, script)).toEqual({ count: 2, faults: [] });
});
