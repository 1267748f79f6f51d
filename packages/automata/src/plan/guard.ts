// Which calls the host may take, for a RegExp that a program has made for the host. Without us it would take them all,
// so its faults and its capacity are no concern here: only its time is.

import { ANY_LENGTH, CALL_WEIGHT, textLength } from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import {
  createRehearsal,
  FITS,
  lazySafeLengths,
  type Rehearsal,
  UNPROVED,
  type Verdict,
  withBackrefsSpelled,
} from "../host/index.ts";
import { isSticky } from "../tree/analysis.ts";

export interface HostGuard {
  /** Whether the host is proved linear on every text. */
  isLinear: boolean;
  /** Whether the host may run all the searches of a loop over the text. */
  allowsLoop(text: string): boolean;
  /** Whether the host may run one search. `isRepeated` says that it may be a step of the program's own loop. */
  judgeSearch(text: string, from: number, isRepeated: boolean): Verdict;
  /** To be told where that search ended, or -1. What it read beyond that, the next one may read again. */
  searched(from: number, end: number, isRepeated: boolean): void;
}

// Rehearsals may read only so many characters in vain for each call. That keeps a loop linear, and leaves a pattern
// whose rehearsals mostly fail to the engine.
const WASTE_FOR_CALL = 64;
const MAX_WASTE_SAVED = 1 << 16;
const COST_OF_FAILURE = 4;
/** Assertions that look far are not decided, so any rehearsal may run on this far after the host has stopped. */
const FREE_DOUBT = 2048;

/** To begin a rehearsal between two steps of a program's loop takes as long as to read so many characters in one go. */
const COST_OF_STEP = 128;
/** A shorter loop is never worth a rehearsal of its whole text. */
const MIN_STEPS = 32;

export const createHostGuard = (pattern: Pattern<unknown>): HostGuard => {
  const lengths = lazySafeLengths(pattern);
  const sticky = isSticky(pattern);
  /** What rehearsals have read since the lengths were last raised. */
  let read = 0;
  let ofSearch: Rehearsal | undefined;
  let ofLoop: Rehearsal | undefined;
  /** A text on which any loop fits. */
  let safeText = "";
  /** Of the program's current loop: the length of its text, and the steps after which all of that is rehearsed. */
  let loopLength = -1;
  let stepsLeft = 0;
  let wasteSaved = MAX_WASTE_SAVED;
  /** Of the last search, if it was rehearsed: how far it was read, and what that has been charged. */
  let reach = 0;
  let charged = 0;

  const isProved = (length: number, isLoop: boolean): boolean => {
    lengths.raise(length, CALL_WEIGHT + read);
    read = 0;
    guard.isLinear = lengths.loop === Infinity;
    return (length || 1) <= (isLoop ? lengths.loop : lengths.search);
  };

  const mayRehearse = (): boolean => {
    wasteSaved = Math.min(wasteSaved + WASTE_FOR_CALL, MAX_WASTE_SAVED);
    return wasteSaved >= 0;
  };

  /** `costOfFailure` is for each character that it then read. */
  const rehearseLoop = (text: string, costOfFailure: number): boolean => {
    ofLoop ??= createRehearsal(withBackrefsSpelled(pattern), true);
    const verdict = ofLoop.run(text, 0, ANY_LENGTH);
    read += ofLoop.reach;
    if (!verdict) wasteSaved -= costOfFailure * ofLoop.reach;
    return !!verdict;
  };

  /** Counts a step of a loop. True at the one by which the steps have cost as much as the whole text would. */
  const hasPaidForText = (length: number): boolean => {
    // Only a pattern that is much used repays a second DFA.
    if (!lengths.isFinal) return false;
    if (length !== loopLength) stepsLeft = Math.max(Math.ceil(length / COST_OF_STEP), MIN_STEPS);
    loopLength = length;
    return --stepsLeft === 0;
  };

  const isSafeText = (text: string): boolean => {
    if (textLength(text) !== textLength(safeText) || !safeText) return false;
    // Either way, the next comparison need not read the two texts again.
    safeText = text === safeText ? text : "";
    return !!safeText;
  };

  const guard: HostGuard = {
    isLinear: false,
    allowsLoop: (text) =>
      isProved(textLength(text), true) || (mayRehearse() && rehearseLoop(text, COST_OF_FAILURE)),
    judgeSearch(text, from, isRepeated) {
      const length = textLength(text);
      reach = charged = 0;
      if (isProved(length, isRepeated) || from > length || isSafeText(text)) return FITS;
      if (!mayRehearse()) return UNPROVED;
      ofSearch ??= createRehearsal(withBackrefsSpelled(pattern), false);
      const verdict = ofSearch.run(text, from, FREE_DOUBT + wasteSaved);
      reach = ofSearch.reach;
      read += reach - from;
      const overrun = Math.max(reach - ofSearch.sureReach - FREE_DOUBT, 0);
      charged = verdict ? overrun : COST_OF_FAILURE * (reach - from);
      wasteSaved -= charged;
      // Where a loop has many steps, or each would be read so far, it is cheaper to rehearse them all at once.
      if (!isRepeated || !(overrun || hasPaidForText(length))) return verdict;
      if (overrun) wasteSaved -= length;
      if (!rehearseLoop(text, overrun ? COST_OF_FAILURE : 0)) return verdict;
      safeText = text;
      return FITS;
    },
    searched(from, end, isRepeated) {
      const unused = Math.max(reach - Math.max(from, end), 0);
      // A failure ends a loop, unless the pattern is sticky: then the program may try the next place.
      const goesOn = isRepeated && (end >= 0 || sticky);
      wasteSaved += charged - (goesOn ? unused : Math.min(unused, charged));
      if (goesOn) return;
      safeText = "";
      loopLength = -1;
    },
  };
  return guard;
};
