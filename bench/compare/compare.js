import { strategiesOf } from "../support/strategies.js";
import { codeSpan, formatRatio, formatTime, table } from "../support/table.js";
import { rowsSource, writePrograms } from "./program.js";
import { nativeOption } from "./sides.js";

/**
 * @typedef {object} Row
 * @property {string} name
 * @property {{ source: string, flags: string }} pattern
 * @property {string} model A key of `MODELS`.
 * @property {{ text: string | string[], lines?: boolean, shape?: string }} input See `makeInputs`.
 * @property {number} [expected] The right total, where it is known. Otherwise native RegExp gives it.
 * @property {string} [part] The part of the sample that it belongs to.
 * @property {boolean} [untimed] Only load and check it, as a part of the application.
 */

/** A pattern as a literal on one line. */
export const literalOf = ({ source, flags }) => String(new RegExp(source, flags));

/** What is kept of a row on one host. Times are for one input string. */
function recordOf({ name, part }, strategy, side, { ms, strings, length }) {
  const ns = (of) => ms[of] && (ms[of] * 1e6) / strings;
  return {
    name,
    part,
    strategy,
    length,
    ns: ns(side),
    nativeNs: ns("native"),
    ratio: ms.native / ms[side],
    re2jsRatio: ms.re2js && ms.re2js / ms[side],
  };
}

function rowsTable(records) {
  const withRe2js = records.some(({ re2jsRatio }) => re2jsRatio);
  const header = ["Row", "Pattern", "Host", "Strategy", "Length", "regex-aot", "Native", "Against native"];
  return table(
    [...header, ...(withRe2js ? ["Against re2js"] : [])],
    records.map(({ name, pattern, host, strategy, length, ns, nativeNs, ratio, re2jsRatio }) => [
      name,
      codeSpan(pattern, 50),
      host,
      strategy,
      Math.round(length),
      formatTime(ns / 1e6),
      formatTime(nativeNs / 1e6),
      formatRatio(ratio),
      re2jsRatio ? formatRatio(re2jsRatio) : "–",
    ]),
  );
}

/**
 * Builds a suite's rows, then checks and times them on each host.
 *
 * @param {object} suite
 * @param {Row[]} suite.rows
 * @param {"compiled" | "runtime"} [suite.side]
 * @param {string} [suite.native] The option `native`, unless the command line gives one.
 * @param {boolean} [suite.re2js] Whether re2js runs too. It is slow, so only the host `node` runs it.
 * @param {typeof rowsSource} [suite.source] Writes a side's module. It gets every row, whatever the filter.
 */
export async function compare(suite, options) {
  const { side = "compiled", source = rowsSource } = suite;
  const native = options.native ?? suite.native;
  const rows = suite.rows
    .map((row) => ({ ...row, untimed: !options.wantsRow(row.part, row.name, literalOf(row.pattern)) }))
    .filter(({ untimed }) => suite.source || !untimed);
  if (rows.every(({ untimed }) => untimed)) return undefined;

  const sides = [side, "native", ...(suite.re2js && options.peers ? ["re2js"] : [])];
  const sources = Object.fromEntries(sides.map((name) => [name, source(name, rows, native)]));
  const programs = await writePrograms(rows, sources, native, options);
  const patterns = rows.map(({ pattern }) => pattern);
  const strategies = side === "compiled" ? await strategiesOf(patterns, nativeOption(native)) : [];

  const records = [];
  const faults = [];
  for (const { name: host, run } of options.hosts) {
    const results = await run(host === "node" ? programs.peers : programs.main);
    for (const [index, row] of rows.entries()) {
      const result = results[index];
      const wrong = [side, "native"].filter((of) => result.faults[of]);
      faults.push(...wrong.map((of) => `${row.name}, ${of}, ${host}: ${result.faults[of]}`));
      if (row.untimed || wrong.length > 0) continue;
      records.push({
        host,
        ...recordOf(row, strategies[index], side, result),
        pattern: literalOf(row.pattern),
      });
    }
  }
  const shown = records.filter(({ part }) => options.shows(part));
  return { markdown: rowsTable(shown), records, shown, faults };
}
