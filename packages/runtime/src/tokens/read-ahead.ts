// A scanner is quicker on several tokens than on one, so it reads a few ahead of a parser's cursor. It runs no function
// of the user's, and stops before a token that changes the mode, so nothing can tell.
import type { Cursor } from "./cursor.ts";
import type { Mode, TakeScanned } from "./lexicon.ts";
import { windowFor } from "./window.ts";

interface Ahead {
  /** `cursor.found` holds this many tokens that the scanner of `mode` has found ahead. */
  count: number;
  mode: Mode | undefined;
  /** The next of those, and where the one before it ends. */
  index: number;
  from: number;
  /** No text before this is read ahead again, so what a change of mode wastes is bounded. */
  scanned: number;
}

export const readingAhead = (cursor: Cursor): TakeScanned => {
  const ahead: Ahead = { count: 0, mode: undefined, index: 0, from: 0, scanned: 0 };
  return (mode) => {
    const { position, found } = cursor;
    if (position >= ahead.scanned && position >= cursor.restUntil && mode.scan && !mode.gap) {
      const limit = found.types.length;
      found.count = 0;
      mode.scan(cursor, windowFor(cursor), limit);
      // Where the scanner has stopped short, the next token is the driver's.
      ahead.scanned = cursor.position + +(found.count < limit);
      ahead.count = found.count;
      ahead.mode = mode;
      ahead.index = 0;
      ahead.from = cursor.position = position;
    }
    while (mode === ahead.mode && ahead.index < ahead.count && ahead.from <= position) {
      const isNext = ahead.from === position;
      ahead.from = found.ends[ahead.index++];
      if (isNext) {
        cursor.position = ahead.from;
        return ahead.index - 1;
      }
    }
    return -1;
  };
};
