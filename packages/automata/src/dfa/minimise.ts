import { EDGE } from "@regex-aot/runtime";
import type { TableDfa, Transition } from "./table-dfa.ts";

/** A long chain of states takes a round for each. Past this much work the DFA is left as it is. */
const MAX_ENTRY_VISITS = 4e6;

/** Gives equal keys equal numbers, counting from 0 in the order of their first use. */
const numbering = (keys: string[]): number[] => {
  const numbers = new Map<string, number>();
  return keys.map((key) => {
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    return numbers.get(key) as number;
  });
};

/** Moore's refinement. Row 0 stands for the dead state, so every state that cannot match joins block 0. */
const mergeStates = (rows: Transition[][]): Transition[][] => {
  const states = [rows[0].map((): Transition => ({ row: 0 })), ...rows.slice(1)];
  let blocks = numbering(states.map((entries) => entries.map(({ matched }) => matched).join(";")));
  for (let visits = 0; ; visits += rows.length * rows[0].length) {
    if (visits > MAX_ENTRY_VISITS) return rows;
    const previous = blocks;
    blocks = numbering(
      states.map((entries, row) => `${previous[row]};${entries.map((entry) => previous[entry.row])}`),
    );
    if (blocks.every((block, row) => block === previous[row])) break;
  }
  const merged: Transition[][] = [];
  rows.forEach((entries, row) => {
    merged[blocks[row]] ??= entries.map((entry) => ({ ...entry, row: blocks[entry.row] }));
  });
  return merged;
};

/** The equivalent DFA with the fewest states and classes. */
export const minimise = ({ alphabet, rows: original }: TableDfa): TableDfa => {
  const rows = mergeStates(original);
  const last = rows[0].length - 1;
  const columns = numbering(
    rows[0].map((_, column) =>
      column === EDGE || column === last
        ? `${column}`
        : rows.map((entries) => `${entries[column].row}:${entries[column].matched}`).join(";"),
    ),
  );
  const bounds: number[] = [];
  const classes = [EDGE];
  for (let n = 0; n < alphabet.bounds.length; n++) {
    const column = columns[alphabet.classes[n + 1]];
    if (column === classes.at(-1)) continue;
    bounds.push(alphabet.bounds[n]);
    classes.push(column);
  }
  const kept = [...new Set(columns)].map((column) => columns.indexOf(column));
  return {
    alphabet: { bounds, classes },
    rows: rows.map((entries) => kept.map((column) => entries[column])),
  };
};
