import { crawlerPatterns, uapLists, userAgents } from "../cases/rule-lists.js";
import { programWriter } from "../compare/program.js";
import { MAKERS, ruleProgram } from "../compare/rule-programs.js";
import { nativeOption } from "../compare/sides.js";
import { manyTable } from "../report/tables.js";
import { bundle } from "../support/build.js";
import { cached } from "../support/cache.js";
import { raceInRounds } from "../support/rounds.js";
import { median } from "../support/timing.js";

const LINES_IN_ROUND = 500;
const QUICK_ROUNDS = 8;

/** A filter's rounds are short, and it takes many of them until every pattern has had tens of thousands of calls. */
const WORKS = {
  crawlers: { lists: () => [crawlerPatterns()], use: "test", rounds: 100, makers: ["compiled"] },
  "uap-core": {
    lists: () => Object.values(uapLists()),
    use: "exec",
    rounds: 80,
    makers: ["dynamic", "runtime", "compiled"],
  },
};

function codeOf(maker, lists, use, native) {
  const source = ruleProgram(maker, lists, use);
  const plugin = MAKERS[maker].plugin && { ...MAKERS[maker].plugin, ...nativeOption(native) };
  return cached([source, plugin], async () => (await bundle(source, { plugin, minify: true })).code);
}

function figuresOf({ ours, native }) {
  const [firstRatio, ...later] = ours.roundsMs.map((ms, round) => native.roundsMs[round] / ms);
  const worstRatio = Math.min(...later);
  return {
    firstRatio,
    medianRatio: median(later),
    worstRatio,
    worstRound: later.indexOf(worstRatio) + 2,
    ...ours,
    nativeRoundsMs: native.roundsMs,
    nativeHeapBytes: native.heapBytes,
    nativeResidentBytes: native.residentBytes,
  };
}

/** Programs that try a thousand patterns on each line, from their start until every pattern is hot. */
export default async function many(options) {
  const lines = userAgents(options.folder);
  if (lines.length === 0) return undefined;
  const write = programWriter(options);
  const records = [];
  for (const [work, { lists: readLists, use, rounds, makers }] of Object.entries(WORKS)) {
    for (const maker of makers) {
      const name = `${work}/${maker}`;
      if (!options.wants(name)) continue;
      const lists = readLists();
      const fileOf = async (side) => write(`${work}-${side}`, await codeOf(side, lists, use, options.native));
      const files = { ours: await fileOf(maker), native: await fileOf("native") };
      const effort = { rounds: options.quick ? QUICK_ROUNDS : rounds, linesInRound: LINES_IN_ROUND };
      const outcome = await raceInRounds(files, lines, effort).catch((error) => {
        throw new Error(`${name}: ${error.message}`);
      });
      records.push({ host: "node", name, patterns: lists.flat().length, ...figuresOf(outcome) });
    }
  }
  return records.length > 0 ? { markdown: manyTable(records), records } : undefined;
}
