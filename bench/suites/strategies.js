import { libraryPatterns } from "../cases/libraries.js";
import { strategiesOf } from "../support/strategies.js";
import { table } from "../support/table.js";
import { evenSample } from "../support/texts.js";

/** The share of the libraries' patterns that each strategy takes. */
export default async function strategies(options) {
  const columns = [];
  for (const { library, patterns } of libraryPatterns()) {
    const wanted = patterns.filter(({ name }) => options.wants(name));
    const chosen = options.quick ? evenSample(wanted, 100) : wanted;
    if (chosen.length > 0) columns.push({ library, taken: await strategiesOf(chosen, { native: "never" }) });
  }
  if (columns.length === 0) return undefined;
  const all = columns.flatMap(({ taken }) => taken);
  columns.push({ library: "All", taken: all });
  const share = (strategy, taken) => (100 * taken.filter((name) => name === strategy).length) / taken.length;
  const names = [...new Set(all)].sort((a, b) => share(b, all) - share(a, all));
  return table(
    ["Strategy", ...columns.map(({ library, taken }) => `${library} (${taken.length})`)],
    names.map((name) => [name, ...columns.map(({ taken }) => `${share(name, taken).toFixed(1)}%`)]),
  );
}
