/** The caller only asks whether there is a match. */
export const WANT_TEST = 0;
/** The caller reads the end of the match, and its start from `slots[0]`. */
export const WANT_SPAN = 1;
/** The caller also reads the groups from `slots`. */
export const WANT_GROUPS = 2;

/**
 * Looks for the first match at `from` or later (at `from` alone if the pattern is sticky), and returns
 * its end, or -1. For `WANT_TEST`, any number from 0 up means a match. `from` is within the text.
 */
export type Find = (text: string, from: number, want: number) => number;

/** The one primitive that every strategy provides, and that every operation runs on. */
export interface Matcher {
  find: Find;
  /**
   * Group `n` spans `slots[2n]` to `slots[2n + 1]`, and took no part if `slots[2n]` is negative. The end
   * of group 0 is what `find` returned; `slots[1]` is not defined. The next `find` overwrites all this.
   */
  slots: Int32Array;
  /** Whether the last match was a partial one. */
  partial?: boolean;
}

export type Methods = Pick<RegExp, "exec" | "test">;

/** One entry for each group, group 0 included: its name, or "" if it has none. */
export type GroupNames = readonly string[];

/** A user's assertion: it gets the text that its piece matched, and the named groups captured so far. */
export type Predicate = (text: string, groups: Record<string, string | undefined>) => unknown;

/**
 * When the host's RegExp matches, given a proved bound on its work: `auto`, where it is expected to be quicker;
 * `never`; or `prefer`, wherever it can, for the fewest bytes.
 */
export type Native = "auto" | "never" | "prefer";

/** The key under which a pattern object holds its `Definition`. It is shared by all releases. */
export const DEFINITION: unique symbol = /*#__PURE__*/ Symbol.for("regex-aot");

/** What all evaluations of one pattern share. */
export interface Definition {
  source: string;
  flags: string;
  names: GroupNames;
  /** Builds the matcher on the first call, and returns the same one from then on. */
  matcher(): Matcher;
  checks?: readonly Predicate[];
  /** The pattern's own options, which a copy keeps. */
  native?: Native;
  stepLimit?: number;
}

/** A pattern object: a RegExp with a prototype of ours, or a stand-in for one. */
export interface PatternObject extends RegExp {
  readonly [DEFINITION]: Definition;
}
