// The one rule that says whether the host's RegExp or our matcher takes a call. An engine turns a RegExp into machine
// code after one use, while our code starts in the interpreter and crowds the processor's caches in a program with many
// patterns. So the host keeps every short text on which its work is proved to be bounded.

import { textLength } from "../text/read.ts";

/** No matcher of ours takes a text of up to this length from a host that is safe on it. */
export const SHORT_TEXT = 4000;
/** The host also keeps the first so many characters of long texts, as a matcher takes a millisecond to warm up. */
export const WARM_UP = 262_144;
/** No host has longer strings. Unlike `Infinity`, it is a small integer, which engines compare quickly. */
export const ANY_LENGTH = 1_073_741_823;

/** The host's work on this text is not proved to be bounded. */
export const UNPROVED = 0;
export const FITS = 1;
/** The pattern cannot match, so nothing needs to search. */
export const NO_MATCH = 2;
export type Verdict = typeof UNPROVED | typeof FITS | typeof NO_MATCH;

/**
 * A question about one call. With `from`, it is a single search, which `isLoop` marks as a possible step of the
 * program's own loop. Without `from`, it is all the searches of a method such as `replace`.
 */
type Question<Answer> = (text: string, isLoop: boolean, from?: number) => Answer;

export type Judge = Question<Verdict>;

/** Gives the RegExp that is to take the call, or nothing if the pattern's matcher is. */
export type Tier = Question<RegExp | undefined>;

/** The lengths of text by which a pattern's tier chooses. */
export interface HostLimits {
  /** Up to here one search is safe on the host. -1 for none. */
  search: number;
  /** The same for all the searches of a loop. */
  loop: number;
  /** Up to here the host is at least as quick as the matcher. It is asked only about long texts. */
  breakEven(): number;
  /** Looks at a text that is past the safe length. */
  judge?: Judge;
}

/**
 * Makes the tier of a pattern. Output that never uses the host leaves all this out. At the host's first call, `settle`
 * is told the length up to which the answer will always be that RegExp.
 */
export type TierFactory = (
  source: string,
  flags: string,
  settle: (host: RegExp, upTo: number) => void,
) => Tier;

/** It takes the calls that cannot match, so that no caller needs a third case. */
const MATCHES_NOTHING = /^(?!)/g;

/** `limitsOf` runs at the first call. */
export const lazyTier =
  (limitsOf: () => HostLimits): TierFactory =>
  (source, flags, settle) => {
    let limits: HostLimits | undefined;
    let host: RegExp | undefined;
    let longTextRead = 0;
    return (text, isLoop, from) => {
      const length = textLength(text);
      limits ??= limitsOf();
      if (length > (isLoop ? limits.loop : limits.search)) {
        const verdict = limits.judge?.(text, isLoop, from);
        if (verdict !== FITS) return verdict ? MATCHES_NOTHING : undefined;
      } else if (length > SHORT_TEXT) {
        // The later steps of a loop read no more than its first was counted for.
        if (!from) longTextRead += length;
        if (longTextRead > WARM_UP && length > limits.breakEven()) return undefined;
      }
      if (!host) {
        host = new RegExp(source, flags);
        settle(host, Math.min(limits.search, SHORT_TEXT));
      }
      return host;
    };
  };

/** The tier of a compiled pattern, whose limits the build has worked out. */
export const tierOf = (search: number, loop: number, breakEven: number, judge?: Judge): TierFactory =>
  lazyTier(() => ({ search, loop, breakEven: () => breakEven, judge }));
