import type { Pattern } from "@regex-aot/syntax";

/**
 * Lengths of text, in code units, up to which the host's work is within the allowance. Infinity: linear at every
 * length. 0: never use the host, not even on the empty text.
 */
export interface SafeLengths {
  /** One search, from any `lastIndex`. */
  search: number;
  /**
   * All the searches of a `replace`, `split`, `matchAll` or `exec` loop, whatever the flags. For a sticky pattern,
   * an attempt at every position.
   */
  loop: number;
}

/** The host may take `base + rate * length` steps. */
export interface Allowance {
  base: number;
  rate: number;
}

/** A long list of words costs a step for each word at every place, so a long pattern is allowed more. */
export const allowanceOf = ({ source }: Pattern<unknown>): Allowance => ({
  base: 4096,
  rate: Math.min(256 + source.length, 2048),
});

/**
 * A bound on the host's work: the most steps that it takes at each place of any text, from the place where it starts.
 * If it ends, its last number holds for all later places too.
 */
export type Peaks = Generator<number, void>;
