import { createCarry } from "../carry.ts";
import { classOf, DEAD, type Dfa, transition } from "./dfa.ts";

/** From position `at` on, no thread of this state leads to a later match. */
interface Overshoot {
  at: number;
  state: number;
  /** The cache in which the state has that number. */
  rows: Dfa["rows"];
}

/** The threads that searches have followed in vain past their matches, so that later ones can drop them. */
export interface Overshoots {
  /** The state in which to begin a search at `from`, or `DEAD` if nothing is known there. */
  resume(text: string, from: number): number;
  /** Notes that a search from `from` found nothing more after it was in `state` at `at`. */
  add(text: string, from: number, at: number, state: number): void;
}

/** A search may begin before the end of the last match, and loops may share a text, so several are kept. */
const MAX_OVERSHOOTS = 8;

export const createOvershoots = (dfa: Dfa): Overshoots => {
  /** Each list is in the order of the text. */
  const carry = createCarry<Overshoot[]>();
  const countUpTo = (list: Overshoot[], at: number): number => {
    let count = 0;
    while (count < list.length && list[count].at <= at) count++;
    return count;
  };
  return {
    resume(text, from) {
      // A search from the start begins a new iteration.
      if (!from) carry.drop(text);
      const list = carry.get(text);
      if (!list) return DEAD;
      const nearest = countUpTo(list, from) - 1;
      let state = DEAD;
      if (nearest >= 0) {
        const overshoot = list[nearest];
        const { rows } = overshoot;
        state = overshoot.state;
        if (rows && rows !== dfa.rows) state = dfa.intern?.(rows[state / dfa.width], true) ?? DEAD;
        for (; overshoot.at < from && state !== DEAD; overshoot.at++)
          state = Math.abs(transition(dfa, state, classOf(dfa.alphabet, text, overshoot.at)));
        overshoot.state = state;
        overshoot.rows = dfa.rows;
        if (state === DEAD) list.splice(nearest, 1);
      }
      if (!list.length) carry.drop(text);
      return state === DEAD ? state : Math.abs(transition(dfa, state, dfa.width - 1));
    },
    add(text, from, at, state) {
      const list = carry.get(text) ?? carry.keep(text, []);
      // Those that lie ahead must last until a search gets there, or none might ever be used.
      if (list.length === MAX_OVERSHOOTS && list[0].at < from) list.shift();
      if (list.length < MAX_OVERSHOOTS) list.splice(countUpTo(list, at), 0, { at, state, rows: dfa.rows });
    },
  };
};
