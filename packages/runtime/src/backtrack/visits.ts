import { grow } from "../grow.ts";

export const PAGE_BITS = 12;
const PAGE_SIZE = 1 << PAGE_BITS;

/** The bits of one page of positions. A point takes room only once it has been visited there. */
interface Page {
  /** For each point, where its row of `words` ends, or 0 if it has none. */
  rowEnds: Int32Array;
  words: Int32Array;
  used: number;
}

/** A set of pairs: a point of the pattern, and a position in one text. */
export interface Visits {
  /** Whether the pair was in the set. From now on it is. */
  seen(point: number, at: number): boolean;
  /** Takes out a pair that is in the set. */
  forget(point: number, at: number): void;
  /** Takes out all pairs with a position from `from` to `to`, both included. */
  forgetRange(from: number, to: number): void;
  /** Frees the page before the one that holds this position. */
  dropPageBefore(at: number): void;
}

export const createVisits = (length: number): Visits => {
  const pages: (Page | undefined)[] = [];
  const rowSize = (Math.min(length, PAGE_SIZE - 1) >> 5) + 1;
  const wordOf = (rowEnd: number, at: number): number => rowEnd - rowSize + ((at % PAGE_SIZE) >> 5);
  return {
    seen(point, at) {
      pages[at >> PAGE_BITS] ??= { rowEnds: new Int32Array(16), words: new Int32Array(rowSize), used: 0 };
      const page = pages[at >> PAGE_BITS] as Page;
      if (point >= page.rowEnds.length) page.rowEnds = grow(page.rowEnds, 2 * point);
      if (!page.rowEnds[point]) {
        page.used += rowSize;
        page.rowEnds[point] = page.used;
        if (page.used > page.words.length) page.words = grow(page.words);
      }
      const index = wordOf(page.rowEnds[point], at);
      const word = page.words[index];
      page.words[index] = word | (1 << at);
      return (word & (1 << at)) !== 0;
    },
    forget(point, at) {
      const page = pages[at >> PAGE_BITS] as Page;
      page.words[wordOf(page.rowEnds[point], at)] &= ~(1 << at);
    },
    forgetRange(from, to) {
      for (let at = from; at <= to; at = (at | 31) + 1) {
        const page = pages[at >> PAGE_BITS];
        const bits = (-1 << at) & (to < (at | 31) ? ~(-2 << to) : -1);
        for (let rowEnd = rowSize; page && rowEnd <= page.used; rowEnd += rowSize)
          page.words[wordOf(rowEnd, at)] &= ~bits;
      }
    },
    dropPageBefore(at) {
      if (at >= PAGE_SIZE) pages[(at >> PAGE_BITS) - 1] = undefined;
    },
  };
};
