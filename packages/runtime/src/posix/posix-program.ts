// A program of `posixMatcher` is a list of records, each led by its length: the header `slot count, sticky, unicode, not empty,
// set count`, the character sets, and the instructions `operation, a, b, c`. Jumps are relative.

/** One character of set `a`; a code point if `b`. */
export const POSIX_SET = 0;
/** Bit `2 * before + after` of `c` says whether to go on, by which neighbours are in set `a`. */
export const POSIX_LOOK = 1;
/** The text of the group at slot `a`, ignoring case if `c`. */
export const POSIX_BACKREF = 2;
/** Jumps by `a` or by `b`, comparing outcomes up to index `c`. On a tie, `a` wins. */
export const POSIX_SPLIT = 3;
export const POSIX_JUMP = 4;
/** The subexpression whose end has index `a` in an outcome ends here. */
export const POSIX_CLOSE = 5;
/** Sets slot `a` to the position, or unsets it if `b`. */
export const POSIX_SAVE = 6;
