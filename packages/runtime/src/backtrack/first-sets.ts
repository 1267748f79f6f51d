import {
  ASSERT,
  BACKREF,
  FAIL,
  IF_MOVED,
  MATCH,
  type Program,
  SET,
  SPLIT,
  SUB,
  SUB_ATOMIC,
} from "../program/program.ts";
import { contains } from "../text/ranges.ts";

/** Symbols from this one up share its bit in a first set, and so does the edge of the text. */
export const LAST_FIRST_SET_BIT = 127;
const MAX_DEPTH = 99;

/** The 128 bits of each set in turn. */
export const masksOf = (sets: Program["sets"]): Int32Array => {
  const masks = new Int32Array(4 * sets.length);
  sets.forEach((set, index) => {
    masks[4 * index + 3] = +(set[set.length - 1] > LAST_FIRST_SET_BIT) << 31;
    for (let symbol = 0; symbol < LAST_FIRST_SET_BIT; symbol++)
      masks[4 * index + (symbol >> 5)] |= +contains(set, symbol) << symbol;
  });
  return masks;
};

/**
 * For each instruction, 128 bits at its own offset: the symbols ahead with which it might lead to a match.
 * They spare the general matcher most of the choices that it would have to come back to.
 */
export const firstSetsOf = ({ code, sets }: Program, masks = masksOf(sets)): Int32Array => {
  const firstSets = new Int32Array(code.length);
  const known = new Uint8Array(code.length);
  const firstSet = (pc: number, word: number, depth: number): number => {
    if (depth > MAX_DEPTH) return -1;
    if (!known[pc + word]) {
      const op = code[pc];
      const a = code[pc + 2];
      const b = code[pc + 3];
      let bits = -1;
      if (op === FAIL) bits = 0;
      else if (op === SET) bits = masks[4 * a + word];
      else if (op !== MATCH && op !== BACKREF && !(op === SUB && b & SUB_ATOMIC)) {
        bits = firstSet(code[pc + 1], word, depth + 1);
        if (op === SPLIT || op === IF_MOVED) bits |= firstSet(a, word, depth + 1);
        // An assertion that never holds before a symbol of its set, as `$` does not.
        if (op === ASSERT && !(b & 0b1010)) bits &= ~masks[4 * a + word] | (+(word > 2) << 31);
      }
      firstSets[pc + word] = bits;
      known[pc + word] = 1;
    }
    return firstSets[pc + word];
  };
  for (let index = 0; index < code.length; index++) firstSet(index & ~3, index & 3, 0);
  return firstSets;
};
