import { BACKREF_IGNORE_CASE, BACKREF_PARTIAL, BACKREF_UNICODE } from "../program/program.ts";
import { foldKey } from "../text/case-fold.ts";
import { textLength, unitAt } from "../text/read.ts";
import { PAIR_TRAIL, symbolAt } from "../text/symbols.ts";

/**
 * Matches the text from `start` to `end` again at `at`, reading backwards if `back` is 1. Returns the position
 * after it, or for a mismatch, `~` of the number of characters that were compared.
 */
export const matchAgain = (
  text: string,
  start: number,
  end: number,
  at: number,
  back: number,
  flags: number,
): number => {
  if (start < 0 || end < 0) return at;
  const unicode = (flags & BACKREF_UNICODE) > 0;
  const length = flags & BACKREF_PARTIAL ? Math.min(end - start, textLength(text) - at) : end - start;
  const from = at - back * length;
  if (from < 0 || from + length > textLength(text)) return -1;
  for (let offset = 0; offset < length; offset++) {
    const wanted = unicode ? symbolAt(text, start + offset) : unitAt(text, start + offset);
    const found = unicode ? symbolAt(text, from + offset) : unitAt(text, from + offset);
    if (wanted === found) continue;
    // The second halves of two pairs were already compared with their first halves.
    const same =
      wanted >= PAIR_TRAIL || found >= PAIR_TRAIL
        ? offset && wanted >= PAIR_TRAIL && found >= PAIR_TRAIL
        : flags & BACKREF_IGNORE_CASE &&
          ((wanted | found) < 128 && (wanted ^ found) !== 32
            ? false
            : foldKey(wanted, unicode) === foldKey(found, unicode));
    if (!same) return ~offset;
  }
  return back ? from : at + length;
};
