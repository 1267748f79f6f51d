import { type CharSet, intersect, subtract, unionAll } from "@regex-aot/syntax";
import { shareOf } from "../prefilter/share.ts";
import { ALL_SYMBOLS } from "../tree/symbol-sets.ts";
import { NO_UNIT, stopsOf, unitsOfSymbols } from "../tree/units.ts";
import type { TableDfa } from "./table-dfa.ts";

const MAX_STOP_SHARE = 0.05;

/** The rows that loop on all but a few rare units, each with those units. A search can leap through such a state. */
export const acceleratedStates = ({
  alphabet: { bounds, classes },
  rows,
}: TableDfa): Map<number, CharSet> => {
  const accelerated = new Map<number, CharSet>();
  rows.forEach((entries, row) => {
    const loops = entries.slice(1, -1).filter((entry) => entry.row === row);
    // A leap would pass over matches if only some of the loops had one.
    if (!row || !loops.length || loops.some(({ matched }) => !matched !== !loops[0].matched)) return;
    const leaving = Array.from(bounds, (bound, n) =>
      entries[classes[n + 1]].row === row ? [] : [bound, bounds[n + 1] ?? 2 * ALL_SYMBOLS[1]],
    );
    const stops = stopsOf(subtract([0, NO_UNIT], unitsOfSymbols(intersect(unionAll(leaving), ALL_SYMBOLS))));
    if (stops && shareOf(stops) < MAX_STOP_SHARE) accelerated.set(row, stops);
  });
  return accelerated;
};
