// A program is a graph of instructions, four integers each: the opcode, the next instruction, and the
// operands `a` and `b`. Instructions are named by their offset in `code`. Every cycle consumes text, so
// no engine has to watch for empty iterations. "Ahead" and "behind" follow the direction of reading.

/** Always at offset 0. */
export const FAIL = 0;
/** The end of tree `a`, or of the body of a `SUB`. If `b` is 1, a DFA goes on to the tree's other matches. */
export const MATCH = 1;
/** Consumes a symbol of set `a`. If it is the whole body of a loop, `b` is the way out of that loop. */
export const SET = 2;
/** Tries the next instruction, then `a`. `b` is 1 if `a` cannot fail. */
export const SPLIT = 3;
/** Holds if bit `2 * behind + ahead` of `b` is set, where each is 1 if that symbol is in set `a`. */
export const ASSERT = 4;
/** Writes the position to slot `a`. */
export const SAVE = 5;
/** Unsets the slots from `a` up to `b`. */
export const CLEAR = 6;
/** Runs the body at `a` to its first match. `b` is `SUB_` flags; its higher bits mean nothing. */
export const SUB = 7;
/** Consumes again what the group at slot `a` captured. `b` is `BACKREF_` flags. */
export const BACKREF = 8;
/** Goes on if the `SUB` or `BACKREF` just before it consumed text, and to `a` if not. */
export const IF_MOVED = 9;
/** Asks predicate `a` about the text between slot `b` and here. */
export const CHECK = 10;

export const SUB_BACKWARD = 1;
export const SUB_NEGATE = 2;
export const SUB_ATOMIC = 4;

export const BACKREF_IGNORE_CASE = 1;
export const BACKREF_UNICODE = 2;
export const BACKREF_PARTIAL = 4;

export interface Program {
  code: Int32Array;
  /** Sets of symbols, each as its rising boundaries. */
  sets: readonly ArrayLike<number>[];
  /**
   * The first instruction of each tree, whose `MATCH` is its lowest. An earlier tree has higher offsets, unless its
   * match is to cut off the later trees in a DFA.
   */
  starts: readonly number[];
  slotCount: number;
}
