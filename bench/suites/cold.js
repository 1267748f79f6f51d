import { sampleParts } from "../cases/sample.js";
import { coldSource, LAYOUTS } from "../compare/application.js";
import { dataSource, portable, programWriter } from "../compare/program.js";
import { sideCode } from "../compare/sides.js";
import { formatRatio, formatTime, table } from "../support/table.js";
import { median } from "../support/timing.js";

/** The calls of each pattern, and the fewest processes of each side. A short process is the noisier. */
const LOADS = [
  { calls: 10, fewest: 3 },
  { calls: 10_000, fewest: 1 },
];
const MOST_PROCESSES = 5;
const BUDGET_MS = 2500;

/** The minified bundle of an application that holds these rows of the sample. */
export function applicationCode(side, rows, layout, native) {
  const patterns = rows.map(({ pattern }) => pattern);
  return sideCode(side, coldSource(side, patterns, layout, native), { native, minify: true });
}

const mainSource = (inputs, application, calls) => `import { runCold } from "./driver.mjs";
export const results = await runCold(() => import("./${inputs}.mjs"), () => import("./${application}.mjs"), ${calls});
console.log(JSON.stringify(results));
`;

/** For each side, what each of its processes gave. The sides take turns, while there is time. */
async function runInTurns(host, programs, fewest, { quick }) {
  const sides = Object.keys(programs);
  const runs = Object.fromEntries(sides.map((side) => [side, []]));
  const deadline = performance.now() + (quick ? 0 : BUDGET_MS);
  for (let round = 0; round < fewest || (round < MOST_PROCESSES && performance.now() < deadline); round++) {
    for (const side of round % 2 ? sides.toReversed() : sides)
      runs[side].push(await host.run(programs[side]));
  }
  return runs;
}

/** The figures of one side, once its answers are known to be native RegExp's. */
function figuresOf(name, ours, native) {
  if (ours.some(({ digest }) => digest !== native[0].digest))
    throw new Error(`${name}: other answers than native`);
  const [ms, nativeMs] = [ours, native].map((runs) => median(runs.map((run) => run.ms)));
  const hostMs = median([...ours, ...native].map((run) => run.hostMs));
  const ratioWithStart = (hostMs + nativeMs) / (hostMs + ms) || undefined;
  return { processes: ours.length, ms, nativeMs, ratio: nativeMs / ms, ratioWithStart };
}

/** The records of one application, for each count of calls, host and side. */
async function measure(part, rows, layout, write, options) {
  const records = [];
  const inputs = `inputs-${part.replace(" ", "-")}`;
  for (const { calls, fewest } of LOADS) {
    const nameOf = (side) => `${side}/${layout}/${part}/${calls} calls`;
    const sides = ["compiled", "runtime"].filter((side) => options.wants(nameOf(side)));
    if (sides.length === 0) continue;
    write(inputs, dataSource(rows.map((row) => row.inputs)));
    const programs = {};
    for (const side of [...sides, "native"]) {
      const application = `${side}-${layout}-${part.replace(" ", "-")}`;
      write(application, await applicationCode(side, rows, layout, options.native));
      programs[side] = write(`main-${application}-${calls}`, mainSource(inputs, application, calls));
    }
    // New processes take most of the time, so only the first host runs the parts apart.
    for (const host of part === "all" ? options.hosts : options.hosts.slice(0, 1)) {
      const runs = await runInTurns(host, programs, fewest, options);
      for (const side of sides) {
        const name = nameOf(side);
        records.push({
          host: host.name,
          name,
          side,
          layout,
          part,
          calls,
          ...figuresOf(name, runs[side], runs.native),
        });
      }
    }
  }
  return records;
}

/** What the sample costs a new process: loading it, and the calls before and while the host optimises. */
export default async function cold(options) {
  const write = programWriter(options);
  write("driver", await portable(new URL("../compare/cold-driver.js", import.meta.url)));
  const records = [];
  for (const [part, rows] of Object.entries(await sampleParts())) {
    for (const layout of Object.keys(LAYOUTS))
      records.push(...(await measure(part, rows, layout, write, options)));
  }
  if (records.length === 0) return undefined;
  const markdown = table(
    ["Row", "Host", "regex-aot", "Native", "Against native", "With the host's start"],
    records.map(({ name, host, ms, nativeMs, ratio, ratioWithStart }) => [
      name,
      host,
      formatTime(ms),
      formatTime(nativeMs),
      formatRatio(ratio),
      ratioWithStart ? formatRatio(ratioWithStart) : "–",
    ]),
  );
  return { markdown, records };
}
