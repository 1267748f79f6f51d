import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PAGES } from "../../test/support/pages.js";
import { PARTS } from "../cases/sample.js";
import { SUITES } from "../suites/index.js";
import { ROOT } from "../support/build.js";
import { compact, formatBytes, formatRatio, formatShare, formatTime, table } from "../support/table.js";
import { drawChart } from "./chart.js";
import { fillPage } from "./regions.js";
import { groupsIn, hostsIn, lossesTable, rowsIn, scoreOf, summaryTable } from "./summary.js";
import { manyTable, rebuildsTable } from "./tables.js";

const SIDES = { compiled: "Compiled", runtime: "Runtime engine" };
const LAYOUTS = { sites: "own call sites", array: "an array" };

/** The rows for the whole sample, each with `of(part, host)`, which finds its like. */
function wholeRows(results, suite) {
  return rowsIn(results, suite, "node")
    .filter(({ part }) => part === "all")
    .map((row) => ({
      ...row,
      of: (part, host = "node") =>
        rowsIn(results, suite, host).find(({ name }) => name === row.name.replace("/all", `/${part}`)),
    }));
}

const ratioCell = (ratio) => (ratio ? formatRatio(ratio) : "–");

function coldTable(results) {
  const [first, ...others] = hostsIn(results);
  return table(
    ["Patterns", "Calls each", first.label, ...PARTS, "with its start", ...others.map(({ label }) => label)],
    wholeRows(results, "cold").map(({ side, layout, calls, ratio, ratioWithStart, of }) => [
      `${SIDES[side]}, ${LAYOUTS[layout]}`,
      calls.toLocaleString("en-US"),
      ...[ratio, ...PARTS.map((part) => of(part)?.ratio), ratioWithStart].map(ratioCell),
      ...others.map(({ host }) => ratioCell(of("all", host)?.ratio)),
    ]),
  );
}

function bytesTable(results) {
  return table(
    ["`native`", "Patterns at", "Minified", "Gzipped", "Literals, gzipped", "Times the literals", ...PARTS],
    wholeRows(results, "bytes").map(({ native, layout, minified, gzipped, nativeGzipped, growth, of }) => [
      `\`"${native}"\``,
      LAYOUTS[layout],
      ...[minified, gzipped, nativeGzipped].map(formatBytes),
      ...[growth, ...PARTS.map((part) => of(part)?.growth)].map(ratioCell),
    ]),
  );
}

/**
 * Single figures from the host `node`, for use inside a sentence: `rebar-native`, `rebar-median`, `rebar-worst`,
 * `short-slower`, `short-held-out-native`, `cold-compiled-sites-10`, `many-crawlers-compiled`,
 * `many-uap-core-dynamic-first`, `rebuilds-application-build-warm` and `bytes-prefer-sites`, and their like.
 */
function figuresOf(results) {
  const figures = {};
  const wholeSuites = Object.entries(SUITES).filter(([, { title }]) => title);
  for (const group of [...wholeSuites.map(([suite, entry]) => ({ suite, ...entry })), ...groupsIn(results)]) {
    const score = scoreOf(results, group, "node");
    if (!score) continue;
    const name = [group.suite, group.part].filter(Boolean).join("-").replace(" ", "-");
    figures[`${name}-native`] = formatRatio(score.overall);
    figures[`${name}-median`] = formatRatio(score.median);
    figures[`${name}-worst`] = formatRatio(score.lowest);
    figures[`${name}-slower`] = formatShare(score.slower);
  }
  for (const { side, layout, calls, ratio } of wholeRows(results, "cold"))
    figures[`cold-${side}-${layout}-${calls}`] = formatRatio(ratio);
  for (const { native, layout, growth } of wholeRows(results, "bytes"))
    figures[`bytes-${native}-${layout}`] = formatRatio(growth);
  const keyOf = ({ suite, name }) => `${suite}-${name.replace(/\W+/g, "-")}`;
  for (const row of rowsIn(results, "many", "node")) {
    figures[keyOf(row)] = formatRatio(row.medianRatio);
    for (const kind of ["first", "worst"])
      figures[`${keyOf(row)}-${kind}`] = formatRatio(row[`${kind}Ratio`]);
  }
  for (const row of rowsIn(results, "rebuilds", "node")) {
    for (const kind of ["plain", "cold", "warm"])
      figures[`${keyOf(row)}-${kind}`] = formatTime(row[`${kind}Ms`]);
  }
  return figures;
}

/** The text of every region, by name. */
function regionsOf(results) {
  const machines = new Set(results.flatMap(({ machine }) => machine ?? []));
  const written = results.filter(({ markdown }) => markdown);
  return {
    ...Object.fromEntries(written.map(({ suite, markdown, summary }) => [suite, summary ?? markdown])),
    ...figuresOf(results),
    summary: compact(`${summaryTable(results)}\n\nMeasured on ${[...machines].join("; and on ")}.`),
    losses: compact(lossesTable(results)),
    cold: compact(coldTable(results)),
    bytes: compact(bytesTable(results)),
    many: compact(manyTable(rowsIn(results, "many", "node"))),
    rebuilds: compact(rebuildsTable(rowsIn(results, "rebuilds", "node"))),
  };
}

/** What the README, the docs and the chart must hold for these results, by their paths. */
export function pagesFor(results) {
  const regions = regionsOf(results);
  const [{ host, label }] = hostsIn(results);
  const strips = groupsIn(results).flatMap((group) => {
    const score = scoreOf(results, group, host);
    return score ? { ...group, ...score } : [];
  });
  const paths = PAGES.map((page) => join(ROOT, page));
  return {
    ...Object.fromEntries(paths.map((path) => [path, fillPage(readFileSync(path, "utf8"), regions)])),
    [join(ROOT, "docs/performance.svg")]: drawChart(strips, label),
  };
}

export function writePages(results) {
  for (const [path, text] of Object.entries(pagesFor(results))) writeFileSync(path, text);
}
