// A scanner asks a small table whether a lookahead holds. The table has a row of `SLOTS` entries for each state, and an
// entry is the number of a row or one of the answers. Row 0 gives the start state for the unit behind.

/** A scanner tells ASCII characters apart. All higher code units share this one slot. */
export const NON_ASCII = 128;
export const SLOTS = 129;

export const FAILS = -1;
export const HOLDS = -2;
/** The scanner has to leave the token to the driver. */
export const UNDECIDED = -3;

/** Nothing remembers what a lookahead has read, so only a bound on that keeps a scanner linear. */
const MAX_READS = 64;

export const lookAhead = (table: Int32Array, units: Uint16Array, from: number): number => {
  let state = from ? table[Math.min(units[from - 1], NON_ASCII)] : UNDECIDED;
  for (let at = from; state > 0 && at < from + MAX_READS; at++) {
    state = table[state * SLOTS + Math.min(units[at], NON_ASCII)];
  }
  return state < 0 ? state : UNDECIDED;
};
