// A loop over a pattern such as `\w+` spends most of its time on branches that the processor cannot predict: where each
// run begins and ends. A kernel gives a bit for each unit of a window, and all the window's matches come from those bits.

import type { Find } from "../../matcher.ts";
import { copiesQuickly } from "../../text/copy-text.ts";
import { contains } from "../../text/ranges.ts";
import { textLength, unitAt } from "../../text/read.ts";
import { BITS_AT_WORD, classKernel, type Kernel } from "./kernel.ts";

/** A pattern that is one set, repeated from `min` to `max` times. `min` is at least 1. */
export interface Runs {
  min: number;
  max: number;
  /** The probe of class.wat for the units that are surely in the set. */
  sure: number[];
  /** Where the kernel cannot tell some units of the set from others: the probe for all those, and the set itself. */
  doubts?: [probe: number[], set: ArrayLike<number>];
  /** If the pattern has `\b` at both ends: a table of the word characters, which are ASCII and include the set. */
  word?: Uint8Array;
}

/** A loop has to take this many steps before it gets a window, so that one which ends early pays for no copy. */
const FIRST_STEPS = 4;
/** Windows double in size. */
const FIRST_WINDOW = 512;
const LAST_WINDOW = 4096;

const lowestBit = (bits: number): number => 31 - Math.clz32(bits & -bits);

/** `find` for such a pattern. It answers the steps of a loop from a list, and leaves every other search to `find`. */
export const runsFinder = (find: Find, slots: Int32Array, { min, max, sure, doubts, word }: Runs): Find => {
  if (!copiesQuickly()) return find;
  const sureProbe = new Int32Array(sure);
  const doubtProbe = doubts && new Int32Array(doubts[0]);
  const bits = new Int32Array(LAST_WINDOW / 32 + 1);
  /** Where each run of the window begins and ends, and then the same for each match. */
  const edges = new Uint16Array(LAST_WINDOW + 2);
  const isEveryRun = min === 1 && max === Infinity && !word;
  const matches = isEveryRun ? edges : new Uint16Array(2 * LAST_WINDOW);
  let held = "";
  let origin = 0;
  let cursor = 0;
  let count = 0;
  /** Where the search after the last listed match may begin. */
  let listedTo = 0;
  /** The end of the last match, and how many searches in a row have begun at such a place. */
  let lastEnd = -1;
  let steps = 0;
  let size = 0;
  let isReleasing = false;

  const release = (): void => {
    held = "";
    cursor = count = steps = 0;
    isReleasing = false;
  };

  const readBits = (text: string, length: number): void => {
    const kernel = classKernel() as Kernel;
    const words = (length >> 5) + 1;
    bits.set(kernel(sureProbe, text, origin, origin + length).subarray(BITS_AT_WORD, BITS_AT_WORD + words));
    if (doubtProbe) {
      const memory = kernel(doubtProbe, text, origin, origin + length);
      for (let index = 0; index < words; index++) {
        for (let left = memory[BITS_AT_WORD + index]; left !== 0; left &= left - 1) {
          const at = 32 * index + lowestBit(left);
          if (at < length && contains(doubts[1], unitAt(text, origin + at))) bits[index] |= 1 << at;
        }
      }
    }
    bits[words - 1] &= ~(-1 << length);
  };

  const listEdges = (length: number): number => {
    let found = 0;
    for (let index = 0, carry = 0; index <= length >> 5; index++) {
      const own = bits[index];
      for (let left = own ^ ((own << 1) | carry); left !== 0; left &= left - 1)
        edges[found++] = 32 * index + lowestBit(left);
      carry = own >>> 31;
    }
    return found;
  };

  const isWordAt = (text: string, at: number): boolean => {
    const unit = at < 0 || at >= textLength(text) ? 128 : unitAt(text, at);
    return unit < 128 && (word as Uint8Array)[unit] === 1;
  };

  const listMatches = (text: string, edgeCount: number): number => {
    let found = 0;
    for (let edge = 0; edge < edgeCount; edge += 2) {
      const end = edges[edge + 1];
      let start = edges[edge];
      if (
        word &&
        (end - start > max ||
          end - start < min ||
          isWordAt(text, origin + start - 1) ||
          isWordAt(text, origin + end))
      )
        continue;
      while (end - start >= min) {
        matches[found++] = start;
        start = end - start > max ? start + max : end;
        matches[found++] = start;
      }
    }
    return found;
  };

  /** Lists the matches of the next windows, until it has some, or the text ends, or one run fills a window. */
  const list = (text: string): void => {
    for (cursor = count = 0; !count && listedTo < textLength(text); ) {
      origin = listedTo;
      size = Math.min(2 * size || FIRST_WINDOW, LAST_WINDOW);
      const length = Math.min(size, textLength(text) - origin);
      readBits(text, length);
      let edgeCount = listEdges(length);
      listedTo = origin + length;
      // A run that reaches the end of the window may go on beyond it, so only its matches of full length count.
      if (edgeCount && edges[edgeCount - 1] === length && listedTo < textLength(text)) {
        const start = edges[edgeCount - 2];
        const settled = word ? start : length - ((length - start) % max);
        if (settled > start) edges[edgeCount - 1] = settled;
        else edgeCount -= 2;
        listedTo = origin + settled;
      }
      if (listedTo === origin) return;
      count = isEveryRun ? edgeCount : listMatches(text, edgeCount);
    }
  };

  const search: Find = (text, from, want) => {
    // Where the last listed match has been given out, the search goes on from the end of its window.
    const goesOn = from === lastEnd && (steps < FIRST_STEPS || text === held);
    steps = goesOn ? steps + 1 : 0;
    if (steps <= FIRST_STEPS) {
      listedTo = from;
      cursor = count = size = 0;
    }
    if (steps >= FIRST_STEPS && textLength(text) - from > FIRST_WINDOW && classKernel()) {
      held = text;
      if (!isReleasing) Promise.resolve().then(release);
      isReleasing = true;
      list(text);
      if (count) return next(text, from, want);
    }
    lastEnd = find(text, Math.max(from, listedTo), want);
    listedTo = lastEnd;
    return lastEnd;
  };

  const next: Find = (text, from, want) => {
    if (cursor === count || from !== lastEnd || text !== held) return search(text, from, want);
    held = text;
    slots[0] = origin + matches[cursor];
    lastEnd = origin + matches[cursor + 1];
    cursor += 2;
    return lastEnd;
  };
  return next;
};
