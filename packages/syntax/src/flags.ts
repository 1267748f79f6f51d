import { flagsError } from "./errors.ts";

/** The flags that change what a pattern's text means. The letter at index `n` is the bit `1 << n`. */
export const MODE_LETTERS = "imsuv";

export const IGNORE_CASE = 1;
export const MULTILINE = 2;
export const DOT_ALL = 4;
export const UNICODE_SETS = 16;
/** Either `u` or `v`. */
export const UNICODE = 24;

export const modeOf = (flags: string): number =>
  [...MODE_LETTERS].reduce((mode, letter, bit) => (flags.includes(letter) ? mode | (1 << bit) : mode), 0);

const lettersOf = (mode: number): string => [...MODE_LETTERS].filter((_, bit) => mode & (1 << bit)).join("");

/** What opens a group that changes the mode from `outer` to `inner`. */
export const modifierOpener = (outer: number, inner: number): string => {
  const removed = lettersOf(outer & ~inner);
  return `(?${lettersOf(inner & ~outer)}${removed && `-${removed}`}:`;
};

/** Checks the flags of `pattern`, and puts them in the order of `RegExp.prototype.flags`. */
export const sortedFlags = (flags: string, pattern: string): string => {
  const sorted = [..."dgimsuvy"].filter((flag) => flags.includes(flag)).join("");
  return sorted.length < flags.length || sorted.includes("uv")
    ? flagsError(`Invalid flags "${flags}"`, pattern)
    : sorted;
};
