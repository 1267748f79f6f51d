// The data file has a JSON object on each line. A run of one suite on one host is a line with its `label` and
// `machine`, then a line for each row. A suite without rows of data has its Markdown in that first line.

import { readFileSync, writeFileSync } from "node:fs";
import { SUITES } from "../suites/index.js";
import { compact } from "../support/table.js";

const FILE = new URL("../results.jsonl", import.meta.url);

export function readResults() {
  return readFileSync(FILE, "utf8")
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

/** One result as a line of JSON. Digits past the fourth of a measurement are noise. */
export function lineOf(result) {
  const isMeasured = (value) => typeof value === "number" && !Number.isInteger(value);
  return JSON.stringify(result, (_, value) => (isMeasured(value) ? Number(value.toPrecision(4)) : value));
}

export function writeResults(results) {
  writeFileSync(FILE, results.map((result) => `${lineOf(result)}\n`).join(""));
}

/** What is stored of a suite's run. The patterns are left out, since many are other projects' code. */
export function resultsOf(suite, { hosts, records, markdown, summary }, machine) {
  return hosts.flatMap(({ name: host, label }) => {
    const run = { suite, host, label, machine };
    if (!records)
      return { ...run, markdown: markdown && compact(markdown), summary: summary && compact(summary) };
    const rows = records.filter((record) => record.host === host);
    return [run, ...rows.map(({ pattern, ...record }) => ({ suite, ...record }))];
  });
}

/** `fresh` takes the place of the stored results of the same suite and host. */
export function mergeResults(stored, fresh) {
  const keyOf = ({ suite, host }) => `${suite} ${host}`;
  const replaced = new Set(fresh.map(keyOf));
  const order = Object.keys(SUITES);
  return [...stored.filter((result) => !replaced.has(keyOf(result))), ...fresh].sort(
    (a, b) => order.indexOf(a.suite) - order.indexOf(b.suite) || a.host.localeCompare(b.host),
  );
}
