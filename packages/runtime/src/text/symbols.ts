// Automata step by code unit, but read "symbols", which tell the halves of a surrogate pair from lone
// surrogates. The first half is the pair's code point, and the second half is a symbol above all code
// points. So one automaton serves text read by code unit and by code point, in either direction.

import { pointAt, textLength, unitAt } from "./read.ts";

/** The symbol for U+DC00 as the second half of a pair. The other 1,023 follow it. */
export const PAIR_TRAIL = 0x110000;
export const SYMBOL_END = 0x110400;

/** The symbol at `index`, or -1 outside the text. */
export const symbolAt = (text: string, index: number): number => {
  if (index < 0 || index >= textLength(text)) return -1;
  const unit = unitAt(text, index);
  if (unit < 0xd800 || unit > 0xdfff) return unit;
  return index > 0 && pointAt(text, index - 1) > 0xffff ? unit - 0xdc00 + PAIR_TRAIL : pointAt(text, index);
};

/** Where a search goes on after an empty match at `index`. */
export const nextIndex = (text: string, index: number, unicode: boolean): number =>
  index + (unicode && index < textLength(text) && pointAt(text, index) > 0xffff ? 2 : 1);

/** Whether the last code unit may be the first half of a pair. */
export const endsInLead = (text: string): boolean =>
  unitAt(text, textLength(text) - 1) >> 10 === 0xd800 >> 10;
