import { classOf, DEAD, UNKNOWN } from "../dfa/dfa.ts";
import { type LazyDfa, lazyDfa } from "../dfa/lazy-dfa.ts";
import type { Program } from "../program/program.ts";
import { textLength, unitAt } from "../text/read.ts";

/** The patterns of a set that require no string, and that one DFA asks at once. */
export interface SharedDfa {
  /** In rising order. */
  patterns: number[];
  /**
   * Gives those that match a text, in no order, or nothing if they must be asked one by one. It may stop reading once a
   * pattern up to number `enough` has matched.
   */
  search(text: string, enough: number): number[] | undefined;
}

// A transition takes far longer to work out than to follow, and some patterns need new ones without end. So the DFA
// spends only what it has earned, counted in characters of the texts that it was given.
const COST_OF_TRANSITION = 512;
const COST_OF_START = 8192;

/** `program` gives a search tree for each of `patterns`. */
export const sharedDfa = (patterns: number[], program: () => Program): SharedDfa => {
  let dfa: LazyDfa | undefined;
  let credit = -COST_OF_START;
  let texts = 0;
  /** The number of the text in which each tree last matched, and the same for each entry of the table. */
  const treeSeenIn = new Float64Array(patterns.length);
  let entrySeenIn = new Float64Array(0);

  const giveUp = (): void => {
    credit = -Infinity;
    dfa = undefined;
  };

  const read = (automaton: LazyDfa, text: string, enough: number): number[] | undefined => {
    const { alphabet } = automaton;
    const length = textLength(text);
    const serial = ++texts;
    const matching: number[] = [];
    let state = automaton.table[classOf(alphabet, text, -1)];
    for (let at = 0; at <= length && state !== DEAD; at++) {
      const { table } = automaton;
      const { direct } = alphabet;
      for (; at < length; at++) {
        const unit = unitAt(text, at);
        if (unit >= direct.length) break;
        const entry = state + direct[unit];
        const next = table[entry];
        if (next > DEAD) state = next;
        else if (next < -DEAD && entrySeenIn[entry] === serial) state = -next;
        else break;
      }
      const column = classOf(alphabet, text, at);
      let next = table[state + column];
      if (next === UNKNOWN) {
        credit -= COST_OF_TRANSITION;
        next = automaton.fill(state, column);
        if (entrySeenIn.length < automaton.table.length)
          entrySeenIn = new Float64Array(automaton.table.length);
        if (credit < 0) return undefined;
      }
      if (next < 0) {
        entrySeenIn[state + column] = serial;
        for (const tree of automaton.matched.get(state + column) as number[]) {
          if (treeSeenIn[tree] === serial) continue;
          treeSeenIn[tree] = serial;
          if (matching.push(patterns[tree]) === patterns.length || patterns[tree] <= enough) return matching;
        }
      }
      state = Math.abs(next);
    }
    return matching;
  };

  return {
    patterns,
    search(text, enough) {
      credit += textLength(text) + 1;
      if (credit < 0) return undefined;
      dfa ??= lazyDfa(program(), true, undefined, giveUp);
      return read(dfa, text, enough);
    },
  };
};
