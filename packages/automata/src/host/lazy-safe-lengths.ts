import { ANY_LENGTH } from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import { isSticky } from "../tree/analysis.ts";
import type { SafeLengths } from "./allowance.ts";
import { ATTEMPT, SEARCH } from "./backtracker.ts";
import { finerLength } from "./finer-length.ts";
import { peaksInOrder } from "./ordered-bound.ts";
import { roughLength } from "./rough-length.ts";

/** The safe lengths that have been proved so far. */
export interface LazySafeLengths extends SafeLengths {
  /** Whether they can rise no more. */
  isFinal: boolean;
  /**
   * Raises them to take in `length`, if that is cheap, and tells whether it tried. `paid` is what a call costs for want
   * of a proof.
   */
  raise(length: number, paid: number): boolean;
}

/** In a young process, the bound in order takes about as long as it takes to rehearse so many characters. */
export const PRICE_OF_PROOF = 1 << 20;
/** The same for taking the rough bound as far as it goes. */
const PRICE_OF_ROUGH_LIMIT = 1 << 13;
const MAX_WORK = 200_000;

/** For run time: the rough bound at first, and the bound in order once the lack of it has cost as much as it does. */
export const lazySafeLengths = (pattern: Pattern<unknown>): LazySafeLengths => {
  const roughly = roughLength(pattern);
  let allPaid = 0;
  const inOrder = (known: number, start: number, loops: boolean): number =>
    known < ANY_LENGTH
      ? Math.max(
          known,
          finerLength(pattern, MAX_WORK, (threads) => peaksInOrder(threads, start, loops)).length,
        )
      : Infinity;
  const prove = (length: number): void => {
    lengths.search = lengths.loop = roughly(length);
    lengths.isFinal = allPaid >= PRICE_OF_PROOF || lengths.loop >= ANY_LENGTH;
    if (!lengths.isFinal) return;
    lengths.loop = inOrder(lengths.loop, SEARCH, true);
    lengths.search = inOrder(lengths.loop, isSticky(pattern) ? ATTEMPT : SEARCH, false);
  };
  const lengths: LazySafeLengths = {
    search: 0,
    loop: 0,
    isFinal: false,
    raise(length, paid) {
      if (lengths.isFinal) return false;
      const wasRoughFinal = allPaid >= PRICE_OF_ROUGH_LIMIT;
      allPaid += paid;
      if (wasRoughFinal && allPaid < PRICE_OF_PROOF) return false;
      prove(allPaid < PRICE_OF_ROUGH_LIMIT ? length : Infinity);
      return true;
    },
  };
  return lengths;
};
