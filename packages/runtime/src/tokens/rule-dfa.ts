import type { Threads } from "../dfa/determiniser.ts";
import { DEAD } from "../dfa/dfa.ts";
import { type LazyDfa, lazyDfa } from "../dfa/lazy-dfa.ts";
import { grow } from "../grow.ts";
import { breakTie, type Stage } from "./lexicon.ts";

/** The rules that match one text, and the one that wins. */
export interface Tie {
  rules: number[];
  winner: number;
}

/** The lazy DFA of all the regular rules of a stage. */
export interface RuleDfa {
  lazy: LazyDfa;
  ties: Tie[];
  /** At the index of each negative entry of the table, an index into `ties`. */
  tieAt: Int32Array;
  /** The entry for any column, worked out if need be. After a match, `lazy.kept` is the row that holds it. */
  follow(state: number, column: number): number;
}

export const ruleDfa = (stage: Stage): RuleDfa => {
  const lazy = lazyDfa(stage.program(), false);
  const tieNumbers = new Map<string, number>();
  const dfa: RuleDfa = {
    lazy,
    ties: [],
    tieAt: new Int32Array(0),
    follow(state, column) {
      let entry = lazy.table[state + column];
      if (entry < 0) lazy.kept = state;
      if (entry) return entry;
      entry = lazy.fill(state, column);
      if (entry < 0) {
        const index = lazy.kept + column;
        const rules = (lazy.matched.get(index) ?? [0]).map((tree) => stage.owners[tree]);
        const key = `${rules}`;
        if (!tieNumbers.has(key))
          tieNumbers.set(key, dfa.ties.push({ rules, winner: breakTie(stage, rules) }) - 1);
        if (index >= dfa.tieAt.length) dfa.tieAt = grow(dfa.tieAt, lazy.table.length);
        dfa.tieAt[index] = tieNumbers.get(key) as number;
      }
      return entry;
    },
  };
  return dfa;
};

/** A state that stays good when the cache is emptied, as any other run of the same tokenizer may make it. */
export interface Bookmark {
  dfa: RuleDfa;
  state: number;
  threads: Threads;
}

export const bookmark = (dfa: RuleDfa, state: number): Bookmark => ({
  dfa,
  state,
  threads: dfa.lazy.rows[state / dfa.lazy.width],
});

export const stateAt = ({ dfa: { lazy }, state, threads }: Bookmark): number =>
  lazy.rows[state / lazy.width] === threads ? state : lazy.intern(threads);

/** The state after the text from `from` to `to`. */
export const walk = (dfa: RuleDfa, start: number, text: string, from: number, to: number): number => {
  let state = start;
  for (let at = from; at < to && state !== DEAD; at++) {
    state = Math.abs(dfa.follow(state, dfa.lazy.alphabet.classAt(text, at)));
  }
  return state;
};

/** If the same rules match and the search ends whatever comes next, their index in `ties`; otherwise -1. */
export const certainTie = (mark: Bookmark): number => {
  const { dfa } = mark;
  let tie = -1;
  for (let column = 0; column < dfa.lazy.width - 1; column++) {
    if (dfa.follow(stateAt(mark), column) !== -DEAD) return -1;
    const found = dfa.tieAt[dfa.lazy.kept + column];
    if (column && found !== tie) return -1;
    tie = found;
  }
  return tie;
};
