import { PARTS } from "../cases/sample.js";
import { HOSTS } from "../compare/hosts.js";
import { SUITES } from "../suites/index.js";
import { formatRatio, formatShare, table } from "../support/table.js";
import { geometricMean, median } from "../support/timing.js";

/** In a mean, no row counts for more than this, so that a few huge wins cannot hide losses. */
const CAP = 20;
/** Under this ratio, a row is noticeably slower than native. */
const NOTICEABLE = 0.8;

const sum = (values) => values.reduce((total, value) => total + value, 0);

/** The hosts that have results, as `{ host, label }`. */
export function hostsIn(results) {
  return Object.keys(HOSTS).flatMap((host) => {
    const labels = new Set(results.filter((run) => run.host === host && run.label).map(({ label }) => label));
    return labels.size > 0 ? { host, label: [...labels].join(" or ") } : [];
  });
}

/** The rows of a suite on a host. */
export const rowsIn = (results, suite, host) =>
  results.filter((row) => row.suite === suite && row.host === host && row.name);

/** The kinds of work that have results: each suite with a title, and each part of the sample apart. */
export function groupsIn(results) {
  return Object.entries(SUITES).flatMap(([suite, { title, inTotal }]) => {
    const rows = results.filter((row) => row.suite === suite && row.name);
    if (!title || rows.length === 0) return [];
    const parts = PARTS.filter((part) => rows.some((row) => row.part === part));
    if (parts.length === 0) return { suite, title, inTotal };
    return parts.map((part) => ({ suite, part, title: `${title}, ${part}` }));
  });
}

/** How a group's rows on a host compare with native RegExp, or with another rival. Nothing if it has none. */
export function scoreOf(results, { suite, part, inTotal }, host, against = "ratio") {
  const rows = rowsIn(results, suite, host).filter((row) => row[against] && (!part || row.part === part));
  if (rows.length === 0) return undefined;
  const ratios = rows.map((row) => row[against]);
  const overall = inTotal
    ? sum(rows.map((row) => row.ns * row[against])) / sum(rows.map((row) => row.ns))
    : geometricMean(ratios, CAP);
  const lowest = Math.min(...ratios);
  const slower = ratios.filter((ratio) => ratio < NOTICEABLE).length / ratios.length;
  return {
    overall,
    median: median(ratios),
    ratios,
    lowest,
    slower,
    worst: rows[ratios.indexOf(lowest)].name,
  };
}

/** A line for each kind of work, with its overall ratio on each host and the median of its rows. */
export function summaryTable(results) {
  const hosts = hostsIn(results);
  const overall = (score) => (score ? `${formatRatio(score.overall)} (${formatRatio(score.median)})` : "–");
  return table(
    ["Work: mean (median)", "Rows", ...hosts.map(({ label }) => label), "Against re2js"],
    groupsIn(results).map((group) => {
      const scores = hosts.map(({ host }) => scoreOf(results, group, host));
      const re2js = scoreOf(results, group, "node", "re2jsRatio");
      return [group.title, scores.find(Boolean).ratios.length, ...[...scores, re2js].map(overall)];
    }),
  );
}

/** A line for each kind of work: on each host, the share of rows that are noticeably slower, and the lowest ratio. */
export function lossesTable(results) {
  const hosts = hostsIn(results);
  const losses = (score) => (score ? `${formatShare(score.slower)}, ${formatRatio(score.lowest)}` : "–");
  return table(
    [`Under ${NOTICEABLE}×, and the worst`, ...hosts.map(({ label }) => label), `Worst on ${hosts[0].label}`],
    groupsIn(results).map((group) => {
      const scores = hosts.map(({ host }) => scoreOf(results, group, host));
      return [group.title, ...scores.map(losses), group.part === PARTS[1] ? "" : scores[0]?.worst];
    }),
  );
}
