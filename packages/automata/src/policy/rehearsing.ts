// Libraries run the patterns that they make on whole documents, far past any safe length, and the runtime engine would
// be several times slower there. So under `dynamic`, such a text is rehearsed, and the host gets it if that shows it to
// be harmless.

import {
  ANY_LENGTH,
  createCarry,
  FITS,
  type HostLimits,
  type Judge,
  textLength,
  UNPROVED,
  type Verdict,
} from "@regex-aot/runtime";
import { canOverflow, compilesSlowly, hostCapacity } from "../faults/index.ts";
import { limitsOf } from "../plan/shared.ts";
import { createRehearsal, type Rehearsal, roughLengths, withBackrefsSpelled } from "../proofs/index.ts";
import { isSticky } from "../tree/analysis.ts";
import { type Reparse, requiringLazily } from "./run-time-limits.ts";

// Rehearsals may read only so many characters in vain for each call. That keeps a loop linear, and leaves a pattern
// whose rehearsals mostly fail to the engine.
const WASTE_FOR_CALL = 64;
const MAX_WASTE_SAVED = 1 << 16;
const COST_OF_FAILURE = 4;
/** Assertions that look far are not decided, so any rehearsal may run on this far after the host has stopped. */
const FREE_DOUBT = 2048;

/** `capacity` is how far the host may read in one call. */
const rehearsing = (reparse: Reparse, sticky: boolean, capacity: number): Judge => {
  const rehearsals: Rehearsal[] = [];
  /** The texts on which an attempt at every place fits. */
  const safeTexts = createCarry<true>();
  let wasteSaved = MAX_WASTE_SAVED;

  const rehearsalOf = (isWhole: boolean): Rehearsal =>
    (rehearsals[+isWhole] ??= createRehearsal(withBackrefsSpelled(reparse()), isWhole));

  const rehearse = (rehearsal: Rehearsal, text: string, from: number, patience: number): Verdict => {
    const verdict = rehearsal.run(text, from, patience);
    return verdict === FITS && rehearsal.reach - from > capacity ? UNPROVED : verdict;
  };

  const judgeWhole = (text: string): Verdict => {
    const rehearsal = rehearsalOf(true);
    const verdict = rehearse(rehearsal, text, 0, ANY_LENGTH);
    if (!verdict) wasteSaved -= COST_OF_FAILURE * rehearsal.reach;
    return verdict;
  };

  return (text, isLoop, from) => {
    const length = textLength(text);
    if (from !== undefined && (from > length || safeTexts.get(text))) return FITS;
    wasteSaved = Math.min(wasteSaved + WASTE_FOR_CALL, MAX_WASTE_SAVED);
    if (wasteSaved < 0) return UNPROVED;
    if (from === undefined) return judgeWhole(text);

    const rehearsal = rehearsalOf(false);
    const verdict = rehearse(rehearsal, text, from, FREE_DOUBT + wasteSaved);
    const { reach, sureReach, earliestEnd } = rehearsal;
    const overrun = Math.max(reach - sureReach - FREE_DOUBT, 0);
    // The next step of a loop may read again all that lies past this match. A failure ends the loop, unless the pattern
    // is sticky: then the program may try the next place.
    const resumesAt = verdict === FITS ? earliestEnd : sticky ? from : reach;
    if (!verdict) wasteSaved -= COST_OF_FAILURE * (reach - from);
    else wasteSaved -= isLoop ? Math.max(reach - resumesAt, overrun) : overrun;
    if (!isLoop || !overrun) return verdict;
    // Where each step would be read so far, it is cheaper to rehearse them all at once.
    wasteSaved -= length;
    return judgeWhole(text) && safeTexts.keep(text, true) ? FITS : verdict;
  };
};

/**
 * The limits for a RegExp that a program has made for the host. It was written for this host, so a wrong result there
 * does not count. A slow compilation and an overflow do.
 */
export const rehearsingLimits = (reparse: Reparse): HostLimits => {
  const pattern = reparse();
  const lacksStrings = requiringLazily(reparse);
  if (compilesSlowly(pattern)) return { search: -1, loop: -1, breakEven: () => 0, judge: lacksStrings };
  const sticky = isSticky(pattern);
  const capacity = canOverflow(pattern) ? hostCapacity(pattern, false) : ANY_LENGTH;
  let rehearse: Judge | undefined;
  return {
    ...limitsOf(roughLengths(pattern), capacity),
    breakEven: () => ANY_LENGTH,
    judge(text, isLoop, from) {
      rehearse ??= rehearsing(reparse, sticky, capacity);
      return lacksStrings(text, isLoop, from) || rehearse(text, isLoop, from);
    },
  };
};
