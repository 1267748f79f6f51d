// A scanner reads a stretch of the text from a typed array. That is faster than `charCodeAt`, whatever the
// string is made of, and a zero after the stretch spares its loops the test for the end.
import { textCopier } from "../text/copy-text.ts";
import type { Cursor } from "./cursor.ts";

const SMALLEST = 512;
const LARGEST = 16384;

/** All runs share one window. A number tells whose it is, since a reference would keep the text alive. */
let units: Uint16Array | undefined;
let fillings = 0;
let copy: (text: string) => void;

/** The window, holding the text from `cursor.windowStart` to `cursor.windowEnd`, which the cursor is inside. */
export const windowFor = (cursor: Cursor): Uint16Array => {
  if (!units) {
    units = new Uint16Array(LARGEST + 1);
    copy = textCopier(units);
  }
  const { text, position } = cursor;
  const isOwn = cursor.filling === fillings && position >= cursor.windowStart;
  if (isOwn && position < cursor.windowEnd) return units;

  // Runs that take turns or go back get small windows, so that they copy little in vain.
  const size = isOwn
    ? Math.min(Math.max(4 * (cursor.windowEnd - cursor.windowStart), SMALLEST), LARGEST)
    : SMALLEST;
  const start = Math.max(position - 1, 0);
  const length = Math.min(size, text.length - start);
  copy(text.slice(start, start + length));
  units[length] = 0;
  cursor.windowStart = start;
  cursor.windowEnd = start + length;
  cursor.filling = ++fillings;
  return units;
};
