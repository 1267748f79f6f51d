// Which calls the host may take, for a RegExp that a program has made for the host. Without us it would take them all,
// so its faults and its capacity are no concern here: only its time is.

import { ANY_LENGTH, CALL_WEIGHT, textLength } from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import { createRehearsal, lazySafeLengths, type Rehearsal } from "../host/index.ts";
import { isSticky } from "../tree/analysis.ts";

export interface HostGuard {
  /** Whether the host is proved linear on every text. */
  isLinear: boolean;
  /** Whether the host may run all the searches of a loop over the text. */
  allowsLoop(text: string): boolean;
  /** Whether the host may run one search. `isRepeated` says that it may be a step of the program's own loop. */
  allowsSearch(text: string, from: number, isRepeated: boolean): boolean;
  /** To be told where such a step ended, or -1. What it read beyond that, the next one will read again. */
  searched(from: number, end: number): void;
}

/** Each time that calls have cost as much as so many characters, they pay for more of a proof for all texts. */
const WORK_BETWEEN_PROOFS = 1 << 13;

/** On a longer text, a first search is rehearsed with no attempt at a proof, which would mostly fail. */
const SHORT_TEXT = 64;

// Rehearsals may read only so many characters in vain for each call. That keeps a loop linear, and leaves a pattern
// whose rehearsals mostly fail to the engine.
const WASTE_FOR_CALL = 64;
const MAX_WASTE_SAVED = 1 << 14;
const COST_OF_FAILURE = 16;

export const createHostGuard = (pattern: Pattern<unknown>): HostGuard => {
  const proveUpTo = lazySafeLengths(pattern);
  const sticky = isSticky(pattern);
  let search = -1;
  let loop = -1;
  let isFinal = false;
  let work = 0;
  let rehearsal: Rehearsal | undefined;
  let wasteSaved = MAX_WASTE_SAVED;
  /** How far the host could read in the search that it was last allowed, if that was rehearsed. */
  let reach = 0;

  const prove = (length: number, isLoop: boolean, paid: number): boolean => {
    if (isFinal) return false;
    const proved = proveUpTo(length, isLoop ? "loop" : "search", paid);
    // An answer may repeat an earlier one, from before the other use was raised.
    search = Math.max(search, Math.min(proved.search || -1, ANY_LENGTH));
    loop = Math.max(loop, Math.min(proved.loop || -1, ANY_LENGTH));
    guard.isLinear = loop === ANY_LENGTH;
    isFinal = proved.final || guard.isLinear;
    return length <= (isLoop ? loop : search);
  };

  const isProved = (length: number, isLoop: boolean): boolean => {
    if (!isFinal) work += CALL_WEIGHT;
    if (work >= WORK_BETWEEN_PROOFS) {
      prove(ANY_LENGTH, true, work);
      if (!isLoop) prove(ANY_LENGTH, false, 0);
      work = 0;
    }
    return length <= (isLoop ? loop : search);
  };

  const rehearse = (text: string, from: number): boolean => {
    wasteSaved = Math.min(wasteSaved + WASTE_FOR_CALL, MAX_WASTE_SAVED);
    if (wasteSaved < 0) return false;
    rehearsal ??= createRehearsal(pattern);
    const fits = rehearsal.fits(text, from);
    const read = Math.max(rehearsal.reach - from, 0);
    work += read;
    if (fits) reach = rehearsal.reach;
    else wasteSaved -= COST_OF_FAILURE * read;
    return fits;
  };

  const guard: HostGuard = {
    isLinear: false,
    allowsLoop(text) {
      const length = textLength(text);
      return isProved(length, true) || prove(length, true, length);
    },
    allowsSearch(text, from, isRepeated) {
      const length = textLength(text);
      reach = 0;
      if (isProved(length, isRepeated) || from > length) return true;
      return (!rehearsal && length <= SHORT_TEXT && prove(length, isRepeated, 0)) || rehearse(text, from);
    },
    searched(from, end) {
      // A failure ends a loop, unless the pattern is sticky: then the program may try the next place.
      if (end >= 0 || sticky) wasteSaved -= Math.max(reach - Math.max(from, end), 0);
    },
  };
  return guard;
};
