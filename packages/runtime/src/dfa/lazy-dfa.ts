import type { Program } from "../program/program.ts";
import { createDeterminiser, type Threads } from "./determiniser.ts";
import { DEAD, type Dfa } from "./dfa.ts";
import { partition } from "./partition.ts";

export interface LazyDfa extends Dfa {
  fill(state: number, column: number, keepSpent?: boolean): number;
  /** The state for these threads, which is made if the cache has none. */
  intern(threads: Threads, keepSpent?: boolean): number;
  /** The threads of each row. */
  rows: Threads[];
  /** For a program of several trees: the trees that match, at the index of each negative entry. */
  matched: Map<number, number[]>;
}

/** The cache is emptied when its table entries and threads number this many: at most about 10 MB. */
const CACHE_SIZE = 1_048_576;
/** What the bookkeeping of one state costs, counted in table entries. */
const STATE_OVERHEAD = 24;

/** A DFA that makes each state when a search first reaches it. `onFull` is called with the cache just emptied. */
export const lazyDfa = (
  program: Program,
  longest: boolean,
  cacheSize = CACHE_SIZE,
  onFull?: () => void,
): LazyDfa => {
  const { alphabet, samples } = partition(program.sets);
  const step = createDeterminiser(program, longest);
  const width = samples.length + 1;
  const states = new Map<string, number>();
  let used: number;

  const intern = (threads: Threads, keepSpent?: boolean): number => {
    const spent = !threads.live.length;
    if (spent && !(keepSpent && threads.failed.length)) return DEAD;
    const key = `${threads.behind};${threads.live};${threads.failed}`;
    let state = states.get(key);
    if (!state) {
      state = (dfa.rows.push(threads) - 1) * width;
      states.set(key, state);
      used += width + threads.live.length + threads.failed.length + STATE_OVERHEAD;
      if (state >= dfa.table.length) {
        const table = new Int32Array(2 * state);
        table.set(dfa.table);
        dfa.table = table;
      }
      if (spent) {
        const resumed = intern({ ...threads, live: program.starts });
        dfa.table[state + width - 1] = -resumed;
      }
    }
    return state;
  };

  const reset = (): void => {
    const none: Threads = { behind: -1, live: [], failed: [] };
    states.clear();
    dfa.rows = [none];
    dfa.matched.clear();
    dfa.table.fill(0);
    samples.forEach((symbol, column) => {
      const state = intern({ behind: step(none, symbol).behind, live: program.starts, failed: [] });
      dfa.table[column] = state;
    });
    dfa.lastStart = (dfa.rows.length - 1) * width || DEAD;
    used = 0;
  };

  const dfa: LazyDfa = {
    alphabet,
    width,
    table: new Int32Array(8 * width),
    lastStart: DEAD,
    kept: DEAD,
    intern,
    rows: [],
    matched: new Map(),
    fill(state, column, keepSpent) {
      const threads = dfa.rows[state / width];
      let from = state;
      if (used > cacheSize) {
        const kept = dfa.rows[dfa.kept / width];
        reset();
        dfa.kept = DEAD;
        onFull?.();
        dfa.kept = kept ? intern(kept, keepSpent) : DEAD;
        from = intern(threads, keepSpent);
      }
      let entry: number;
      if (column < samples.length) {
        const next = step(threads, samples[column]);
        entry = intern(next, keepSpent);
        if (next.matched.length) {
          entry = -entry;
          dfa.kept = from;
          if (program.starts.length > 1) dfa.matched.set(from + column, next.matched);
        }
      } else {
        const failed = [...new Set([...threads.failed, ...threads.live])];
        entry = intern({ behind: threads.behind, live: program.starts, failed });
      }
      dfa.table[from + column] = entry;
      return entry;
    },
  };
  reset();
  return dfa;
};
