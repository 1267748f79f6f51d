// The audit beside recheck, on the regex literals of popular packages. Every example is also run on this host.
import { spawnSync } from "node:child_process";
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { runInNewContext } from "node:vm";
import { harvest, LIBRARIES, literalsIn } from "../../test/support/harvest.js";
import { installOnDemand } from "../../test/support/on-demand.js";
import { APP_FILES, installAppPackages } from "../cases/vite-app.js";
import { ROOT, scratchPath } from "../support/build.js";
import { formatTime, table } from "../support/table.js";
import { median } from "../support/timing.js";

const MORE_LIBRARIES = {
  jquery: ["3.7.1", "dist/jquery.js"],
  moment: ["2.30.1", "moment.js"],
  prismjs: ["1.30.0", "prism.js"],
  showdown: ["2.1.0", "dist/showdown.js"],
  "ua-parser-js": ["1.0.40", "src/ua-parser.js"],
};

/** A run takes one pattern in this many, since recheck needs minutes for all of them. */
const STEP = 5;
const QUICK_STEP = 40;
const TIMEOUT_MS = 1000;
/** A search that takes this long is well above the clock's noise. */
const SLOW_MS = 20;
const MOST_REPEATS = 2 ** 18;

function corpus() {
  const entries = Object.entries(MORE_LIBRARIES);
  const modules = installOnDemand(Object.fromEntries(entries.map(([name, [version]]) => [name, version])));
  const all = [
    ...LIBRARIES.map(harvest),
    ...entries.map(([name, [, file]]) => literalsIn(join(modules, name, file))),
  ];
  return [...new Map(all.flat().map((pattern) => [`${pattern.flags}/${pattern.source}`, pattern])).values()];
}

/** The processor's milliseconds for one search, or for all, or Infinity if that is stopped. */
function hostTime({ source, flags }, text, inLoop) {
  const regexp = new RegExp(source, flags.replace("g", "") + (inLoop ? "g" : ""));
  const run = () =>
    !inLoop ? text.search(regexp) : regexp.sticky ? text.split(regexp) : text.replace(regexp, "");
  const start = process.cpuUsage();
  try {
    runInNewContext("run()", { run }, { timeout: TIMEOUT_MS });
  } catch (error) {
    if (error.code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return Infinity;
    // The host ran out of stack, which is another fault than being slow.
    return 0;
  }
  return process.cpuUsage(start).user / 1000;
}

/** Whether an example comes to take long on this host, and then four times the repeats take over eight times as long. */
function isSlowOnHost(pattern, { example: { prefix, pump, suffix }, inLoop }) {
  const timeAt = (repeats) => hostTime(pattern, prefix + pump.repeat(repeats) + suffix, inLoop);
  for (let repeats = 4; repeats <= MOST_REPEATS; repeats *= 2) {
    const time = timeAt(repeats);
    if (time === Infinity || (time >= SLOW_MS && time > 8 * timeAt(repeats / 4))) return true;
  }
  return false;
}

async function timed(work) {
  const start = performance.now();
  const result = await work();
  return { ...result, ms: performance.now() - start };
}

async function compare(patterns) {
  const { analyze } = await import("regex-aot/audit");
  const { check } = createRequire(`${installOnDemand({ recheck: "4.5.0" })}/`)("recheck");
  const rows = [];
  for (const pattern of patterns) {
    const { source, flags } = pattern;
    rows.push({
      pattern,
      ours: await timed(() => analyze(source, flags)),
      theirs: await timed(() => check(source, flags)),
    });
  }
  return rows;
}

/** Whole runs of the command, each in a new process: with an empty cache, and again. */
function auditApplication() {
  const project = scratchPath("audited");
  const modules = installAppPackages();
  cpSync(modules, join(project, "node_modules"), { recursive: true });
  cpSync(join(dirname(modules), "package.json"), join(project, "package.json"));
  rmSync(join(project, "node_modules/.cache"), { recursive: true, force: true });
  writeFileSync(join(project, "main.js"), APP_FILES["main.js"]);
  const args = [join(ROOT, "dist/plugin/cli.js"), "audit", "--dependencies", "--fail-on=never"];
  return ["first", "second"].map((which) => {
    const start = performance.now();
    const { status, stderr } = spawnSync(process.execPath, args, { cwd: project, encoding: "utf8" });
    if (status !== 0) throw new Error(`The audit of the application failed: ${stderr}`);
    return [`The application, ${which} run`, formatTime(performance.now() - start)];
  });
}

export default async function audit(options) {
  if (!options.wants("audit")) return undefined;
  const rows = await compare(
    corpus().filter((_, index) => index % (options.quick ? QUICK_STEP : STEP) === 0),
  );
  const flagged = rows.filter(({ theirs }) => theirs.status === "vulnerable");
  const cleared = flagged.filter(({ ours }) => ours.growth === "linear");
  const missed = cleared.filter(
    ({ pattern, theirs }) => hostTime(pattern, theirs.attack.string, false) > 5 * SLOW_MS,
  );
  const examples = rows.filter(({ ours }) => ours.example);
  const falseAlarms = examples.filter(({ pattern, ours }) => !isSlowOnHost(pattern, ours));

  const share = (part, whole) =>
    `${part.length} of ${whole.length}, ${((100 * part.length) / (whole.length || 1)).toFixed(1)}%`;
  const timesOf = (side) => {
    const times = rows.map((row) => row[side].ms);
    const mean = times.reduce((sum, time) => sum + time) / times.length;
    return [mean, median(times), Math.max(...times)].map(formatTime).join(", ");
  };
  const markdown = table(
    ["Measure", "Result"],
    [
      [
        "Slow for recheck, and we give an example",
        share(
          flagged.filter(({ ours }) => ours.example),
          flagged,
        ),
      ],
      [
        "Slow for recheck, and linear for us",
        `${cleared.length}, of which ${missed.length} are slow on its example`,
      ],
      ["Our examples that are not slow on the host", share(falseAlarms, examples)],
      [
        "Unknown",
        share(
          rows.filter(({ ours }) => ours.growth === "unknown"),
          rows,
        ),
      ],
      ["Our time for a pattern: mean, median, worst", timesOf("ours")],
      ["recheck's", timesOf("theirs")],
      ...(options.quick ? [] : auditApplication()),
    ],
  );
  const fault =
    (words) =>
    ({ pattern }) =>
      `/${pattern.source}/${pattern.flags} ${words}`;
  const faults = [
    ...missed.map(fault("is slow, but was called linear")),
    ...falseAlarms.map(fault("is not slow on its example")),
  ];
  return { markdown, faults };
}
