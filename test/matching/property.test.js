// Every strategy against the host's RegExp. For a long run, set PROPERTY_RUNS, and PROPERTY_SEED for other patterns.
import { createContext, Script } from "node:vm";
import { STRATEGIES } from "@regex-aot/automata";
import { parsePattern } from "@regex-aot/syntax";
import { expect, test } from "vitest";
import { loadGenerated } from "../support/generated.js";
import { seededRandom } from "../support/near-matches.js";
import { scaled } from "../support/runs.js";
import { everyWay } from "../support/ways.js";
import { randomPattern, randomText } from "./random-patterns.js";

const RUNS = Number(process.env.PROPERTY_RUNS ?? scaled(500));
const SEED = Number(process.env.PROPERTY_SEED ?? 0);
const TEMPLATES = ["[$&]", "$1$2", "$10$01$0", "$`|$'", "$<n0>$<x", "$$$", ""];

const shown = (match) =>
  match && [[...match], match.index, match.groups, match.indices, match.indices?.groups];

/** What the methods of a pattern object give on a text. */
function observe(re, text, lastIndex, template) {
  const from = (use) => {
    re.lastIndex = lastIndex;
    return [use(), re.lastIndex];
  };
  return {
    exec: from(() => shown(re.exec(text))),
    test: from(() => re.test(text)),
    match: from(() => shown(text.match(re))),
    matchAll: re.global && from(() => [...text.matchAll(re)].map(shown)),
    replace: from(() => text.replace(re, template)),
    replaceAll: re.global && from(() => text.replaceAll(re, (...parts) => JSON.stringify(parts))),
    search: from(() => text.search(re)),
    split: from(() => text.split(re)),
  };
}

/**
 * The host's matcher at one position, under the standard's own loop over positions. V8's loop also tries the middle
 * of a surrogate pair, which the standard does not; and this one leaves out the `hidden` groups.
 */
function oracleFor({ oracle, flags, hidden }) {
  const sticky = new RegExp(oracle, `${flags.replace(/[gy]/g, "")}y`);
  const visible = (values) => values.filter((_, group) => !hidden.includes(group));
  const named = (groups) => {
    const entries = Object.entries(groups ?? {}).filter(([name]) => name[0] !== "h");
    return entries.length ? Object.fromEntries(entries) : undefined;
  };
  class Oracle extends RegExp {
    exec(text) {
      const moves = this.global || this.sticky;
      const width = (at) => (/[uv]/.test(flags) && text.codePointAt(at) > 0xffff ? 2 : 1);
      const from = moves ? this.lastIndex - (width(this.lastIndex - 1) - 1) : 0;
      for (let at = from; at <= text.length && (at === from || !this.sticky); at += width(at)) {
        sticky.lastIndex = at;
        const match = sticky.exec(text);
        if (!match) continue;
        if (moves) this.lastIndex = sticky.lastIndex;
        const indices =
          match.indices && Object.assign(visible(match.indices), { groups: named(match.indices.groups) });
        return Object.assign(visible(match), {
          index: at,
          input: text,
          groups: named(match.groups),
          indices,
        });
      }
      if (moves) this.lastIndex = 0;
      return null;
    }
  }
  return new Oracle("", flags);
}

const sandbox = createContext({});
const runJob = new Script("job()");

/** The host can take exponential time. Where it does, there is no answer to compare with. */
function unlessSlow(job) {
  sandbox.job = job;
  try {
    return runJob.runInContext(sandbox, { timeout: 200 });
  } catch (error) {
    if (error.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
  }
}

function differences(seed, used) {
  const random = seededRandom(seed);
  const made = randomPattern(random);
  const { source, flags } = made;
  const pattern = parsePattern(source, flags);
  const cases = [0, 1, 2, 3, 5, 8, 12, 18, 40].map((length) => {
    const text = randomText(random, length);
    return [text, random(2) * random(text.length + 2), TEMPLATES[random(TEMPLATES.length)]];
  });
  const host = oracleFor(made);
  const answers = [];
  unlessSlow(() => {
    for (const given of cases) answers.push(observe(host, ...given));
  });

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
