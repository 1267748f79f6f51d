import { createCarry } from "../carry.ts";
import { textLength } from "../text/read.ts";
import type { BodyMemo } from "./body-memo.ts";
import { createVisits, type Visits } from "./visits.ts";

/** Most searches never repeat themselves, so notes are only taken after this many steps for each character. */
const STEPS_PER_CHARACTER = 4;

/** What is known of one text. It holds for any search of that text, in any order. */
export interface Notes {
  /** What is left of the allowance. */
  steps: number;
  /** Between searches, these are the places from which the pattern fails. */
  visits?: Visits;
  /** The general matcher's notes on lookarounds and atomic groups. */
  bodies?: BodyMemo;
  /** Whether a search that took these notes looked at the end of the text. */
  sawEnd?: boolean;
}

/**
 * What keeps a backtracking matcher linear: an allowance of steps, and once that is spent, notes of where it has
 * been. The searches of an iteration share both.
 */
export interface Memo {
  /** Begins a search, and returns the steps that are left. */
  begin(text: string, from: number): number;
  /** The notes of the running search. */
  notes(): Notes;
  /** Whether the matcher has been at this point of the pattern and this position before. From now on it has. */
  seen(point: number, at: number): boolean;
  /** Ends a search, and returns `end`. */
  finish(text: string, from: number, end: number, steps: number): number;
}

/** The iteration of a `sticky` pattern goes on after a failure too. */
export const createMemo = (
  sticky: boolean,
  allowance = (length: number): number => STEPS_PER_CHARACTER * (length + 64),
): Memo => {
  const carry = createCarry<Notes>();
  let current: Notes | undefined;
  let isKept = false;
  /** Most patterns never have notes to hand on, and then need not look for any. */
  let hasKept = false;
  let length = 0;
  let granted = 0;
  const notes = (): Notes => (current ??= { steps: granted });
  /** Hands the notes on to the next search of the iteration, if there can be one. */
  const settle = (text: string, from: number, end: number, steps: number): void => {
    if (from && (end >= 0 || sticky)) {
      const kept = notes();
      kept.steps = steps;
      // What was visited on the way to the match has not failed.
      kept.visits?.forgetRange(from, end);
      if (!isKept) carry.keep(text, kept);
      hasKept = true;
    } else if (isKept) carry.drop(text);
    current = undefined;
  };
  return {
    notes,
    begin(text, from) {
      // A search from the start begins a new iteration.
      if (hasKept && !from) carry.drop(text);
      current = hasKept ? carry.get(text) : undefined;
      isKept = current !== undefined;
      length = textLength(text);
      granted = current ? current.steps : allowance(length);
      return granted;
    },
    seen(point, at) {
      const held = notes();
      held.visits ??= createVisits(length);
      return held.visits.seen(point, at);
    },
    finish(text, from, end, steps) {
      // A search that takes steps in proportion to its progress is linear by itself, and owes nothing.
      const excess = granted - steps - STEPS_PER_CHARACTER * (Math.max(end - from, 0) + 16);
      if (current || excess > 0 || steps < 0)
        settle(text, from, end, steps < 0 ? -1 : granted - Math.max(excess, 0));
      return end;
    },
  };
};
