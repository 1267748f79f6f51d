import { execFile } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { libraryPatterns } from "./cases/libraries.js";
import { measureAlone } from "./support/alone.js";
import { scratchPath } from "./support/build.js";
import { run as loadCompiler, timeOf } from "./support/pattern-time.js";
import { formatTime, table } from "./support/table.js";
import { evenSample } from "./support/texts.js";
import { median, medianWithRange, raceAsync } from "./support/timing.js";

const BUNDLERS = ["vite", "rollup", "rolldown", "webpack", "rspack", "esbuild"];
const FILES = 1000;
const MS_FOR_EACH_BUNDLER = 15_000;
const CHILD = fileURLToPath(new URL("support/build-child.js", import.meta.url));
const PATTERN_TIME = fileURLToPath(new URL("support/pattern-time.js", import.meta.url));

/** Module `n` of a tree in which each has four children. */
function moduleText(n) {
  const children = [1, 2, 3, 4].map((offset) => 4 * n + offset).filter((child) => child < FILES);
  return `${children.map((child) => `import { total as total${child} } from "./module${child}.js";`).join("\n")}

class Ledger {
  entries = [];
  add(label, amount) {
    if (!Number.isFinite(amount)) throw new RangeError(\`Ledger ${n} cannot hold \${amount} for \${label}\`);
    this.entries.push({ label, amount, at: this.entries.length });
    return this;
  }
  get balance() {
    return this.entries.reduce((sum, { amount }) => sum + amount, 0);
  }
}

export function total(orders) {
  const ledger = new Ledger();
  for (const { id, price, quantity = 1 } of orders) {
    if (id % ${n + 2} === 0) ledger.add(\`order \${id}\`, price * quantity);
  }
  return ${["ledger.balance", ...children.map((child) => `total${child}(orders)`)].join(" + ")};
}
`;
}

function writeProject() {
  const project = scratchPath("project");
  mkdirSync(project);
  writeFileSync(
    join(project, "main.js"),
    'import { total } from "./module0.js";\nconsole.log(total(self.orders));',
  );
  for (let n = 0; n < FILES; n++) writeFileSync(join(project, `module${n}.js`), moduleText(n));
  return project;
}

const percent = (ratio) => `${ratio < 1 ? "" : "+"}${(100 * (ratio - 1)).toFixed(1)}%`;

function addedTime(times, plainTimes) {
  const { middle, low, high } = medianWithRange(times.map((time, round) => time / plainTimes[round]));
  return `${percent(middle)} (${percent(low)} to ${percent(high)})`;
}

/** A busy machine changes this less. The first build of each kind only warms the disk's cache. */
function addedProcessorTime(times, plainTimes) {
  const { middle, low, high } = medianWithRange(
    times.map((time, round) => time - plainTimes[round]).slice(1),
  );
  return `${middle.toFixed(0)} ms (${low.toFixed(0)} to ${high.toFixed(0)})`;
}

/** What the plugin adds to a build that uses no pattern, the time to load it included. */
async function idleBuilds(options) {
  const bundlers = BUNDLERS.filter(options.wants);
  if (bundlers.length === 0) return [];
  const project = writeProject();
  const rows = [];
  for (const bundler of bundlers) {
    const processor = { empty: [], none: [], ours: [] };
    const build = (plugin) => async () => {
      const { stdout } = await promisify(execFile)(process.execPath, [CHILD, bundler, project, plugin]);
      processor[plugin].push(Number(stdout));
    };
    const { empty, none, ours } = await raceAsync(
      { empty: build("empty"), none: build("none"), ours: build("ours") },
      { ...options, budgetMs: MS_FOR_EACH_BUNDLER },
    );
    rows.push([
      bundler,
      none.length,
      formatTime(median(none)),
      addedTime(ours, none),
      addedTime(empty, none),
      addedProcessorTime(processor.ours, processor.none),
    ]);
  }
  return [
    "Each build is unminified, and runs in a new process, so the added time includes loading the plugin. It is the " +
      "median over the rounds, with its 95% confidence interval. The empty plugin is shown each script and does " +
      "nothing, which gives the host's own charge. Processor time is that of Node's process, so it leaves out esbuild's own.",
    table(
      [
        "1,000 files, no pattern",
        "Rounds",
        "No plugin",
        "Added by ours",
        "Added by an empty plugin",
        "Processor time added by ours",
      ],
      rows,
    ),
  ];
}

async function patternTimes(options) {
  const libraries = libraryPatterns().filter(({ library }) => options.wants(library));
  if (libraries.length === 0) return [];
  const { answer: loading, failure } = await measureAlone(PATTERN_TIME);
  if (failure) throw new Error(`The first pattern of a build ${failure}`);
  await loadCompiler();
  const rows = [];
  for (const { library, patterns } of libraries) {
    const times = [];
    for (const pattern of options.quick ? evenSample(patterns, 100) : patterns)
      times.push(await timeOf(pattern));
    times.sort((a, b) => a - b);
    const figures = [median(times), times[Math.floor(0.95 * times.length)], times.at(-1)];
    rows.push([library, times.length, ...figures.map(formatTime)]);
  }
  return [
    "Each of the libraries' regex literals is compiled once, as a file of its own, with a source map.",
    table(["A file with one pattern of", "Patterns", "Median", "95th percentile", "Slowest"], rows),
    `The first pattern of a build takes ${formatTime(loading)}, to load Babel and the compiler.`,
  ];
}

export default async function buildTime(options) {
  const parts = [...(await idleBuilds(options)), ...(await patternTimes(options))];
  return parts.length > 0 ? parts.join("\n\n") : undefined;
}
