// An engine turns a RegExp into machine code after one use, while our code starts in the interpreter. So the host
// matches first, on texts for which its work is proved to be bounded.

import { textLength } from "../text/read.ts";

/** The lengths of text that the host may take. */
export interface HostLengths {
  /** Up to here one search is safe on the host. -1 for none. */
  search: number;
  /** The same for all the searches of a loop. */
  loop: number;
  /** The lowest and the highest length at which the host is the quicker even when our code is hot. */
  quicker(): readonly [from: number, to: number];
  /**
   * At run time, proofs are made on demand. Tells whether a text past the lengths is safe too, and may raise them.
   * Without `isLoop`, that holds for one search from the start of the text.
   */
  prove?(text: string, isLoop: boolean): boolean;
}

/** Gives the host's own RegExp, if it is to do this call. Each call that asks counts towards being hot. */
export type HostTier = (text: string, isLoop: boolean, from: number) => RegExp | undefined;

/** From now on the host takes no length outside `from` and `to`, and each single search among them up to `sureTo`. */
export type OnHot = (from: number, to: number, sureTo: number) => void;

/** A pattern is hot after this many characters. Warming up costs milliseconds, and saves nanoseconds a call. */
export const WARM_UP = 2_097_152;
/** Past this length, where prefilters can save far more, a character counts for several. */
export const LONG_TEXT = 4096;
export const LONG_TEXT_WEIGHT = 8;
/** No host has longer strings. Unlike `Infinity`, it is a small integer, which engines compare quickly. */
export const ANY_LENGTH = 2 ** 30 - 1;
/** What a call counts for, beside the length of its text. */
export const CALL_WEIGHT = 32;

/** A RegExp of the host, if the host can read the pattern. */
export const hostRegExp = (source: string, flags: string): RegExp | undefined => {
  try {
    return new RegExp(source, flags);
  } catch {
    return undefined;
  }
};

export const createHostTier = (
  source: string,
  flags: string,
  lengths: HostLengths,
  onHot?: OnHot,
): HostTier => {
  let host: RegExp | undefined;
  let coldFor = WARM_UP;
  let lowest = 0;
  let highest = ANY_LENGTH;
  return (text, isLoop, from) => {
    const length = textLength(text);
    if (coldFor > 0) {
      // The later searches of an iteration read no more than the first was counted for.
      coldFor -= from ? CALL_WEIGHT : length > LONG_TEXT ? LONG_TEXT_WEIGHT * length : CALL_WEIGHT + length;
      if (coldFor <= 0) {
        [lowest, highest] = lengths.quicker();
        onHot?.(lowest, highest, lengths.search);
      }
    }
    if (length < lowest || length > highest) return undefined;
    if (length > (isLoop ? lengths.loop : lengths.search) && !lengths.prove?.(text, isLoop)) return undefined;
    host ??= new RegExp(source, flags);
    return host;
  };
};

/** Makes the tier of a pattern. Output that never uses the host leaves all this out. */
export type TierFactory = (source: string, flags: string, onHot: OnHot) => HostTier;

/** The tier of a compiled pattern. */
export const hostTier =
  (search: number, loop: number, quickerFrom: number, quickerTo: number): TierFactory =>
  (source, flags, onHot) =>
    createHostTier(source, flags, { search, loop, quicker: () => [quickerFrom, quickerTo] }, onHot);
