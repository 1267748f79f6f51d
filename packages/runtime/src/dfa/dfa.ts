import { unpack } from "../program/unpack.ts";
import { textLength, unitAt } from "../text/read.ts";
import { type Alphabet, createAlphabet, EDGE } from "./alphabet.ts";
import type { Threads } from "./determiniser.ts";

/** A table entry that a lazy DFA has yet to work out. */
export const UNKNOWN = 0;
/** The state from which nothing matches. It has no row. */
export const DEAD = 1;

/**
 * A state is the offset of its row in `table`, and `table[state + class]` is the state after a symbol of that
 * class, negated if a match ends just before the symbol. Row 0 gives the start state for each class of the
 * symbol behind the start. The last column is no class: it gives the state in which to begin a new search
 * once this state is known to lead to no later match. That entry is negated if the state is spent: nothing
 * matches from it, and it only remembers what earlier searches followed in vain.
 */
export interface Dfa {
  alphabet: Alphabet;
  width: number;
  table: Int32Array;
  /** The start states come first; this is the last of them. */
  lastStart: number;
  /**
   * Works out an `UNKNOWN` entry and returns it. This may replace `table`, and may empty the cache, after
   * which only the start states, the result and the renumbered `kept` are still states. Without `keepSpent`,
   * a spent state is `DEAD`.
   */
  fill?(state: number, column: number, keepSpent?: boolean): number;
  /** A state that outlives the emptying of the cache. When `fill` finds a match, it keeps its own `state` here. */
  kept: number;
  /** A lazy DFA's threads for each state. The array is replaced when the cache is emptied. */
  rows?: Threads[];
  intern?(threads: Threads, keepSpent?: boolean): number;
}

/** `classAt`, with its common cases where an engine can inline them. */
export const classOf = (alphabet: Alphabet, text: string, at: number): number => {
  if (at < 0 || at >= textLength(text)) return EDGE;
  const unit = unitAt(text, at);
  return unit < alphabet.direct.length ? alphabet.direct[unit] : alphabet.classAt(text, at);
};

/** The entry for any column, worked out if need be. */
export const transition = (dfa: Dfa, state: number, column: number): number =>
  dfa.table[state + column] || (dfa.fill as Required<Dfa>["fill"])(state, column, true);

/** The packed table counts states in rows: 0 is the dead state, and a match is marked by `~`. */
export const unpackDfa = (
  bounds: string,
  classes: string,
  width: number,
  table: string,
  lastStartRow: number,
): Dfa => ({
  alphabet: createAlphabet(unpack(bounds), unpack(classes)),
  width,
  table: unpack(table).map((row) => (row < 0 ? -(~row * width || DEAD) : row * width || DEAD)),
  lastStart: lastStartRow * width || DEAD,
  kept: DEAD,
});
