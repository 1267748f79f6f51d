// Aho and Corasick's automaton, with each state made when a text first reaches it. The strings are sorted, so those that
// share a prefix are a range of the list, and no trie has to be built: a set of any size is ready at once.

import { grow } from "../grow.ts";
import { textLength, unitAt } from "../text/read.ts";
import { foldUnit } from "./fold.ts";

/** For each string, the indices of its last character in a text. A list stops growing once it passes `limit`. */
export interface Places {
  ends: Map<number, number[]>;
  limit: number;
}

export interface StringSearch {
  /** Finds the strings that `text` holds, in place of the last text's, and returns how many there are. */
  scan(text: string, places?: Places): number;
  /** The numbers of those strings. */
  found: Int32Array;
  /** For each string, 1 if it is among them. */
  isFound: Uint8Array;
}

/** The states are forgotten when their table has this many entries, which take 16 MB. */
const MAX_TABLE = 4_194_304;

// A state is the offset of its row. The row begins with these fields, and goes on with the next state for each class of
// unit: 0 if that is yet to be worked out, and negated if a string ends there.
/** The range of the strings that begin with the state's prefix. */
const FIRST = 0;
const END = 1;
const DEPTH = 2;
/** The state of the longest proper suffix of the prefix. */
const SUFFIX = 3;
/** The longest string that ends here, or -1. */
const LONGEST = 4;
/** The column of the units that no string has. */
const OTHER = 5;

const ROOT = 1;

/** An engine makes better code for a function that is often called than for one that it must replace in mid-loop. */
const STRETCH = 4096;

/** `strings` are distinct, sorted, not empty, and made of the bytes that `foldUnit` gives. */
export const createStringSearch = (strings: readonly string[]): StringSearch => {
  const bytes = [...new Set(strings.join(""))].map((char) => char.charCodeAt(0));
  const width = OTHER + 1 + bytes.length;
  const columns = new Uint8Array(256).fill(OTHER);
  bytes.forEach((byte, index) => {
    columns[byte] = OTHER + 1 + index;
  });
  for (let unit = 0; unit < 128; unit++) columns[unit] = columns[foldUnit(unit)];

  const found = new Int32Array(strings.length);
  const isFound = new Uint8Array(strings.length);
  /** For each string that has a state, the longest other string that it ends with, or -1. */
  const shorter = new Int32Array(strings.length);
  let foundCount = 0;
  let table = new Int32Array(64 * width);
  let used = ROOT;

  const addState = (first: number, end: number, depth: number, suffix: number): number => {
    const state = used;
    used += width;
    if (used > table.length) table = grow(table);
    let longest = depth ? table[suffix + LONGEST] : -1;
    if (depth && strings[first].length === depth) {
      shorter[first] = longest;
      longest = first;
    }
    table.set([first, end, depth, suffix, longest, ROOT], state);
    return longest < 0 ? state : -state;
  };

  /** The first string of a range that has at least `byte` at `depth`. */
  const boundOf = (first: number, end: number, depth: number, byte: number): number => {
    while (first < end) {
      const middle = (first + end) >> 1;
      if (depth < strings[middle].length && unitAt(strings[middle], depth) >= byte) end = middle;
      else first = middle + 1;
    }
    return first;
  };

  const transition = (state: number, column: number): number => {
    if (table[state + column]) return table[state + column];
    const depth = table[state + DEPTH];
    const byte = bytes[column - OTHER - 1];
    const first = boundOf(table[state + FIRST], table[state + END], depth, byte);
    const end = boundOf(first, table[state + END], depth, byte + 1);
    const fallback = depth ? transition(table[state + SUFFIX], column) : ROOT;
    const next = first < end ? addState(first, end, depth + 1, Math.abs(fallback)) : fallback;
    table[state + column] = next;
    return next;
  };

  /** Forgets all states but the root and `state`, which gets a new number. */
  const forgetAllBut = (state: number): number => {
    const prefix = strings[table[state + FIRST]].slice(0, table[state + DEPTH]);
    table.fill(0);
    used = ROOT;
    let kept = addState(0, strings.length, 0, ROOT);
    for (let at = 0; at < prefix.length; at++) kept = Math.abs(transition(kept, columns[unitAt(prefix, at)]));
    return kept;
  };

  const notePlace = ({ ends, limit }: Places, state: number, at: number): void => {
    for (let string = table[state + LONGEST]; string >= 0; string = shorter[string]) {
      const known = ends.get(string);
      if (!known) ends.set(string, [at]);
      else if (known.length <= limit) known.push(at);
    }
  };

  /** Takes one step that the inner loop cannot: to a state that is yet to be made, or at which strings end. */
  const stepSlowly = (state: number, column: number, at: number, places: Places | undefined): number => {
    const entry =
      table[state + column] ||
      transition(used > MAX_TABLE - 64 * width ? forgetAllBut(state) : state, column);
    if (entry > 0) return entry;
    // The strings that a string ends with were found along with it.
    for (let string = table[LONGEST - entry]; string >= 0 && !isFound[string]; string = shorter[string]) {
      isFound[string] = 1;
      found[foundCount++] = string;
    }
    if (places !== undefined) notePlace(places, -entry, at);
    return -entry;
  };

  const scanStretch = (text: string, start: number, end: number, first: number, places?: Places): number => {
    const columnOf = columns;
    let state = first;
    for (let at = start; at < end; at++) {
      const rows = table;
      let column = 0;
      for (; at < end; at++) {
        const unit = unitAt(text, at);
        column = columnOf[unit < 128 ? unit : foldUnit(unit)];
        const next = rows[(state + column) | 0];
        if (next <= 0) break;
        state = next;
      }
      if (at < end) state = stepSlowly(state, column, at, places);
    }
    return state;
  };

  const scan = (text: string, places?: Places): number => {
    while (foundCount > 0) isFound[found[--foundCount]] = 0;
    const length = textLength(text);
    for (let at = 0, state = ROOT; at < length; at += STRETCH)
      state = scanStretch(text, at, Math.min(at + STRETCH, length), state, places);
    return foundCount;
  };

  addState(0, strings.length, 0, ROOT);
  return { scan, found, isFound };
};
