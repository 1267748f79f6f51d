import { rank } from "../text/ranges.ts";
import { symbolAt } from "../text/symbols.ts";

/** The class of "no symbol": before the start of the text, or after its end. */
export const EDGE = 0;

/** Symbols that an automaton cannot tell apart share a class, which is a column of its table. */
export interface Alphabet {
  /** Rising, from 0. The symbols from `bounds[n - 1]` up to `bounds[n]` have the class `classes[n]`. */
  bounds: ArrayLike<number>;
  classes: ArrayLike<number>;
  /** The class of each of the lowest code units. `classAt` may replace it with a longer one. */
  direct: Int32Array;
  /** The class at any index, inside the text or not. */
  classAt(text: string, index: number): number;
}

/** After this many lookups by binary search, a longer direct table has paid for itself. */
const MISSES_BEFORE_GROWTH = 2000;
const FIRST_SURROGATE = 0xd800;

export const createAlphabet = (bounds: ArrayLike<number>, classes: ArrayLike<number>): Alphabet => {
  let misses = 0;
  const directTable = (size: number): Int32Array => {
    const table = new Int32Array(size);
    for (let n = 0; bounds[n] < size; n++) table.fill(classes[n + 1], bounds[n], bounds[n + 1]);
    return table;
  };
  const alphabet: Alphabet = {
    bounds,
    classes,
    direct: directTable(128),
    classAt(text, index) {
      const symbol = symbolAt(text, index);
      if (symbol < 0) return EDGE;
      if (symbol < alphabet.direct.length) return alphabet.direct[symbol];
      if (symbol < FIRST_SURROGATE && ++misses > MISSES_BEFORE_GROWTH) {
        misses = 0;
        alphabet.direct = directTable((symbol | 0x7ff) + 1);
      }
      return classes[rank(bounds, symbol)];
    },
  };
  return alphabet;
};
