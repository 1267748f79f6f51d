import { type Alphabet, DEAD, lazyDfa, type Program, transition } from "@regex-aot/runtime";

/** One entry of a complete DFA. */
export interface Transition {
  /** The row of the next state; 0 is the dead state. */
  row: number;
  /** The trees that match just before the symbol, if any do. */
  matched?: readonly number[];
}

/** A complete DFA. As in the runtime's `Dfa`, row 0 gives the start states, which come first. */
export interface TableDfa {
  alphabet: Pick<Alphabet, "bounds" | "classes">;
  /** One entry for each class, then the one for resuming. */
  rows: Transition[][];
}

/** Following this many threads takes some tens of milliseconds. */
const MAX_THREAD_STEPS = 2e6;

/**
 * Runs the lazy DFA to completion. Gives up past `maxEntries` table entries. Without `resumable`, the last
 * column leads nowhere.
 */
export const completeDfa = (
  program: Program,
  longest: boolean,
  maxEntries: number,
  resumable = false,
): TableDfa | undefined => {
  const dfa = lazyDfa(program, longest, Infinity);
  const { width } = dfa;
  const rows: Transition[][] = [];
  let threadSteps = 0;
  for (const { live, failed } of dfa.rows) {
    threadSteps += width * (live.length + failed.length);
    if (dfa.rows.length * width > maxEntries || threadSteps > MAX_THREAD_STEPS) return undefined;
    const state = rows.length * width;
    rows.push(
      Array.from({ length: width }, (_, column) => {
        const unused = column === width - 1 && (!resumable || state === 0);
        const entry = unused ? DEAD : transition(dfa, state, column);
        // Nothing comes after the edge of the text.
        const row = state && !column ? 0 : Math.floor(Math.abs(entry) / width);
        return entry < 0 ? { row, matched: dfa.matched.get(state + column) ?? [0] } : { row };
      }),
    );
  }
  return { alphabet: dfa.alphabet, rows };
};

/** The last row that is a start state. */
export const lastStartRow = ({ rows }: TableDfa): number => Math.max(...rows[0].map(({ row }) => row));

/** Whether a search can go on without bound after its last match, or with `failures`, without any match. */
export const overshoots = ({ rows }: TableDfa, failures: boolean): boolean => {
  const quietTargets = (row: number): number[] =>
    rows[row].slice(1, -1).flatMap((entry) => (entry.row && !entry.matched ? entry.row : []));
  const reached = new Set(
    rows.flatMap((entries, row) =>
      entries.flatMap((entry) => (entry.row && (entry.matched || (failures && !row)) ? entry.row : [])),
    ),
  );
  const arrivals = rows.map(() => 0);
  for (const row of reached) {
    for (const target of quietTargets(row)) {
      reached.add(target);
      arrivals[target]++;
    }
  }
  // Peeling off the states that nothing leads to leaves only the cycles, and what they lead to.
  const peeled = [...reached].filter((row) => !arrivals[row]);
  for (const row of peeled)
    for (const target of quietTargets(row)) if (!--arrivals[target]) peeled.push(target);
  return peeled.length < reached.size;
};
