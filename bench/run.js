import { arch, availableParallelism, cpus, type } from "node:os";
import { HOSTS } from "./compare/hosts.js";
import { readOptions, USAGE } from "./options.js";
import { writePages } from "./report/pages.js";
import { lineOf, mergeResults, readResults, resultsOf, writeResults } from "./report/results.js";
import { groupsIn, lossesTable, summaryTable } from "./report/summary.js";
import { runSuite } from "./suites/index.js";

const MACHINE = `${cpus()[0]?.model.trim() ?? arch()}, ${availableParallelism()} cores, ${type()}`;

async function runSuites(options) {
  // With --json, the standard output holds nothing else.
  const say = options.json ? console.error : console.log;
  say(`Measured on ${MACHINE}, with ${options.hosts.map(({ label }) => label).join(", ")}.`);
  const results = [];
  const failed = [];
  for (const suite of options.suites) {
    const start = performance.now();
    const outcome = await runSuite(suite, options);
    const { markdown, records, shown = records, faults = [] } = outcome;
    if (markdown) say(`\n## ${suite} (${Math.round((performance.now() - start) / 1000)} s)\n`);
    if (options.json && shown) for (const record of shown) console.log(lineOf({ suite, ...record }));
    else if (markdown) say(markdown);
    for (const fault of faults) console.error(`\nFAILED ${suite}: ${fault}`);
    if (faults.length > 0) failed.push(suite);
    if (faults.length > 0 || !markdown) continue;
    const fresh = resultsOf(suite, outcome, MACHINE);
    results.push(...fresh);
    if (!options.write) continue;
    // After each suite, so that a run which is cut short keeps what it has measured.
    writeResults(mergeResults(readResults(), fresh));
    writePages(readResults());
  }
  if (groupsIn(results).length > 0)
    say(`\n## summary\n\n${summaryTable(results)}\n\n${lossesTable(results)}`);
  if (!options.folder && options.suites.some((suite) => ["many", "sets", "rebar", "runtime"].includes(suite)))
    say("\nThe suites many, sets, rebar and runtime need a folder, and were left out. See --help.");
  if (failed.length > 0) throw new Error(`These suites failed: ${failed.join(", ")}.`);
  if (results.length === 0)
    throw new Error("No row was run. Check the folder, --suite, --host and --filter.");
}

async function main(args) {
  const options = readOptions(args);
  if (options.help) return console.log(USAGE);
  if (options.pages) return writePages(readResults());
  const hosts = [];
  try {
    for (const name of options.hostNames) hosts.push({ name, ...(await HOSTS[name]()) });
    await runSuites({ ...options, hosts });
  } finally {
    for (const host of hosts) await host.close?.();
  }
}

try {
  await main(process.argv.slice(2));
} catch (error) {
  console.error(`\n${error.message}`);
  process.exitCode = 1;
}
