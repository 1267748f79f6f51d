// Tables that a suite prints, and that the docs show again from the stored rows.

import { formatBytes, formatRatio, formatTime, table } from "../support/table.js";

export function manyTable(rows) {
  const against = (bytes, nativeBytes) => `${formatBytes(bytes)}, against ${formatBytes(nativeBytes)}`;
  return table(
    ["Row", "Patterns", "First round", "Later rounds, median", "The worst", "Heap", "Resident"],
    rows.map((row) => [
      row.name,
      row.patterns.toLocaleString("en-US"),
      formatRatio(row.firstRatio),
      formatRatio(row.medianRatio),
      `${formatRatio(row.worstRatio)} in round ${row.worstRound}`,
      against(row.heapBytes, row.nativeHeapBytes),
      against(row.residentBytes, row.nativeResidentBytes),
    ]),
  );
}

export function rebuildsTable(rows) {
  return table(
    ["Row", "No plugin", "Empty cache", "Warm cache"],
    rows.map(({ name, plainMs, coldMs, warmMs }) => [name, ...[plainMs, coldMs, warmMs].map(formatTime)]),
  );
}
