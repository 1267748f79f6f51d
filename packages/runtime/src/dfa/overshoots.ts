import { createCarry } from "../carry.ts";
import { classOf, DEAD, type Dfa, transition } from "./dfa.ts";

/** From position `at` on, no thread of this state leads to a later match. */
interface Overshoot {
  at: number;
  state: () => number;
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
  const overshoot = (at: number, state: number): Overshoot => ({
    at,
    state: dfa.hold?.(state) ?? (() => state),
  });
  const countUpTo = (list: Overshoot[], at: number): number => {
    let count = 0;
    while (count < list.length && list[count].at <= at) count++;
    return count;
  };
  return {
    resume(text, from) {
      const list = carry.take(text);
      // A search from the start begins a new iteration.
      if (!list || !from) return DEAD;
      const nearest = countUpTo(list, from) - 1;
      let state = DEAD;
      if (nearest >= 0) {
        state = list[nearest].state();
        for (let { at } = list[nearest]; at < from && state !== DEAD; at++)
          state = Math.abs(transition(dfa, state, classOf(dfa.alphabet, text, at)));
        if (state === DEAD) list.splice(nearest, 1);
        else list[nearest] = overshoot(from, state);
      }
      if (list.length) carry.keep(text, list);
      return state === DEAD ? state : Math.abs(transition(dfa, state, dfa.width - 1));
    },
    add(text, from, at, state) {
      const list = carry.take(text) ?? [];
      // Those that lie ahead must last until a search gets there, or none might ever be used.
      if (list.length === MAX_OVERSHOOTS && list[0].at < from) list.shift();
      if (list.length < MAX_OVERSHOOTS) list.splice(countUpTo(list, at), 0, overshoot(at, state));
      carry.keep(text, list);
    },
  };
};
