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

/** On documents, a rehearsal skips so many characters in the time that a call's weight counts as one. */
const CHARACTERS_FOR_UNIT = 8;

export const createHostGuard = (pattern: Pattern<unknown>): HostGuard => {
  const lengths = lazySafeLengths(pattern);
  const sticky = isSticky(pattern);
  /** What rehearsals have read since the lengths were last raised. */
  let read = 0;
  let ofSearch: Rehearsal | undefined;
  let ofLoop: Rehearsal | undefined;
  /** A text on which any loop fits. */
  let safeText = "";
  let wasteSaved = MAX_WASTE_SAVED;
  /** Of the last search, if it was rehearsed: how far it was read, and what that has been charged. */
  let reach = 0;
  let charged = 0;

  const isProved = (length: number, isLoop: boolean): boolean => {
    lengths.raise(length, CALL_WEIGHT + Math.floor(read / CHARACTERS_FOR_UNIT));
    read = 0;
    guard.isLinear = lengths.loop === Infinity;
    return (length || 1) <= (isLoop ? lengths.loop : lengths.search);
  };

  const mayRehearse = (): boolean => {
    wasteSaved = Math.min(wasteSaved + WASTE_FOR_CALL, MAX_WASTE_SAVED);
    return wasteSaved >= 0;
  };

  const rehearseLoop = (text: string): boolean => {
    ofLoop ??= createRehearsal(withBackrefsSpelled(pattern), true);
    const verdict = ofLoop.run(text, 0, ANY_LENGTH);
    read += ofLoop.reach;
    if (!verdict) wasteSaved -= COST_OF_FAILURE * ofLoop.reach;
    return !!verdict;
  };

  const isSafeText = (text: string): boolean => {
    if (textLength(text) !== textLength(safeText) || !safeText) return false;
    // Either way, the next comparison need not read the two texts again.
    safeText = text === safeText ? text : "";
    return !!safeText;
  };

  const guard: HostGuard = {
    isLinear: false,
    allowsLoop: (text) => isProved(textLength(text), true) || (mayRehearse() && rehearseLoop(text)),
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
      // Where each step of a loop would be read so far, it is cheaper to rehearse them all at once.
      if (!overrun || !isRepeated) return verdict;
      wasteSaved -= length;
      if (!rehearseLoop(text)) return verdict;
      safeText = text;
      return FITS;
    },
    searched(from, end, isRepeated) {
      const unused = Math.max(reach - Math.max(from, end), 0);
      // A failure ends a loop, unless the pattern is sticky: then the program may try the next place.
      const isReadAgain = isRepeated && (end >= 0 || sticky);
      wasteSaved += charged - (isReadAgain ? unused : Math.min(unused, charged));
    },
  };
  return guard;
};
