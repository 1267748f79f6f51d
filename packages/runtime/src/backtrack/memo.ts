import { createCarry } from "../carry.ts";
import { textLength } from "../text/read.ts";

export const PAGE_BITS = 12;
export const PAGE_SIZE = 4096;

/** Most searches never repeat themselves, so notes are only taken after this many steps for each character. */
const STEPS_PER_CHARACTER = 4;

/**
 * What keeps a backtracking matcher linear: an allowance of steps, and once that is spent, notes of where it has
 * been. The searches of one iteration share both.
 */
export interface Memo {
  /** Begins a search, and returns the steps that are left. */
  begin(text: string, from: number): number;
  /** Whether the matcher has been at this point of the pattern and this position before. From now on it has. */
  seen(point: number, at: number): boolean;
  /** Ends a search, and returns `end`. */
  finish(text: string, from: number, end: number, steps: number): number;
  /** For each page of positions, a table for each point. `seen` uses the even entries, and leaves the odd ones free. */
  pages: (Int32Array[] | undefined)[];
}

/** The iteration of a `sticky` pattern goes on after a failure too. */
export const createMemo = (
  sticky: boolean,
  allowance = (length: number): number => STEPS_PER_CHARACTER * (length + 64),
): Memo => {
  const carry = createCarry<Memo["pages"]>();
  let stepsLeft = 0;
  let lastLength = -1;
  let lastFrom = 0;
  let lastEnd = 0;
  const memo: Memo = {
    pages: [],
    begin(text, from) {
      if (textLength(text) !== lastLength || from <= lastFrom) return allowance(textLength(text));
      if (stepsLeft < 0 && from >= lastEnd) memo.pages = carry.take(text) ?? [];
      return stepsLeft;
    },
    seen(point, at) {
      const { pages } = memo;
      const page = 2 * (at >> PAGE_BITS);
      let table = pages[page]?.[point];
      if (!table) {
        table = new Int32Array(PAGE_SIZE / 32);
        pages[page] ??= [];
        pages[page][point] = table;
      }
      const index = (at >> 5) & (PAGE_SIZE / 32 - 1);
      const word = table[index];
      table[index] = word | (1 << at);
      return (word & (1 << at)) !== 0;
    },
    finish(text, from, end, steps) {
      stepsLeft = steps;
      lastLength = textLength(text);
      lastFrom = from;
      lastEnd = end;
      if (steps < 0) {
        // What was visited at the end of the match may have led to it, and so has not failed.
        memo.pages[2 * (end >> PAGE_BITS)]?.forEach((table) => {
          table[(end % PAGE_SIZE) >> 5] &= ~(1 << end);
        });
        if (from && (end >= 0 || sticky)) carry.keep(text, memo.pages);
        else carry.take(text);
        memo.pages = [];
      }
      return end;
    },
  };
  return memo;
};
